// How good each pick looks. It is a guess, which orders picks and never discards one.
#pragma once

#include <algorithm>
#include <cstdint>

#include "node.hpp"

namespace draftgame {

// The picks that lately reached beta at one turn. Answering similar positions alike makes more of
// them meet in the table.
template <class S>
struct History {
    RoughGroup weights[Agents<S>::kWords] = {};  // In 128ths.
    int latest = kNobody;

    void record(const Game<S>& game, int agent) {
        for (int word = 0; word < game.agentWords(); word++) weights[word] = weights[word] >> 1;
        weights[agent / 64].set(agent % 64, Rough(weights[agent / 64][agent % 64] + 16));
        latest = agent;
    }
};

// An agent's promise adds up its gain to a side, and its edge: how far it beats what that side
// could get by waiting. A proof counts only the mover's gain, since a side that fills its own slots
// first reaches the static bounds sooner and with smaller zones; it counts double unless agents are
// specialists. A look-ahead wants the best play instead, and counts the foe's gain too.
template <class S>
class Promises {
  public:
    void estimate(const Node<S>& node, const Agents<S>& agents, bool proving,
                  const History<S>* history) {
        words = node.game.agentWords();
        Levels levels[S::kSlots];
        const int count = node.game.uses(kOrdering) ? readLevels(node, levels) : 0;
        for (int word = 0; word < words; word++) {
            if (!agents.words[word]) continue;
            RoughGroup gain{}, myEdge{}, theirEdge{}, theirGain{};
            for (int i = 0; i < count; i++) {
                const RoughGroup& cells = levels[i].cells[word];
                gain = max(gain, cells - RoughGroup::filled(levels[i].myPrice));
                myEdge = max(myEdge, cells - RoughGroup::filled(levels[i].myLater));
                theirEdge = max(theirEdge, cells - RoughGroup::filled(levels[i].theirLater));
                if (!proving)
                    theirGain = max(theirGain, cells - RoughGroup::filled(levels[i].theirPrice));
            }
            const RoughGroup gains = (gain >> int(!proving || node.game.sparse)) + (theirGain >> 2);
            RoughGroup promise = gains + ((myEdge + theirEdge) >> 1) + RoughGroup::filled(1);
            if (history) promise = promise + (promise >> 7) * history->weights[word];
            groups[word] = promise;
        }
    }

    void putFirst(int agent) { groups[agent / 64][agent % 64] = INT16_MAX; }

    // The most promising of some agents, and the first of those that tie.
    int best(const Agents<S>& agents) const {
        int agent = kNobody;
        Rough most = 0;
        for (int word = 0; word < (Agents<S>::kWords == 1 ? 1 : words); word++) {
            if (!agents.words[word]) continue;
            const RoughGroup group = groups[word].only(agents.words[word]);
            if (const Rough promise = group.largest(); promise > most) {
                most = promise;
                agent = 64 * word + group.slotOf(promise);
            }
        }
        return agent;
    }

  private:
    struct Levels {
        const RoughGroup* cells;
        Rough myPrice, myLater, theirLater, theirPrice;
    };

    RoughGroup groups[Agents<S>::kWords];
    int words = 0;

    static int readLevels(const Node<S>& node, Levels* levels) {
        const Game<S>& game = node.game;
        const Row<S>* ranked = node.tops.ranked;
        const auto myOpen = ranked[1].beats(node.me.held);
        const auto theirOpen = ranked[1].beats(node.foe.held);
        int count = 0;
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
            levels[count++] = {column.rough.data(), myPrice, std::max(later, myPrice),
                               std::max(later, theirPrice), theirPrice};
        });
        return count;
    }
};

}  // namespace draftgame
