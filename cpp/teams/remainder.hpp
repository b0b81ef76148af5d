// The units that are still to be dealt, and what their sums say about the teams to come.
#pragma once

#include "problem.hpp"

namespace teams {

// The lowest score of a deal is at most `low`, and the highest at least `high`.
template <class Value>
struct Span {
    Value low, high;

    Span with(Span other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
};

// How many teams are small, and how many large.
using Sizes = std::array<int, 2>;

struct Quota {
    int least = 0, most = 0;
};

// What any team of a remainder must be like. The arrays are for a small team and a large one.
template <class Value>
struct Wanted {
    List<Quota> quotas;                    // Of each group.
    std::array<Span<Value>, 2> windows{};  // Of totals.
    List<std::array<Value, 2>> regrets;    // Of each unit, if any: see large_share.hpp.
    Value most_regret = 0;
};

template <class Value>
class Remainder {
  public:
    List<int> units;  // Strongest first.
    Sizes sizes{};

    int teams() const { return sizes[0] + sizes[1]; }
    int heads() const { return at_most_.count() - 1; }
    Value total() const { return total_; }
    int first_head(int place) const { return first_head_[place]; }

    // Bounds on any `count` heads, or on those from `first` on. A unit's heads share its rating.
    Value heaviest(int count, int first = 0) const {
        return at_most_[first + count] - at_most_[first];
    }
    Value lightest(int count) const { return at_least_.back() - at_least_[heads() - count]; }
    Value least_head(int head) const { return at_least_[head + 1] - at_least_[head]; }

    void sum_up(const Problem<Value>& problem) {
        at_most_.reset(1, 0);
        at_least_.reset(1, 0);
        first_head_.clear();
        total_ = 0;
        for (const int index : units) {
            const Unit<Value>& unit = problem.units[index];
            first_head_.push_back(heads());
            total_ += unit.rating;
            const Value up = ceil_div<Value>(unit.rating, unit.heads());
            const Value down = floor_div<Value>(unit.rating, unit.heads());
            for (int head = 0; head < unit.heads(); ++head) {
                at_most_.push_back(at_most_.back() + up);
                at_least_.push_back(at_least_.back() + down);
            }
        }
    }

    // If some teams hold at least this much, one of them reaches their mean, and one of the others
    // is at most the mean of what is left.
    Span<Value> holding(const Problem<Value>& problem, Sizes some, Value least) const {
        const Value both = problem.scales[0] * problem.scales[1];
        return {floor_div((total_ - least) * both, divisor(problem, others(some))),
                ceil_div(least * both, divisor(problem, some))};
    }

    // The most that some teams can hold, if their mean is within `gap` of the others'.
    Value most_held(const Problem<Value>& problem, Sizes some, Value gap) const {
        if (gap >= problem.vast) return total_ + problem.vast;
        const Value both = problem.scales[0] * problem.scales[1];
        const Value whole = total_ * both + gap * divisor(problem, others(some));
        const Value mean = floor_div(whole, divisor(problem, sizes)) + 1;
        return floor_div(mean * divisor(problem, some), both);
    }

    Span<Value> narrowed(const Problem<Value>& problem, Span<Value> span) const {
        const Value whole = total_ * problem.scales[0] * problem.scales[1];
        const Value shares = divisor(problem, sizes);
        span = span.with({floor_div(whole, shares), ceil_div(whole, shares)});
        // Some `count` teams hold the `count` strongest heads, and some the weakest. Which of them
        // are large is unknown, so the mildest case stands. Further counts rarely add anything.
        for (const bool strong : {true, false}) {
            for (int count = 1; count < teams(); ++count) {
                Span<Value> mildest{-problem.vast, problem.vast};
                for (int large = std::max(0, count - sizes[0]); large <= std::min(count, sizes[1]);
                     ++large) {
                    const Sizes some{count - large, large};
                    const int mates = count * (problem.small() - 1) + large;
                    const Span<Value> known =
                        strong
                            ? holding(problem, some, at_least_[count] + lightest(mates))
                            : holding(problem, others(some),
                                      total_ - heaviest(count, heads() - count) - heaviest(mates));
                    mildest = {std::max(mildest.low, known.low),
                               std::min(mildest.high, known.high)};
                }
                if (mildest.high <= mildest.low && count > 1) break;
                span = span.with(mildest);
            }
        }
        return span;
    }

    // The totals that a team may have, if the rest must keep the limits too.
    Span<Value> totals(const Problem<Value>& problem, bool large,
                       const Limits<Value>& limits) const {
        const auto& scales = problem.scales;
        const Sizes rest = others({!large, large});
        const Value slack = limits.gap * divisor(problem, rest);
        const Value whole = total_ * scales[0] * scales[1];
        const Value shares = divisor(problem, sizes) * scales[large];
        const std::array least{ceil_div(limits.low, scales[0]), ceil_div(limits.low, scales[1])};
        const std::array most{floor_div(limits.high, scales[0]), floor_div(limits.high, scales[1])};
        return {std::max({least[large], total_ - rest[0] * most[0] - rest[1] * most[1],
                          ceil_div(whole - slack, shares)}),
                std::min({most[large], total_ - rest[0] * least[0] - rest[1] * least[1],
                          floor_div(whole + slack, shares)})};
    }

  private:
    Sizes others(Sizes some) const { return {sizes[0] - some[0], sizes[1] - some[1]}; }

    // If some teams have equal scores, that score is their sum times both scales, over this.
    static Value divisor(const Problem<Value>& problem, Sizes some) {
        return some[0] * problem.scales[1] + some[1] * problem.scales[0];
    }

    List<Value> at_most_, at_least_;  // Running sums over the heads, rounded up and down.
    List<int> first_head_;
    Value total_ = 0;
};

}  // namespace teams
