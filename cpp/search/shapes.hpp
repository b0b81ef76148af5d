// The shapes that the search is compiled for, and the choice of the narrowest that fits a draft.
#pragma once

#include <memory>

#include "engine.hpp"

namespace draftgame {

constexpr int kMostSlots = 128;
constexpr int kMostAgents = 2048;

// Cells are only ever compared and subtracted, so they may fill their type. Scores are sums: two
// lineups, a target and a gain, kept well clear of the value that stands for minus infinity.
template <class S>
bool fits(const Problem& problem) {
    const auto slots = Wide(problem.columnOf.size());
    const auto largestOf = [](std::size_t bytes) {
        return ((Wide{1} << (8 * bytes - 2)) - 1) * 2 + 1;
    };
    return slots <= S::kSlots && problem.rows.size() <= S::kAgents &&
           problem.largestCell <= largestOf(sizeof(typename S::Cell)) &&
           problem.largestCell <= largestOf(sizeof(typename S::Score)) / (8 * slots);
}

template <class... Shapes>
std::unique_ptr<Engine> firstThatFits(const Problem& problem) {
    std::unique_ptr<Engine> engine;
    (void)((fits<Shapes>(problem) && (engine = std::make_unique<ShapedEngine<Shapes>>(problem))) ||
           ...);
    return engine;
}

// Null if the draft is too large for every shape.
inline std::unique_ptr<Engine> makeEngine(const Problem& problem) {
    using std::int16_t, std::int32_t, std::int64_t;
    // clang-format off
    return firstThatFits<
        Shape<int16_t, int32_t, 16, 64>,
#ifndef DRAFTGAME_FEW_SHAPES  // These only add speed, and sanitized code is slow to compile.
        Shape<int16_t, int32_t, 16, 256>,
        Shape<int16_t, int32_t, 16, 1024>,
        Shape<int32_t, int64_t, 16, 256>,
        Shape<int32_t, int64_t, 32, kMostAgents>,
#endif
        Shape<int64_t, int64_t, 16, 256>,
        Shape<int32_t, int64_t, kMostSlots, kMostAgents>,
        Shape<Wide, Wide, 16, 256>,
        Shape<Wide, Wide, kMostSlots, kMostAgents>>(problem);
    // clang-format on
}

}  // namespace draftgame
