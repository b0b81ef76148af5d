// The steps worth trying in a position, the most promising first.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "node.hpp"

namespace draftgame {

inline float P[32];  // TUNING

template <class S>
class Picks {
  public:
    using Cell = typename S::Cell;

    struct Option {
        Step step;
        float promise;
    };

    // `passes` says whether a ban can fall on an agent that no longer matters.
    void find(const Node<S>& node, bool passes) {
        options.clear();
        readFloors(node);
        const Agents<S> agents = node.turn.ban ? worthBanning(node, passes) : undominated(node);
        readLevels(node);
        agents.forEach([&](int agent) {
            const float promise = node.game.uses(kOrdering) ? promiseOf(node, agent) : 0;
            if (node.game.commit && !node.turn.ban) {
                addPlacements(node, agent, promise);
            } else {
                options.push_back({{agent, kBench}, promise});
            }
        });
        if (node.turn.ban && passes) options.push_back({Step(), -1});
    }

    int size() const { return int(options.size()); }

    // Favours an agent that worked in a position like this one.
    void favour(int agent, float factor) {
        for (Option& option : options) {
            if (option.step.agent == agent) option.promise = option.promise * factor;
        }
    }

    // Call with 0, 1, 2 and so on. Most positions need only the first.
    Step next(int place) {
        int best = place;
        for (int i = place + 1; i < size(); i++) {
            best = options[i].promise > options[best].promise ? i : best;
        }
        std::swap(options[place], options[best]);
        return options[place].step;
    }

    // Adds to `zone` a dominator for each of `agents`, none of which is an option itself.
    void addDominators(const Node<S>& node, Agents<S> agents, Agents<S>& zone) const {
        for (const bool inZone : {true, false}) {
            for (const Option& option : options) {
                if (!agents.any()) return;
                const int agent = option.step.agent;
                if (zone.has(agent) != inZone) continue;
                const Agents<S> rivals = rivalsOf(node, agent);
                if ((agents & ~rivals).any()) zone.insert(agent);
                agents &= rivals;
            }
        }
    }

  private:
    struct Floor {
        const Agents<S>* best;
        int column;
        int above;  // How many agents beat the lower of the two sides' prices.
    };

    std::vector<Option> options;
    Floor floors[S::kSlots];
    int floorCount = 0;
    Row<S> myLevel, theirLevel;

    void readFloors(const Node<S>& node) {
        const Row<S> floor = min(node.me.price, node.foe.price);
        floorCount = 0;
        (node.tops.best().beats(floor) & node.game.firstSlots).forEach([&](int slot) {
            const Column<S>& column = *node.game.columnAt[slot];
            floors[floorCount++] = {column.best.data(), node.game.columnOf[slot],
                                    column.countAbove(floor[slot])};
        });
    }

    // The agents that beat this one in some slot where they also beat a side's price.
    Agents<S> rivalsOf(const Node<S>& node, int agent) const {
        const auto* standings = node.game.standingsOf(agent);
        Agents<S> rivals{};
        for (int i = 0; i < floorCount; i++) {
            const Floor& floor = floors[i];
            rivals |= floor.best[std::min<int>(standings[floor.column].better, floor.above)];
        }
        return rivals;
    }

    // Dominance. A cell at or below both sides' prices is never used. If Y beats X nowhere else,
    // whoever would pick Y can pick X and swap their roles from then on, bans included. That ends
    // with no worse a team, against no better a one.
    Agents<S> undominated(const Node<S>& node) const {
        if (!node.game.uses(kDominance)) return node.live;
        Agents<S> kept{};
        for (Agents<S> todo = node.live; todo.any();) {
            const int agent = todo.takeFirst();
            const Agents<S> rivals = rivalsOf(node, agent);
            todo &= rivals;
            kept &= rivals;
            kept.insert(agent);
        }
        return kept;
    }

    // A ban can hurt the banner, so no agent is as good a ban as another. But an agent with a free
    // dominator for each turn left is never picked, and banning it is a pass like any other.
    Agents<S> worthBanning(const Node<S>& node, bool passes) const {
        Agents<S> worth = node.live;
        if (!node.game.uses(kShortlist)) return worth;
        std::vector<int> dominators(node.game.agents());
        node.live.forEach([&](int agent) {
            if (dominators[agent] >= node.turn.turnsLeft) {
                if (passes) worth.erase(agent);
                passes = true;
            } else {
                (node.live & ~rivalsOf(node, agent)).forEach([&](int y) { dominators[y]++; });
            }
        });
        return worth;
    }

    // The cell that a side could still get in each slot by waiting.
    void readLevels(const Node<S>& node) {
        Row<S> level = node.tops.ranked[1];
        const auto myOpen = level.beats(node.me.held);
        const auto theirOpen = level.beats(node.foe.held);
        for (const Column<S>& column : node.game.columns) {
            if (column.slots.size() == 1) continue;
            int open = 0;
            for (const int slot : column.slots) open += myOpen.has(slot) + theirOpen.has(slot);
            if (open <= 2) continue;
            auto walk = node.free.walk(column);
            while (--open) walk.next();
            const Cell cell = column.cells[walk.next()];
            for (const int slot : column.slots) level.set(slot, cell);
        }
        myLevel = max(level, node.me.price);
        theirLevel = max(level, node.foe.price);
    }

    float promiseOf(const Node<S>& node, int agent) const {
        const Row<S>& row = node.game.rows[agent];
        const auto over = [&](const Row<S>& level) { return float(row.over(level).largest()); };
        return P[0] * over(myLevel) + P[1] * over(theirLevel) + P[2] * over(node.me.price) +
               P[3] * over(node.foe.price);
    }

    void addPlacements(const Node<S>& node, int agent, float promise) {
        const Row<S>& row = node.game.rows[agent];
        const auto open = row.beats(node.me.price) & node.game.firstSlots;
        const float gain = float(node.me.gain(row));
        open.forEach([&](int slot) {
            const float regret = float(node.tops.best()[slot] - row[slot]);
            options.push_back({{agent, slot}, promise - (gain - float(row[slot]) + regret) / 2});
        });
        // An agent that tops an open slot does as well there as any later one, who can take the
        // bench.
        const bool topsOne = (open & ~node.tops.best().beats(row)).any();
        if (!topsOne || !node.game.uses(kDominance)) {
            options.push_back({{agent, kBench}, promise - gain});
        }
    }
};

}  // namespace draftgame
