// What the order of turns implies at each turn, worked out once.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "basics.hpp"

namespace draftgame {

// The turns from here on, as one side sees them. The other side removes agents by picks and bans.
struct Prospects {
    int picks = 0;
    int bans = 0;
    int wait = 0;     // The other side's turns before this side's next pick.
    int opening = 0;  // This side's picks in a row, once that wait is over.
    // The most that the other side's turns outnumber this side's picks, over any stretch that ends
    // before one of those picks.
    int backlog = 0;
};

struct TurnFacts {
    int number = 0;  // Its place in the schedule.
    int played = 0;  // The turns before it.
    int side = 0;
    bool ban = false;
    bool mayPass = false;  // Whether a turn may be passed up, with no agent to spend it on.
    bool movesAgain = false;
    int turnsLeft = 0;
    // Turns of one phase start the same pattern of sides, for as long as both have turns left.
    int phase = 0;
    std::array<Prospects, 2> prospects;
    // With a ban ahead: this turn where bans may be passed up, and where each side's are relaxed.
    int optional = 0;
    std::array<int, 2> relaxed = {0, 0};

    bool bansAhead() const { return prospects[0].bans || prospects[1].bans; }
    bool forcedBansAhead() const { return !mayPass && bansAhead(); }
};

// Adds one entry for each turn, and one for the end.
inline void addTurns(std::vector<TurnFacts>& schedule, const std::vector<Turn>& turns,
                     bool mayPass) {
    const int first = int(schedule.size()), count = int(turns.size());
    schedule.resize(first + count + 1);
    TurnFacts* const facts = &schedule[first];
    std::array<int, 2> backlog = {0, 0};  // Of the stretches that start at this turn.
    facts[count].number = first + count;
    facts[count].played = count;
    bool periodic = true;
    for (int turn = count - 1; turn >= 0; turn--) {
        TurnFacts& now = facts[turn];
        const TurnFacts& next = facts[turn + 1];
        now.number = first + turn;
        now.played = turn;
        now.side = turns[turn].side;
        now.ban = turns[turn].ban;
        now.mayPass = mayPass;
        now.movesAgain = turn + 1 < count && next.side == now.side;
        now.turnsLeft = count - turn;
        now.prospects = next.prospects;

        Prospects& mine = now.prospects[now.side];
        if (now.ban) {
            mine.bans++;
        } else {
            mine.opening = mine.wait ? 1 : mine.opening + 1;
            mine.wait = 0;
            mine.picks++;
            backlog[now.side] = std::max(0, backlog[now.side] - 1);
        }
        Prospects& theirs = now.prospects[1 - now.side];
        theirs.wait++;
        if (theirs.picks) theirs.backlog = std::max(theirs.backlog, ++backlog[1 - now.side]);

        if (turn + 3 < count) periodic &= now.movesAgain == facts[turn + 2].movesAgain;
        const bool repeats = periodic && !now.bansAhead() && turn + 2 < count;
        now.phase = repeats ? -1 - now.movesAgain - 2 * next.movesAgain : now.number;
    }
}

// The draft's own turns, and then, if it has bans, those of the easier drafts that bound it.
inline std::vector<TurnFacts> scheduleOf(const std::vector<Turn>& turns) {
    std::vector<TurnFacts> schedule;
    addTurns(schedule, turns, false);
    if (!schedule[0].bansAhead()) return schedule;
    const int count = int(turns.size()), optional = int(schedule.size());
    addTurns(schedule, turns, true);
    for (int turn = 0; turn < count; turn++) schedule[turn].optional = optional + turn;
    for (const int side : {0, 1}) {
        std::vector<Turn> picks;
        for (int turn = 0; turn < count; turn++) {
            schedule[optional + turn].relaxed[side] = int(schedule.size() + picks.size());
            if (!turns[turn].ban || turns[turn].side != side) {
                picks.push_back({turns[turn].side, false});
            }
        }
        addTurns(schedule, picks, true);
    }
    return schedule;
}

}  // namespace draftgame
