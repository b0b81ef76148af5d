// What the league planner is asked. engines/league/ works out each figure from a league.
#pragma once

#include <cstdint>
#include <vector>

namespace draftgame::league {

constexpr int kNobody = -1;

// One bit for each of a lineup's first 64 slots, which is more than a team has picks.
using SlotSet = std::uint64_t;

struct Player {
    std::vector<float> cells;  // One for each kind of slot; negative where he cannot play.
    int group;                 // His position, as rivals and limits count it.
    SlotSet starts;            // Where a rival would start him. The lowest open slot is used.
    float adp, spread;
    float absent;  // The share of weeks that he misses, with his bye.
    int bye;       // A week, or 0.
    int owner;     // A seat, or kNobody.
    bool avoided, preferred;
};

struct Group {
    // How much longer a rival waits for one more, by how many he has: the logarithm of a factor on
    // the ADP. The last entry holds for any larger number.
    std::vector<float> crowding;
    int limit;
};

struct Problem {
    std::vector<Player> players;
    std::vector<Group> groups;
    std::vector<int> capacity;  // The number of slots of each kind.
    std::vector<float> sharp;   // For each seat, the chance that it goes by the projections.
    std::vector<int> turns;     // The seat of each turn that is left.
    int seat;
    float reached;  // The ADP that the draft has come to.
    float benched;  // As `crowding`, for a player who would sit while a slot is empty.
    std::uint64_t seed;

    int size() const { return static_cast<int>(players.size()); }
    int kinds() const { return static_cast<int>(capacity.size()); }
    int seats() const { return static_cast<int>(sharp.size()); }
};

}  // namespace draftgame::league
