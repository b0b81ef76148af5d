// Improves a large deal by solving a few of its teams at a time exactly. It proves nothing.
#pragma once

#include "prover.hpp"
#include "swaps.hpp"

namespace teams {

template <class Value>
class Regroup {
  public:
    Regroup(const Problem<Value>& problem, Tally<Value>& tally, Swaps<Value>& swaps, Meter& meter,
            Random& random)
        : problem_(problem),
          tally_(tally),
          swaps_(swaps),
          meter_(meter),
          random_(random),
          teams_(numbers_below(problem.teams)) {}

    // `report` is shown each better deal, and says whether to go on.
    void run(Aim aim, Work work, const std::function<bool()>& report) {
        const Work deadline = meter_.after(work);
        const Work each = std::clamp(work / 32, kLeastWork, kMostWork);
        while (problem_.teams > 2 && meter_.before(deadline)) {
            // Take more teams while the search ends with nothing, and fewer while it runs out.
            const int count = std::max(2, reach_ - random_.below(std::max(2, reach_ / 3)));
            const auto [improved, finished] = solve(aim, choose(aim, count), each);
            if (improved && !report()) return;
            if (improved) continue;
            reach_ = std::clamp(reach_ + (finished ? 1 : -1), 2, problem_.teams - 1);
        }
    }

  private:
    static constexpr Work kLeastWork = 10'000, kMostWork = 4'000'000;

    // A team at fault, one that may make up for it, and others at random.
    List<int> choose(Aim aim, int count) {
        std::array<int, 2> pair{};
        if (aim == Aim::kGap) {
            const int sign = random_.one_in(2) ? 1 : -1;
            pair[0] = swaps_.any_highest([&](int team) { return sign * tally_.score(team); });
            pair[1] = swaps_.any_highest([&](int team) { return -sign * tally_.score(team); });
            if (random_.one_in(2)) pair[1] = pair[0];
        } else {
            swaps_.choose_crowd(aim == Aim::kShape ? kShape : kTaste);
            pair = swaps_.sides();
        }
        List<int> chosen(1, pair[0]);
        for (int team = pair[1]; chosen.count() < count; team = random_.among(teams_)) {
            if (std::ranges::count(chosen, team) == 0) chosen.push_back(team);
        }
        return chosen;
    }

    // Whether it improved the teams, and whether no better can be had from them.
    std::pair<bool, bool> solve(Aim aim, const List<int>& teams, Work work) {
        List<int> units;
        for (const int team : teams) {
            units.insert(units.end(), tally_.members(team).begin(), tally_.members(team).end());
        }
        random_.shuffle(units);
        meter_.spend(200 + 60 * units.count() + problem_.groups.count());
        Problem<Value> part = problem_.part(units, teams.count(), aim);
        Deal deal;
        for (const Unit<Value>& unit : part.units) {
            const auto team = std::ranges::find(teams, tally_.deal()[unit.origin]);
            deal.push_back(static_cast<int>(team - teams.begin()));
        }
        const Measure<Value> start = measured(part, deal), whole = tally_.measure();
        Limits<Value> limits{start.costs, whole.gap(), whole.low, whole.high};
        if (aim == Aim::kShape) limits = part.no_limits();
        Prover<Value> prover(std::move(part), aim, limits, meter_);
        Value best = start.at(aim);
        prover.attempt(best, work, [&](const Deal& found) {
            deal = found;
            return best = measured(prover.problem(), found).at(aim);
        });
        if (best == start.at(aim)) return {false, prover.lower() >= best};
        for (int unit = 0; unit < deal.count(); ++unit) {
            tally_.move(prover.problem().units[unit].origin, teams[deal[unit]]);
        }
        for (const int team : teams) tally_.appraise(team);
        return {true, prover.lower() >= best};
    }

    Measure<Value> measured(const Problem<Value>& part, const Deal& deal) {
        Tally<Value> tally(part, meter_);
        tally.load(deal);
        return tally.measure();
    }

    const Problem<Value>& problem_;
    Tally<Value>& tally_;
    Swaps<Value>& swaps_;
    Meter& meter_;
    Random& random_;
    const List<int> teams_;
    int reach_ = 2;
};

}  // namespace teams
