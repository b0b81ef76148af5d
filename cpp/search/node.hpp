// A position as the side to move sees it.
#pragma once

#include "free_ranks.hpp"
#include "lineup.hpp"

namespace draftgame {

// A side with no picks left has a closed lineup here, which wants nobody.
template <class S>
struct Node {
    const Game<S>& game;
    const FreeRanks<S>& free;
    const TurnFacts& turn;
    const Lineup<S>& me;
    const Lineup<S>& foe;
    Agents<S> live;  // The free agents that either side wants.
    const Tops<S>& tops;

    const Prospects& mine() const { return turn.prospects[turn.side]; }
    const Prospects& theirs() const { return turn.prospects[1 - turn.side]; }
    // A ban can hurt the banner and a placement closes a slot, so zones need neither ahead.
    bool plainPicks() const { return !turn.bansAhead && !game.commit; }
    bool isLastPick() const { return !turn.ban && mine().picks == 1; }

    typename S::Score gainOf(Step step) const {
        if (turn.ban || (game.commit && step.slot == kBench)) return 0;
        return game.commit ? game.rows[step.agent][step.slot] : me.gain(game.rows[step.agent]);
    }

    // One slot of each column in which a free agent beats a side's price.
    BitSet<S::kSlots> contested() const {
        return tops.best().beats(min(me.price, foe.price)) & game.firstSlots;
    }
};

// An answer to "does the mover's future gain, less the foe's, reach beta?"
//
// A value that reaches beta is a lower bound and the mover is the winner. Any other is an upper
// bound and the foe is. The bound still holds if the loser is handed every free agent outside the
// zone, on top of its turns, to place as it likes. It then holds for any larger zone too, since a
// side can always play as if an agent that it owns were still free.
template <class S>
struct Proof {
    typename S::Score value;
    Agents<S> zone;
};

}  // namespace draftgame
