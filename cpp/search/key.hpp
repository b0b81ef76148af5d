// The hash under which the table knows a position.
#pragma once

#include <cstdint>

namespace draftgame {

// Two independent 64-bit hashes. Adding keys forgets the order of their parts.
struct Key {
    std::uint64_t check = 0;
    std::uint64_t extra = 0;

    friend Key operator+(const Key& a, const Key& b) {
        return {a.check + b.check, a.extra + b.extra};
    }

    friend Key operator-(const Key& a, const Key& b) {
        return {a.check - b.check, a.extra - b.extra};
    }

    // This key with one more number stirred in.
    template <class Number>
    Key with(Number number) const {
        if constexpr (sizeof(Number) > 8) {
            return with(std::uint64_t(number)).with(std::uint64_t(number >> 64));
        } else {
            const auto bits = std::uint64_t(number);
            return {stir(check ^ bits, 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9),
                    stir(extra + bits, 0xD6E8FEB86659FD93, 0x94D049BB133111EB)};
        }
    }

    template <class Cell>
    Key with(std::uint64_t tag, Cell first, Cell second) const {
        if constexpr (sizeof(Cell) == 2) {
            return with(tag << 32 | std::uint64_t(first) << 16 | std::uint64_t(second));
        } else {
            return with(tag).with(first).with(second);
        }
    }

  private:
    static std::uint64_t stir(std::uint64_t bits, std::uint64_t first, std::uint64_t second) {
        bits = (bits ^ second) * first;
        bits = (bits ^ bits >> 32) * second;
        return bits ^ bits >> 29;
    }
};

}  // namespace draftgame
