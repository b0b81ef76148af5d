// Types that every part of the core shares.
#pragma once

#include <cstdint>

namespace draftgame {

// The widest integer that the core works in.
#ifdef __SIZEOF_INT128__
__extension__ using Wide = __int128;
#else
using Wide = std::int64_t;
#endif

// The sizes that one copy of the search is compiled for. `Score` holds any sum of cells.
template <class CellType, class ScoreType, int SlotCount, int AgentCount>
struct Shape {
    using Cell = CellType;
    using Score = ScoreType;
    static constexpr int kSlots = SlotCount;
    static constexpr int kAgents = AgentCount;
};

constexpr int kNobody = -1;  // In a step, a pass: any agent who no longer matters.
constexpr int kBench = -1;

// An agent, and under commit the slot that it goes to.
struct Step {
    int agent = kNobody;
    int slot = kBench;
};

struct Turn {
    int side;  // 0 is Alice and 1 is Bob.
    bool ban;
};

// The ways of skipping work. Tests switch each off to see that no value moves.
enum Technique : unsigned {
    kTable = 1U << 0,
    kDeadAgents = 1U << 1,
    kDominance = 1U << 2,
    kShortlist = 1U << 3,
    kZones = 1U << 4,
    kCeilings = 1U << 5,
    kPairing = 1U << 6,
    kReducedKeys = 1U << 7,
    kOrdering = 1U << 8,
    kFloors = 1U << 9,
    kBestCases = 1U << 10,
    kDenial = 1U << 11,
    kOptionalBans = 1U << 12,
    kRelaxedBans = 1U << 13,
    kFewerBans = 1U << 14,
};

}  // namespace draftgame
