// One side's best lineup, kept up to date as agents join.
#pragma once

#include <cstdint>

#include "game.hpp"

namespace draftgame {

// A slot's price is what the side would lose by giving the slot up. A newcomer gains the side its
// largest cell less that slot's price. Prices only rise, so an agent that gains nothing never will,
// and one that leaves the lineup never returns.
template <class S>
struct Lineup {
    using Cell = typename S::Cell;

    Row<S> price;
    Row<S> held;  // The holder's cell. It is above the price if the holder has somewhere to go.
    Agents<S> wanted;                 // Every agent, free or not, that would gain something.
    const Row<S>* holder[S::kSlots];  // Null for an empty slot.
    std::int8_t movesTo[S::kSlots];   // Where each holder goes if it is displaced.

    // An empty lineup, or with `closed` as the price, one that never takes anybody.
    static Lineup empty(const Game<S>& game, Cell price = 0) {
        Lineup lineup{Row<S>::filled(price), Row<S>::filled(price), {}, {}, {}};
        std::ranges::fill(lineup.movesTo, kBench);
        lineup.findWanted(game);
        return lineup;
    }

    Cell gain(const Row<S>& row) const { return row.over(price).largest(); }

    // Takes an agent, into `slot` under commit, and returns the gain. The row must outlive this.
    [[gnu::noinline]] Cell take(const Game<S>& game, const Row<S>& row, int slot) {
        const Cell gained = game.commit ? commit(game, row, slot) : rearrange(row);
        findWanted(game);
        return gained;
    }

  private:
    Cell commit(const Game<S>& game, const Row<S>& row, int slot) {
        if (slot == kBench) return 0;
        // Identical slots close from the last, so the open ones keep the best of `Tops::shared`.
        int last = slot;
        for (const int twin : game.columnAt[slot]->slots) last = price[twin] == 0 ? twin : last;
        price[last] = held[last] = game.closed;
        return row[slot];
    }

    Cell rearrange(const Row<S>& row) {
        const Row<S> gains = row.over(price);
        const Cell gained = gains.largest();
        if (gained == 0) return 0;
        const Row<S>* moving = &row;
        for (int slot = gains.slotOf(gained); moving && slot != kBench; slot = movesTo[slot]) {
            held.set(slot, (*moving)[slot]);
            std::swap(holder[slot], moving);
        }
        reprice();
        return gained;
    }

    // Lowers each price from the holder's cell by what the holder could gain elsewhere, until
    // nothing changes. These are shortest paths, and a best lineup has no cycle that gains.
    void reprice() {
        Row<S> prices = held;
        std::ranges::fill(movesTo, kBench);
        const auto filled = held.beats(Row<S>{});
        for (bool changed = true; changed;) {
            changed = false;
            filled.forEach([&](int slot) {
                const Row<S> gains = holder[slot]->over(prices);
                const Cell best = gains.largest();
                if (best > gains[slot]) {
                    movesTo[slot] = std::int8_t(gains.slotOf(best));
                    prices.set(slot, Cell(held[slot] - best));
                    changed = true;
                }
            });
        }
        price = prices;
    }

    void findWanted(const Game<S>& game) {
        Agents<S> found{};
        for (const Column<S>& column : game.columns) {
            found |= column.best[column.countAbove(price[column.slots[0]])];
        }
        wanted = found;
    }
};

}  // namespace draftgame
