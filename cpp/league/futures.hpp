// Sampled futures of a draft, and how the advised seat follows a plan through one of them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "crew.hpp"
#include "problem.hpp"
#include "random.hpp"
#include "room.hpp"
#include "weeks.hpp"
#include "worth.hpp"

namespace draftgame::league {

// One of the seat's turns: its target if he is free, or else the best player for a kind of slot.
struct Step {
    int kind, target = kNobody;
    bool operator==(const Step&) const = default;
};

// A step for each of the seat's turns. The first target is the pick under study. If rivals move
// before the seat does, they leave him alone: the question is what he is worth if he is there.
using Plan = std::vector<Step>;

// A room and the seasons that follow it. Each depends on the seed and its own number alone.
struct Future {
    Room room;
    std::vector<Weeks> plays;            // By player.
    std::vector<std::int16_t> outlasts;  // How many of the seat's turns find each player free.
    Floors floors;
};

// A future played as far as one of the seat's turns.
struct Rollout {
    Board board;
    std::vector<Member> team;
    int step = 0;
};

class Futures {
  public:
    struct Entry {
        int player;
        float cell;
    };

    explicit Futures(const Problem& problem)
        : problem_(problem), rivals_(problem), ranked_(problem.kinds()) {
        for (int turn = 0; turn < std::ssize(problem.turns); turn++) {
            if (problem.turns[turn] == problem.seat) turns_.push_back(turn);
        }
        for (int index = 0; index < problem.size(); index++) {
            const Player& player = problem.players[index];
            if (player.owner == problem.seat) owned_.push_back(index);
            if (player.owner != kNobody || player.avoided) continue;
            wanted_.push_back(index);
            for (int kind = 0; kind < problem.kinds(); kind++) {
                if (player.cells[kind] >= 0) ranked_[kind].push_back({index, player.cells[kind]});
            }
        }
        for (auto& entries : ranked_) {
            std::ranges::stable_sort(entries, {}, [&](const Entry& entry) {
                return std::pair(-entry.cell, problem.players[entry.player].adp);
            });
        }
    }

    int size() const { return static_cast<int>(futures_.size()); }
    int kinds() const { return problem_.kinds(); }
    int steps() const { return static_cast<int>(turns_.size()); }
    int turn(int step) const { return turns_[step]; }
    const Future& operator[](int index) const { return futures_[index]; }
    const Rivals& rivals() const { return rivals_; }

    // The free players whom the seat would take for a kind of slot, best first.
    const std::vector<Entry>& ranked(int kind) const { return ranked_[kind]; }

    // The free players whom the seat does not avoid.
    const std::vector<int>& wanted() const { return wanted_; }

    // The kind of slot in which a player is furthest above the floor.
    int kindOf(int player) const {
        const auto lead = [&](int kind) {
            const float cell = problem_.players[player].cells[kind];
            return std::pair(cell >= 0, cell - futures_[0].floors.byKind[kind]);
        };
        int best = 0;
        for (int kind = 1; kind < kinds(); kind++) {
            if (lead(kind) > lead(best)) best = kind;
        }
        return best;
    }

    // The chance that a player is free at one of the seat's turns, if it drafts as its rivals do.
    float chance(int step, int player) const { return chances_[step][player]; }

    void grow(int count, Crew& crew) {
        const int had = size();
        if (count <= had) return;
        std::vector<Future> more(count - had);
        crew.each(count - had, [&](int index) { more[index] = draw(had + index); });
        for (Future& future : more) futures_.push_back(std::move(future));
        tabulate();
    }

    void begin(const Future& future, Rollout& rollout) const {
        rollout.board = rivals_.opening();
        rollout.team.clear();
        for (int player : owned_) rollout.team.push_back({player, future.plays[player]});
        rollout.step = 0;
    }

    // Makes the seat's pick, and the rivals' up to its next turn. Returns the pick.
    int advance(const Future& future, const Plan& plan, Rollout& rollout) const {
        const int player = choice(plan, rollout);
        if (player != kNobody) {
            rivals_.give(future.room, rollout.board, problem_.seat, player);
            rollout.team.push_back({player, future.plays[player]});
        }
        rivals_.playUntil(future.room, rollout.board, turns_[rollout.step]);
        rollout.board.turn++;
        if (++rollout.step < steps()) {
            rivals_.playUntil(future.room, rollout.board, turns_[rollout.step]);
        }
        return player;
    }

    float finish(const Future& future, const Plan& plan, Rollout& rollout, Worth& worth) const {
        while (rollout.step < steps()) advance(future, plan, rollout);
        return worth(rollout.team, future.floors);
    }

  private:
    // Rivals use the undrafted too, so the seat can count on none of a kind's very best.
    static constexpr int kClaimedFirst = 2;

    Future draw(int number) const {
        Random random(problem_.seed, number);
        Future future{rivals_.draw(random), {}, {}, {}};
        future.plays.reserve(problem_.size());
        for (const Player& player : problem_.players) {
            const bool ours = player.owner == kNobody || player.owner == problem_.seat;
            future.plays.push_back(ours ? drawWeeks(player, random) : 0);
        }
        future.outlasts.assign(problem_.size(), static_cast<std::int16_t>(steps()));
        Board board = rivals_.opening();
        std::int16_t passed = 0;
        for (int seat : problem_.turns) {
            passed += seat == problem_.seat;
            const int player = rivals_.pick(future.room, board, seat);
            if (player != kNobody) future.outlasts[player] = passed;
        }
        std::vector<float> floors;
        for (const auto& entries : ranked_) {
            int better = 0;
            const auto found = std::ranges::find_if(entries, [&](const Entry& entry) {
                return !board.gone[entry.player] && better++ == kClaimedFirst;
            });
            floors.push_back(found == entries.end() ? 0 : found->cell);
        }
        future.floors = Floors(std::move(floors));
        return future;
    }

    void tabulate() {
        chances_.assign(steps(), std::vector<float>(problem_.size()));
        for (const Future& future : futures_) {
            for (int player = 0; player < problem_.size(); player++) {
                if (const int turns = future.outlasts[player]) chances_[turns - 1][player]++;
            }
        }
        for (int player = 0; player < problem_.size(); player++) {
            float count = 0;
            for (int step = steps(); step--;) {
                count += chances_[step][player];
                chances_[step][player] = count / static_cast<float>(size());
            }
        }
        leads_.assign(problem_.kinds() * steps(), {});
        for (int kind = 0; kind < problem_.kinds(); kind++) {
            for (int step = 0; step < steps(); step++) {
                std::vector<float>& leads = leads_[kind * steps() + step];
                leads.resize(ranked_[kind].size());
                float next = 0;
                for (auto rank = leads.size(); rank--;) {
                    const auto [player, cell] = ranked_[kind][rank];
                    leads[rank] = chance(step, player) * (cell - next);
                    next += leads[rank];
                }
            }
        }
    }

    int choice(const Plan& plan, const Rollout& rollout) const {
        const auto [kind, target] = plan[rollout.step];
        if (target != kNobody && rivals_.mayTake(rollout.board, problem_.seat, target))
            return target;
        int player = bestFor(kind, plan, rollout);
        for (int other = 0; player == kNobody && other < problem_.kinds(); other++) {
            player = bestFor(other, plan, rollout);
        }
        return player;
    }

    // If the plan comes back to this kind, a player who may last until then is less urgent: taking
    // him now forgoes what he would add at that turn.
    int bestFor(int kind, const Plan& plan, const Rollout& rollout) const {
        int again = rollout.step + 1;
        while (again < steps() && plan[again].kind != kind) again++;
        const std::vector<Entry>& entries = ranked_[kind];
        int best = kNobody;
        float highest = -1;
        for (std::size_t rank = 0; rank < entries.size() && entries[rank].cell > highest; rank++) {
            auto [player, score] = entries[rank];
            if (!rivals_.mayTake(rollout.board, problem_.seat, player)) continue;
            if (again < steps() && chance(again, player) > 0) {
                score -= leads_[kind * steps() + again][rank] / chance(rollout.step, player);
            }
            if (score > highest || best == kNobody) highest = score, best = player;
        }
        return best;
    }

    const Problem& problem_;
    const Rivals rivals_;
    std::vector<int> turns_, owned_, wanted_;
    std::vector<std::vector<Entry>> ranked_;
    std::vector<Future> futures_;
    std::vector<std::vector<float>> chances_;
    // By kind, step and rank: what a player is expected to add to the best of those below him.
    std::vector<std::vector<float>> leads_;
};

}  // namespace draftgame::league
