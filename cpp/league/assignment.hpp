// One week's best lineup for any cells, by the Hungarian method, as in model/assignment.py.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "problem.hpp"

namespace draftgame::league {

class Assignment {
  public:
    explicit Assignment(const Problem& problem) : players_(problem.players) {
        for (int kind = 0; kind < problem.kinds(); kind++) {
            slots_.insert(slots_.end(), problem.capacity[kind], Slot{.kind = kind});
        }
    }

    // Starts a lineup in which an empty slot scores the floor of its kind.
    void clear(std::span<const float> floors) {
        total_ = 0;
        for (Slot& slot : slots_) {
            slot.holder = kNobody;
            slot.price = 0;
            total_ += slot.floor = floors[slot.kind];
        }
    }

    // Fits a player in by the best chain of moves, which ends in an empty slot or on the bench.
    void add(int player) {
        for (Slot& slot : slots_) {
            slot.gain = surplus(player, slot);
            slot.from = nullptr;
            slot.visited = false;
        }
        float best = 0;
        Slot* end = nullptr;
        while (Slot* slot = mostGaining(best)) {
            if (slot->holder == kNobody) {
                best = slot->gain;
                end = slot;
                break;
            }
            slot->visited = true;
            const float benched = slot->gain - surplus(slot->holder, *slot);
            if (benched > best) best = benched, end = slot;
            for (Slot& onward : slots_) {
                const float moved = benched + surplus(slot->holder, onward);
                if (!onward.visited && moved > onward.gain) onward.gain = moved, onward.from = slot;
            }
        }
        for (Slot& slot : slots_) slot.price += slot.visited ? std::max(0.f, slot.gain - best) : 0;
        for (; end; end = end->from) end->holder = end->from ? end->from->holder : player;
        total_ += best;
    }

    float total() const { return total_; }

  private:
    struct Slot {
        int kind, holder = kNobody;
        float floor = 0, price = 0, gain = 0;
        Slot* from = nullptr;
        bool visited = false;
    };

    float surplus(int player, const Slot& slot) const {
        return players_[player].cells[slot.kind] - slot.floor - slot.price;
    }

    Slot* mostGaining(float above) {
        Slot* found = nullptr;
        for (Slot& slot : slots_) {
            if (!slot.visited && slot.gain > above) above = slot.gain, found = &slot;
        }
        return found;
    }

    const std::vector<Player>& players_;
    std::vector<Slot> slots_;
    float total_ = 0;
};

}  // namespace draftgame::league
