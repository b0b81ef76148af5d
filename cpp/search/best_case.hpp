// The lineup that a side would field if it got every free agent.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lineup.hpp"

namespace draftgame {

// A side's own picks leave its best case as it is. Only an agent that it loses changes it.
//
// `price` is the best way to refill each slot. These are the assignment's lowest dual prices, so
// losing any set of agents costs the best case at least the sum of their `worth`, and losing one
// costs exactly that. An extra agent with no cell above them adds nothing, before or after.
template <class S>
class BestCase {
  public:
    using Cell = typename S::Cell;
    using Score = typename S::Score;

    Row<S> price;
    Score total = 0;
    Agents<S> members{};

    BestCase() = default;

    // The lineup must outlive this and its copies.
    [[gnu::noinline]] BestCase(const Game<S>& game, const Lineup<S>& own, const Agents<S>& free)
        : held{},
          holder{},
          firstOutside{},
          outside(free),
          owner(&own),
          benched(own.held.beats(Row<S>{})) {
        for (int slot = 0; slot < game.slots; slot++) {
            reprice(game);
            refill(game, slot);
        }
        reprice(game);
    }

    Cell worth(const Row<S>& row) const { return row.over(price).largest(); }

    // The worth of these agents together.
    Score stakeIn(const Game<S>& game, const Agents<S>& agents) const {
        Score stake = 0;
        (members & agents).forEach([&](int agent) { stake += worth(game.rows[agent]); });
        return stake;
    }

    [[gnu::noinline]] void lose(const Game<S>& game, int agent) {
        const Row<S>& row = game.rows[agent];
        if (members.has(agent)) {
            members.erase(agent);
            const int slot = int(std::ranges::find(holder, &row) - holder);
            total -= held[slot];
            refill(game, slot);
        } else {
            outside.erase(agent);
            const bool setsPrice = (row.beats(Row<S>{}) & ~price.beats(row)).any();
            if (!setsPrice) return;
        }
        reprice(game);
    }

  private:
    static constexpr std::int8_t kFromOutside = -1;

    Row<S> held;
    const Row<S>* holder[S::kSlots];
    std::int8_t comesFrom[S::kSlots];       // The slot whose holder would refill each slot.
    std::uint16_t firstOutside[S::kSlots];  // By column, as a rank.
    Agents<S> outside;
    const Lineup<S>* owner;
    BitSet<S::kSlots> benched;  // The slots of `owner` whose holders are not fielded here.

    void put(int slot, const Row<S>* row) {
        holder[slot] = row;
        held[slot] = row ? (*row)[slot] : Cell(0);
    }

    void refill(const Game<S>& game, int slot) {
        total += price[slot];
        for (; comesFrom[slot] != kFromOutside; slot = comesFrom[slot]) {
            put(slot, holder[comesFrom[slot]]);
        }
        if (price[slot] == 0) return put(slot, nullptr);
        const Column<S>& column = *game.columnAt[slot];
        if (const int rank = firstOutside[game.columnOf[slot]]; column.cells[rank] == price[slot]) {
            const int agent = column.agents[rank];
            outside.erase(agent);
            members.insert(agent);
            return put(slot, &game.rows[agent]);
        }
        auto others = benched;
        while ((*owner->holder[others.first()])[slot] != price[slot]) others.takeFirst();
        put(slot, owner->holder[others.first()]);
        benched.erase(others.first());
    }

    // Longest paths, which end because a best lineup has no cycle that gains.
    void reprice(const Game<S>& game) {
        Row<S> prices{};
        for (int slot = 0; slot < game.slots; slot++) {
            const Column<S>& column = *game.columnAt[slot];
            std::uint16_t& rank = firstOutside[game.columnOf[slot]];
            while (column.cells[rank] > 0 && !outside.has(column.agents[rank])) rank++;
            prices.set(slot, column.cells[rank]);
        }
        benched.forEach([&](int slot) { prices = max(prices, *owner->holder[slot]); });
        std::ranges::fill(comesFrom, kFromOutside);
        const auto filled = held.beats(Row<S>{});
        for (auto todo = filled; todo.any();) {
            const int slot = todo.takeFirst();
            const Row<S> offers = *holder[slot] - Row<S>::filled(Cell(held[slot] - prices[slot]));
            const auto raised = offers.beats(prices);
            if (!raised.any()) continue;
            raised.forEach([&](int other) { comesFrom[other] = std::int8_t(slot); });
            prices = max(prices, offers);
            todo |= raised & filled;
        }
        price = prices;
    }
};

// A best case that may be one lost agent behind. Most positions are settled before it catches up.
template <class S>
struct Outlook {
    const BestCase<S>* known = nullptr;  // Null under commit, and for a closed lineup.
    int lost = kNobody;

    typename S::Score total(const Game<S>& game) const {
        return known->total - (lost == kNobody ? 0 : known->worth(game.rows[lost]));
    }

    void catchUp(const Game<S>& game, BestCase<S>& room) {
        if (!known || lost == kNobody) return;
        room = *known;
        room.lose(game, lost);
        *this = {&room};
    }
};

}  // namespace draftgame
