// A draft as it reaches the core, and the agents in it that can matter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

#include "basics.hpp"

namespace draftgame {

using WideRow = std::vector<Wide>;

struct Problem {
    std::vector<WideRow> rows;  // The shortlist. No cell is negative.
    std::vector<Turn> turns;
    std::vector<int> columnOf;  // For each slot. Slots that no agent tells apart share a number.
    int freeAgents = 0;         // On the shortlist or not.
    Wide largestCell = 0;       // Of any agent, on the shortlist or not.
    bool breaker = false;
    bool commit = false;
    unsigned switchedOff = 0;
    int threads = 1;
    std::size_t tableBytes = 0;

    // Adds an agent to the shortlist if it can matter. Offer agents in falling order of their sums.
    //
    // Take an agent that as many others dominate as there are turns. Whenever a side is to pick,
    // one of those is still free and is as good a pick, so best play never needs this one.
    bool offer(const WideRow& row) {
        if (!(switchedOff & kShortlist)) {
            if (*std::ranges::max_element(row) == 0) return false;
            std::size_t dominators = 0;
            for (std::size_t i = 0; i < rows.size() && turns.size() <= rows.size(); i++) {
                dominators += dominates(rows[i], row);
                if (dominators >= turns.size()) return false;
            }
        }
        rows.push_back(row);
        return true;
    }

  private:
    // Under commit the lead must also be the largest wherever `y` could be placed. The reason is at
    // `placementDominates`.
    bool dominates(const WideRow& x, const WideRow& y) const {
        if (!std::ranges::equal(x, y, std::greater_equal())) return false;
        if (!commit) return true;
        Wide largestLead = 0, leastUsableLead = largestCell;
        for (std::size_t slot = 0; slot < x.size(); slot++) {
            largestLead = std::max(largestLead, x[slot] - y[slot]);
            if (y[slot] > 0) leastUsableLead = std::min(leastUsableLead, x[slot] - y[slot]);
        }
        return leastUsableLead >= largestLead;
    }
};

}  // namespace draftgame
