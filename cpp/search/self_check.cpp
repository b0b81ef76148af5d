// Runs the core with no Python, for a system where only a compiled program can be tried.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>

#define DRAFTGAME_FEW_SHAPES
#include "shapes.hpp"

using namespace draftgame;

namespace {

using Rows = std::vector<WideRow>;

Rows randomRows(int agents, int slots, unsigned seed, Wide unit) {
    std::mt19937 random(seed);
    Rows rows(agents, WideRow(slots));
    for (WideRow& row : rows) std::ranges::generate(row, [&] { return random() % 100 * unit; });
    const auto sum = [](const WideRow& row) { return std::reduce(row.begin(), row.end()); };
    std::ranges::stable_sort(rows, std::greater(), sum);
    return rows;
}

Wide bestLineup(const Rows& rows, unsigned team, std::size_t slot = 0) {
    if (slot == rows[0].size()) return 0;
    Wide best = bestLineup(rows, team, slot + 1);
    for (std::size_t agent = 0; agent < rows.size(); agent++) {
        if (team >> agent & 1)
            best =
                std::max(best, rows[agent][slot] + bestLineup(rows, team ^ 1U << agent, slot + 1));
    }
    return best;
}

Wide minimax(const Rows& rows, unsigned mover = 0, unsigned other = 0) {
    std::optional<Wide> best;
    for (std::size_t agent = 0; agent < rows.size(); agent++) {
        if ((mover | other) >> agent & 1) continue;
        const Wide lead = -minimax(rows, other, mover | 1U << agent);
        best = std::max(lead, best.value_or(lead));
    }
    return best ? *best : bestLineup(rows, mover) - bestLineup(rows, other);
}

Wide searched(const Rows& rows, int threads, std::size_t tableBytes) {
    Problem problem;
    problem.freeAgents = int(rows.size());
    for (int turn = 0; turn < problem.freeAgents; turn++)
        problem.turns.push_back({turn % 2, false});
    problem.columnOf.resize(rows[0].size());
    std::iota(problem.columnOf.begin(), problem.columnOf.end(), 0);
    for (const WideRow& row : rows) {
        problem.offer(row);
        problem.largestCell = std::max(problem.largestCell, std::ranges::max(row));
    }
    problem.threads = threads;
    problem.tableBytes = tableBytes;
    const auto engine = makeEngine(problem);
    const Limits none{INFINITY, INFINITY, [] { return true; }};
    auto [lower, upper] = engine->bounds();
    while (lower < upper) {
        const Wide target = upper - (upper - lower) / 2;
        const Wide bound = engine->probe(target, nullptr, false, none)->bound;
        (bound >= target ? lower : upper) = bound;
    }
    return lower;
}

}  // namespace

int main() {
    int wrong = 0;
    for (unsigned seed = 0; seed < 12; seed++) {
        const Rows rows = randomRows(7, 3, seed, Wide{1} << seed % 3 * 40);  // Each width of cell.
        wrong += searched(rows, 2, 1 << 20) != minimax(rows);
    }
    // Large enough for the table to outgrow its first memory, and for the threads to share it.
    const Rows rows = randomRows(16, 8, 0, 1);
    wrong += searched(rows, 2, 1 << 30) != searched(rows, 1, 1 << 16);
    std::printf("%d wrong\n", wrong);
    return wrong;
}
