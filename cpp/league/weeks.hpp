// The weeks on which a team is scored: four seasons of fifteen weeks, one bit for each.
#pragma once

#include <bit>
#include <cstdint>

#include "problem.hpp"
#include "random.hpp"

namespace draftgame::league {

using Weeks = std::uint64_t;

constexpr int kSeasonLength = 15, kWeeks = 4 * kSeasonLength;
constexpr Weeks kEveryWeek = (Weeks{1} << kWeeks) - 1;

// The weeks in which a player plays. He misses his bye, and others at random. Their number is
// fixed, up to rounding, because only their overlap with his team-mates' is of interest.
inline Weeks drawWeeks(const Player& player, Random& random) {
    Weeks plays = kEveryWeek;
    int misses = static_cast<int>(player.absent * kWeeks + random.uniform());
    if (player.bye > 0 && player.absent > 0) {
        for (int week = player.bye % kSeasonLength; week < kWeeks; week += kSeasonLength) {
            plays ^= Weeks{1} << week;
            misses--;
        }
    }
    while (misses > 0 && plays) {
        std::uint64_t bits = random.bits();
        for (int draw = 0; draw < 10 && misses > 0; draw++, bits >>= 6) {
            const Weeks week = plays & Weeks{1} << (bits & 63);
            plays ^= week;
            misses -= week != 0;
        }
    }
    return plays;
}

// A player on a team, with the weeks in which he plays.
struct Member {
    int player;
    Weeks plays;
};

}  // namespace draftgame::league
