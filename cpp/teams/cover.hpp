// The exact search that closes one whole team at a time.
//
// Every deal has a team with any given unit, so it is enough to try the teams of one pivot and go
// on with the remainder. Where all the acceptable teams are few enough to list, the pivot is the
// unit with the fewest of them, and a unit with none ends the branch.
#pragma once

#include "candidates.hpp"
#include "dead_ends.hpp"
#include "level.hpp"

namespace teams {

template <class Value>
class Cover {
  public:
    Cover(const Problem<Value>& problem, Meter& meter)
        : problem_(problem),
          meter_(meter),
          appraise_(problem, meter),
          dead_ends_(problem),
          steps_(problem.teams),
          deal_(problem.units.count()) {}

    // What the sums alone say of the gap.
    Value least_gap(Limits<Value> limits) {
        Level<Value>& root = steps_[0].level;
        root.start(problem_);
        limits.gap = problem_.vast;
        root.settle(limits, meter_);
        return std::max<Value>(0, root.span.high - root.span.low);
    }

    // Totals that do not add up give no window, so then it takes a list of all the teams there are.
    bool suits(Work work) const {
        if (problem_.additive) return true;
        return problem_.teams > 2 && catalogue_.size() < kLongestList &&
               (is_catalogued_ || listing_work(problem_.units.count()) < std::min(work, kMostWork));
    }

    // Whether every deal within the limits has been seen, or the floor reached. `widest` are limits
    // that this run's and all later ones lie within.
    bool run(Goal<Value>& goal, const Limits<Value>& widest) {
        goal_ = &goal;
        listable_ = std::min((goal.deadline - meter_.spent()) / 2, kMostWork);
        steps_[0].level.start(problem_);
        if (problem_.additive) return search(0, nullptr) || goal.reached;
        return make_catalogue(widest) && (search_by_blocks() || goal.reached);
    }

  private:
    static constexpr Work kMostWork = Work{1} << 29;
    static constexpr std::size_t kLongestList = 1 << 20;

    struct Listed {
        Bits units;
        Value score;
        int empty;
        bool large;
    };

    struct Step {
        Level<Value> level;
        Candidates<Value> candidates;
        List<Listed> list, choices;
        List<int> team;
    };

    // The work of listing every team of this many units, roughly.
    Work listing_work(int units) const {
        if (problem_.units.count() > Bits::kWidth) return kAnyCost;
        const int size = problem_.small() + (problem_.large_teams() > 0);
        Work work = problem_.additive ? 4 : 8 + size * problem_.table->slots;
        for (int chosen = 0; chosen < size - problem_.additive && work < kMostWork; ++chosen) {
            work = work * std::max(chosen + 1, units - chosen) / (chosen + 1);
        }
        return work;
    }

    bool make_catalogue(const Limits<Value>& widest) {
        if (is_catalogued_) return true;
        Step& root = steps_[0];
        const bool whole = !root.level.settle(widest, meter_) || list(root, kAnyCost >> 8);
        catalogue_ = std::move(root.list);
        return is_catalogued_ = whole;
    }

    // The lowest score lies in some block of scores, and then the rest are within the gap above it.
    // Most blocks lack a team for some unit. The middle ones are likeliest to hold a deal.
    bool search_by_blocks() {
        const Limits<Value> whole = goal_->limits;
        List<std::pair<int, Value>> blocks;
        const Value width = whole.gap + 1;
        for (int first = 0; first < catalogue_.count(); ++first) {
            const Value score = catalogue_[first].score;
            if (!blocks.empty() && score < blocks.back().second + width) continue;
            blocks.push_back({distance(first, catalogue_.count() / 2), score});
        }
        std::ranges::sort(blocks);
        meter_.spend(catalogue_.count() / 2 + 16 * blocks.count());
        return std::ranges::all_of(blocks, [&](const std::pair<int, Value>& block) {
            goal_->limits.low = std::max(whole.low, block.second);
            goal_->limits.high = std::min(whole.high, block.second + whole.gap + goal_->limits.gap);
            steps_[0].level.start(problem_);
            return search(0, &catalogue_);
        });
    }

    // False if it was cut short. `inherited` has all the acceptable teams of the level before.
    bool search(int depth, const List<Listed>* inherited, Bits taken = {}) {
        Step& step = steps_[depth];
        const Remainder<Value>& remainder = step.level.remainder;
        if (!goal_->open(meter_)) return false;
        if (!step.level.settle(goal_->limits, meter_)) return true;
        if (remainder.teams() == 1) return close_last(depth);
        const typename DeadEnds<Value>::Entry entry{dead_ends_.key(remainder.units),
                                                    remainder.teams(), step.level.limits};
        if (dead_ends_.has(entry)) return true;
        const int deals_seen = goal_->deals_seen;
        if (inherited) filter(step, *inherited, taken);
        if (!(inherited || try_to_list(step) ? branch_on_list(depth) : branch(depth))) return false;
        if (goal_->deals_seen == deals_seen) dead_ends_.add(entry);
        return true;
    }

    Listed appraised(const List<int>& team, Value total, bool large) {
        const Worth<Value> worth = problem_.table ? appraise_(team) : Worth<Value>{total, 0};
        const Value score = (problem_.additive ? total : worth.total) * problem_.scales[large];
        return {{}, score, worth.empty, large};
    }

    bool close_last(int depth) {
        const Level<Value>& level = steps_[depth].level;
        const Remainder<Value>& last = level.remainder;
        const Listed team = appraised(last.units, last.total(), last.sizes[1] > 0);
        if (!level.accepts(team.score, team.empty)) return true;
        for (const int unit : last.units) deal_[unit] = depth;
        goal_->offer(deal_);
        return !goal_->reached;
    }

    // Closes a team and searches the rest. False if this level should stop.
    bool close(int depth, const List<int>& units, const Listed& team, const List<Listed>* list) {
        Level<Value>&level = steps_[depth].level, &next = steps_[depth + 1].level;
        if (!level.accepts(team.score, team.empty)) return true;
        for (const int unit : level.remainder.units) deal_[unit] = kNone;
        for (const int unit : units) deal_[unit] = depth;
        next.remainder.units.clear();
        for (const int unit : level.remainder.units) {
            if (deal_[unit] == kNone) next.remainder.units.push_back(unit);
        }
        next.follow(level, units, team.large, team.score, team.empty);
        const int deals_seen = goal_->deals_seen;
        return search(depth + 1, list, team.units) &&
               (goal_->deals_seen == deals_seen || level.settle(goal_->limits, meter_));
    }

    // The unit furthest from an average one has the fewest teams, as a rule.
    int awkward_unit(const Remainder<Value>& remainder) const {
        const Value mean = remainder.total() / remainder.heads();
        return std::ranges::max(remainder.units, {}, [&](int index) {
            const Unit<Value>& unit = problem_.units[index];
            return std::tuple(distance<Value>(unit.rating, mean * unit.heads()), unit.heads(),
                              unit.shares.count());
        });
    }

    template <class Visit>
    bool each_team(Step& step, int pivot, Work deadline, const Visit& visit) {
        const Level<Value>& level = step.level;
        return std::ranges::all_of(std::array{false, true}, [&](bool large) {
            const auto appraise = [&](const List<int>& units, Value total) {
                return visit(units, appraised(units, total, large));
            };
            return level.remainder.sizes[large] == 0 ||
                   step.candidates.each(problem_, level.remainder, level.wanted, pivot, large,
                                        meter_, deadline, appraise);
        });
    }

    bool branch(int depth) {
        const auto visit = [&](const List<int>& units, const Listed& team) {
            return close(depth, units, team, nullptr);
        };
        const int pivot = awkward_unit(steps_[depth].level.remainder);
        return each_team(steps_[depth], pivot, goal_->deadline, visit) || goal_->open(meter_);
    }

    // A list pays for itself over several levels, unless it is full of twins.
    bool try_to_list(Step& step) {
        const Work work = listing_work(step.level.remainder.units.count());
        const bool is_varied = 2 * (problem_.units.back().kind + 1) > problem_.units.count();
        if (step.level.remainder.teams() < 4 || !is_varied || work > listable_) return false;
        if (list(step, listable_)) return true;
        listable_ = work - 1;
        return false;
    }

    bool list(Step& step, Work work) {
        step.list.clear();
        const auto visit = [&](const List<int>& units, Listed team) {
            if (!step.level.accepts(team.score, team.empty)) return true;
            for (const int unit : units) team.units.add(Bits::at(unit));
            step.list.push_back(team);
            meter_.spend(24);
            return step.list.size() < kLongestList;
        };
        if (!each_team(step, kNone, meter_.after(work), visit)) return false;
        std::ranges::stable_sort(step.list, {}, &Listed::score);
        return true;
    }

    void filter(Step& step, const List<Listed>& teams, Bits taken) {
        const Level<Value>& level = step.level;
        const auto first = std::ranges::lower_bound(teams, level.limits.low, {}, &Listed::score);
        const auto last = std::ranges::upper_bound(teams, level.limits.high, {}, &Listed::score);
        step.list.clear();
        for (auto team = first; team < last; ++team) {
            if (team->units.meets(taken) || level.remainder.sizes[team->large] == 0) continue;
            if (level.accepts(team->score, team->empty) && is_wanted(level.wanted, *team)) {
                step.list.push_back(*team);
            }
        }
        meter_.spend(std::max<Work>(0, last - first));
    }

    bool is_wanted(const Wanted<Value>& wanted, const Listed& team) const {
        if (!problem_.additive) return true;
        const auto [low, high] = wanted.windows[team.large];
        const Value scale = problem_.scales[team.large];
        if (team.score < low * scale || team.score > high * scale) return false;
        if (wanted.regrets.empty()) return true;
        Value regret = 0;
        team.units.each([&](int unit) { regret += wanted.regrets[unit][team.large]; });
        return regret <= wanted.most_regret;
    }

    bool branch_on_list(int depth) {
        Step& step = steps_[depth];
        const Remainder<Value>& remainder = step.level.remainder;
        if (step.list.count() < remainder.teams()) return true;
        teams_of_.reset(problem_.units.count(), 0);
        for (const Listed& team : step.list) team.units.each([&](int unit) { ++teams_of_[unit]; });
        const Bits pivot = Bits::at(
            std::ranges::min(remainder.units, {}, [&](int unit) { return teams_of_[unit]; }));
        step.choices.clear();
        for (const Listed& team : step.list) {
            if (team.units.meets(pivot)) step.choices.push_back(team);
        }
        const Value middle = step.list[step.list.count() / 2].score;
        std::ranges::stable_sort(step.choices, {},
                                 [&](const Listed& team) { return distance(team.score, middle); });
        meter_.spend(Work{step.list.count()} * (2 + problem_.small() / 2));
        for (const Listed& team : step.choices) {
            step.team.clear();
            team.units.each([&](int unit) { step.team.push_back(unit); });
            if (!close(depth, step.team, team, &step.list)) return goal_->open(meter_);
        }
        return true;
    }

    const Problem<Value>& problem_;
    Meter& meter_;
    Appraiser<Value> appraise_;
    DeadEnds<Value> dead_ends_;
    List<Step> steps_;
    List<Listed> catalogue_;
    bool is_catalogued_ = false;
    Deal deal_;
    List<int> teams_of_;
    Goal<Value>* goal_ = nullptr;
    Work listable_ = 0;
};

}  // namespace teams
