// What the search is asked.
#pragma once

#include <vector>

#include "node.hpp"

namespace draftgame {

// A position, seen from the side to move.
template <class S>
struct Position {
    const Lineup<S>& me;
    const Lineup<S>& foe;
    Agents<S> free;
    int turn;
    Key key;  // Of who took whom.
    Outlook<S> myOutlook, theirOutlook;

    // The same position in one of the schedule's easier drafts, each of which has its own keys.
    Position movedTo(int otherTurn, int draft) const {
        return {me, foe, free, otherTurn, key + Key().with(-2 - draft), myOutlook, theirOutlook};
    }
};

// What one probe asks.
template <class S>
struct Question {
    Position<S> root;
    const FreeRanks<S>& ranks;
    typename S::Score beta;
    // For a look-ahead: how many steps to try on each turn, and 1 past the end. Its values are
    // guesses, so `salt` keeps them apart from proofs in the table. Null for the exact search.
    const std::vector<int>* widths;
    Key salt;
    // Try the first turn's steps in their fixed order, so that the winner is always the same one.
    bool fixedOrder;
};

}  // namespace draftgame
