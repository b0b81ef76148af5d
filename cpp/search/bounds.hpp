// Bounds that settle a position without search: one side's ceiling against what the other is sure
// of.
#pragma once

#include "node.hpp"

namespace draftgame {

// The sum of the `count` largest cells.
template <class S>
typename S::Score largestSum(Row<S> row, int count) {
    typename S::Score total = 0;
    for (; count > 0; count--) {
        const auto cell = row.largest();
        total += cell;
        row.set(row.slotOf(cell), 0);
    }
    return total;
}

// The most that a side can gain.
//
// Newcomers' gains split into chains that enter at different slots, and none gains more than its
// cell beats that slot's price. So `owningAll` needs no zone. A side makes one chain a pick at
// most, which gives `picking`; that one fails if the side is handed an agent that it wants.
template <class S>
struct Ceiling {
    typename S::Score owningAll;
    typename S::Score picking;

    Ceiling(const Lineup<S>& lineup, const Tops<S>& tops, int picks) {
        const Row<S> gains = tops.shared.over(lineup.price);
        owningAll = gains.sum();
        picking = picks < gains.beats(Row<S>{}).size() ? largestSum(gains, picks) : owningAll;
    }
};

// What a side can make sure of, with no bans ahead, and the agents that it needs for that.
template <class S>
class Guarantee {
  public:
    using Cell = typename S::Cell;
    using Score = typename S::Score;

    Guarantee(const Node<S>& at, const Lineup<S>& own, const Prospects& turns)
        : node(at), lineup(own), prospects(turns) {}

    // The other side takes `wait` agents at most before this one picks, so of the `wait + 1` that
    // gain it most, one is left. Gives up, with 0, where that cannot reach `need`.
    Proof<S> nextPick(Score need) const {
        Proof<S> sure{0, {}};
        if (!prospects.picks) return sure;
        Row<S> gains = node.tops.best().over(lineup.price);
        for (int found = 0; found <= prospects.wait;) {
            const Cell gain = gains.largest();
            if (gain < need) return {0, {}};
            const int slot = gains.slotOf(gain);
            const Column<S>& column = *node.game.columnAt[slot];
            auto walk = node.free.walk(column);
            int rank = unclaimed(column, walk, sure.zone);
            if (column.cells[rank] - lineup.price[slot] == gain) {
                sure.value = gain;
                sure.zone.insert(column.agents[rank]);
                if (++found > prospects.wait) break;
                rank = unclaimed(column, walk, sure.zone);
            }
            gains.set(slot, std::max<Cell>(0, Cell(column.cells[rank] - lineup.price[slot])));
        }
        return sure;
    }

    // Sets agents aside for each slot, one more than the other side can take in a row. The side
    // answers each run of picks by filling the slots that it touched, and otherwise fills any, so
    // it gets one of every set and puts it in place of the holder. Its opening picks need no
    // spare. Stops at `need`, and gives up, with 0, where it cannot get there.
    Proof<S> pairing(Score need) const {
        int singles = prospects.wait ? 0 : prospects.opening;
        const int spares = prospects.longestRun;
        if (prospects.picks < 2 || (!spares && singles < 2)) return {0, {}};
        const Row<S> best = node.tops.best().over(lineup.held);
        Row<S> hopes = spares ? node.tops.ranked[std::min(spares, 2)].over(lineup.held) : Row<S>{};
        hopes = min(hopes, node.tops.shared.over(lineup.held));

        // The opening picks go where waiting would cost most.
        int opening[S::kSlots];
        int count = 0;
        Score hope = 0;
        for (Row<S> urgency = best - hopes; count < singles;) {
            const Cell most = urgency.largest();
            if (most == 0) break;
            const int slot = opening[count++] = urgency.slotOf(most);
            hope += best[slot];
            urgency.set(slot, 0);
            hopes.set(slot, 0);
        }
        hope += hopes.sum();
        if (hope < need) return {0, {}};

        Proof<S> sure{0, {}};
        for (int picks = 0; picks < prospects.picks && sure.value < need; picks++) {
            const bool single = picks < count;
            const Cell hoped = single ? best[opening[picks]] : hopes.largest();
            const int slot = single ? opening[picks] : hopes.slotOf(hoped);
            hopes.set(slot, 0);
            const Cell gain = setAside(slot, picks < singles ? 0 : spares, sure.zone);
            sure.value += gain;
            hope -= hoped - gain;
            if (hope < need || hoped == 0) return {0, {}};
        }
        return sure;
    }

  private:
    const Node<S>& node;
    const Lineup<S>& lineup;
    const Prospects& prospects;

    static int unclaimed(const Column<S>& column, typename FreeRanks<S>::Walk& walk,
                         const Agents<S>& claimed) {
        int rank = walk.next();
        while (column.cells[rank] > 0 && claimed.has(column.agents[rank])) rank = walk.next();
        return rank;
    }

    // Claims a slot's best agent and its spares, if the worst of them beats the holder.
    Cell setAside(int slot, int spares, Agents<S>& claimed) const {
        const Column<S>& column = *node.game.columnAt[slot];
        auto walk = node.free.walk(column);
        Agents<S> with = claimed;
        Cell gain = 0;
        for (int i = 0; i <= spares; i++) {
            const int rank = unclaimed(column, walk, claimed);
            gain = Cell(column.cells[rank] - lineup.held[slot]);
            if (gain <= 0) return 0;
            with.insert(column.agents[rank]);
        }
        claimed = with;
        return gain;
    }
};

// Tries to show that `winner` gains at least `margin` more than `loser` from here on.
template <class S>
bool outgains(const Node<S>& node, const Lineup<S>& winner, const Prospects& winnerTurns,
              const Lineup<S>& loser, const Prospects& loserTurns, typename S::Score margin,
              Proof<S>& proof) {
    const Ceiling<S> ceiling(loser, node.tops, loserTurns.picks);
    const auto need = margin + ceiling.picking;
    proof = {0, {}};
    if (need > 0) {
        if (node.turn.bansAhead) return false;
        const Guarantee<S> guarantee(node, winner, winnerTurns);
        proof = guarantee.nextPick(need);
        if (proof.value < need && node.game.uses(kPairing)) proof = guarantee.pairing(need);
        if (proof.value < need) return false;
    }
    if (proof.value - ceiling.owningAll >= margin) {
        proof.value -= ceiling.owningAll;
    } else {
        proof.value -= ceiling.picking;
        proof.zone |= loser.wanted & node.live;
    }
    return true;
}

// True if a bound settles the test against `beta`.
template <class S>
[[gnu::noinline]] bool settled(const Node<S>& node, typename S::Score beta, Proof<S>& proof) {
    if (outgains(node, node.foe, node.theirs(), node.me, node.mine(), 1 - beta, proof)) {
        proof.value = -proof.value;
        return true;
    }
    return outgains(node, node.me, node.mine(), node.foe, node.theirs(), beta, proof);
}

}  // namespace draftgame
