// What the order of turns implies at each turn, worked out once.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "basics.hpp"

namespace draftgame {

// The turns from here on, as one side sees them.
struct Prospects {
    int picks = 0;
    int wait = 0;     // The other side's picks before this side's next one.
    int opening = 0;  // This side's picks in a row, once that wait is over.
    // The other side's longest run of picks that this side has yet to answer. It is 0 if one of
    // those runs gets a shorter answer, other than this side's last.
    int longestRun = 0;
};

struct TurnFacts {
    int number = 0;
    int side = 0;
    bool ban = false;
    bool bansAhead = false;  // On this turn or a later one.
    bool movesAgain = false;
    int turnsLeft = 0;
    // Turns of one phase start the same pattern of sides, for as long as both have turns left.
    int phase = 0;
    std::array<Prospects, 2> prospects;
};

// One entry for each turn, and one for the end.
inline std::vector<TurnFacts> scheduleOf(const std::vector<Turn>& turns) {
    const int count = int(turns.size());
    std::vector<TurnFacts> facts(turns.size() + 1);
    std::array<bool, 2> answersAll = {true, true};
    std::array<int, 2> longestRun = {0, 0};
    facts[count].number = count;
    bool periodic = true;
    for (int turn = count - 1; turn >= 0; turn--) {
        TurnFacts& now = facts[turn];
        const TurnFacts& next = facts[turn + 1];
        now.number = turn;
        now.side = turns[turn].side;
        now.ban = turns[turn].ban;
        now.bansAhead = now.ban || next.bansAhead;
        now.movesAgain = turn + 1 < count && next.side == now.side;
        now.turnsLeft = count - turn;
        now.prospects = next.prospects;

        if (turn + 3 < count) periodic &= now.movesAgain == facts[turn + 2].movesAgain;
        const bool repeats = periodic && !now.bansAhead && turn + 2 < count;
        now.phase = repeats ? -1 - now.movesAgain - 2 * next.movesAgain : turn;

        if (now.ban) continue;
        Prospects& mine = now.prospects[now.side];
        mine.opening = mine.wait ? 1 : mine.opening + 1;
        mine.wait = 0;
        mine.picks++;
        const int foe = 1 - now.side;
        Prospects& theirs = now.prospects[foe];
        theirs.wait++;
        if (theirs.picks) {
            answersAll[foe] &= theirs.wait <= theirs.opening || theirs.opening == theirs.picks;
            longestRun[foe] = std::max(longestRun[foe], theirs.wait);
            theirs.longestRun = answersAll[foe] ? longestRun[foe] : 0;
        }
    }
    return facts;
}

}  // namespace draftgame
