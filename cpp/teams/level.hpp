// What is left once some whole teams are closed, and what that allows the next team to be.
#pragma once

#include "large_share.hpp"

namespace teams {

template <class Value>
class Level {
  public:
    Remainder<Value> remainder;
    Span<Value> span{};    // From the closed teams, and then from the remainder too.
    Limits<Value> limits;  // What is left for the remainder's teams.
    Wanted<Value> wanted;

    void start(const Problem<Value>& problem) {
        problem_ = &problem;
        remainder.units = numbers_below(problem.units.count());
        remainder.sizes = {problem.teams - problem.large_teams(), problem.large_teams()};
        span = {problem.vast, -problem.vast};
        groups_.clear();
        for (const Group& group : problem.groups) groups_.push_back({group.size, 0});
        closed_cost_ = 0;
    }

    // Becomes the level after `before` closes a team. `remainder.units` is the caller's to set.
    void follow(const Level& before, const List<int>& team, bool large, Value score, int empty) {
        problem_ = before.problem_;
        groups_ = before.groups_;
        for (const int unit : team) {
            for (const Share share : problem_->units[unit].shares) {
                groups_[share.group].left -= share.count;
            }
        }
        for (int group = 0; group < groups_.count(); ++group) {
            groups_[group].pairs += pairs(before.groups_[group].left - groups_[group].left);
        }
        remainder.sizes = before.remainder.sizes;
        --remainder.sizes[large];
        span = before.span.with({score, score});
        closed_cost_ =
            before.closed_cost_ + (problem_->table ? problem_->table->cost(empty, 1) : 0);
    }

    // Works out the rest from the limits on the whole deal. False if they cannot be met.
    bool settle(const Limits<Value>& whole, Meter& meter) {
        const Problem<Value>& problem = *problem_;
        meter.spend(24 + 2 * remainder.units.count() + 4 * groups_.count());
        if (problem.additive) {
            remainder.sum_up(problem);
            span = remainder.narrowed(problem, span);
        }
        if (span.high - span.low > whole.gap || !share_costs(whole.costs, meter)) return false;
        wanted.regrets.clear();
        if (problem.additive && remainder.sizes[0] > 0 && remainder.sizes[1] > 0) {
            span = span.with(large_share_.weigh(problem, remainder, whole.gap, wanted, meter));
        }
        const auto [low, high] = span;
        if (high - low > whole.gap || low < whole.low || high > whole.high) return false;
        limits.gap = whole.gap;
        limits.low = std::max(whole.low, high - whole.gap);
        limits.high = std::min(whole.high, low + whole.gap);
        for (const bool large : {false, true}) {
            wanted.windows[large] = problem.additive && remainder.sizes[large] > 0
                                        ? remainder.totals(problem, large, limits)
                                        : Span<Value>{-problem.vast, problem.vast};
        }
        return true;
    }

    // Whether one team of the remainder may have this score, and leave this many slots empty.
    bool accepts(Value score, int empty) const {
        if (score < limits.low || score > limits.high) return false;
        const Table<Value>* table = problem_->table;
        if (!table) return true;
        const int teams = remainder.teams(), others = std::max(0, least_empty_ - empty);
        const Cost cost = table->cost(empty, 1) + (teams > 1 ? table->cost(others, teams - 1) : 0);
        return cost - table->cost(least_empty_, teams) <= spare_[kShape];
    }

  private:
    struct Progress {
        int left;
        Cost pairs;
    };

    bool share_costs(const Costs& most, Meter& meter) {
        limits.costs = most;
        limits.costs[kShape] -= closed_cost_;
        spare_ = limits.costs;
        if (problem_->table) {
            least_empty_ = least_empty(meter);
            spare_[kShape] -= problem_->table->cost(least_empty_, remainder.teams());
        }
        for (int index = 0; index < groups_.count(); ++index) {
            const Group& group = problem_->groups[index];
            spare_[group.tier] -= group.weight * (least_pairs(index) - group.even);
            if (group.tier != kRule)
                limits.costs[group.tier] -= group.weight * groups_[index].pairs;
        }
        if (std::ranges::min(spare_) < 0) return false;
        wanted.quotas.clear();
        for (int index = 0; index < groups_.count() && remainder.teams() > 1; ++index) {
            wanted.quotas.push_back(quota(index));
        }
        return true;
    }

    Cost least_pairs(int group) const {
        return std::max(problem_->groups[group].fewest,
                        groups_[group].pairs + even_pairs(groups_[group].left, remainder.teams()));
    }

    // A group's pairs are convex in the next team's count, and least at an even share.
    Quota quota(int index) const {
        const Group& group = problem_->groups[index];
        const int teams = remainder.teams(), left = groups_[index].left;
        const Cost spare =
            spare_[group.tier] < group.weight ? 0 : spare_[group.tier] / group.weight;
        const Cost most = least_pairs(index) + spare - groups_[index].pairs;
        const auto allows = [&](int count) {
            return count >= 0 && count <= left &&
                   pairs(count) + even_pairs(left - count, teams - 1) <= most;
        };
        Quota quota{left / teams, left / teams};
        while (allows(quota.least - 1)) --quota.least;
        while (allows(quota.most + 1)) ++quota.most;
        return quota;
    }

    // Slots stay empty for want of heads, or of players for a role.
    int least_empty(Meter& meter) {
        const Table<Value>& table = *problem_->table;
        supply_.reset(table.role_sizes.count(), 0);
        int heads = 0, lacking = 0;
        for (const int unit : remainder.units) {
            for (const int player : problem_->units[unit].players) {
                heads += !table.roles_of[player].empty();
                for (const int role : table.roles_of[player]) ++supply_[role];
                meter.spend(table.roles_of[player].count());
            }
        }
        for (int role = 0; role < supply_.count(); ++role) {
            lacking += std::max(0, remainder.teams() * table.role_sizes[role] - supply_[role]);
        }
        return std::max(lacking, remainder.teams() * table.slots - heads);
    }

    const Problem<Value>* problem_ = nullptr;
    List<Progress> groups_;
    Cost closed_cost_ = 0;  // Of the closed teams' empty slots.
    Costs spare_{};         // Beyond the least that the whole deal will cost.
    int least_empty_ = 0;
    List<int> supply_;
    LargeShare<Value> large_share_;
};

}  // namespace teams
