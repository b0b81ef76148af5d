// The steps worth trying in a position, the most promising first.
#pragma once

#include <algorithm>
#include <vector>

#include "dominance.hpp"
#include "promise.hpp"

namespace draftgame {

// Steps are found one at a time, since many positions need only the first.
template <class S>
class Picks {
  public:
    // `passes` says whether a dead agent is free. A ban or a placement can be worse than a pass.
    [[gnu::noinline]] void start(const Node<S>& node, bool passes, bool proving,
                                 const History<S>* history) {
        steps.clear();
        benchings.clear();
        dominance.read(node);
        const bool forcedBan = node.turn.ban && !node.turn.mayPass;
        pending = forcedBan && !node.game.commit ? worthBanning(node, passes) : node.live;
        promises.estimate(node, pending, proving, history);
        if (node.turn.ban && node.turn.mayPass) {
            steps.push_back(Step());  // If the pass fails, it shows which bans could help.
        } else if (passes && (node.turn.ban || node.game.commit)) {
            benchings.push_back(Step());
        }
    }

    void putFirst(int agent) { promises.putFirst(agent); }

    // Whether there is a step at this place. Ask for the places in order.
    bool has(const Node<S>& node, int place) {
        while (place >= int(steps.size())) {
            if (pending.any()) {
                addNext(node);
            } else if (!benchings.empty()) {
                for (const Step step : benchings) addUnlessDominated(node, step);
                benchings.clear();
            } else {
                return false;
            }
        }
        return true;
    }

    Step operator[](int place) const { return steps[place]; }

    // Finds no more steps for agents outside this set.
    void keepOnly(const Agents<S>& agents) { pending &= agents; }

    // Adds to `zone` a dominator for each of the agents that were passed over as dominated.
    void addDominators(const Node<S>& node, Agents<S> dominated, Agents<S>& zone) const {
        for (const bool inZone : {true, false}) {
            for (const Step step : steps) {
                if (!dominated.any()) return;
                if (zone.has(step.agent) != inZone) continue;
                const Agents<S> rivals = dominance.rivalsOf(node, step.agent);
                if ((dominated & ~rivals).any()) zone.insert(step.agent);
                dominated &= rivals;
            }
        }
    }

  private:
    std::vector<Step> steps, benchings;
    Agents<S> pending;
    Promises<S> promises;
    Dominance<S> dominance;

    [[gnu::noinline]] void addNext(const Node<S>& node) {
        const int agent = promises.best(pending);
        pending.erase(agent);
        if (node.turn.ban || !(node.game.commit || node.game.uses(kDominance))) {
            steps.push_back({agent, kBench});
        } else if (node.game.commit) {
            addPlacements(node, agent);
        } else {
            addDominator(node, agent);
        }
    }

    // Climbs from an agent to one that nobody strictly dominates, which stands for all below it.
    void addDominator(const Node<S>& node, int agent) {
        for (;;) {
            const Agents<S> rivals = dominance.rivalsOf(node, agent);
            const Agents<S> dominators = dominance.dominatorsOf(node, agent);
            if (const Agents<S> strict = dominators & rivals; strict.any()) {
                agent = strict.first();
                continue;
            }
            // Always taking the first of equal agents makes more positions meet in the table.
            steps.push_back({dominators.first(), kBench});
            pending &= rivals;
            return;
        }
    }

    void addPlacements(const Node<S>& node, int agent) {
        const Row<S>& row = node.game.rows[agent];
        const auto open = row.beats(node.me.price) & node.game.firstSlots;
        const Row<S>& best = node.tops.best();
        for (auto todo = open; todo.any();) {
            // First the slot where it comes closest to the best free agent.
            int slot = todo.first();
            todo.forEach([&](int other) {
                if (best[other] - row[other] < best[slot] - row[slot]) slot = other;
            });
            todo.erase(slot);
            addUnlessDominated(node, {agent, slot});
        }
        // An agent that tops an open slot does as well there as any later one, who can be benched.
        const bool topsOne = (open & ~best.beats(row)).any();
        if (!topsOne || !node.game.uses(kDominance)) benchings.push_back({agent, kBench});
    }

    [[gnu::noinline]] void addUnlessDominated(const Node<S>& node, Step step) {
        const auto dominates = [&](Step earlier) {
            return placementDominates(node, earlier, step);
        };
        if (node.turn.ban || !node.game.uses(kDominance) ||
            std::ranges::none_of(steps, dominates)) {
            steps.push_back(step);
        }
    }

    // A ban can hurt the banner, so no agent is as good a ban as another. But an agent with a free
    // dominator for each turn left is never picked, and banning it is a pass like any other.
    Agents<S> worthBanning(const Node<S>& node, bool passes) const {
        if (!node.game.uses(kShortlist)) return node.live;
        Agents<S> worth{};
        node.live.forEach([&](int agent) {
            const bool idle =
                (dominance.dominatorsOf(node, agent) & worth).size() >= node.turn.turnsLeft;
            if (!idle || !passes) worth.insert(agent);
            passes |= idle;
        });
        return worth;
    }
};

}  // namespace draftgame
