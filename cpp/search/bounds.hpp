// Bounds that settle a position without search: one side's ceiling against what the other is sure
// of.
#pragma once

#include "guarantee.hpp"

namespace draftgame {

// The most that a side can gain.
//
// Newcomers' gains split into chains that enter at different slots, and none gains more than its
// cell beats that slot's price. The sum of those bounds `owningAll`, which the side's best case
// gives exactly. A side makes one chain a pick at most, which gives `picking`.
template <class S>
class Ceiling {
  public:
    using Cell = typename S::Cell;
    using Score = typename S::Score;

    Score owningAll, picking;

    Ceiling(const Game<S>& of, const Lineup<S>& own, const Outlook<S>& outlook, const Tops<S>& best,
            int picksLeft)
        : game(of), lineup(own), bestCase(outlook.known), tops(best), picks(picksLeft) {
        rest = tops.shared.over(lineup.price);
        picking = rest.sum();
        owningAll = bestCase ? outlook.total(game) - lineup.held.sum() : picking;
        if (picks >= rest.beats(Row<S>{}).size()) {
            picking = owningAll;
            return;
        }
        picking = 0;
        for (int pick = 0; pick < picks; pick++) {
            const Cell gain = rest.largest();
            picking += gain;
            rest.set(rest.slotOf(gain), 0);
        }
        picking = std::min(picking, owningAll);
    }

    // The proof that the winner leads by `margin`, given a guarantee that is enough for that.
    [[gnu::noinline]] Proof<S> against(const Guarantee<S>& sure, Score margin,
                                       const Agents<S>& live) const {
        Proof<S> proof{sure.swing - owningAll, sure.agents};
        proof.needs.insert(sure.agents);
        Row<S> standIns = max(lineup.price, bestCase ? bestCase->price : tops.shared);
        if (proof.value < margin) {
            // A pick is worth at most a toll, plus what its chain gains beyond that. So the side
            // may as well be handed whatever gains no more than the second part, and the rest joins
            // the zone. The toll is the lowest that the winner's lead can pay for.
            Cell toll = rest.largest();
            const Score slack = sure.gain - picking - margin;
            toll -= Cell(std::min<Score>(toll, slack / rest.beats(Row<S>{}).size()));
            const Row<S> gains = tops.shared.over(lineup.price).over(Row<S>::filled(toll));
            proof.value = sure.gain - picks * Score(toll) - gains.sum();
            standIns = lineup.price + gains;
            Floors<S> level;
            level.lowerTo(game, standIns);
            if (!game.commit) proof.zone |= level.rivalsOf(game, kNobody) & live;
        }
        if (game.usesFloors()) proof.floors.lowerTo(game, min(sure.floors, standIns));
        return proof;
    }

  private:
    const Game<S>& game;
    const Lineup<S>& lineup;
    const BestCase<S>* bestCase;
    const Tops<S>& tops;
    int picks;
    Row<S> rest;  // The gains that the side has no picks for.
};

// Tries to show that the mover, or else the foe, gains at least `margin` more than the other.
template <class S>
[[gnu::noinline]] bool outgains(const Node<S>& node, bool mover, typename S::Score margin,
                                Proof<S>& proof) {
    const Lineup<S>& winner = mover ? node.me : node.foe;
    const Prospects& turns = mover ? node.mine() : node.theirs();
    const Outlook<S>& outlook = mover ? node.theirOutlook : node.myOutlook;
    const Ceiling<S> ceiling(node.game, mover ? node.foe : node.me, outlook, node.tops,
                             (mover ? node.theirs() : node.mine()).picks);
    const auto swing = margin + ceiling.owningAll, gain = margin + ceiling.picking;
    const auto settle = [&](const Guarantee<S>& sure) {
        proof = ceiling.against(sure, margin, node.live);
        return true;
    };
    const auto idle = [&] { return settle({0, 0, {}, justBelow(node.game, winner.held)}); };
    if (swing <= 0) return idle();
    if (!turns.picks || node.turn.forcedBansAhead()) return gain <= 0 && idle();

    Guarantee<S> next;
    if (nextPickGains(node, winner, turns.wait, swing, next)) return settle(next);
    if (node.game.uses(kPairing)) {
        Pairing<S> pairing(node, turns, node.game.uses(kDenial) ? outlook.known : nullptr);
        if (pairing.reaches(winner, swing, gain)) return settle(pairing.sure);
    }
    if (gain <= 0) return idle();
    return gain < swing && nextPickGains(node, winner, turns.wait, gain, next) && settle(next);
}

// After a side's last pick its lineup is closed, which hides the cells that it fields and what it
// would gain from agents handed to it. This puts them into the proof of that pick.
template <class S>
[[gnu::noinline]] void reopen(const Node<S>& node, int agent, typename S::Score beta,
                              Proof<S>& proof) {
    const Game<S>& game = node.game;
    Lineup<S> last = node.me;
    last.take(game, game.rows[agent], kBench);
    if (proof.value >= beta) {
        if (game.usesFloors()) proof.floors.lowerTo(game, justBelow(game, last.held));
        return;
    }
    const Guarantee<S> lead{-proof.value, -proof.value, {}, Row<S>::filled(game.closed)};
    const Ceiling<S> ceiling(game, last, node.myOutlook, node.tops, 0);
    const Proof<S> handed = ceiling.against(lead, 1 - beta, node.live);
    proof.value = -handed.value;
    proof.zone |= handed.zone;
    proof.zone.erase(agent);
    proof.floors.lowerTo(handed.floors);
}

// True if a bound settles the test against `beta`.
template <class S>
bool settled(const Node<S>& node, typename S::Score beta, Proof<S>& proof) {
    if (outgains(node, false, 1 - beta, proof)) {
        proof.value = -proof.value;
        return true;
    }
    return outgains(node, true, beta, proof);
}

}  // namespace draftgame
