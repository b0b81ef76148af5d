// The small types that every part of the search for fair teams uses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace teams {

using Cost = std::int64_t;
using Work = std::int64_t;

constexpr int kNone = -1;
constexpr Cost kAnyCost = Cost{1} << 62;

// A vector that takes the signed numbers of teams, units and slots as its indices.
template <class Item>
struct List : std::vector<Item> {
    using Base = std::vector<Item>;

    List() = default;
    explicit List(int count, const Item& item = {}) : Base(static_cast<std::size_t>(count), item) {}
    explicit List(Base items) : Base(std::move(items)) {}

    int count() const { return static_cast<int>(Base::size()); }
    void reset(int count, const Item& item) { Base::assign(static_cast<std::size_t>(count), item); }
    Item& operator[](int index) { return Base::operator[](static_cast<std::size_t>(index)); }
    const Item& operator[](int index) const {
        return Base::operator[](static_cast<std::size_t>(index));
    }
};

inline List<int> numbers_below(int count) {
    List<int> numbers(count);
    for (int number = 0; number < count; ++number) numbers[number] = number;
    return numbers;
}

// Both take a positive divisor.
template <class Value>
Value floor_div(Value top, Value bottom) {
    return bottom == 1 ? top : top / bottom - (top % bottom < 0);
}

template <class Value>
Value ceil_div(Value top, Value bottom) {
    return -floor_div(-top, bottom);
}

template <class Value>
Value distance(Value one, Value another) {
    return one < another ? another - one : one - another;
}

inline Cost pairs(int count) { return Cost{count} * (count - 1) / 2; }

// The fewest pairs that share a team when `count` are dealt to `teams`: those of an even deal.
inline Cost even_pairs(int count, int teams) {
    if (count <= teams) return 0;
    const int each = count / teams;
    return teams * pairs(each) + Cost{count % teams} * each;
}

// SplitMix64. The standard distributions differ between platforms, and a seed must not.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    int below(int bound) {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
        bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
        return static_cast<int>((bits >> 32) * static_cast<std::uint64_t>(bound) >> 32);
    }

    bool one_in(int chances) { return below(chances) == 0; }

    int among(const List<int>& items) { return items[below(items.count())]; }

    void shuffle(List<int>& items) {
        for (int end = items.count(); end > 1; --end) std::swap(items[end - 1], items[below(end)]);
    }

  private:
    std::uint64_t state_;
};

// Counts work, in steps of a few nanoseconds. Every choice between methods goes by this count and
// never by the clock, so a seed always takes the same path. `poll` ends a search by throwing.
class Meter {
  public:
    std::function<void()> poll;

    Work spent() const { return spent_; }
    Work after(Work work) const { return spent_ + work; }
    bool before(Work deadline) const { return spent_ < deadline; }

    void spend(Work work) {
        spent_ += work;
        if (spent_ < next_poll_) return;
        next_poll_ = spent_ + kWorkBetweenPolls;
        if (poll) poll();
    }

  private:
    static constexpr Work kWorkBetweenPolls = Work{1} << 20;

    Work spent_ = 0;
    Work next_poll_ = kWorkBetweenPolls;
};

}  // namespace teams
