// What the steps that failed at one position prove together.
#pragma once

#include <algorithm>

#include "picks.hpp"

namespace draftgame {

template <class S>
struct Failures {
    using Score = typename S::Score;
    static constexpr Score kLowest = -(Score{1} << (8 * sizeof(Score) - 2));

    Proof<S> proof{kLowest, {}};
    Agents<S> untried = Agents<S>::all();  // The agents whose steps `proof` does not cover.

    bool cover(Step step) const { return step.agent != kNobody && !untried.has(step.agent); }

    void add(const Node<S>& node, Step step, const Proof<S>& failure, bool zoned) {
        proof.value = std::max(proof.value, failure.value);
        proof.zone |= failure.zone;
        proof.floors.lowerTo(failure.floors);
        proof.needs.insert(failure.needs.first);
        if (!zoned) return;
        if (node.turn.ban) {
            // Must-ban. The foe wins after a pass without some agents, so banning one is no better.
            if (step.agent == kNobody) untried = failure.needs.among(untried);
        } else if (node.game.commit) {
            // The foe may take it in place of an agent whose step it dominates.
            if (step.agent != kNobody) proof.needs.insert(step.agent);
        } else {
            addPick(node.game, step.agent, failure);
        }
    }

    // The proof of the position, once every step that is left is dominated by one of `picks`.
    Proof<S> complete(const Node<S>& node, const Picks<S>& picks) {
        const Agents<S> dominated = untried & node.live;
        if (dominated.any() && !node.turn.ban && !node.game.commit) {
            // A dominated pick is answered as its dominator would be, so that one has to stay free.
            picks.addDominators(node, dominated, proof.zone);
            if (node.game.hasBans) {
                Agents<S> needed = proof.needs.among(node.live);
                picks.addDominators(node, dominated & needed, needed);
                proof.needs.insert(needed);
            }
            // The foe may then have to rearrange, but it never fields a cell below its price.
            if (node.game.usesFloors()) {
                proof.floors.lowerTo(node.game, node.foe.price.over(Row<S>::filled(1)));
            }
        }
        proof.zone &= node.live;
        return proof;
    }

  private:
    void addPick(const Game<S>& game, int agent, const Proof<S>& failure) {
        // Must-pick. This pick fails even with every agent outside its zone thrown in. A pick of
        // one of those gets the mover less than that, so it fails too.
        untried.erase(agent);
        untried &= failure.zone;
        if (!game.usesFloors()) return;
        // Let Y beat this agent X nowhere above the floors. After a pick of Y the foe plays as if X
        // had gone, and takes X wherever it would take Y. X matches every cell of Y's that the foe
        // would field, and X or a stand-in matches every cell of Y's for the mover. So Y fails too.
        const Agents<S> rivals = failure.floors.rivalsOf(game, agent);
        if ((untried & ~rivals).any()) proof.zone.insert(agent);
        untried &= rivals;
    }
};

}  // namespace draftgame
