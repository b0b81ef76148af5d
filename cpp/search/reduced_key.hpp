// A key shared by all positions whose futures are the same, however they came about.
#pragma once

#include "node.hpp"

namespace draftgame {

// What a set of newcomers gains splits into separate chains. Each enters a slot, gaining its cell
// less the price, and then moves holders on at a cost, until one leaves for the bench. A chain that
// gains nothing can be dropped. This is the most that any chain has left on getting to each slot.
template <class S>
Row<S> reachOf(const Lineup<S>& lineup, const Row<S>& bestFree) {
    const Row<S> zero{};
    // What each holder would gain elsewhere, which is also the cost of benching it.
    const Row<S> surplus = lineup.held - lineup.price;
    const auto movable = surplus.beats(zero);
    Row<S> reach = bestFree.over(lineup.price);
    for (auto todo = reach.beats(zero) & movable; todo.any();) {
        const int slot = todo.takeFirst();
        const Row<S> gains = lineup.holder[slot]->over(lineup.price);
        // Moving to a slot costs the surplus less the gain there. With no gain, the bench is as
        // good.
        const Row<S> costs = Row<S>::filled(surplus[slot]) - gains;
        const Row<S> onward = Row<S>::filled(reach[slot]).over(costs).where(gains);
        todo |= onward.beats(reach) & movable;
        reach = max(reach, onward);
    }
    return reach;
}

// Hashes only the part of a lineup that the free agents can still disturb: the moves out of a slot
// that cost less than its reach. Lineups that agree on those moves and on the prices that a free
// agent beats gain the same from any newcomers that are no better than the best free cells.
template <class S>
Key lineupKey(const Game<S>& game, const Lineup<S>& lineup, const Row<S>& bestFree, int role) {
    using Cell = typename S::Cell;
    const Row<S> zero{};
    const Row<S> surplus = lineup.held - lineup.price;
    const auto movable = surplus.beats(zero);
    const auto entered = bestFree.beats(lineup.price);
    const Row<S> reach = reachOf(lineup, bestFree);

    Key key;
    reach.beats(zero).forEach([&](int slot) {
        const bool benches = surplus[slot] < reach[slot];
        // Naming a slot by its column lets identical slots change places. They share a price, so a
        // holder moves between them for nothing.
        const auto tag = std::uint64_t(game.columnOf[slot] << 3 | role << 2 |
                                       entered.has(slot) << 1 | int(benches));
        Key part = Key().with(tag, entered.has(slot) ? lineup.price[slot] : Cell(0),
                              benches ? surplus[slot] : Cell(0));
        if (movable.has(slot)) {
            const Row<S> gains = lineup.holder[slot]->over(lineup.price);
            const Row<S> costs = Row<S>::filled(surplus[slot]) - gains;
            const auto moves = Row<S>::filled(std::min(reach[slot], surplus[slot])).beats(costs);
            (moves & game.firstSlots).forEach([&](int onward) {
                part = part.with(std::uint64_t(onward), costs[onward], Cell(0));
            });
        }
        key = key + part;
    });
    return key;
}

// With `anyTurn`, positions at different turns share a key if the same pattern of sides lies ahead
// and there is a turn for every live agent. Under commit the passes left count too, so they do not.
template <class S>
[[gnu::noinline]] Key reducedKey(const Node<S>& node, bool anyTurn) {
    const Game<S>& game = node.game;
    const bool open = anyTurn && !game.commit && node.live.size() <= node.turn.turnsLeft - 2;
    Key key = Key().with(open ? node.turn.phase : node.turn.number);
    for (int i = 0; i < game.agentWords(); i++) {
        key = key.with(node.live.words[i]);
    }
    const Row<S>& best = node.tops.best();
    return key + lineupKey(game, node.me, best, 0) + lineupKey(game, node.foe, best, 1);
}

// Makes a proof that was found under a reduced key true of this position's lineups. The key says
// nothing of stand-ins above the best free cells, nor of the cells that the winner's holders have.
template <class S>
[[gnu::noinline]] void adopt(const Node<S>& node, bool moverWins, Proof<S>& proof) {
    const Lineup<S>& winner = moverWins ? node.me : node.foe;
    const Lineup<S>& loser = moverWins ? node.foe : node.me;
    const Row<S>& best = node.tops.best();
    Row<S> floors = min(max(loser.price, best), justBelow(node.game, winner.held));
    const Row<S> surplus = winner.held - winner.price, reach = reachOf(winner, best);
    min(surplus, reach).beats(Row<S>{}).forEach([&](int slot) {
        const Row<S>& row = *winner.holder[slot];
        const Row<S> moves = row.over(winner.price).over(Row<S>::filled(surplus.over(reach)[slot]));
        floors = min(floors, justBelow(node.game, row.where(moves)));
    });
    proof.floors.lowerTo(node.game, floors);
}

}  // namespace draftgame
