// The units that are still to be dealt, and what their sums say about the teams to come.
#pragma once

#include "problem.hpp"

namespace teams {

// The lowest score of a deal is at most `low`, and the highest at least `high`.
template <class Value>
struct Span {
    Value low, high;
};

// How many teams are small, and how many large.
using Sizes = std::array<int, 2>;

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

    // If some teams hold at least a certain sum, one of them reaches their mean, and one of the
    // others is at most the mean of what is left.
    Span<Value> narrowed(const Problem<Value>& problem, Span<Value> span) const {
        const auto heads_of = [&](Sizes some) {
            return (some[0] + some[1]) * problem.small() + some[1];
        };
        const auto rest = [&](Sizes some) { return Sizes{sizes[0] - some[0], sizes[1] - some[1]}; };
        const Value both = problem.scales[0] * problem.scales[1];
        const auto divisor = [&](Sizes some) {
            return some[0] * problem.scales[1] + some[1] * problem.scales[0];
        };
        const auto holding = [&](Sizes some, Value least) {
            return Span<Value>{floor_div((total_ - least) * both, divisor(rest(some))),
                               ceil_div(least * both, divisor(some))};
        };
        const auto use = [&](Span<Value> known) {
            span = {std::min(span.low, known.low), std::max(span.high, known.high)};
        };
        use({floor_div(total_ * both, divisor(sizes)), ceil_div(total_ * both, divisor(sizes))});
        if (sizes[0] > 0 && sizes[1] > 0) {
            for (const Sizes some : {Sizes{sizes[0], 0}, Sizes{0, sizes[1]}}) {
                use(holding(some, lightest(heads_of(some))));
            }
        }
        // Some `count` teams hold the `count` strongest heads, and some the weakest. Which of them
        // are large is unknown, so the mildest case stands. Further counts rarely add anything.
        for (const bool strong : {true, false}) {
            for (int count = 1; count < teams(); ++count) {
                Span<Value> mildest{-problem.vast, problem.vast};
                for (int large = std::max(0, count - sizes[0]); large <= std::min(count, sizes[1]);
                     ++large) {
                    const Sizes some{count - large, large};
                    const int others = heads_of(some) - count;
                    const Span<Value> known =
                        strong ? holding(some, at_least_[count] + lightest(others))
                               : holding(rest(some), total_ - heaviest(count, heads() - count) -
                                                         heaviest(others));
                    mildest = {std::max(mildest.low, known.low),
                               std::min(mildest.high, known.high)};
                }
                if (mildest.high <= mildest.low && count > 1) break;
                use(mildest);
            }
        }
        return span;
    }

    // The totals that a team may have, if the rest must fit between `low` and `high` too, and
    // within `gap` of it.
    Span<Value> totals(const Problem<Value>& problem, bool large, Value low, Value high,
                       Value gap) const {
        const auto& scales = problem.scales;
        const Sizes others{sizes[0] - !large, sizes[1] - large};
        const Value slack = gap * (others[0] * scales[1] + others[1] * scales[0]);
        const Value whole = total_ * scales[0] * scales[1];
        const Value divisor = (sizes[0] * scales[1] + sizes[1] * scales[0]) * scales[large];
        const Value rest_low =
            others[0] * ceil_div(low, scales[0]) + others[1] * ceil_div(low, scales[1]);
        const Value rest_high =
            others[0] * floor_div(high, scales[0]) + others[1] * floor_div(high, scales[1]);
        return {std::max({ceil_div(low, scales[large]), total_ - rest_high,
                          ceil_div(whole - slack, divisor)}),
                std::min({floor_div(high, scales[large]), total_ - rest_low,
                          floor_div(whole + slack, divisor)})};
    }

  private:
    List<Value> at_most_, at_least_;  // Running sums over the heads, rounded up and down.
    List<int> first_head_;
    Value total_ = 0;
};

}  // namespace teams
