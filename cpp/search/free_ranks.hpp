// Which agents are free, kept in each column's own order so that its best ones are a few bits away.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "game.hpp"

namespace draftgame {

template <class S>
class FreeRanks {
  public:
    // Lists a column's free ranks from the best down.
    class Walk {
      public:
        explicit Walk(const std::uint64_t* start) : word(start), bits(*start) {}
        int next() {
            while (!bits) [[unlikely]] {
                bits = *++word;
                passed += 64;
            }
            const int rank = passed + std::countr_zero(bits);
            bits &= bits - 1;
            return rank;
        }
        int nextOutside(const Column<S>& column, const Agents<S>& claimed) {
            int rank = next();
            while (column.cells[rank] > 0 && claimed.has(column.agents[rank])) rank = next();
            return rank;
        }

      private:
        const std::uint64_t* word;
        std::uint64_t bits;
        int passed = 0;
    };

    explicit FreeRanks(const Game<S>& of) : game(&of), words(of.rankWords, ~std::uint64_t{0}) {}

    // Takes a free agent, or gives a taken one back.
    void toggle(int agent) {
        if (agent == kNobody) return;
        const auto* standings = game->standingsOf(agent);
        for (std::size_t i = 0, count = game->columns.size(); i < count; i++) {
            words[standings[i].rankBit / 64] ^= std::uint64_t{1} << standings[i].rankBit % 64;
        }
    }

    Walk walk(const Column<S>& column) const { return Walk(&words[column.firstWord]); }

  private:
    const Game<S>* game;
    std::vector<std::uint64_t> words;
};

// The best free cells in each slot.
template <class S>
struct Tops {
    Row<S> ranked[3] = {};  // The best, the second and the third.
    // Identical slots share out the best cells: the first slot gets the best, the next the second.
    Row<S> shared{};

    const Row<S>& best() const { return ranked[0]; }

    void read(const Game<S>& game, const FreeRanks<S>& free) {
        for (const Column<S>& column : game.columns) {
            auto walk = free.walk(column);
            const auto* cells = column.cells.data();
            const typename S::Cell top[3] = {cells[walk.next()], cells[walk.next()],
                                             cells[walk.next()]};
            int place = 0;
            for (const int slot : column.slots) {
                for (int i = 0; i < 3; i++) ranked[i][slot] = top[i];
                shared[slot] = place < 3 ? top[place++] : cells[walk.next()];
            }
        }
    }
};

}  // namespace draftgame
