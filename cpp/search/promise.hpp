// How good each pick looks. It is a guess, which orders picks and never discards one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "node.hpp"

namespace draftgame {

// The picks that lately reached beta at one turn. Answering similar positions alike makes more of
// them meet in the table.
template <class S>
struct History {
    RoughGroup weights[S::kAgents / kGroup] = {};  // In 128ths.
    int latest = kNobody;

    void record(const Game<S>& game, int agent) {
        for (int group = 0; group < game.groups(); group++) weights[group] = weights[group] >> 1;
        weights[agent / kGroup].set(agent % kGroup,
                                    Rough(weights[agent / kGroup][agent % kGroup] + 28));
        latest = agent;
    }
};

// An agent's promise adds up its gain to a side, its edge, which is how far it beats what that side
// could get by waiting, and its worth to that side's best case. A proof counts only the mover's
// gain, since a side that fills its own slots first reaches the static bounds sooner and with
// smaller zones; it counts double unless agents are specialists. A look-ahead wants the best play
// instead, and counts the foe's gain too.
template <class S>
class Promises {
  public:
    void estimate(const Node<S>& node, const Agents<S>& agents, bool proving,
                  const History<S>* history) {
        groupCount = node.game.groups();
        Levels levels[S::kSlots];
        const int count = node.game.uses(kOrdering) ? readLevels(node, levels) : 0;
        const Weights weights = weightsFor(node, proving);
        for (int group = 0; group < groupCount; group++) {
            if (!membersIn(agents, group)) continue;
            RoughGroup most[kMeasures] = {};
            for (const Levels& level : std::span(levels, count)) {
                for (int i = 0; i < kMeasures; i++) {
                    most[i] = max(most[i], level.cells[group] - RoughGroup::filled(level.of[i]));
                }
            }
            RoughGroup promise = RoughGroup::filled(1);
            for (int i = 0; i < kMeasures; i++) {
                promise = promise + (most[i] >> 3) * RoughGroup::filled(weights[i]);
            }
            if (history) promise = promise + (promise >> 7) * history->weights[group];
            groups[group] = promise;
        }
    }

    void putFirst(int agent) { groups[agent / kGroup][agent % kGroup] = INT16_MAX; }

    // The most promising of some agents, and the first of those that tie.
    int best(const Agents<S>& agents) const {
        int agent = kNobody;
        Rough most = 0;
        for (int group = 0; group < groupCount; group++) {
            const std::uint32_t members = membersIn(agents, group);
            if (!members) continue;
            const RoughGroup promises = groups[group].only(members);
            if (const Rough promise = promises.largest(); promise > most) {
                most = promise;
                agent = kGroup * group + promises.slotOf(promise);
            }
        }
        return agent;
    }

  private:
    // Each measure is the most that one of an agent's cells beats its column's level.
    enum Measure { kMyGain, kMyEdge, kMyWorth, kTheirGain, kTheirEdge, kTheirWorth, kMeasures };
    using Weights = std::array<Rough, kMeasures>;  // In eighths. They add up to 20 at most.

    struct Levels {
        const RoughGroup* cells;
        Rough of[kMeasures];
        Rough top;
    };

    RoughGroup groups[S::kAgents / kGroup];
    int groupCount = 0;

    static std::uint32_t membersIn(const Agents<S>& agents, int group) {
        return std::uint32_t(agents.words[group / 2] >> group % 2 * kGroup);
    }

    static Weights weightsFor(const Node<S>& node, bool proving) {
        // With no best cases, an agent's worth to the foe would be the foe's gain.
        if (proving && node.game.commit) return {Rough(node.game.sparse ? 4 : 8), 4, 0, 0, 4, 0};
        if (proving) return {Rough(node.game.sparse ? 3 : 6), 3, 2, 0, 3, 6};
        // A ban is as likely to widen an agent's edge, by removing the runner-up, as to end one.
        return node.turn.ban ? Weights{3, 0, 2, 3, 0, 2} : Weights{4, 4, 2, 2, 4, 4};
    }

    static int readLevels(const Node<S>& node, Levels* levels) {
        const Game<S>& game = node.game;
        const Row<S>* ranked = node.tops.ranked;
        const auto myOpen = ranked[1].beats(node.me.held);
        const auto theirOpen = ranked[1].beats(node.foe.held);
        int count = 0, lowestTop = INT16_MAX;
        node.contested().forEach([&](int slot) {
            const Column<S>& column = *game.columnAt[slot];
            Rough second = game.rough(ranked[1][slot]), third = game.rough(ranked[2][slot]);
            // Among identical slots, the wait lasts until both sides have filled theirs.
            int open = (myOpen & column.slotSet).size() + (theirOpen & column.slotSet).size();
            if (open > 2) {
                auto walk = node.free.walk(column);
                while (--open) walk.next();
                second = game.rough(column.cells[walk.next()]);
                third = game.rough(column.cells[walk.next()]);
            }
            const auto later = Rough((5 * second + 3 * third) / 8);
            const Rough myPrice = game.rough(node.me.price[slot]);
            const Rough theirPrice = game.rough(node.foe.price[slot]);
            const auto bestCase = [&](const Outlook<S>& outlook, Rough price) {
                return outlook.known ? game.rough(outlook.known->price[slot]) : price;
            };
            const Rough top = game.rough(ranked[0][slot]);
            levels[count++] = {
                column.rough.data(),
                {myPrice, std::max(later, myPrice), bestCase(node.myOutlook, myPrice), theirPrice,
                 std::max(later, theirPrice), bestCase(node.theirOutlook, theirPrice)},
                top};
            if (node.me.held[column.slots.back()] == 0) lowestTop = std::min<int>(lowestTop, top);
        });
        // Every empty slot gets filled in the end, so one on a larger scale is no more pressing.
        for (Levels& level : std::span(levels, count)) {
            for (const Measure gain : {kMyGain, kTheirGain}) {
                level.of[gain] =
                    Rough(std::max<int>(level.of[gain], level.top - lowestTop * 5 / 4));
            }
        }
        return count;
    }
};

}  // namespace draftgame
