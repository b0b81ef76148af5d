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

    // No deal within `limits` has a value below `lower`.
    Prover(Problem<Value> problem, Aim aim, const Limits<Value>& limits, Value lower, Meter& meter)
        : problem_(std::move(problem)),
          aim_(aim),
          limits_(limits),
          meter_(meter),
          cover_(problem_, meter),
          dealer_(problem_, meter) {
        problem_.additive = aim == Aim::kShape || problem_.adds_up(limits);
        if (aim == Aim::kGap) {
            lower_ = std::max(lower, least_gap(problem_, limits, meter));
        } else {
            const Costs costs = least_costs(problem_, meter);
            lower_ = std::max(lower, Measure<Value>{costs}.at(aim));
            if (costs[kRule] > 0) lower_ = kAnyCost;
        }
    }

    Prover(const Prover&) = delete;

    const Problem<Value>& problem() const { return problem_; }
    Value lower() const { return lower_; }

    void weigh_residues() {
        if (aim_ == Aim::kGap && problem_.additive) {
            lower_ = Residues(problem_, limits_, lower_, meter_).thorough();
        }
    }

    // Looks for values below `best`, which `judge` lowers. Narrow searches come first: they end
    // soon, and either find the best deal or raise the bound.
    void attempt(const Value& best, Work work, const Judge& judge) {
        const Work deadline = meter_.after(work), halfway = meter_.after(work / 2);
        for (const int share : {0, 2, 5}) {
            const Value target = lower_ + (best - lower_) / 16 * share;
            if (best == kAnyCost || target >= best - 1 || !probe(target, best, halfway, judge))
                break;
        }
        if (lower_ < best) probe(best - 1, best, deadline, judge);
    }

  private:
    bool probe(Value target, const Value& best, Work deadline, const Judge& judge) {
        const Work work = deadline - meter_.spent();
        const bool lists =
            problem_.teams > 2 && cover_.listing_work(problem_.units.count()) < work / 2;
        const bool covers =
            aim_ == Aim::kShape ? !problem_.table || lists : problem_.additive || lists;
        const bool deals = aim_ == Aim::kShape || !problem_.additive;
        Goal<Value> goal{aim_, limits_, lower_, deadline, judge};
        goal.limits.set(aim_, target);
        if (covers) goal.deadline -= work * 7 / 8;
        bool finished = deals && dealer_.run(goal);
        goal.deadline = deadline;
        finished = finished || (covers && cover_.run(goal));
        if (finished) lower_ = std::min(best, target + 1);
        return finished;
    }

    Problem<Value> problem_;
    const Aim aim_;
    const Limits<Value> limits_;
    Meter& meter_;
    Cover<Value> cover_;
    Dealer<Value> dealer_;
    Value lower_ = 0;
};

}  // namespace teams
