// The name under which the table knows a position.
#pragma once

#include <cstdint>

#include "lineup.hpp"

namespace draftgame {

// Two independent 64-bit hashes. Adding keys forgets the order of their parts.
struct Key {
    std::uint64_t check = 0;
    std::uint64_t extra = 0;

    void operator+=(const Key& other) {
        check += other.check;
        extra += other.extra;
    }

    // This key with one more number stirred in.
    template <class Number>
    Key with(Number number) const {
        if constexpr (sizeof(Number) > 8) {
            return with(std::uint64_t(number)).with(std::uint64_t(number >> 64));
        } else {
            const auto bits = std::uint64_t(number);
            return {stir(check ^ bits, 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9),
                    stir(extra + bits, 0xD6E8FEB86659FD93, 0x94D049BB133111EB)};
        }
    }

    template <class Cell>
    Key with(std::uint64_t tag, Cell first, Cell second) const {
        if constexpr (sizeof(Cell) == 2) {
            return with(tag << 32 | std::uint64_t(first) << 16 | std::uint64_t(second));
        } else {
            return with(tag).with(first).with(second);
        }
    }

  private:
    static std::uint64_t stir(std::uint64_t bits, std::uint64_t first, std::uint64_t second) {
        bits = (bits ^ second) * first;
        bits = (bits ^ bits >> 32) * second;
        return bits ^ bits >> 29;
    }
};

// Hashes only the part of a lineup that the free agents can still disturb.
//
// What a set of newcomers gains splits into separate chains. Each enters a slot, gaining its cell
// less the price, and then moves holders on at a cost, until one leaves for the bench. A chain that
// gains nothing can be dropped. So if `reach` is the most that any chain has left on getting to a
// slot, only the moves out of it that cost less than that matter. Lineups that agree on those moves
// and on the prices that a free agent beats gain the same from every set of free agents.
template <class S>
Key lineupKey(const Game<S>& game, const Lineup<S>& lineup, const Row<S>& bestFree, int role) {
    using Cell = typename S::Cell;
    const Row<S> zero{};
    // What each holder would gain elsewhere, which is also the cost of benching it.
    const Row<S> surplus = lineup.held - lineup.price;
    const auto movable = surplus.beats(zero);

    Row<S> reach = bestFree.over(lineup.price);
    const auto entered = reach.beats(zero);
    for (auto todo = entered & movable; todo.any();) {
        const int slot = todo.takeFirst();
        const Row<S> gains = lineup.holder[slot]->over(lineup.price);
        // Moving to a slot costs the surplus less the gain there. With no gain, the bench is as
        // good.
        const Row<S> costs = Row<S>::filled(surplus[slot]) - gains;
        const Row<S> onward = Row<S>::filled(reach[slot]).over(costs).where(gains);
        todo |= onward.beats(reach) & movable;
        reach = max(reach, onward);
    }

    Key key;
    reach.beats(zero).forEach([&](int slot) {
        const bool benches = surplus[slot] < reach[slot];
        // Naming a slot by its column lets identical slots change places. They share a price, so a
        // holder moves between them for nothing.
        const auto tag = std::uint64_t(game.columnOf[slot] << 3 | role << 2 |
                                       entered.has(slot) << 1 | int(benches));
        Key part = Key().with(tag, entered.has(slot) ? lineup.price[slot] : Cell(0),
                              benches ? surplus[slot] : Cell(0));
        if (movable.has(slot)) {
            const Row<S> gains = lineup.holder[slot]->over(lineup.price);
            const Row<S> costs = Row<S>::filled(surplus[slot]) - gains;
            const auto moves = Row<S>::filled(std::min(reach[slot], surplus[slot])).beats(costs);
            (moves & game.firstSlots).forEach([&](int onward) {
                part = part.with(std::uint64_t(onward), costs[onward], Cell(0));
            });
        }
        key += part;
    });
    return key;
}

// Hashes the whole lineup, for when reduced keys are switched off.
template <class S>
Key fullLineupKey(const Game<S>& game, const Lineup<S>& lineup, int role) {
    Key key = Key().with(role);
    for (int slot = 0; slot < game.slots; slot++) {
        key = key.with(lineup.price[slot]);
        for (int other = 0; lineup.holder[slot] && other < game.slots; other++) {
            key = key.with((*lineup.holder[slot])[other]);
        }
    }
    return key;
}

}  // namespace draftgame
