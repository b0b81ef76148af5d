// With uneven head counts, the large teams may be too strong even with the weakest players.
//
// The lightest set of heads that they can hold between them, within the quotas of a family of
// groups, is found greedily. Each group then has a par that parts its chosen heads from the others.
// Any other allowed set is heavier by at least its regrets: how far above par it takes heads, and
// how far below par it leaves them. The gap leaves room for only so much regret.
#pragma once

#include "remainder.hpp"

namespace teams {

template <class Value>
class LargeShare {
  public:
    // Gives what this says of the scores, and sets the regrets if they can rule a team out.
    Span<Value> weigh(const Problem<Value>& problem, const Remainder<Value>& remainder, Value gap,
                      Wanted<Value>& wanted, Meter& meter) {
        const Sizes large{0, remainder.sizes[1]};
        const int heads = large[1] * (problem.small() + 1);
        const Value most = remainder.most_held(problem, large, gap);
        Value lightest = remainder.lightest(heads);
        // Far from the limit, nothing would come of it.
        if (2 * (most - lightest) > remainder.heaviest(heads) - lightest && gap < problem.vast) {
            return remainder.holding(problem, large, lightest);
        }
        for (int family = 0; family < std::clamp(problem.families, 1, 2); ++family) {
            meter.spend(4 * remainder.heads());
            list_heads(problem, remainder, family);
            const std::optional<Value> sum = choose(remainder, wanted.quotas, heads);
            if (!sum) return {-problem.vast, problem.vast};
            if (family > 0 && *sum <= lightest) continue;
            lightest = *sum;
            wanted.regrets.reset(problem.units.count(), {});
            wanted.most_regret = most - lightest;
            for (const Head& head : heads_) {
                const Value above = head.value - classes_[head.group].par;
                wanted.regrets[head.unit][above > 0] += above > 0 ? above : -above;
            }
        }
        return remainder.holding(problem, large, lightest);
    }

  private:
    struct Head {
        Value value;
        int unit, group;  // Heads outside the family have the number after the last group.
        bool chosen = false;
    };

    struct Class {
        int size = 0, least = 0, most = 0, chosen = 0;
        Value par = 0;
    };

    // Lightest first.
    void list_heads(const Problem<Value>& problem, const Remainder<Value>& remainder, int family) {
        const int none = problem.groups.count();
        heads_.clear();
        for (int place = remainder.units.count(); place-- > 0;) {
            const int index = remainder.units[place];
            const Value value = remainder.least_head(remainder.first_head(place));
            const auto end = heads_.size() + problem.units[index].players.size();
            for (const auto [group, count] : problem.units[index].shares) {
                if (problem.groups[group].family != family) continue;
                heads_.insert(heads_.end(), static_cast<std::size_t>(count), {value, index, group});
            }
            heads_.resize(end, {value, index, none});
        }
        classes_.reset(none + 1, {});
        for (const Head& head : heads_) ++classes_[head.group].size;
    }

    std::optional<Value> choose(const Remainder<Value>& remainder, const List<Quota>& quotas,
                                int room) {
        const auto [small, large] = remainder.sizes;
        for (int group = 0; group < classes_.count(); ++group) {
            Class& own = classes_[group];
            own.most = own.size;
            if (group == quotas.count() || own.size == 0) continue;
            const auto [least, most] = quotas[group];
            own.least = std::max(large * least, own.size - small * most);
            own.most = std::min(large * most, own.size - small * least);
            room -= own.least;
        }
        Value sum = 0, par = heads_[0].value;
        for (Head& head : heads_) {
            Class& own = classes_[head.group];
            const bool is_owed = own.chosen < own.least;
            if (!is_owed && (room <= 0 || own.chosen >= own.most)) continue;
            if (!is_owed) --room, par = head.value;
            head.chosen = true;
            ++own.chosen;
            sum += head.value;
        }
        if (room != 0) return std::nullopt;
        // Only a group at its least has chosen heads above the common par, and only one at its most
        // has others below it. So no allowed change in the groups' counts lowers the sum of pars.
        for (Class& own : classes_) own.par = par;
        for (const Head& head : heads_) {
            Value& own = classes_[head.group].par;
            own = head.chosen ? std::max(own, head.value) : std::min(own, head.value);
        }
        return sum;
    }

    List<Head> heads_;
    List<Class> classes_;
};

}  // namespace teams
