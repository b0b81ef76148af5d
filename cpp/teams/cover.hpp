// The exact search that closes one whole team at a time.
//
// Every deal has a team with any given unit, so it is enough to try the teams of one pivot and go
// on with the remainder. Where all the acceptable teams are few enough to list, the pivot is the
// unit with the fewest of them, and a unit with none ends the branch.
#pragma once

#include "candidates.hpp"
#include "dead_ends.hpp"

namespace teams {

template <class Value>
class Cover {
  public:
    Cover(const Problem<Value>& problem, Meter& meter)
        : problem_(problem),
          meter_(meter),
          appraise_(problem, meter),
          dead_ends_(problem),
          levels_(problem.teams),
          deal_(problem.units.count()) {}

    // The work of listing every team of `remainder`, roughly.
    Work listing_work(int units) const {
        if (problem_.units.count() > Bits::kWidth) return kAnyCost;
        const int size = problem_.small() + (problem_.large_teams() > 0);
        Work work = problem_.additive ? 4 : 8 + size * problem_.table->slots;
        for (int chosen = 0; chosen < size - problem_.additive && work < kAnyCost >> 8; ++chosen) {
            work = work * std::max(chosen + 1, units - chosen) / (chosen + 1);
        }
        return work;
    }

    // Whether every deal within the limits has been seen, or the floor reached.
    bool run(Goal<Value>& goal) {
        goal_ = &goal;
        listable_ = std::min((goal.deadline - meter_.spent()) / 2, kMostListingWork);
        Level& root = levels_[0];
        root.remainder.units = numbers_below(problem_.units.count());
        root.remainder.sizes = {problem_.teams - problem_.large_teams(), problem_.large_teams()};
        root.span = {problem_.vast, -problem_.vast};
        root.groups.clear();
        for (const Group& group : problem_.groups) root.groups.push_back({group.size, 0});
        return search(0, nullptr) || goal.reached;
    }

  private:
    static constexpr Work kMostListingWork = Work{1} << 28;
    static constexpr int kLongestList = 1 << 20;

    struct Progress {
        int left;
        Cost pairs;
    };

    struct Listed {
        Bits units;
        Value score;
        int empty;
        bool large;
    };

    struct Level {
        Remainder<Value> remainder;
        Span<Value> span{};  // From the closed teams, and then from the remainder too.
        List<Progress> groups;
        Cost closed_cost = 0;  // Of the closed teams' empty slots.
        Cost spare_shape = 0;
        int least_empty = 0;
        Limits<Value> limits;  // What is left for the remainder.
        Candidates<Value> candidates;
        List<Listed> list, choices;
        List<int> team;
    };

    // False if it was cut short. `inherited` has all the acceptable teams of the level before.
    bool search(int depth, const List<Listed>* inherited, Bits taken = {}) {
        Level& level = levels_[depth];
        const Remainder<Value>& remainder = level.remainder;
        meter_.spend(24 + 2 * remainder.units.count() + 4 * problem_.groups.count());
        if (!goal_->open(meter_)) return false;
        if (problem_.additive) {
            level.remainder.sum_up(problem_);
            level.span = remainder.narrowed(problem_, level.span);
        }
        if (!set_limits(level)) return true;
        if (remainder.teams() == 1) return close_last(depth);
        const typename DeadEnds<Value>::Entry entry{dead_ends_.key(remainder.units),
                                                    remainder.teams(), level.limits};
        if (dead_ends_.has(entry)) return true;
        const int deals_seen = goal_->deals_seen;
        if (inherited) filter(level, *inherited, taken);
        if (!(inherited || make_list(level) ? branch_on_list(depth) : branch(depth))) return false;
        if (goal_->deals_seen == deals_seen) dead_ends_.add(entry);
        return true;
    }

    // Works out what the next team may be, and whether there can be one at all.
    bool set_limits(Level& level) {
        const Limits<Value>& whole = goal_->limits;
        const Remainder<Value>& remainder = level.remainder;
        const auto [low, high] = level.span;
        if (high - low > whole.gap || low < whole.low || high > whole.high) return false;
        level.limits = {whole.costs, whole.gap, std::max(whole.low, high - whole.gap),
                        std::min(whole.high, low + whole.gap)};
        level.limits.costs[kShape] -= level.closed_cost;
        Costs spare = level.limits.costs;
        if (problem_.table) {
            level.least_empty = least_empty(remainder);
            spare[kShape] -= problem_.table->cost(level.least_empty, remainder.teams());
        }
        for (int index = 0; index < problem_.groups.count(); ++index) {
            const Group& group = problem_.groups[index];
            spare[group.tier] -= group.weight * (least_pairs(level, index) - group.even);
            if (group.tier == kRule) continue;
            level.limits.costs[group.tier] -= group.weight * level.groups[index].pairs;
        }
        if (std::ranges::min(spare) < 0) return false;
        level.spare_shape = spare[kShape];
        if (remainder.teams() == 1) return true;
        set_quotas(level, spare);
        for (const bool large : {false, true}) {
            Span<Value>& window = level.candidates.windows[large];
            window = {-problem_.vast, problem_.vast};
            if (!problem_.additive || remainder.sizes[large] == 0) continue;
            window =
                remainder.totals(problem_, large, level.limits.low, level.limits.high, whole.gap);
        }
        return true;
    }

    Cost least_pairs(const Level& level, int group) const {
        const auto [left, closed] = level.groups[group];
        return std::max(problem_.groups[group].fewest,
                        closed + even_pairs(left, level.remainder.teams()));
    }

    // A group's pairs are convex in the next team's count, and least at an even share.
    void set_quotas(Level& level, const Costs& spare) const {
        const int teams = level.remainder.teams();
        level.candidates.quotas.clear();
        for (int index = 0; index < problem_.groups.count(); ++index) {
            const Group& group = problem_.groups[index];
            const Progress progress = level.groups[index];
            const Cost most = least_pairs(level, index) + spare[group.tier] / group.weight;
            const auto allows = [&](int count) {
                return count >= 0 && count <= progress.left &&
                       progress.pairs + pairs(count) +
                               even_pairs(progress.left - count, teams - 1) <=
                           most;
            };
            Quota quota{progress.left / teams, progress.left / teams};
            while (allows(quota.least - 1)) --quota.least;
            while (allows(quota.most + 1)) ++quota.most;
            level.candidates.quotas.push_back(quota);
        }
    }

    // Slots stay empty for want of heads, or of players for a role.
    int least_empty(const Remainder<Value>& remainder) {
        const Table<Value>& table = *problem_.table;
        supply_.reset(table.role_sizes.count(), 0);
        int heads = 0, lacking = 0;
        for (const int unit : remainder.units) {
            for (const int player : problem_.units[unit].players) {
                heads += !table.roles_of[player].empty();
                for (const int role : table.roles_of[player]) ++supply_[role];
                meter_.spend(table.roles_of[player].count());
            }
        }
        for (int role = 0; role < supply_.count(); ++role) {
            lacking += std::max(0, remainder.teams() * table.role_sizes[role] - supply_[role]);
        }
        return std::max(lacking, remainder.teams() * table.slots - heads);
    }

    // Whether one team of the remainder may leave this many slots empty.
    bool affords(const Level& level, int empty) const {
        const Table<Value>* table = problem_.table;
        if (!table) return true;
        const int teams = level.remainder.teams(), others = std::max(0, level.least_empty - empty);
        const Cost cost = table->cost(empty, 1) + (teams > 1 ? table->cost(others, teams - 1) : 0);
        return cost - table->cost(level.least_empty, teams) <= level.spare_shape;
    }

    bool accepts(const Level& level, const Listed& team) const {
        return team.score >= level.limits.low && team.score <= level.limits.high &&
               affords(level, team.empty);
    }

    Listed appraised(const List<int>& team, Value total, bool large) {
        const Worth<Value> worth = problem_.table ? appraise_(team) : Worth<Value>{total, 0};
        return {{},
                (problem_.additive ? total : worth.total) * problem_.scales[large],
                worth.empty,
                large};
    }

    bool close_last(int depth) {
        const Level& level = levels_[depth];
        const Remainder<Value>& last = level.remainder;
        if (!accepts(level, appraised(last.units, last.total(), last.sizes[1] > 0))) return true;
        for (const int unit : last.units) deal_[unit] = depth;
        goal_->offer(deal_);
        return !goal_->reached;
    }

    // Closes a team and searches the rest. False if this level should stop.
    bool close(int depth, const List<int>& units, const Listed& team, const List<Listed>* list) {
        Level &level = levels_[depth], &next = levels_[depth + 1];
        if (!accepts(level, team)) return true;
        next.groups = level.groups;
        for (const int unit : level.remainder.units) deal_[unit] = kNone;
        for (const int unit : units) {
            deal_[unit] = depth;
            for (const auto [group, count] : problem_.units[unit].shares) {
                next.groups[group].left -= count;
            }
        }
        for (int group = 0; group < next.groups.count(); ++group) {
            next.groups[group].pairs += pairs(level.groups[group].left - next.groups[group].left);
        }
        next.remainder.units.clear();
        for (const int unit : level.remainder.units) {
            if (deal_[unit] == kNone) next.remainder.units.push_back(unit);
        }
        next.remainder.sizes = level.remainder.sizes;
        --next.remainder.sizes[team.large];
        next.span = {std::min(level.span.low, team.score), std::max(level.span.high, team.score)};
        next.closed_cost =
            level.closed_cost + (problem_.table ? problem_.table->cost(team.empty, 1) : 0);
        const int deals_seen = goal_->deals_seen;
        return search(depth + 1, list, team.units) &&
               (goal_->deals_seen == deals_seen || set_limits(level));
    }

    // The unit furthest from an average one has the fewest teams, as a rule.
    int awkward_unit(const Remainder<Value>& remainder) const {
        const Value mean = problem_.additive ? remainder.total() / remainder.heads() : 0;
        return std::ranges::max(remainder.units, {}, [&](int index) {
            const Unit<Value>& unit = problem_.units[index];
            return std::tuple(distance<Value>(unit.rating, mean * unit.heads()), unit.heads(),
                              unit.shares.count());
        });
    }

    bool branch(int depth) {
        Level& level = levels_[depth];
        const int pivot = awkward_unit(level.remainder);
        for (const bool large : {false, true}) {
            if (level.remainder.sizes[large] == 0) continue;
            const auto visit = [&](const List<int>& units, Value total) {
                return close(depth, units, appraised(units, total, large), nullptr);
            };
            if (!level.candidates.each(problem_, level.remainder, pivot, large, meter_,
                                       goal_->deadline, visit)) {
                return goal_->open(meter_);
            }
        }
        return true;
    }

    bool make_list(Level& level) {
        const List<int>& units = level.remainder.units;
        const Work work = listing_work(units.count());
        const int kinds = problem_.units.back().kind + 1;
        const bool pays = problem_.additive
                              ? level.remainder.teams() > 3 && 2 * kinds > problem_.units.count()
                              : level.remainder.teams() > 2;
        if (!pays || work > listable_) return false;
        level.list.clear();
        for (const bool large : {false, true}) {
            const auto visit = [&](const List<int>& members, Value total) {
                Listed team = appraised(members, total, large);
                for (const int unit : members) team.units.add(Bits::at(unit));
                if (accepts(level, team)) level.list.push_back(team);
                meter_.spend(24);
                return level.list.count() < kLongestList;
            };
            if (level.remainder.sizes[large] > 0 &&
                !level.candidates.each(problem_, level.remainder, kNone, large, meter_,
                                       meter_.after(listable_), visit)) {
                listable_ = work - 1;
                return false;
            }
        }
        std::ranges::stable_sort(level.list, {}, &Listed::score);
        return true;
    }

    void filter(Level& level, const List<Listed>& teams, Bits taken) {
        const auto first = std::ranges::lower_bound(teams, level.limits.low, {}, &Listed::score);
        const auto last = std::ranges::upper_bound(teams, level.limits.high, {}, &Listed::score);
        level.list.clear();
        for (auto team = first; team < last; ++team) {
            if (team->units.meets(taken) || level.remainder.sizes[team->large] == 0) continue;
            const Span<Value>& window = level.candidates.windows[team->large];
            const Value scale = problem_.scales[team->large];
            const bool inside = !problem_.additive || (team->score >= window.low * scale &&
                                                       team->score <= window.high * scale);
            if (inside && affords(level, team->empty)) level.list.push_back(*team);
        }
        meter_.spend(std::max<Work>(0, last - first));
    }

    bool branch_on_list(int depth) {
        Level& level = levels_[depth];
        if (level.list.count() < level.remainder.teams()) return true;
        teams_of_.reset(problem_.units.count(), 0);
        for (const Listed& team : level.list) team.units.each([&](int unit) { ++teams_of_[unit]; });
        const Bits pivot = Bits::at(
            std::ranges::min(level.remainder.units, {}, [&](int unit) { return teams_of_[unit]; }));
        level.choices.clear();
        for (const Listed& team : level.list) {
            if (team.units.meets(pivot)) level.choices.push_back(team);
        }
        const Value middle = level.list[level.list.count() / 2].score;
        std::ranges::stable_sort(level.choices, {},
                                 [&](const Listed& team) { return distance(team.score, middle); });
        meter_.spend(Work{level.list.count()} * (2 + problem_.small() / 2));
        for (const Listed& team : level.choices) {
            level.team.clear();
            team.units.each([&](int unit) { level.team.push_back(unit); });
            if (!close(depth, level.team, team, &level.list)) return goal_->open(meter_);
        }
        return true;
    }

    const Problem<Value>& problem_;
    Meter& meter_;
    Appraiser<Value> appraise_;
    DeadEnds<Value> dead_ends_;
    List<Level> levels_;
    Deal deal_;
    List<int> supply_, teams_of_;
    Goal<Value>* goal_ = nullptr;
    Work listable_ = 0;
};

}  // namespace teams
