// SplitMix64. The standard library's distributions differ between platforms, and this does not.
#pragma once

#include <cstdint>

namespace draftgame::league {

class Random {
  public:
    Random(std::uint64_t seed, std::uint64_t stream) : state_(seed) {
        state_ = bits() ^ stream;
        state_ = bits();
    }

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
        mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
        mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
        return mixed ^ mixed >> 31;
    }

    // Strictly between 0 and 1.
    float uniform() { return (static_cast<float>(bits() >> 41) + 0.5f) / (1 << 23); }

  private:
    std::uint64_t state_;
};

}  // namespace draftgame::league
