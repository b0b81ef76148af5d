// Every sum of the last few units, sorted, so that a team's end is looked up instead of searched.
#pragma once

#include <span>

#include "problem.hpp"

namespace teams {

template <class Value>
class TailSums {
  public:
    struct Subset {
        Value sum;
        std::uint32_t units;  // Bit 0 is the last unit.
    };

    static constexpr int kLongest = 21;

    int length() const { return length_; }

    void clear() { length_ = 0; }

    // Takes in the unit before those that it has. No subset has more than `most` heads.
    void lengthen(const Unit<Value>& unit, int most, Meter& meter) {
        if (length_ == 0) {
            by_heads_.reset(most + 1, {});
            by_heads_[0].push_back({0, 0});
        }
        for (int heads = most; heads >= unit.heads(); --heads) {
            List<Subset>& subsets = by_heads_[heads];
            const int old = subsets.count();
            for (const auto& [sum, units] : by_heads_[heads - unit.heads()]) {
                subsets.push_back({sum + unit.rating, units | std::uint32_t{1} << length_});
            }
            std::ranges::inplace_merge(subsets, subsets.begin() + old, {}, &Subset::sum);
            meter.spend(2 * subsets.count());
        }
        ++length_;
    }

    // Those with this many heads, from the first whose sum is at least `least`.
    std::span<const Subset> from(int heads, Value least) const {
        const List<Subset>& subsets = by_heads_[heads];
        return {std::ranges::lower_bound(subsets, least, {}, &Subset::sum), subsets.end()};
    }

  private:
    List<List<Subset>> by_heads_;
    int length_ = 0;
};

}  // namespace teams
