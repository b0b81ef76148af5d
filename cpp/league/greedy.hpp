// The best lineups of 64 weeks at once, where a player scores the same in every slot he can play.
//
// The sets of players who can all start then form a matroid, so it is exact to go from the best
// player down and start whoever still fits. By Hall's theorem a player fits unless he would
// overfill a *region*: a set of slots that is a union of overlapping players' slots. Each region
// counts, for every week, the starters who can play nowhere else. The counters are bit-sliced.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "problem.hpp"
#include "weeks.hpp"

namespace draftgame::league {

class Greedy {
  public:
    // Nothing, if the cells are of another sort or the regions are too many to pay.
    static std::optional<Greedy> of(const Problem& problem) {
        if (problem.kinds() > 64) return std::nullopt;
        Greedy greedy;
        std::vector<Kinds> plays;
        for (const Player& player : problem.players) {
            const float points = std::ranges::max(player.cells);
            Kinds kinds = 0;
            for (int kind = 0; kind < problem.kinds(); kind++) {
                if (player.cells[kind] <= 0) continue;
                if (player.cells[kind] != points) return std::nullopt;
                kinds |= Kinds{1} << kind;
            }
            greedy.points_.push_back(std::max(points, 0.f));
            plays.push_back(kinds);
        }
        const std::vector<Kinds> regions = regionsOf(plays);
        if (regions.size() > kMostRegions) return std::nullopt;
        greedy.layOut(problem, regions);
        for (Kinds kinds : plays) greedy.ofPlayer_.push_back(greedy.around(kinds, regions));
        for (int kind = 0; kind < problem.kinds(); kind++) {
            greedy.ofKind_.push_back(greedy.around(Kinds{1} << kind, regions));
        }
        return greedy;
    }

    float points(int player) const { return points_[player]; }

    void clear() { counters_ = empty_; }

    // Offers a player, who is no better than those before him. Returns the weeks that he starts.
    Weeks add(int player, Weeks plays) { return start(ofPlayer_[player], plays); }

    // The same for a stand-in who fits one kind of slot. Offer no more than the kind has slots.
    Weeks addStandIn(int kind, Weeks plays) { return start(ofKind_[kind], plays); }

  private:
    using Kinds = std::uint64_t;
    using Counters = std::vector<int>;  // Where the counters of some regions begin.
    static constexpr std::size_t kMostRegions = 512;

    static std::vector<Kinds> regionsOf(std::vector<Kinds> plays) {
        std::ranges::sort(plays);
        plays.erase(std::unique(plays.begin(), plays.end()), plays.end());
        std::erase(plays, 0);
        std::vector<Kinds> regions = plays;
        for (std::size_t next = 0; next < regions.size() && regions.size() <= kMostRegions;
             next++) {
            for (Kinds kinds : plays) {
                const Kinds both = regions[next] | kinds;
                if (regions[next] & kinds && std::ranges::find(regions, both) == regions.end()) {
                    regions.push_back(both);
                }
            }
        }
        return regions;
    }

    // A counter starts short of a power of two by its region's slots, so its top bit means full.
    void layOut(const Problem& problem, const std::vector<Kinds>& regions) {
        std::vector<unsigned> sizes;
        for (Kinds region : regions) {
            unsigned slots = 0;
            for (int kind = 0; kind < problem.kinds(); kind++) {
                if (region >> kind & 1) slots += problem.capacity[kind];
            }
            sizes.push_back(slots);
            top_ = std::max<int>(top_, std::bit_width(slots - 1));
        }
        for (unsigned slots : sizes) {
            const unsigned count = (1u << top_) - slots;
            for (int bit = 0; bit <= top_; bit++) empty_.push_back(count >> bit & 1 ? ~Weeks{} : 0);
        }
    }

    Counters around(Kinds kinds, const std::vector<Kinds>& regions) const {
        Counters found;
        for (int index = 0; kinds && index < static_cast<int>(regions.size()); index++) {
            if (!(kinds & ~regions[index])) found.push_back(index * (top_ + 1));
        }
        return found;
    }

    Weeks start(const Counters& regions, Weeks plays) {
        for (int counter : regions) plays &= ~counters_[counter + top_];
        if (!plays) return 0;
        for (int counter : regions) {
            Weeks carry = plays;
            for (int bit = counter; bit <= counter + top_; bit++) {
                counters_[bit] ^= carry;
                carry &= ~counters_[bit];
            }
        }
        return plays;
    }

    std::vector<float> points_;
    std::vector<Counters> ofPlayer_, ofKind_;
    std::vector<Weeks> empty_, counters_;
    int top_ = 0;
};

}  // namespace draftgame::league
