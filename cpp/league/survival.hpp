// The chance that each player is still free at a later turn. It takes only the next few picks of
// a room, so it can afford many more rooms than the plans can.
#pragma once

#include <utility>
#include <vector>

#include "crew.hpp"
#include "problem.hpp"
#include "random.hpp"
#include "room.hpp"

namespace draftgame::league {

class Survival {
  public:
    Survival(const Problem& problem, const Rivals& rivals) : problem_(problem), rivals_(rivals) {}

    void grow(int count, Crew& crew) {
        const int had = static_cast<int>(rooms_.size());
        if (count <= had) return;
        std::vector<Room> more(count - had);
        crew.each(count - had, [&](int index) {
            Random random(problem_.seed, had + index);
            more[index] = rivals_.draw(random);
        });
        for (Room& room : more) rooms_.push_back(std::move(room));
    }

    // The chances at a turn, if all that the seat takes before it is `taken`, who may be kNobody.
    std::vector<float> chances(int turn, int taken) const {
        std::vector<float> free(problem_.size());
        Board board;
        for (const Room& room : rooms_) {
            board = rivals_.opening();
            if (taken != kNobody) rivals_.give(room, board, problem_.seat, taken);
            for (int index = 0; index < turn; index++) {
                const int seat = problem_.turns[index];
                if (seat != problem_.seat) rivals_.pick(room, board, seat);
            }
            for (int player = 0; player < problem_.size(); player++) {
                free[player] += !board.gone[player];
            }
        }
        for (float& share : free) share /= static_cast<float>(rooms_.size());
        return free;
    }

  private:
    const Problem& problem_;
    const Rivals& rivals_;
    std::vector<Room> rooms_;
};

}  // namespace draftgame::league
