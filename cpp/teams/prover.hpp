// Closes in on the least value of one aim, with whichever exact searches suit the problem.
#pragma once

#include "cover.hpp"
#include "dealer.hpp"
#include "floors.hpp"

namespace teams {

template <class Value>
class Prover {
  public:
    using Judge = std::function<std::optional<Value>(const Deal&)>;

    Prover(Problem<Value> problem, Aim aim, const Limits<Value>& limits, Meter& meter)
        : problem_(std::move(problem)),
          aim_(aim),
          limits_(limits),
          meter_(meter),
          cover_(problem_, meter),
          dealer_(problem_, meter) {
        problem_.additive = aim == Aim::kShape || problem_.adds_up(limits);
        if (aim == Aim::kGap) {
            lower_ = problem_.additive ? cover_.least_gap(limits) : 0;
            if (problem_.additive && problem_.scales[0] != problem_.scales[1]) {
                lower_ = Residues(problem_, limits_, lower_, meter_).whole();
            }
        } else {
            const Costs costs = least_costs(problem_, meter);
            lower_ = Measure<Value>{costs}.at(aim);
            if (costs[kRule] > 0) lower_ = kAnyCost;
        }
    }

    Prover(const Prover&) = delete;

    const Problem<Value>& problem() const { return problem_; }
    // No deal within the limits has a value below this.
    Value lower() const { return lower_; }

    void weigh_residues() {
        if (aim_ == Aim::kGap && problem_.additive) {
            lower_ = Residues(problem_, limits_, lower_, meter_).thorough();
        }
    }

    // Looks for values below `best`, which `judge` lowers. Narrow searches come first: they end
    // soon, and either find the best deal or raise the bound.
    void attempt(const Value& best, Work work, const Judge& judge) {
        const bool is_dealt = aim_ == Aim::kGap && !cover_.suits(work);
        const Work deadline = meter_.after(work), early = meter_.after(work / (is_dealt ? 16 : 2));
        for (const int share : {0, 2, 5}) {
            const Value target = lower_ + (best - lower_) / 16 * share;
            if (best == kAnyCost || target >= best - 1) break;
            if (!probe(target, best, early, judge, nullptr)) break;
        }
        // The order of dealing changes from run to run for the shape, and otherwise stays.
        if (lower_ < best)
            probe(best - 1, best, deadline, judge, aim_ == Aim::kShape ? nullptr : &bookmark_);
    }

  private:
    bool probe(Value target, const Value& best, Work deadline, const Judge& judge,
               Bookmark* bookmark) {
        const Work work = deadline - meter_.spent();
        const bool covers = cover_.suits(work);
        Goal<Value> goal{aim_, limits_, lower_, covers ? meter_.after(work / 8) : deadline, judge};
        goal.limits.set(aim_, target);
        bool finished = (aim_ == Aim::kShape || !problem_.additive) && dealer_.run(goal, bookmark);
        goal.deadline = deadline;
        if (!finished && covers) {
            Limits<Value> widest = limits_;
            widest.set(aim_, best - 1);
            finished = cover_.run(goal, widest);
        }
        if (finished) lower_ = std::min(best, target + 1);
        return finished;
    }

    Problem<Value> problem_;
    const Aim aim_;
    const Limits<Value> limits_;
    Meter& meter_;
    Cover<Value> cover_;
    Dealer<Value> dealer_;
    Bookmark bookmark_;
    Value lower_ = 0;
};

}  // namespace teams
