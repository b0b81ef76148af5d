// What a side can make sure of without search.
#pragma once

#include <algorithm>

#include "node.hpp"

namespace draftgame {

// Agents that a side sets aside, and what they are sure to bring it.
template <class S>
struct Guarantee {
    typename S::Score gain = 0;
    typename S::Score swing = 0;  // Its gain, and what the other side's best case loses.
    Agents<S> agents{};
    Row<S> floors{};  // The side fields only cells above these.
};

// The other side takes `wait` agents at most before this one picks, so of the `wait + 1` that gain
// it most, one is left. False if that cannot gain `need`.
template <class S>
bool nextPickGains(const Node<S>& node, const Lineup<S>& lineup, int wait, typename S::Score need,
                   Guarantee<S>& sure) {
    using Cell = typename S::Cell;
    Row<S> gains = node.tops.best().over(lineup.price);
    if (gains.largest() < need) return false;
    sure = {0, 0, {}, justBelow(node.game, lineup.held)};
    for (int found = 0; found <= wait;) {
        const Cell gain = gains.largest();
        if (gain < need) return false;
        const int slot = gains.slotOf(gain);
        const Column<S>& column = *node.game.columnAt[slot];
        auto walk = node.free.walk(column);
        int rank = walk.nextOutside(column, sure.agents);
        if (column.cells[rank] - lineup.price[slot] == gain) {
            sure.gain = sure.swing = gain;
            sure.agents.insert(column.agents[rank]);
            const Row<S>* moving = &node.game.rows[column.agents[rank]];
            for (int to = slot; moving && to != kBench; to = lineup.movesTo[to]) {
                sure.floors.set(to, std::min(sure.floors[to], Cell((*moving)[to] - 1)));
                moving = lineup.holder[to];
            }
            if (++found > wait) break;
            rank = walk.nextOutside(column, sure.agents);
        }
        gains.set(slot, std::max<Cell>(0, Cell(column.cells[rank] - lineup.price[slot])));
    }
    return true;
}

// Sets agents aside in groups, each in an order. The side answers each agent that it loses from a
// group by taking that group's next one, and with nothing to answer takes from any. It is never
// more than `backlog` answers behind, so its nth agent from a group is among the first
// 2n - 1 + backlog. Its opening picks need no spare.
//
// A column's group fills that column's slots, in place of their holders. One more group has the
// leftovers, each with a slot of its own or with none, since taking an agent also denies it.
template <class S>
class Pairing {
  public:
    using Cell = typename S::Cell;
    using Score = typename S::Score;

    Guarantee<S> sure;

    // `denied` is the other side's best case, or null.
    Pairing(const Node<S>& at, const Prospects& turns, const BestCase<S>* denied)
        : node(at),
          other(denied),
          spares(turns.backlog),
          picks(turns.picks),
          singles(turns.wait ? 0 : turns.opening) {}

    // True once the swing reaches `swing`, or else if the gain alone ends up at `gain`. Gives up
    // early where neither looks within reach.
    [[gnu::noinline]] bool reaches(const Lineup<S>& lineup, Score swing, Score gain) {
        const Tops<S>& tops = node.tops;
        const Row<S> later = min(tops.ranked[std::min(spares, 2)], tops.shared);
        const Score denials = other ? other->stakeIn(node.game, node.live) / 2 : 0;
        const Score enough = std::min(gain, swing - denials);
        const Score early = singles * Score(tops.best().over(max(later, lineup.price)).largest());
        if (later.over(lineup.price).sum() + early < enough) return false;

        makeRoom(lineup, later);
        fielded = held;
        Row<S> hopes = later.over(held);
        const Row<S> best = tops.best().over(held);

        // The opening picks go where waiting would cost most.
        for (Row<S> urgency = best - hopes; singles && sure.swing < swing; singles--) {
            const Cell most = urgency.largest();
            if (most == 0) break;
            const int slot = urgency.slotOf(most);
            urgency.set(slot, 0);
            hopes.set(slot, 0);
            setAside(slot, 0);
        }
        for (Score hope = hopes.sum(); picks && sure.swing < swing;) {
            if (sure.gain + hope < enough) return false;
            const Cell hoped = hopes.largest();
            if (hoped == 0) break;
            const int slot = hopes.slotOf(hoped);
            hopes.set(slot, 0);
            hope -= hoped;
            const bool again = grouped.has(node.game.columnOf[slot]);
            setAside(slot, singles ? 0 : again ? std::min(spares, 1) : spares);
            singles -= singles > 0;
        }
        sure.floors = justBelow(node.game, fielded);
        if (picks && sure.swing < swing) addLeftovers(best, swing);
        return sure.swing >= swing || sure.gain >= gain;
    }

  private:
    struct Leftover {
        Score swing;
        int agent, slot;
    };

    const Node<S>& node;
    const BestCase<S>* other;
    const int spares;
    int picks, singles;
    Row<S> held, fielded;                 // Before the newcomers, and the least after them.
    BitSet<S::kSlots> used{}, grouped{};  // Slots, and columns.
    Score weakest[S::kSlots];             // In each column's group: the least cell and denial.

    Score denial(int agent) const { return other ? other->worth(node.game.rows[agent]) : 0; }

    // Moves a holder on if that and a newcomer in its place look better than the two slots do now.
    void makeRoom(const Lineup<S>& lineup, const Row<S>& later) {
        const Row<S> zero{};
        held = lineup.held;
        int sparePicks = picks - (later.beats(zero) & ~held.beats(zero)).size();
        auto todo = lineup.held.beats(lineup.price) & later.beats(lineup.price);
        while (todo.any()) {
            const int slot = todo.takeFirst();
            const Row<S> expected = max(later, held);
            const Row<S> gains = lineup.holder[slot]->over(expected);
            const Cell gain = gains.largest();
            if (gain <= expected[slot] - later[slot]) continue;
            const int to = gains.slotOf(gain);
            if (held[to] > 0 && sparePicks-- <= 0) continue;
            sure.gain += Score((*lineup.holder[slot])[to]) - held[to] - held[slot];
            held.set(to, (*lineup.holder[slot])[to]);
            held.set(slot, 0);
            todo.erase(to);
        }
        sure.swing = sure.gain;
    }

    // Claims a slot's best agent and `extra` more, if the worst of them is worth a pick.
    void setAside(int slot, int extra) {
        const int index = node.game.columnOf[slot];
        const Column<S>& column = *node.game.columnAt[slot];
        auto walk = node.free.walk(column);
        Agents<S> with = sure.agents;
        Cell cell = 0;
        Score least = 0;
        for (int i = 0; i <= extra; i++) {
            const int rank = walk.nextOutside(column, sure.agents);
            cell = column.cells[rank];
            if (cell <= held[slot]) return;
            const Score worth = cell + denial(column.agents[rank]);
            least = i ? std::min(least, worth) : worth;
            with.insert(column.agents[rank]);
        }
        if (extra) {
            least = weakest[index] = grouped.has(index) ? std::min(least, weakest[index]) : least;
            grouped.insert(index);
        }
        sure.agents = with;
        sure.gain += cell - held[slot];
        sure.swing += least - held[slot];
        fielded.set(slot, cell);
        used.insert(slot);
        picks--;
    }

    void addLeftovers(const Row<S>& best, Score swing) {
        Leftover leftovers[2 * S::kSlots];
        int count = 0;
        Agents<S> seen = sure.agents;
        const auto add = [&](int agent, int slot, Score gain) {
            const Leftover one{gain + denial(agent), agent, slot};
            if (!one.swing) return;
            seen.insert(agent);
            int place = count++;
            for (; place && leftovers[place - 1].swing < one.swing; place--) {
                leftovers[place] = leftovers[place - 1];
            }
            leftovers[place] = one;
        };
        (best.beats(Row<S>{}) & ~used).forEach([&](int slot) {
            const Column<S>& column = *node.game.columnAt[slot];
            const int rank = node.free.walk(column).nextOutside(column, seen);
            if (column.cells[rank] > held[slot]) {
                add(column.agents[rank], slot, column.cells[rank] - held[slot]);
            }
        });
        if (other) {
            (other->members & node.live & ~seen).forEach([&](int agent) { add(agent, kBench, 0); });
        }
        for (int next = 0, taken = 0; picks && sure.swing < swing; picks--, taken++) {
            const int extra = taken < singles ? 0 : taken == singles ? spares : std::min(spares, 1);
            if (next + extra >= count) return;
            for (const int end = next + extra; next <= end; next++) {
                const int agent = leftovers[next].agent, slot = leftovers[next].slot;
                sure.agents.insert(agent);
                if (slot == kBench) continue;
                const Cell below = Cell(node.game.rows[agent][slot] - 1);
                sure.floors.set(slot, std::min(sure.floors[slot], below));
            }
            sure.swing += leftovers[next - 1].swing;
        }
    }
};

}  // namespace draftgame
