// A deal whose costs and scores are kept up to date as units move.
#pragma once

#include "problem.hpp"

namespace teams {

template <class Value>
class Tally {
  public:
    Tally(const Problem<Value>& problem, Meter& meter)
        : problem_(problem), meter_(meter), appraise_(problem, meter) {
        clear();
    }

    void clear() {
        const int teams = problem_.teams;
        deal_.reset(problem_.units.count(), kNone);
        seats_.reset(problem_.units.count(), 0);
        members_.reset(teams, {});
        heads_.reset(teams, 0);
        worths_.reset(teams, {});
        counts_.reset(problem_.groups.count() * teams, 0);
        pairs_.reset(problem_.groups.count(), 0);
        costs_ = {-even_pairs(problem_.heads, teams), 0, 0};
        for (const Group& group : problem_.groups) costs_[group.tier] -= group.weight * group.even;
        meter_.spend(counts_.count() / 16 + deal_.count());
    }

    void load(const Deal& deal) {
        clear();
        for (int unit = 0; unit < deal.count(); ++unit) move(unit, deal[unit]);
        for (int team = 0; team < problem_.teams; ++team) appraise(team);
    }

    const Deal& deal() const { return deal_; }
    const List<int>& members(int team) const { return members_[team]; }
    const Costs& costs() const { return costs_; }
    const Worth<Value>& worth(int team) const { return worths_[team]; }
    int heads(int team) const { return heads_[team]; }
    int count(int group, int team) const { return counts_[group * problem_.teams + team]; }
    Value score(int team) const { return worths_[team].total * problem_.scale(heads_[team]); }
    bool crowded(int group) const { return pairs_[group] > problem_.groups[group].fewest; }

    Measure<Value> measure() const {
        Measure<Value> measure{costs_, score(0), score(0)};
        for (int team = 1; team < problem_.teams; ++team) {
            measure.low = std::min(measure.low, score(team));
            measure.high = std::max(measure.high, score(team));
        }
        meter_.spend(problem_.teams / 2);
        return measure;
    }

    // With a table, both teams then need `appraise`.
    void move(int unit, int team) {
        if (const int from = std::exchange(deal_[unit], team); from != kNone) {
            seats_[members_[from].back()] = seats_[unit];
            members_[from][seats_[unit]] = members_[from].back();
            members_[from].pop_back();
            account(problem_.units[unit], from, -1);
        }
        seats_[unit] = members_[team].count();
        members_[team].push_back(unit);
        account(problem_.units[unit], team, 1);
    }

    void appraise(int team) {
        if (problem_.table) set_worth(team, appraise_(members_[team]));
    }

    const Lineup<Value>& last_lineup() const { return appraise_.lineup(); }

    void set_worth(int team, const Worth<Value>& worth) {
        if (const Table<Value>* table = problem_.table) {
            costs_[kShape] += table->cost(worth.empty, 1) - table->cost(worths_[team].empty, 1);
            worths_[team] = worth;
        }
    }

  private:
    static Cost added_pairs(int& count, int more) {
        count += more;
        return pairs(count) - pairs(count - more);
    }

    void account(const Unit<Value>& unit, int team, int sign) {
        costs_[kRule] += added_pairs(heads_[team], sign * unit.heads());
        if (!problem_.table) worths_[team].total += sign * unit.rating;
        for (const auto [group, count] : unit.shares) {
            const Cost added = added_pairs(counts_[group * problem_.teams + team], sign * count);
            pairs_[group] += added;
            costs_[problem_.groups[group].tier] += problem_.groups[group].weight * added;
        }
        meter_.spend(2 + unit.shares.count());
    }

    const Problem<Value>& problem_;
    Meter& meter_;
    Appraiser<Value> appraise_;
    Deal deal_;
    List<int> seats_;  // Each unit's place among the members of its team.
    List<List<int>> members_;
    List<int> heads_, counts_;
    List<Worth<Value>> worths_;
    List<Cost> pairs_;
    Costs costs_{};
};

}  // namespace teams
