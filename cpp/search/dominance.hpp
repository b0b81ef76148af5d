// Which agents are at least as good a pick as others.
#pragma once

#include <algorithm>

#include "node.hpp"

namespace draftgame {

// A cell at or below both sides' prices is never used. X dominates Y if Y beats it nowhere else.
// Whoever would pick Y can then pick X and swap their roles from then on, bans included, and end
// with no worse a team against no better a one. This needs agents that can move: not under commit.
template <class S>
class Dominance {
  public:
    void read(const Node<S>& node) {
        const Row<S> floor = min(node.me.price, node.foe.price);
        count = 0;
        node.contested().forEach([&](int slot) {
            const Column<S>& column = *node.game.columnAt[slot];
            floors[count++] = {column.best.data(), node.game.columnOf[slot],
                               column.countAbove(floor[slot])};
        });
    }

    // The agents that this one does not dominate.
    Agents<S> rivalsOf(const Node<S>& node, int agent) const {
        const auto* standings = node.game.standingsOf(agent);
        Agents<S> rivals{};
        for (int i = 0; i < count; i++) {
            const Floor& floor = floors[i];
            rivals |= floor.best[std::min<int>(standings[floor.column].better, floor.above)];
        }
        return rivals;
    }

    // The live agents that dominate this one, itself included.
    Agents<S> dominatorsOf(const Node<S>& node, int agent) const {
        const auto* standings = node.game.standingsOf(agent);
        Agents<S> dominators = node.live;
        for (int i = 0; i < count; i++) {
            const Floor& floor = floors[i];
            const auto& standing = standings[floor.column];
            dominators &=
                *(standing.better < floor.above ? &floor.best[standing.asGood] : &node.live);
        }
        return dominators;
    }

  private:
    struct Floor {
        const Agents<S>* best;
        int column;
        int above;  // How many agents beat the lower of the two sides' prices.
    };

    Floor floors[S::kSlots];
    int count = 0;
};

// Dominance under commit: whether step `x` is as good as step `y`.
//
// Whoever would put Y in a slot can put X there and swap their roles from then on. But X stays put,
// so if the side would have got X later, it now has Y in that other slot. The swap is safe if X's
// lead here covers its lead in each open slot, and Y is no better for the foe.
template <class S>
bool placementDominates(const Node<S>& node, Step x, Step y) {
    using Cell = typename S::Cell;
    if (x.slot != y.slot) return false;
    const Row<S> pass{};
    const Row<S>& xCells = x.agent == kNobody ? pass : node.game.rows[x.agent];
    const Row<S>& yCells = y.agent == kNobody ? pass : node.game.rows[y.agent];
    const Cell lead = x.slot == kBench ? Cell(0) : Cell(xCells[x.slot] - yCells[x.slot]);
    const Cell leadLater =
        node.mine().picks > 1 ? xCells.over(max(yCells, node.me.price)).largest() : Cell(0);
    return lead >= leadLater && !yCells.beats(max(xCells, node.foe.price)).any();
}

}  // namespace draftgame
