// Remainders that are known to have no acceptable deal.
#pragma once

#include <bit>

#include "problem.hpp"

namespace teams {

// A set of up to 128 units, or a count of each kind of unit.
struct Bits {
    std::uint64_t low = 0, high = 0;

    static constexpr int kWidth = 128;

    static Bits at(int place) {
        const std::uint64_t bit = std::uint64_t{1} << place % 64;
        return place < 64 ? Bits{bit, 0} : Bits{0, bit};
    }
    void add(Bits other) { low += other.low, high += other.high; }
    bool meets(Bits other) const { return ((low & other.low) | (high & other.high)) != 0; }
    bool operator==(const Bits&) const = default;

    template <class Visit>
    void each(const Visit& visit) const {
        for (std::uint64_t rest = low; rest; rest &= rest - 1) visit(std::countr_zero(rest));
        for (std::uint64_t rest = high; rest; rest &= rest - 1) visit(64 + std::countr_zero(rest));
    }
};

// A key counts the units of each kind exactly, so there are no false hits. A problem with too many
// kinds for that goes without.
template <class Value>
class DeadEnds {
  public:
    struct Entry {
        Bits key;
        int teams = 0;
        Limits<Value> limits;  // What the remainder's own teams were allowed.
    };

    explicit DeadEnds(const Problem<Value>& problem) {
        int place = 0;
        for (int first = 0, end = 0; first < problem.units.count(); first = end) {
            while (end < problem.units.count() &&
                   problem.units[end].kind == problem.units[first].kind) {
                ++end;
            }
            const int width = static_cast<int>(std::bit_width(static_cast<unsigned>(end - first)));
            if (place < 64 && place + width > 64) place = 64;
            if (place + width > Bits::kWidth) return;
            ones_.resize(static_cast<std::size_t>(end), Bits::at(place));
            place += width;
        }
        entries_.resize(kFirstSize);
    }

    Bits key(const List<int>& units) const {
        Bits key;
        if (entries_.empty()) return key;
        for (const int unit : units) key.add(ones_[unit]);
        return key;
    }

    bool has(const Entry& asked) const {
        if (entries_.empty()) return false;
        const Entry& known = entries_[home(asked.key)];
        return known.key == asked.key && known.teams == asked.teams &&
               known.limits.affords(asked.limits.costs) && known.limits.gap >= asked.limits.gap &&
               known.limits.low <= asked.limits.low && known.limits.high >= asked.limits.high;
    }

    void add(const Entry& entry) {
        if (entries_.empty()) return;
        if (++added_ > entries_.size() && entries_.size() < kLargestSize) {
            for (const Entry& old :
                 std::exchange(entries_, std::vector<Entry>(4 * entries_.size()))) {
                if (old.teams > 0) entries_[home(old.key)] = old;
            }
        }
        entries_[home(entry.key)] = entry;
    }

  private:
    static constexpr std::size_t kFirstSize = 16, kLargestSize = std::size_t{1} << 18;

    std::size_t home(Bits key) const {
        const std::uint64_t mixed = (key.low ^ key.high * 0xbf58476d1ce4e5b9) * 0x9e3779b97f4a7c15;
        return static_cast<std::size_t>(mixed >> (64 - std::countr_zero(entries_.size())));
    }

    List<Bits> ones_;
    std::vector<Entry> entries_;
    std::size_t added_ = 0;
};

}  // namespace teams
