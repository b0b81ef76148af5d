// A draft as it reaches the core, and the agents in it that can matter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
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

    // Moves the agents that come nearest to topping a slot to the front, and `names` with them. The
    // table keeps only the front of a zone exactly, and these are the agents that proofs need.
    void putLeadersFirst(std::vector<int>& names) {
        std::vector<std::pair<std::size_t, std::size_t>> order;  // Best rank, then present place.
        for (std::size_t i = 0; i < rows.size(); i++) order.emplace_back(rows.size(), i);
        for (std::size_t slot = 0; slot < columnOf.size(); slot++) {
            const auto twins = std::size_t(std::ranges::count(columnOf, columnOf[slot]));
            WideRow cells;
            for (const WideRow& row : rows) cells.push_back(row[slot]);
            std::ranges::sort(cells);
            for (auto& [rank, i] : order) {
                const auto better =
                    std::size_t(cells.end() - std::ranges::upper_bound(cells, rows[i][slot]));
                if (rows[i][slot] > 0) rank = std::min(rank, better / twins);
            }
        }
        std::ranges::sort(order);
        std::vector<WideRow> oldRows = std::exchange(rows, {});
        const std::vector<int> oldNames = std::exchange(names, {});
        for (const auto& [rank, i] : order) {
            rows.push_back(std::move(oldRows[i]));
            names.push_back(oldNames[i]);
        }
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
