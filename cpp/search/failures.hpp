// What the steps that failed at one position prove together.
#pragma once

#include <algorithm>

#include "node.hpp"

namespace draftgame {

template <class S>
struct Failures {
    using Score = typename S::Score;
    static constexpr Score kLowest = -(Score{1} << (8 * sizeof(Score) - 2));

    Proof<S> proof{kLowest, {}};
    Agents<S> untried = Agents<S>::all();  // The picks that `proof` does not cover.

    bool cover(Step step) const { return step.agent != kNobody && !untried.has(step.agent); }

    void add(const Node<S>& node, Step step, const Proof<S>& failure, bool zoned) {
        proof.value = std::max(proof.value, failure.value);
        proof.zone |= failure.zone;
        if (node.plainPicks()) untried.erase(step.agent);
        // Must-pick. This step fails even with every agent outside its zone thrown in. A pick of
        // one of those gets the mover less than that, so it fails too.
        if (zoned) untried &= failure.zone;
    }
};

}  // namespace draftgame
