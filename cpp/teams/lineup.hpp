// What players are worth in slots, and a team's best lineup.
#pragma once

#include <map>

#include "basics.hpp"

namespace teams {

// A cell is 0 where a player cannot play, and otherwise `bonus + (points << shift)`. So the
// heaviest lineup breaks ties by filled slots, or with a large bonus puts filled slots first.
template <class Value>
struct Table {
    int slots = 0;
    List<Value> cells;
    Value bonus = 0;
    int shift = 0;
    // A team with e empty slots costs `e * empty_cost + pairs(e) * uneven_cost`.
    Cost empty_cost = 0, uneven_cost = 0;

    // Slots that take the same players are one role.
    List<int> role_sizes;
    List<List<int>> roles_of;
    List<int> twin_of;  // The first player with the same row.
    bool flat = true;   // Each player is worth the same wherever it can play.

    const Value* row(int player) const { return &cells[player * slots]; }
    Value points(Value weight, int filled) const { return (weight - bonus * filled) >> shift; }

    // The least that this many empty slots cost among this many teams.
    Cost cost(int empty, int teams) const {
        return empty * empty_cost + even_pairs(empty, teams) * uneven_cost;
    }

    void classify() {
        const int players = cells.count() / slots;
        std::map<std::vector<bool>, int> roles;
        roles_of.reset(players, {});
        for (int slot = 0; slot < slots; ++slot) {
            std::vector<bool> takes;
            for (int player = 0; player < players; ++player) takes.push_back(row(player)[slot] > 0);
            const auto [role, is_new] = roles.emplace(std::move(takes), role_sizes.count());
            if (is_new) role_sizes.push_back(0);
            ++role_sizes[role->second];
            for (int player = 0; is_new && player < players; ++player) {
                if (row(player)[slot] > 0) roles_of[player].push_back(role->second);
            }
        }
        std::map<std::vector<Value>, int> rows;
        for (int player = 0; player < players; ++player) {
            const std::vector<Value> own(row(player), row(player) + slots);
            twin_of.push_back(rows.emplace(own, player).first->second);
            const Value most = *std::ranges::max_element(own);
            for (const Value cell : own) flat &= cell == 0 || cell == most;
        }
    }
};

// A heaviest lineup. Its prices prove it so: each holder likes its own slot best at those prices,
// empty slots are free, and nobody on the bench is worth a slot's price.
template <class Value>
class Lineup {
  public:
    void clear(int slots) {
        slots_.reset(slots, {});
        weight_ = 0;
        filled_ = 0;
    }

    Value weight() const { return weight_; }
    int filled() const { return filled_; }

    int holder(int slot, const Table<Value>& table) const {
        const Value* row = slots_[slot].holder;
        return row ? static_cast<int>((row - table.row(0)) / table.slots) : kNone;
    }

    bool could_use(const Value* row) const {
        for (int slot = 0; slot < slots_.count(); ++slot) {
            if (row[slot] > slots_[slot].price) return true;
        }
        return false;
    }

    // The most that `room` newcomers can add, if none has a cell above `tops`.
    Value headroom(const Value* tops, int room) const {
        Value sum = 0, most = 0;
        for (int slot = 0; slot < slots_.count(); ++slot) {
            const Value excess = std::max<Value>(0, tops[slot] - slots_[slot].price);
            sum += excess;
            most = std::max(most, excess);
        }
        return std::min(sum, most * std::min(room, slots_.count()));
    }

    // One step of the Hungarian method: the best chain of moves that fits a newcomer in. It ends
    // in an empty slot or on the bench.
    void add(const Value* row, Meter& meter) {
        const int width = slots_.count();
        int next = 0, end = kNone, passes = 1;
        for (int index = 0; index < width; ++index) {
            Slot& slot = slots_[index];
            slot.gain = row[index] - slot.price;
            slot.came_from = kNone;
            slot.visited = false;
            if (sooner(slot, slots_[next])) next = index;
        }
        Value best = 0;
        for (; next != kNone && slots_[next].gain > best; ++passes) {
            Slot& taken = slots_[next];
            const int from = std::exchange(next, kNone);
            const Value benched =
                taken.gain + taken.price - (taken.holder ? taken.holder[from] : 0);
            if (benched > best) best = benched, end = from;
            if (!taken.holder) break;
            taken.visited = true;
            for (int index = 0; index < width; ++index) {
                Slot& slot = slots_[index];
                if (slot.visited) continue;
                if (const Value moved = benched + taken.holder[index] - slot.price;
                    moved > slot.gain) {
                    slot.gain = moved;
                    slot.came_from = from;
                }
                if (next == kNone || sooner(slot, slots_[next])) next = index;
            }
        }
        for (int index = 0; passes > 1 && index < width; ++index) {
            Slot& slot = slots_[index];
            if (slot.visited) slot.price += std::max<Value>(0, slot.gain - best);
        }
        weight_ += best;
        filled_ += end != kNone && !slots_[end].holder;
        for (; end != kNone; end = slots_[end].came_from) {
            const int from = slots_[end].came_from;
            slots_[end].holder = from == kNone ? row : slots_[from].holder;
        }
        meter.spend(2 + passes * width / 2);
    }

    // Raises each price to what the team would lose by giving the slot up. From then on prices
    // only rise, so a player whom the team cannot use now will never play for it.
    void raise_prices(Meter& meter) {
        const int width = slots_.count();
        for (int index = 0; index < width; ++index) {
            if (slots_[index].holder) slots_[index].price = slots_[index].holder[index];
        }
        for (bool changed = true; std::exchange(changed, false);) {
            for (int index = 0; index < width; ++index) {
                Slot& slot = slots_[index];
                if (!slot.holder) continue;
                Value elsewhere = 0;
                for (int other = 0; other < width; ++other) {
                    elsewhere = std::max(elsewhere, slot.holder[other] - slots_[other].price);
                }
                if (const Value price = slot.holder[index] - elsewhere; price < slot.price) {
                    slot.price = price;
                    changed = true;
                }
            }
            meter.spend(filled_ * width / 3);
        }
    }

  private:
    struct Slot {
        Value price = 0;
        Value gain = 0;  // What the chain has gained on reaching this slot, less its price.
        const Value* holder = nullptr;
        int came_from = kNone;
        bool visited = false;
    };

    static bool sooner(const Slot& slot, const Slot& other) {
        return slot.gain > other.gain || (slot.gain == other.gain && !slot.holder && other.holder);
    }

    List<Slot> slots_;
    Value weight_ = 0;
    int filled_ = 0;
};

}  // namespace teams
