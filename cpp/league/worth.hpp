// What a final team is worth: its best lineup in an average week.
//
// A free agent, who scores the *floor* of a kind of slot, stands in wherever he would do better.
// He covers absences only: whatever he would add to the team at full strength is taken off again,
// so a slot that the draft leaves empty scores nothing.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "assignment.hpp"
#include "greedy.hpp"
#include "problem.hpp"
#include "weeks.hpp"

namespace draftgame::league {

struct Floors {
    std::vector<float> byKind;
    std::vector<int> highestFirst;

    Floors() = default;
    explicit Floors(std::vector<float> floors) : byKind(std::move(floors)) {
        for (int kind = 0; kind < std::ssize(byKind); kind++) highestFirst.push_back(kind);
        std::ranges::stable_sort(highestFirst, {}, [&](int kind) { return -byKind[kind]; });
    }
};

// It holds working space, so each thread needs its own copy.
class Worth {
  public:
    explicit Worth(const Problem& problem)
        : capacity_(problem.capacity),
          noFloors_(problem.kinds()),
          assignment_(problem),
          greedy_(Greedy::of(problem)) {}

    float operator()(std::span<const Member> team, const Floors& floors) {
        return greedy_ ? allWeeksAtOnce(team, floors) : weekByWeek(team, floors);
    }

  private:
    // Two more weeks, at full strength: with free agents, and without.
    static constexpr Weeks kHelped = Weeks{1} << kWeeks, kUnhelped = kHelped << 1;

    float allWeeksAtOnce(std::span<const Member> team, const Floors& floors) {
        ranked_.clear();
        for (const Member& member : team) {
            const Ranked ranked{greedy_->points(member.player), member};
            auto place = ranked_.insert(ranked_.end(), ranked);
            for (; place != ranked_.begin() && place[-1].points < ranked.points; place--) {
                *place = place[-1];
            }
            *place = ranked;
        }
        greedy_->clear();
        float total = 0;
        const auto score = [&](float points, Weeks starts) {
            const int strength = bool(starts & kUnhelped) - bool(starts & kHelped);
            total += points * float(std::popcount(starts & kEveryWeek) + kWeeks * strength);
        };
        auto next = ranked_.begin();
        const auto addDownTo = [&](float floor) {
            for (; next != ranked_.end() && next->points >= floor; next++) {
                const auto [player, plays] = next->member;
                score(next->points, greedy_->add(player, plays | kHelped | kUnhelped));
            }
        };
        for (int kind : floors.highestFirst) {
            addDownTo(floors.byKind[kind]);
            Weeks open = kEveryWeek | kHelped;
            for (int slot = 0; slot < capacity_[kind] && open; slot++) {
                open = greedy_->addStandIn(kind, open);
                score(floors.byKind[kind], open);
            }
        }
        addDownTo(0);
        return total / kWeeks;
    }

    // Each week costs a whole assignment here, so one season has to do.
    float weekByWeek(std::span<const Member> team, const Floors& floors) {
        const auto lineup = [&](Weeks week, std::span<const float> byKind) {
            assignment_.clear(byKind);
            for (const auto& [player, plays] : team) {
                if ((plays | kHelped) & week) assignment_.add(player);
            }
            return assignment_.total();
        };
        Weeks weakened = 0;
        for (const Member& member : team) weakened |= kEveryWeek & ~member.plays;
        float lost = 0;
        const float helped = weakened ? lineup(kHelped, floors.byKind) : 0;
        for (int week = 0; week < kSeasonLength; week++) {
            if (weakened >> week & 1) lost += helped - lineup(Weeks{1} << week, floors.byKind);
        }
        return lineup(kHelped, noFloors_) - lost / kSeasonLength;
    }

    struct Ranked {
        float points;
        Member member;
    };

    const std::vector<int>& capacity_;
    std::vector<float> noFloors_;
    Assignment assignment_;
    std::optional<Greedy> greedy_;
    std::vector<Ranked> ranked_;
};

}  // namespace draftgame::league
