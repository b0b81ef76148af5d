// Local search on one plan. Every plan meets the same futures, so their luck cancels.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "crew.hpp"
#include "futures.hpp"
#include "worth.hpp"

namespace draftgame::league {

// The mean of paired differences, and its standard error.
struct Differences {
    double sum = 0, squares = 0;
    int count = 0;

    void add(double difference) { sum += difference, squares += difference * difference, count++; }
    double mean() const { return sum / count; }
    double error() const {
        return count < 2 ? 0
                         : std::sqrt(std::max(0., squares - sum * mean()) / count / (count - 1));
    }
};

class Improver {
  public:
    // Works on the first `count` futures.
    Improver(const Futures& futures, int count, const Worth& worth, Crew& crew, Plan plan)
        : futures_(futures),
          worth_(worth),
          crew_(crew),
          plan_(std::move(plan)),
          starts_(count),
          values_(count),
          trial_(count) {
        rewind();
    }

    const Plan& plan() const { return plan_; }

    // Tries the ways to fit this plan's first pick into a plan that was made for another.
    void borrow(const Plan& model) {
        Plan plan = model;
        plan[0] = plan_[0];
        const Step displaced{model[0].kind}, wanted = model[0];
        consider(plan);
        if (displaced.kind == plan_[0].kind) {
            if (plan.size() > 1) consider(with(plan, 1, wanted));
            return;
        }
        std::vector<int> tried;
        for (int step = 1; step < std::ssize(plan); step++) {
            const int kind = plan[step].kind;
            if (std::ranges::count(tried, kind) >= (kind == plan_[0].kind ? 2 : 1)) continue;
            tried.push_back(kind);
            consider(with(plan, step, displaced));
            consider(moved(with(plan, step, displaced), step, 1));
        }
    }

    // Tries small changes at each later step, and returns whether any was kept.
    bool sweep() {
        const Plan before = plan_;
        if (starts_[0].step > 0) rewind();
        for (int step = 1; step < futures_.steps(); step++) {
            for (int index = 0; index < std::ssize(starts_); index++) {
                futures_.advance(futures_[index], plan_, starts_[index]);
            }
            for (int kind = 0; kind < futures_.kinds(); kind++) bringForward(step, kind);
            if (step <= kAimedSteps) aim(step);
        }
        return plan_ != before;
    }

    // In a room that is known in advance, with few players and turns left, tries every ending.
    void exhaust() {
        const std::vector<int>& players = futures_.wanted();
        if (futures_[0].room.queue != futures_[1].room.queue) return;
        if (std::pow(players.size(), futures_.steps() - 1) > kMostEndings) return;
        Plan plan = plan_, best = plan_;
        float highest = values_[0];
        const auto extend = [&](const auto& self, Rollout rollout) -> void {
            futures_.advance(futures_[0], plan, rollout);
            if (rollout.step == futures_.steps()) {
                const float value = worth_(rollout.team, futures_[0].floors);
                if (value > highest) highest = value, best = plan;
                return;
            }
            crew_.check();
            for (int player : players) {
                if (rollout.board.gone[player]) continue;
                plan[rollout.step] = {futures_.kindOf(player), player};
                self(self, rollout);
            }
        };
        extend(extend, starts_[0]);
        consider(best);
    }

  private:
    static constexpr int kFirstLook = 2, kAimedSteps = 3, kTargets = 3;
    static constexpr double kMostEndings = 30'000;

    static Plan with(Plan plan, int step, Step changed) {
        plan[step] = changed;
        return plan;
    }

    static Plan moved(Plan plan, int from, int to) {
        const Step step{plan[from].kind};
        plan.erase(plan.begin() + from);
        plan.insert(plan.begin() + to, step);
        return plan;
    }

    // Puts a kind at this step: in place of what is there, or from its next place in the plan.
    void bringForward(int step, int kind) {
        if (futures_.ranked(kind).empty()) return;
        consider(with(plan_, step, {kind}));
        if (plan_[step].kind == kind) return;
        const Plan plan = plan_;
        const auto next = std::ranges::find(plan.begin() + step, plan.end(), kind, &Step::kind);
        const Step displaced{plan[step].kind};
        const int last = futures_.steps() - 1;
        if (next == plan.end()) return consider(moved(with(plan, last, {kind}), last, step));
        const int later = static_cast<int>(next - plan.begin());
        consider(with(with(plan, step, {kind}), later, displaced));
        if (later == step + 1) return;
        consider(moved(plan, later, step));
        consider(moved(plan, step, later));
    }

    // Names one of the best few players who are likely to be there.
    void aim(int step) {
        const int kind = plan_[step].kind;
        int tried = 0;
        for (const auto& entry : futures_.ranked(kind)) {
            const int player = entry.player;
            const auto isFree = [&](const Rollout& start) { return !start.board.gone[player]; };
            if (2 * std::ranges::count_if(starts_, isFree) < std::ssize(starts_)) continue;
            consider(with(plan_, step, {kind, player}));
            if (++tried == kTargets) return;
        }
    }

    // Keeps a plan if it does better. One that falls clearly behind is dropped early: by five
    // standard errors after two futures, which say little of the error, and by one in the end.
    void consider(const Plan& plan) {
        if (plan == plan_) return;
        crew_.check();
        Differences gain;
        double scale = 0;
        for (int index = 0, look = kFirstLook; index < std::ssize(values_); index++) {
            trial_[index] = value(plan, index);
            gain.add(trial_[index] - values_[index]);
            scale += values_[index];
            if (gain.count < look) continue;
            const double hope = gain.mean() + (1 + 8. / gain.count) * gain.error();
            if (hope < 0 || (hope == 0 && gain.count >= 8)) return;
            look += look / 2;
        }
        if (gain.sum <= 1e-6 * scale) return;
        plan_ = plan;
        values_.swap(trial_);
    }

    float value(const Plan& plan, int index) {
        rollout_ = starts_[index];
        return futures_.finish(futures_[index], plan, rollout_, worth_);
    }

    void rewind() {
        for (int index = 0; index < std::ssize(starts_); index++) {
            futures_.begin(futures_[index], starts_[index]);
            values_[index] = value(plan_, index);
        }
    }

    const Futures& futures_;
    Worth worth_;
    Crew& crew_;
    Plan plan_;
    std::vector<Rollout> starts_;  // Each future, played as far as the plans under trial agree.
    std::vector<float> values_, trial_;
    Rollout rollout_;
};

}  // namespace draftgame::league
