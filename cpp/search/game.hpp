// The parts of a draft that no pick changes, laid out for the search.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include "key.hpp"
#include "problem.hpp"
#include "row.hpp"
#include "schedule.hpp"

namespace draftgame {

template <class S>
using Agents = BitSet<S::kAgents>;

// Cells scaled to a fixed, narrow range, for guesses. A group has those of 32 agents in one slot.
using Rough = std::int16_t;
constexpr int kGroup = 32;
using RoughGroup = Row<Shape<Rough, int, kGroup, 0>>;

// The cells of one slot, or of several identical ones, from the best down.
template <class S>
struct Column {
    using Cell = typename S::Cell;

    std::vector<int> slots;
    BitSet<S::kSlots> slotSet{};
    std::vector<RoughGroup> rough;  // By agent.
    // By rank. Past the positive cells come enough zeros, of nobody, that no walk runs off the end.
    std::vector<Cell> cells;
    std::vector<int> agents;
    std::vector<Agents<S>> best;  // best[n] is the set of the first n agents.
    int firstWord = 0;            // Where this column's ranks start in `FreeRanks`.

    // How many agents have a cell above this one.
    int countAbove(Cell cell) const {
        if constexpr (kIndexedByCell) return countsByCell[std::min<std::size_t>(cell, cells[0])];
        return searchAbove(cell);
    }

    void indexCells() {
        if constexpr (kIndexedByCell) {
            countsByCell.resize(std::size_t(cells[0]) + 1);
            for (int cell = cells[0], count = 0; cell >= 0; cell--) {
                while (cells[count] > cell) count++;
                countsByCell[cell] = std::uint16_t(count);
            }
        }
    }

  private:
    static constexpr bool kIndexedByCell = sizeof(Cell) == 2;
    std::vector<std::uint16_t> countsByCell;

    int searchAbove(Cell cell) const {
        const Cell* first = cells.data();
        for (std::size_t span = best.size(); span > 1; span -= span / 2) {
            first += first[span / 2 - 1] > cell ? span / 2 : 0;
        }
        return int(first - cells.data());
    }
};

template <class S>
struct Game {
    using Cell = typename S::Cell;

    int slots;
    int freeAgents;  // At the first turn, on the shortlist or not.
    Cell closed;     // A price that no cell beats.
    bool commit;
    unsigned switchedOff;
    std::vector<TurnFacts> turns;
    bool hasBans = turns[0].bansAhead();
    std::vector<Row<S>> rows;
    std::vector<Column<S>> columns;
    int columnOf[S::kSlots] = {};
    const Column<S>* columnAt[S::kSlots] = {};
    BitSet<S::kSlots> firstSlots{};  // One slot of each column.
    // For each agent and column: how many agents are better there, and the agent's bit in
    // `FreeRanks`.
    struct Standing {
        std::uint16_t better, asGood;
        std::uint32_t rankBit;
    };
    std::vector<Standing> standings;
    int rankWords = 0;
    bool sparse = false;  // Whether agents can play only a third of the slots, on average.

    explicit Game(const Problem& problem)
        : slots(int(problem.columnOf.size())),
          freeAgents(problem.freeAgents),
          closed(Cell(problem.largestCell)),
          commit(problem.commit),
          switchedOff(problem.switchedOff),
          turns(scheduleOf(problem.turns)) {
        while ((problem.largestCell >> roughDown) >= kRoughLimit) roughDown++;
        while (closed > 0 && problem.largestCell < kRoughLimit >> (roughUp + 1)) roughUp++;
        rows.reserve(problem.rows.size());
        for (const WideRow& row : problem.rows) rows.push_back(narrowed(row));
        for (int code = 0; code < 3 * (agents() + 1); code++)
            stepKeys.push_back(Key().with(code).with(0));
        groupSlots(problem.columnOf);
        standings.resize(rows.size() * columns.size());
        for (int index = 0; index < int(columns.size()); index++) rank(index);
        int playable = 0;
        for (int slot = 0; slot < slots; slot++) playable += columnAt[slot]->countAbove(0);
        sparse = 3 * playable <= agents() * slots;
    }
    Game(const Game&) = delete;

    static Row<S> narrowed(const WideRow& wide) {
        Row<S> row{};
        for (int slot = 0; slot < int(wide.size()); slot++) row[slot] = Cell(wide[slot]);
        return row;
    }

    bool uses(Technique technique) const { return !(switchedOff & technique); }
    bool usesFloors() const { return uses(kFloors) && !commit && !hasBans; }
    Rough rough(Cell cell) const { return Rough(typename S::Score(cell) << roughUp >> roughDown); }
    int agentWords() const { return Agents<S>::kWords == 1 ? 1 : (agents() + 63) / 64; }
    int groups() const { return (agents() + kGroup - 1) / kGroup; }
    int agents() const { return int(rows.size()); }
    const Standing* standingsOf(int agent) const { return &standings[agent * columns.size()]; }

    // A position's key is the sum of its steps' keys.
    Key keyOf(const TurnFacts& turn, Step step) const {
        const Key& key = stepKeys[3 * (step.agent + 1) + (turn.ban ? 2 : turn.side)];
        return step.slot == kBench ? key : key.with(columnOf[step.slot]);
    }

    Key banKey(int agent) const { return stepKeys[3 * (agent + 1) + 2]; }

  private:
    static constexpr int kRoughLimit = 1 << 13;
    int roughUp = 0, roughDown = 0;
    std::vector<Key> stepKeys;

    void groupSlots(const std::vector<int>& numbers) {
        columns.resize(*std::ranges::max_element(numbers) + 1);
        for (int slot = 0; slot < slots; slot++) {
            columnOf[slot] = numbers[slot];
            Column<S>& column = columns[numbers[slot]];
            if (column.slots.empty()) firstSlots.insert(slot);
            column.slots.push_back(slot);
            column.slotSet.insert(slot);
            columnAt[slot] = &column;
        }
    }

    void rank(int index) {
        Column<S>& column = columns[index];
        const auto cellOf = [&](int agent) { return rows[agent][column.slots[0]]; };
        column.agents.resize(rows.size());
        std::iota(column.agents.begin(), column.agents.end(), 0);
        std::ranges::sort(column.agents, [&](int a, int b) {
            return cellOf(a) != cellOf(b) ? cellOf(a) > cellOf(b) : a < b;
        });
        const std::size_t words = (rows.size() + 2 * column.slots.size() + 3) / 64 + 1;
        column.firstWord = rankWords;
        rankWords += int(words);
        column.cells.resize(64 * words);
        column.best.reserve(rows.size() + 1);
        column.best.emplace_back();
        for (int place = 0; place < agents(); place++) {
            const int agent = column.agents[place];
            column.cells[place] = cellOf(agent);
            standings[agent * columns.size() + index].rankBit = 64 * column.firstWord + place;
            if (cellOf(agent) > 0) {
                column.best.push_back(column.best.back());
                column.best.back().insert(agent);
            }
        }
        column.agents.resize(64 * words, kNobody);
        column.indexCells();
        column.rough.resize(rows.size() / kGroup + 1);
        for (int agent = 0; agent < agents(); agent++) {
            Standing& standing = standings[agent * columns.size() + index];
            standing.better = std::uint16_t(column.countAbove(cellOf(agent)));
            standing.asGood =
                std::uint16_t(column.countAbove(std::max<Cell>(cellOf(agent), 1) - 1));
            column.rough[agent / kGroup][agent % kGroup] = rough(cellOf(agent));
        }
    }
};

}  // namespace draftgame
