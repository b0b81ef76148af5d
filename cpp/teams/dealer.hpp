// The exact search that deals one unit at a time. It suits wishes that may conflict, and lineups
// with long benches. teams/plain_search.py is its outline in Python.
#pragma once

#include "problem.hpp"

namespace teams {

// Where a run was cut short: the choice that it was on at each depth, the deepest first.
using Bookmark = List<int>;

template <class Value>
class Dealer {
  public:
    Dealer(const Problem<Value>& problem, Meter& meter)
        : problem_(problem),
          table_(problem.table),
          meter_(meter),
          order_(numbers_below(problem.units.count())),
          blame_(problem.units.count()),
          steps_(problem.units.count()) {}

    // Whether every deal within the limits has been seen, or the floor reached. With a bookmark it
    // goes on from the last run that had it, whose limits must have been no narrower.
    bool run(Goal<Value>& goal, Bookmark* bookmark) {
        goal_ = &goal;
        choose_order();
        clear();
        resumed_ = bookmark ? *bookmark : Bookmark();
        stopped_.clear();
        const bool finished = search(0) || goal.reached;
        if (bookmark && resumed_.empty()) *bookmark = stopped_;
        return finished;
    }

  private:
    struct Team {
        int heads = 0;
        Lineup<Value> lineup;
    };

    struct Step {
        List<int> choices;
        Lineup<Value> before;
    };

    // Units that ended branches in earlier runs go first, so a conflict is met near the root.
    void choose_order() {
        List<Work> of_kind(problem_.units.count());
        for (const int unit : order_) of_kind[problem_.units[unit].kind] += blame_[unit];
        std::ranges::sort(order_, std::greater{}, [&](int index) {
            const Unit<Value>& unit = problem_.units[index];
            const bool is_bound = unit.heads() > 1 || !unit.shares.empty();
            const bool by_blame = goal_->aim == Aim::kShape && is_bound;
            return std::tuple(by_blame ? 1 + of_kind[unit.kind] : 0, unit.heads(), -index);
        });
        if (!table_) return;
        tops_.reset((order_.count() + 1) * table_->slots, 0);
        for (int depth = order_.count(); depth-- > 0;) {
            Value* tops = &tops_[depth * table_->slots];
            std::copy_n(tops + table_->slots, table_->slots, tops);
            for (const int player : problem_.units[order_[depth]].players) {
                for (int slot = 0; slot < table_->slots; ++slot) {
                    tops[slot] = std::max(tops[slot], table_->row(player)[slot]);
                }
            }
        }
        meter_.spend(tops_.count());
    }

    void clear() {
        teams_.reset(problem_.teams, {});
        counts_.reset(problem_.groups.count() * problem_.teams, 0);
        deal_.reset(problem_.units.count(), kNone);
        group_costs_.reset(problem_.groups.count(), 0);
        costs_ = {};
        large_left_ = problem_.large_teams();
        heads_left_ = problem_.heads;
        meter_.spend(counts_.count() / 16 + 8 * order_.count());
        if (!table_) return;
        for (Team& team : teams_) team.lineup.clear(table_->slots);
        in_role_.reset(table_->role_sizes.count() * problem_.teams, 0);
        role_lack_.clear();
        for (const int size : table_->role_sizes) role_lack_.push_back(size * problem_.teams);
        for (const Unit<Value>& unit : problem_.units) {
            for (const int player : unit.players) {
                for (const int role : table_->roles_of[player]) --role_lack_[role];
            }
        }
    }

    int room(const Team& team) const {
        return std::max(0, problem_.small() + (large_left_ > 0) - team.heads);
    }

    // False if it was cut short.
    bool search(int depth) {
        meter_.spend(4 + problem_.teams);
        if (!goal_->open(meter_)) return false;
        if (!promising(depth)) {
            resumed_.clear();
            return true;
        }
        if (depth == order_.count()) return offer();
        const int index = order_[depth];
        const Unit<Value>& unit = problem_.units[index];
        if (is_idle(unit)) {
            count_roles(unit, kNone, 1);
            const bool finished = search(depth + 1);
            count_roles(unit, kNone, -1);
            return finished;
        }
        Step& step = steps_[depth];
        choose_teams(depth);
        bool went_on = false;
        int choice = 0;
        if (!resumed_.empty()) {
            choice = resumed_.back();
            resumed_.pop_back();
        }
        for (; choice < step.choices.count(); ++choice) {
            const int team = step.choices[choice];
            account(index, team, 1);
            went_on |= goal_->limits.affords(costs_);
            if (!seat_and_search(depth, team)) {
                stopped_.push_back(choice);
                return false;
            }
            account(index, team, -1);
        }
        blame_[index] += !went_on;
        return true;
    }

    bool seat_and_search(int depth, int team) {
        if (!table_ || !goal_->limits.affords(costs_)) return search(depth + 1);
        Lineup<Value>& lineup = teams_[team].lineup;
        steps_[depth].before = lineup;
        for (const int player : problem_.units[order_[depth]].players) {
            lineup.add(table_->row(player), meter_);
        }
        if (room(teams_[team]) > 0) lineup.raise_prices(meter_);
        const bool finished = search(depth + 1);
        std::swap(lineup, steps_[depth].before);
        return finished;
    }

    // A player in no group whom no team can use changes nothing, and fills whatever room is left.
    bool is_idle(const Unit<Value>& unit) const {
        if (unit.heads() > 1 || !unit.shares.empty() || !unit.barred_teams.empty()) return false;
        if (!table_) return true;
        const auto uses = [&](const Team& team) {
            return room(team) > 0 && team.lineup.could_use(table_->row(unit.players[0]));
        };
        return problem_.scales[0] == problem_.scales[1] && std::ranges::none_of(teams_, uses);
    }

    // Of the deals that differ only by the order of the teams or by twins, the first in dictionary
    // order opens teams in turn, and never gives a twin a lower team than the twin before.
    void choose_teams(int depth) {
        const Unit<Value>& unit = problem_.units[order_[depth]];
        const bool is_twin = depth > 0 && problem_.units[order_[depth - 1]].kind == unit.kind;
        List<int>& choices = steps_[depth].choices;
        choices.clear();
        for (int team = is_twin ? std::max(0, deal_[order_[depth - 1]]) : 0; team < problem_.teams;
             ++team) {
            if (room(teams_[team]) >= unit.heads()) choices.push_back(team);
            if (teams_[team].heads == 0) break;
        }
        if (!table_) return;
        std::ranges::sort(choices, {},
                          [&](int team) { return std::pair(teams_[team].lineup.weight(), team); });
    }

    void account(int index, int team, int sign) {
        const Unit<Value>& unit = problem_.units[index];
        int& heads = teams_[team].heads;
        large_left_ += heads > problem_.small();
        heads += sign * unit.heads();
        large_left_ -= heads > problem_.small();
        deal_[index] = sign > 0 ? team : kNone;
        for (const auto [group, count] : unit.shares) {
            counts_[group * problem_.teams + team] += sign * count;
            const Cost cost = least_cost(group);
            costs_[problem_.groups[group].tier] += cost - std::exchange(group_costs_[group], cost);
        }
        count_roles(unit, team, sign);
    }

    // The rest of a group adds the fewest pairs if it goes, one by one, where the group is fewest.
    Cost least_cost(int group) {
        const auto first = counts_.begin() + group * problem_.teams;
        sorted_.assign(first, first + problem_.teams);
        std::ranges::sort(sorted_);
        int level = problem_.teams, shared = problem_.groups[group].size;
        Cost cost = -problem_.groups[group].even;
        for (; sorted_[level - 1] * level > shared; --level) {
            cost += pairs(sorted_[level - 1]);
            shared -= sorted_[level - 1];
        }
        meter_.spend(4 + 2 * problem_.teams);
        return problem_.groups[group].weight * (cost + even_pairs(shared, level));
    }

    // A player is lost to a role if its team has enough for that role, or if it never plays.
    void count_roles(const Unit<Value>& unit, int team, int sign) {
        if (!table_) return;
        heads_left_ -= sign * unit.heads();
        for (const int player : unit.players) {
            for (const int role : table_->roles_of[player]) {
                bool lost = true;
                if (team != kNone) {
                    int& count = in_role_[role * problem_.teams + team];
                    lost = count + (sign > 0) > table_->role_sizes[role];
                    count += sign;
                }
                role_lack_[role] += sign * lost;
            }
            meter_.spend(table_->roles_of[player].count() / 2);
        }
    }

    bool promising(int depth) {
        const Limits<Value>& limits = goal_->limits;
        if (!limits.affords(costs_)) return false;
        if (!table_) return true;
        const int slots = table_->slots;
        int open = 0, unfillable = 0, lacking = 0;
        for (const int lack : role_lack_) lacking += std::max(0, lack);
        for (const Team& team : teams_) {
            open += slots - team.lineup.filled();
            unfillable += std::max(0, slots - team.lineup.filled() - room(team));
        }
        const int empty = std::max({unfillable, lacking, open - heads_left_});
        const Cost budget = limits.costs[kShape] - costs_[kShape];
        const Cost spare = budget - table_->cost(empty, problem_.teams);
        if (spare < 0) return false;
        // With nothing to spare, empty slots that must be shared evenly are known to within one.
        const bool is_even = spare < table_->uneven_cost;
        const int least_filled = is_even ? slots - ceil_div(empty, problem_.teams) : 0;
        const int most_filled = is_even ? slots - empty / problem_.teams : slots;
        Value lowest = problem_.vast, highest = -problem_.vast;
        Cost settled = 0;
        for (const Team& team : teams_) {
            const int space = std::min(room(team), heads_left_), filled = team.lineup.filled();
            const Value weight = team.lineup.weight();
            const Value gain = space ? team.lineup.headroom(&tops_[depth * slots], space) : 0;
            const int fewest = std::max(filled, least_filled);
            const int most = std::min(gain > 0 ? filled + space : filled, most_filled);
            if (fewest > most) return false;
            settled += table_->cost(slots - most, 1);
            const Value floor = table_->points(weight, most);
            const Value ceiling = table_->points(weight + gain, fewest);
            const Value one = problem_.scale(team.heads),
                        other = problem_.scale(team.heads + space);
            highest = std::max(highest, std::min(floor * one, floor * other));
            lowest = std::min(lowest, std::max(ceiling * one, ceiling * other));
        }
        meter_.spend(problem_.teams * (4 + slots / 2));
        return settled <= budget && highest - lowest <= limits.gap && lowest >= limits.low &&
               highest <= limits.high;
    }

    // Idle players bring every team up to the small size, and then make large ones.
    bool offer() {
        Deal deal = deal_;
        List<int> heads;
        for (const Team& team : teams_) heads.push_back(team.heads);
        for (int& team : deal) {
            if (team != kNone) continue;
            team = static_cast<int>(std::ranges::min_element(heads) - heads.begin());
            ++heads[team];
            meter_.spend(problem_.teams);
        }
        goal_->offer(deal);
        return !goal_->reached;
    }

    const Problem<Value>& problem_;
    const Table<Value>* table_;
    Meter& meter_;
    List<int> order_;
    List<Work> blame_;
    List<Step> steps_;
    List<Value> tops_;  // The largest cell in each slot, from each depth on.
    List<Team> teams_;
    List<Cost> group_costs_;
    List<int> counts_, sorted_, in_role_;
    List<int> role_lack_;  // The slots of each role, less the players who may yet fill them.
    Bookmark resumed_, stopped_;
    Deal deal_;
    Costs costs_{};
    int large_left_ = 0, heads_left_ = 0;
    Goal<Value>* goal_ = nullptr;
};

}  // namespace teams
