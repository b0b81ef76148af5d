// A cursor on one game, behind an interface that hides which shape the search was compiled for.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "search.hpp"

namespace draftgame {

// Values are from Alice's side. Agents are places on the shortlist, and kNobody stands for any
// other.
class Engine {
  public:
    struct Probe {
        Wide bound;
        std::optional<Step> step;  // It secures the bound, if that favours the side to move.
    };

    virtual ~Engine() = default;
    // Gives a side an agent that it owned before the first turn.
    virtual void own(int side, const WideRow& row, int slot) = 0;
    virtual void push(Step step, const WideRow& row) = 0;
    virtual void pop() = 0;
    virtual int sideToMove() const = 0;
    virtual bool isLive(int agent) const = 0;
    virtual std::pair<Wide, Wide> bounds() = 0;
    // Empty if no agent can help either side any more.
    virtual std::optional<Step> firstChoice() = 0;
    // Whether the value reaches `target`. Empty if a limit was reached first.
    virtual std::optional<Probe> probe(Wide target, const std::vector<int>* widths, bool fixedOrder,
                                       const Limits& limits) = 0;
    virtual std::uint64_t nodes() const = 0;
};

template <class S>
class ShapedEngine final : public Engine {
  public:
    using Score = typename S::Score;

    explicit ShapedEngine(const Problem& problem)
        : game(problem),
          table(problem.tableBytes, game.hasBans),
          crew(problem.threads),
          searchers(problem.threads),
          ranks(game),
          closed(Lineup<S>::empty(game, game.closed)) {
        const Lineup<S> empty = Lineup<S>::empty(game);
        State& start = path.emplace_back();
        start.lineups = {empty, problem.breaker ? closed : empty};
        for (int agent = 0; agent < game.agents(); agent++) start.free.insert(agent);
    }

    void own(int side, const WideRow& row, int slot) override {
        path.back().bestCases = {};
        give(side, ownedRows.emplace_back(Game<S>::narrowed(row)), slot);
    }

    void push(Step step, const WideRow& row) override {
        const TurnFacts& facts = turn();
        State& position = path.emplace_back(path.back());
        position.bestCases = {};
        position.taken = step.agent;
        position.takenRow = Game<S>::narrowed(row);
        if (step.agent != kNobody) position.free.erase(step.agent);
        ranks.toggle(step.agent);
        // An agent off the shortlist is known by its cells.
        Key key = game.keyOf(facts, step);
        if (step.agent == kNobody) {
            for (const Wide cell : row) key = key.with(cell);
        }
        position.key = position.key + key;
        if (!facts.ban) give(facts.side, position.takenRow, step.slot);
    }

    void pop() override {
        ranks.toggle(path.back().taken);
        path.pop_back();
    }

    int sideToMove() const override { return turn().side; }
    bool isLive(int agent) const override { return live().has(agent); }
    std::uint64_t nodes() const override { return crew.nodes.load(); }

    std::pair<Wide, Wide> bounds() override {
        tops.read(game, ranks);
        const auto ceiling = [&](int side) {
            return Ceiling<S>(game, lineup(side), {}, tops, turn().prospects[side].picks).picking;
        };
        return {path.back().lead - ceiling(1), path.back().lead + ceiling(0)};
    }

    std::optional<Step> firstChoice() override {
        if (!live().any()) return std::nullopt;
        tops.read(game, ranks);
        const int side = sideToMove();
        const Node<S> node{game, ranks, turn(), lineup(side), lineup(1 - side), live(), tops};
        picks.start(node, false, false, nullptr);
        picks.has(node, 0);
        return picks[0];
    }

    std::optional<Probe> probe(Wide target, const std::vector<int>* widths, bool fixedOrder,
                               const Limits& limits) override {
        const int side = sideToMove();
        const State& position = path.back();
        const auto beta = Score(side ? position.lead - target + 1 : target - position.lead);
        Key salt;
        if (widths) {
            salt = salt.with(-1);
            for (const int width : *widths) salt = salt.with(width);
        }
        const Position<S> root{lineup(side),        lineup(1 - side), position.free,    played(),
                               position.key + salt, outlook(side),    outlook(1 - side)};
        const Question<S> question{root, ranks, beta, widths, salt, fixedOrder};
        std::optional<Probe> result;
        crew.run(limits, [&](int thread) {
            auto& searcher = searchers[thread];
            if (!searcher) searcher = std::make_unique<Searcher<S>>(game, table, crew, thread);
            const auto answer = searcher->answer(question);
            if (answer && crew.stop()) {
                result = {position.lead + (side ? -answer->value : answer->value), answer->step};
            }
        });
        return result;
    }

  private:
    struct State {
        std::array<Lineup<S>, 2> lineups;
        std::array<std::shared_ptr<BestCase<S>>, 2> bestCases;  // Made when first needed.
        Agents<S> free{};
        Score lead = 0;
        Key key;
        int taken = kNobody;
        Row<S> takenRow;
    };

    const Game<S> game;
    Table<S> table;
    Crew crew;
    std::vector<std::unique_ptr<Searcher<S>>> searchers;
    FreeRanks<S> ranks;
    const Lineup<S> closed;
    // Lineups point at rows in these, so their elements must not move.
    std::deque<State> path;
    std::deque<Row<S>> ownedRows;
    Tops<S> tops;
    Picks<S> picks;

    int played() const { return int(path.size()) - 1; }
    const TurnFacts& turn() const { return game.turns[played()]; }
    const Lineup<S>& lineup(int side) const {
        return turn().prospects[side].picks ? path.back().lineups[side] : closed;
    }
    Agents<S> live() const { return path.back().free & (lineup(0).wanted | lineup(1).wanted); }

    Outlook<S> outlook(int side) {
        if (game.commit || !game.uses(kBestCases) || !lineup(side).wanted.any()) return {};
        auto& known = path.back().bestCases[side];
        if (!known) known = std::make_shared<BestCase<S>>(game, lineup(side), path.back().free);
        return {known.get()};
    }

    void give(int side, const Row<S>& row, int slot) {
        const Score gain = path.back().lineups[side].take(game, row, slot);
        path.back().lead += side ? -gain : gain;
    }
};

}  // namespace draftgame
