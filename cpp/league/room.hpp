// The model of the other drafters.
//
// A *room* is one guess at them. It gives each free player a time near his ADP, and a rival takes
// the earliest, but waits longer for a position that he has enough of. A *sharp* rival chooses a
// position in the same way, then takes its best player by the projections.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "problem.hpp"
#include "random.hpp"

namespace draftgame::league {

// The logarithm of an overall pick number, in fixed point, so that a delay is a factor on it.
using Time = std::int32_t;
constexpr Time kTicks = 1 << 20;

// Queues hold each group's free players in turn, and an end mark after each group.
struct Room {
    std::vector<int> queue;
    std::vector<Time> times;  // Of each place in the queue.
    std::vector<char> sharp;  // By seat.
};

// A draft under way in one room.
struct Board {
    struct Roster {
        SlotSet open;
        int spare;  // Its picks to come, less its open slots.
    };
    int turn = 0;
    std::vector<std::int16_t> gone;  // By player, and for the end mark, which never goes.
    std::vector<int> heads;  // Each group's first free place: in the room's queue, then the sharp.
    std::vector<Roster> rosters;
    std::vector<std::int16_t> held;  // By seat and group.
    std::vector<Time> crowding;      // The same, as a delay.
};

class Rivals {
  public:
    explicit Rivals(const Problem& problem)
        : problem_(problem),
          groups_(static_cast<int>(problem.groups.size())),
          end_(problem.size()),
          benched_(ticks(problem.benched)) {
        lineUp();
        tabulateCrowding();
        int slots = 0;
        for (int count : problem.capacity) slots = std::min(slots + count, 64);
        opening_.rosters.assign(problem.seats(), {~SlotSet{} >> (64 - slots), -slots});
        opening_.held.resize(problem.seats() * groups_);
        for (int index = 0; index < problem.seats() * groups_; index++) {
            opening_.crowding.push_back(crowding_[index % groups_ * mostHeld_]);
        }
        opening_.gone.resize(end_ + 1);
        for (int seat : problem.turns) opening_.rosters[seat].spare++;
        for (int player = 0; player < end_; player++) {
            if (const int owner = problem.players[player].owner; owner != kNobody) {
                opening_.rosters[owner].spare++;
                enlist(opening_, owner, player);
            }
        }
    }

    const Board& opening() const { return opening_; }

    Room draw(Random& random) const {
        Room room{sharpQueue_, std::vector<Time>(sharpQueue_.size(), kBarred), {}};
        std::vector<std::pair<Time, int>> timed;
        for (int group = 0; group < groups_; group++) {
            timed.clear();
            int place = opening_.heads[group];
            for (int at = place; sharpQueue_[at] != end_; at++) {
                timed.emplace_back(habits_[sharpQueue_[at]].time(random), sharpQueue_[at]);
            }
            std::ranges::sort(timed);
            for (const auto& [time, player] : timed) {
                room.times[place] = time;
                room.queue[place++] = player;
            }
        }
        for (float chance : problem_.sharp) room.sharp.push_back(random.uniform() < chance);
        return room;
    }

    // Makes a seat's pick as a rival would, and returns it: kNobody if no player is left.
    int pick(const Room& room, Board& board, int seat) const {
        const bool sharp = room.sharp[seat];
        const int* queue = (sharp ? sharpQueue_ : room.queue).data();
        int* heads = &board.heads[sharp ? groups_ : 0];
        for (int group = 0; sharp && group < groups_; group++) skipGone(board, queue, heads[group]);
        const Board::Roster roster = board.rosters[seat];
        const Time* crowding = &board.crowding[seat * groups_];
        const Time benched = !roster.open ? 0 : roster.spare > 0 ? benched_ : kUrgent;
        // The group rides in the low bits, which keeps this loop free of branches.
        std::int64_t earliest = INT64_MAX;
        for (int group = 0; group < groups_; group++) {
            const Time delay = crowding[group] + (benched & -Time(!(roster.open & starts_[group])));
            earliest =
                std::min(earliest, std::int64_t{room.times[heads[group]] + delay} << 32 | group);
        }
        if (earliest >> 32 >= kBarred / 2) return kNobody;
        const int player = queue[heads[earliest & INT32_MAX]];
        give(room, board, seat, player);
        return player;
    }

    void give(const Room& room, Board& board, int seat, int player) const {
        enlist(board, seat, player);
        skipGone(board, room.queue.data(), board.heads[habits_[player].group]);
    }

    // Plays the rivals' turns up to `turn`.
    void playUntil(const Room& room, Board& board, int turn) const {
        for (; board.turn < turn; board.turn++) pick(room, board, problem_.turns[board.turn]);
    }

    bool mayTake(const Board& board, int seat, int player) const {
        return !board.gone[player] &&
               board.crowding[seat * groups_ + habits_[player].group] < kBarred;
    }

  private:
    // Delays that outweigh any ADP: for a bench player when every pick is needed for an empty
    // slot; and, larger still, for a position that is at its limit or has run out.
    static constexpr Time kUrgent = 64 * kTicks, kBarred = 256 * kTicks;

    static Time ticks(float logarithm) {
        return static_cast<Time>(std::clamp(logarithm, -16.f, 16.f) * kTicks);
    }

    static void skipGone(const Board& board, const int* queue, int& head) {
        while (board.gone[queue[head]]) head++;
    }

    // A player's time is log-logistic, and later than the draft has come since he is still free.
    struct Habit {
        int group;
        SlotSet starts;
        float centre, scale, tail;

        Habit(const Player& player, float reached)
            : group(player.group), starts(player.starts), centre(std::log(player.adp)) {
            constexpr float kScalePerDeviation = 0.5513f;  // The root of 3, over pi.
            scale = std::max(kScalePerDeviation * player.spread / player.adp, 1e-7f);
            const float overdue = (std::log(std::max(reached, 1e-3f)) - centre) / scale;
            tail = 1 / (1 + std::exp(std::min(overdue, 30.f)));
        }

        Time time(Random& random) const {
            const float later = tail * random.uniform();
            return ticks(centre + scale * std::log((1 - later) / later));
        }
    };

    void lineUp() {
        std::vector<std::vector<std::pair<float, int>>> members(groups_);
        starts_.assign(groups_, ~SlotSet{});
        for (int index = 0; index < end_; index++) {
            const Player& player = problem_.players[index];
            habits_.emplace_back(player, problem_.reached);
            starts_[player.group] &= player.starts;
            if (player.owner != kNobody) continue;
            members[player.group].emplace_back(-std::ranges::max(player.cells), index);
        }
        opening_.heads.resize(2 * groups_);
        for (int group = 0; group < groups_; group++) {
            opening_.heads[group] = opening_.heads[groups_ + group] = int(sharpQueue_.size());
            std::ranges::sort(members[group]);
            for (const auto& member : members[group]) sharpQueue_.push_back(member.second);
            sharpQueue_.push_back(end_);
        }
    }

    void tabulateCrowding() {
        std::vector<int> sizes(problem_.seats(), 1);
        for (int seat : problem_.turns) sizes[seat]++;
        for (const Player& player : problem_.players) {
            if (player.owner != kNobody) sizes[player.owner]++;
        }
        mostHeld_ = std::ranges::max(sizes);
        for (const auto& [crowding, limit] : problem_.groups) {
            for (int held = 0; held < mostHeld_; held++) {
                const int last = static_cast<int>(crowding.size()) - 1;
                crowding_.push_back(held < limit ? ticks(crowding[std::min(held, last)]) : kBarred);
            }
        }
    }

    void enlist(Board& board, int seat, int player) const {
        const Habit& habit = habits_[player];
        Board::Roster& roster = board.rosters[seat];
        const SlotSet usable = roster.open & habit.starts;
        roster.open ^= usable & (~usable + 1);
        roster.spare -= !usable;
        const int index = seat * groups_ + habit.group;
        board.crowding[index] = crowding_[habit.group * mostHeld_ + ++board.held[index]];
        board.gone[player] = true;
    }

    const Problem& problem_;
    const int groups_, end_;
    const Time benched_;
    int mostHeld_ = 0;
    std::vector<Habit> habits_;
    std::vector<int> sharpQueue_;
    std::vector<SlotSet> starts_;  // The slots that every player of a group can fill.
    std::vector<Time> crowding_;   // By group and number held.
    Board opening_;
};

}  // namespace draftgame::league
