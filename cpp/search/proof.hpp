// What a search returns: a bound, and what that bound rests on.
#pragma once

#include <algorithm>
#include <cstdint>

#include "game.hpp"

namespace draftgame {

// A floor for each column, kept as the number of agents above it. `Proof` says what they promise.
template <class S>
struct Floors {
    static constexpr int kColumns = std::min(S::kSlots, 32);  // Any later column has no floor.
    static constexpr int kNoFloor = 255;

    std::uint8_t above[kColumns] = {};

    // Lowers the floors to these cells, or to the lowest of them among identical slots.
    [[gnu::noinline]] void lowerTo(const Game<S>& game, const Row<S>& cells) {
        for (int slot = 0; slot < game.slots; slot++) {
            const int column = game.columnOf[slot];
            if (column >= kColumns) continue;
            const int count = std::min(game.columnAt[slot]->countAbove(cells[slot]), kNoFloor);
            above[column] = std::max(above[column], std::uint8_t(count));
        }
    }

    void lowerTo(const Floors& other) {
        for (int i = 0; i < kColumns; i++) above[i] = std::max(above[i], other.above[i]);
    }

    // The agents that beat both the floor and `agent`, who may be nobody, in some column.
    Agents<S> rivalsOf(const Game<S>& game, int agent) const {
        Agents<S> rivals{};
        for (int i = 0; i < int(game.columns.size()); i++) {
            const auto& best = game.columns[i].best;
            int count = agent == kNobody ? int(best.size()) - 1 : game.standingsOf(agent)[i].better;
            if (i < kColumns && above[i] != kNoFloor) count = std::min<int>(count, above[i]);
            rivals |= best[count];
        }
        return rivals;
    }
};

// The highest floors under which these cells can all be fielded. A 0 is an empty slot.
template <class S>
Row<S> justBelow(const Game<S>& game, const Row<S>& fielded) {
    const Row<S> top = Row<S>::filled(game.closed);
    const Row<S> ones = min(fielded, Row<S>::filled(1));
    return top - (top - fielded).where(fielded) - ones;
}

// A set of agents that may hold too many: its last member stands for all the later agents.
struct Needs {
    static constexpr int kLast = 127;

    BitSet<kLast + 1> first{};

    bool meets(const Needs& other) const { return (first & other.first).any(); }
    void insert(int agent) { first.insert(std::min(agent, kLast)); }

    template <int Size>
    void insert(const BitSet<Size>& agents) {
        for (int i = 0; i < agents.kWords; i++) {
            if (i < first.kWords) {
                first.words[i] |= agents.words[i];
            } else if (agents.words[i]) {
                insert(kLast);
            }
        }
    }

    template <int Size>
    BitSet<Size> among(BitSet<Size> agents) const {
        const std::uint64_t later = first.has(kLast) ? ~std::uint64_t{0} : 0;
        for (int i = 0; i < agents.kWords; i++) {
            agents.words[i] &= i < first.kWords ? first.words[i] : later;
        }
        return agents;
    }
};

// An answer to "does the mover's future gain, less the foe's, reach beta?"
//
// A value that reaches beta is a lower bound and the mover is the winner. Any other is an upper
// bound and the foe is. The bound still holds with all of these handicaps at once:
//  - The loser is handed every free agent outside the zone, on top of its turns. Not under commit.
//  - The loser may fill any slot with a stand-in whose cell is the slot's floor, and the winner
//    fields no cell at or below a floor, unless its lineup is closed. Only if `usesFloors`.
//  - Any free agents that the winner does not need are removed. Only in a draft with bans.
// It then holds for a larger zone too, since a side can always play as if an agent that it owns
// were still free, and for lower floors. With a forced ban ahead, only the value counts.
template <class S>
struct Proof {
    typename S::Score value;
    Agents<S> zone;
    Floors<S> floors{};
    Needs needs{};
};

}  // namespace draftgame
