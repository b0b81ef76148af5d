// The league planner: a plan for each candidate pick, refined on more and more futures.
//
// A round's tasks depend only on the rounds before it, so threads do not change the answer.
#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "crew.hpp"
#include "futures.hpp"
#include "improver.hpp"
#include "problem.hpp"
#include "survival.hpp"
#include "worth.hpp"

namespace draftgame::league {

struct Outlook {
    struct Option {
        int player;
        double value, error;  // The error is that of the difference from the first option.
    };
    std::vector<Option> options;              // Best first.
    std::vector<std::map<int, int>> targets;  // At each later step, how often each is taken.
    std::vector<float> reaches, lasts;        // The chances to be free at the next two steps.
};

class Planner {
  public:
    Planner(Problem problem, int options)
        : problem_(std::move(problem)),
          options_(options),
          futures_(problem_),
          survival_(problem_, futures_.rivals()),
          worth_(problem_) {}
    Planner(const Planner&) = delete;

    // Improves the plans on `searched` futures, if any, then scores them on `scored`.
    Outlook refine(int searched, int scored, Crew& crew) {
        futures_.grow(std::max({searched, scored, kFewestFutures}), crew);
        survival_.grow(std::max(scored, std::min(16 * scored, kSurvivalRooms)), crew);
        std::vector<Candidate> next = candidates_.empty() ? nominate() : candidates_;
        if (next.empty()) return outlook(scored);
        if (searched > 0) improve(next, searched, crew);
        crew.each(static_cast<int>(next.size()),
                  [&](int index) { score(next[index], scored, crew); });
        std::ranges::stable_sort(next, {}, [](const Candidate& one) { return -one.mean; });
        if (searched > 0) shorten(next), improved_ = true;
        candidates_ = std::move(next);
        return outlook(scored);
    }

  private:
    struct Candidate {
        Plan plan;
        std::vector<float> values = {};
        double mean = 0;

        int player() const { return plan[0].target; }
        int kind() const { return plan[0].kind; }
    };

    // A player with less chance than this to reach the seat is no option.
    static constexpr float kInReach = 0.25f;
    static constexpr int kFewestFutures = 64;  // To tell who is in reach.
    static constexpr int kSurvivalRooms = 512;

    static constexpr int kNominees = 4, kLeaderSweeps = 2;
    // The best of another kind is searched too if it is within this share of the leader, for each
    // future searched. So close calls come first, and the other costs are refined later.
    static constexpr double kNear = 1.2e-4;

    // The positions that a rival would take in the seat's place.
    Plan ordinaryPlan() const {
        const Rivals& rivals = futures_.rivals();
        Board board = rivals.opening();
        Plan plan;
        for (int seat : problem_.turns) {
            const int player = rivals.pick(futures_[0].room, board, seat);
            if (seat != problem_.seat) continue;
            plan.push_back({player == kNobody ? 0 : futures_.kindOf(player)});
        }
        return plan;
    }

    bool isOption(int player) const {
        const Rivals& rivals = futures_.rivals();
        return rivals.mayTake(rivals.opening(), problem_.seat, player) &&
               futures_.chance(0, player) >= kInReach;
    }

    // The best few for each kind of slot, the first few by ADP, and those whom the user prefers.
    std::vector<int> nominees() const {
        std::vector<int> players;
        const auto enter = [&](int player) {
            if (!isOption(player)) return false;
            if (!std::ranges::count(players, player)) players.push_back(player);
            return true;
        };
        const int each = std::max(kNominees, 2 * options_ / problem_.kinds());
        for (int kind = 0; kind < problem_.kinds(); kind++) {
            int entered = 0;
            for (const auto& entry : futures_.ranked(kind)) {
                if ((entered += enter(entry.player)) == each) break;
            }
        }
        std::vector<int> byAdp = futures_.wanted();
        std::ranges::stable_sort(byAdp, {}, [&](int one) { return problem_.players[one].adp; });
        int entered = 0;
        for (int player : byAdp) {
            const bool needed = entered < kNominees || std::ssize(players) < options_;
            if (needed || problem_.players[player].preferred) entered += enter(player);
        }
        return players;
    }

    std::vector<Candidate> nominate() const {
        std::vector<Candidate> candidates;
        const Plan ordinary = ordinaryPlan();
        for (int player : nominees()) {
            // The ordinary first step goes where this one's kind was next due.
            Plan plan = ordinary;
            const auto due = std::ranges::find(plan, futures_.kindOf(player), &Step::kind);
            if (due != plan.end()) *due = plan[0];
            plan[0] = {futures_.kindOf(player), player};
            candidates.push_back({plan});
        }
        return candidates;
    }

    // The leader is searched first. Then the best of each other kind starts from its plan, and
    // the rest from that of their kind's best.
    void improve(std::vector<Candidate>& candidates, int searched, Crew& crew) const {
        const auto search = [&](int index, int model, int sweeps) {
            Improver improver(futures_, searched, worth_, crew, candidates[index].plan);
            if (!improved_) improver.exhaust();
            if (model != index) improver.borrow(candidates[model].plan);
            while (sweeps > 0 && improver.sweep()) sweeps--;
            candidates[index].plan = improver.plan();
        };
        std::map<int, int> bestOfKind;
        std::vector<int> heads, others;
        for (int index = 0; index < std::ssize(candidates); index++) {
            const bool first = bestOfKind.emplace(candidates[index].kind(), index).second;
            if (index > 0) (first ? heads : others).push_back(index);
        }
        search(0, 0, kLeaderSweeps);
        const double near = candidates[0].mean * (1 - kNear * searched);
        crew.each(static_cast<int>(heads.size()), [&](int at) {
            search(heads[at], 0, improved_ && candidates[heads[at]].mean > near ? 1 : 0);
        });
        crew.each(static_cast<int>(others.size()), [&](int at) {
            search(others[at], bestOfKind.at(candidates[others[at]].kind()), 0);
        });
    }

    void score(Candidate& candidate, int count, Crew& crew) const {
        Worth worth = worth_;
        Rollout rollout;
        candidate.values.clear();
        for (int index = 0; index < count; index++) {
            if (index % 64 == 0) crew.check();
            futures_.begin(futures_[index], rollout);
            candidate.values.push_back(
                futures_.finish(futures_[index], candidate.plan, rollout, worth));
        }
        candidate.mean =
            std::accumulate(candidate.values.begin(), candidate.values.end(), 0.) / count;
    }

    // Drops half of the candidates who are not needed as options.
    void shorten(std::vector<Candidate>& candidates) const {
        const auto kept =
            std::max<std::ptrdiff_t>(std::max(options_, 2), std::ssize(candidates) / 2);
        if (kept >= std::ssize(candidates)) return;
        const auto unwanted = [&](const Candidate& one) {
            return !problem_.players[one.player()].preferred;
        };
        candidates.erase(std::remove_if(candidates.begin() + kept, candidates.end(), unwanted),
                         candidates.end());
    }

    Outlook outlook(int count) const {
        Outlook found;
        for (const Candidate& candidate : candidates_) {
            Differences loss;
            for (int index = 0; index < count; index++) {
                loss.add(candidates_[0].values[index] - candidate.values[index]);
            }
            found.options.push_back({candidate.player(), candidate.mean, loss.error()});
        }
        found.reaches = survival_.chances(futures_.turn(0), kNobody);
        found.lasts.resize(problem_.size());
        found.targets.resize(futures_.steps() - 1);
        if (candidates_.empty() || futures_.steps() == 1) return found;
        // A player is passed over for the best pick, and the best pick for the second.
        const int best = candidates_[0].player(), following = futures_.turn(1);
        const int second = candidates_.size() > 1 ? candidates_[1].player() : kNobody;
        found.lasts = survival_.chances(following, best);
        found.lasts[best] = survival_.chances(following, second)[best];
        Rollout rollout;
        for (int index = 0; index < count; index++) {
            const Plan& plan = candidates_[0].plan;
            futures_.begin(futures_[index], rollout);
            futures_.advance(futures_[index], plan, rollout);
            for (auto& taken : found.targets)
                taken[futures_.advance(futures_[index], plan, rollout)]++;
        }
        return found;
    }

    const Problem problem_;
    const int options_;
    Futures futures_;
    Survival survival_;
    const Worth worth_;
    std::vector<Candidate> candidates_;  // Best first.
    bool improved_ = false;
};

}  // namespace draftgame::league
