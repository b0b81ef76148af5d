// A position as the side to move sees it.
#pragma once

#include "best_case.hpp"
#include "free_ranks.hpp"
#include "proof.hpp"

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
    Outlook<S> myOutlook{}, theirOutlook{};

    const Prospects& mine() const { return turn.prospects[turn.side]; }
    const Prospects& theirs() const { return turn.prospects[1 - turn.side]; }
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

}  // namespace draftgame
