// One thread's null-window search. `Proof` in node.hpp says what it returns.
#pragma once

#include <climits>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "bounds.hpp"
#include "picks.hpp"
#include "table.hpp"
#include "threads.hpp"

namespace draftgame {

// What one probe asks, about a position seen from the side to move.
template <class S>
struct Question {
    const Lineup<S>& me;
    const Lineup<S>& foe;
    Agents<S> free;
    const FreeRanks<S>& ranks;
    int turn;
    typename S::Score beta;
    // For a look-ahead: how many steps to try on each turn, and 1 past the end. Its values are
    // guesses, so `salt` keeps them apart from proofs in the table. Null for the exact search.
    const std::vector<int>* widths;
    Key salt;
    // Try the first turn's steps in their fixed order, so that the winner is always the same one.
    bool fixedOrder;
};

template <class S>
class Searcher {
  public:
    using Score = typename S::Score;

    struct Answer {
        Score value;
        std::optional<Step> step;
    };

    Searcher(const Game<S>& of, Table<S>& proofs, Crew& threads, int number)
        : game(of),
          table(proofs),
          crew(threads),
          thread(number),
          ranks(of),
          closed(Lineup<S>::empty(of, of.closed)),
          killers(of.turns.size(), kNobody) {}

    // Empty if the crew stopped first.
    std::optional<Answer> answer(const Question<S>& asked) {
        question = &asked;
        ranks = asked.ranks;
        unwindTo = kSearching;
        rootStep.reset();
        const Score value = search(asked.me, asked.foe, asked.free, asked.turn, asked.beta).value;
        report();
        if (unwindTo != kSearching) return std::nullopt;
        return Answer{value, rootStep};
    }

  private:
    static constexpr int kSearching = INT_MAX;
    static constexpr Score kLowest = -(Score{1} << (8 * sizeof(Score) - 2));
    static constexpr std::uint64_t kNodesBetweenReports = sizeof(Row<S>) > 128 ? 8 : 128;

    // What the steps that failed so far prove together.
    struct Failures {
        Proof<S> proof{kLowest, {}};
        Agents<S> untried = Agents<S>::all();  // The picks that `proof` does not cover.
    };

    // A turn's working space, kept off the stack since a draft can have thousands of turns.
    struct Frame {
        Tops<S> tops;
        Picks<S> picks;
        Lineup<S> next;
        std::vector<Step> putOff;
        Key key;
        Score beta;
        bool keyed;
        Proof<S> fromOthers;
    };

    const Game<S>& game;
    Table<S>& table;
    Crew& crew;
    const int thread;
    const Question<S>* question = nullptr;
    FreeRanks<S> ranks;
    const Lineup<S> closed;
    std::vector<std::unique_ptr<Frame>> frames;
    std::vector<int> killers;
    std::optional<Step> rootStep;
    int unwindTo = kSearching;  // The depth to return to without a proof; -1 to stop.
    std::uint64_t nodes = 0, reportedNodes = 0, unreportedStores = 0;

    // `inherited` covers some picks already, on the second of two picks in a row.
    Proof<S> search(const Lineup<S>& me, const Lineup<S>& foe, const Agents<S>& free, int turn,
                    Score beta, const Failures* inherited = nullptr) {
        const int depth = turn - question->turn;
        const std::uint64_t nodesBefore = nodes++;
        if (nodes % kNodesBetweenReports == 0) checkIn(depth);

        // 1. An agent that neither side wants is a pass, and a pass is never the only best pick.
        const TurnFacts& facts = game.turns[turn];
        const Agents<S> wanted = free & (me.wanted | foe.wanted);
        if (!wanted.any()) return {0, {}};
        if (depth == int(frames.size())) frames.push_back(std::make_unique<Frame>());
        Frame& frame = *frames[depth];
        frame.tops.read(game, ranks);
        const Node<S> node{game,      ranks, facts, me, foe, game.uses(kDeadAgents) ? wanted : free,
                           frame.tops};

        // 2. Bounds, and then the table. The first turn skips both, as it must name a step.
        Proof<S> proof;
        if (depth && game.uses(kCeilings) && settled(node, beta, proof)) return proof;
        int hint = kNobody;
        frame.beta = beta;
        frame.keyed = game.uses(kTable) && facts.turnsLeft > P[10];
        if (frame.keyed) {
            frame.key = keyOf(node, turn);
            if (table.settles(frame.key, beta, proof, hint) && depth) return proof;
        }

        // 3. The steps, until one reaches beta.
        frame.picks.find(node, facts.ban && game.freeAgents - turn > node.live.size());
        if ((depth || !question->fixedOrder) && !question->widths && game.uses(kOrdering)) {
            frame.picks.favour(killers[turn], P[4]);
            if (hint != kNobody) frame.picks.favour(hint, 1e6F);
        }
        Step winner;
        proof = trySteps(node, frame, turn, beta, inherited, winner);
        if (unwindTo != kSearching) {
            if (unwindTo != depth) return proof;
            unwindTo = kSearching;
            return frame.fromOthers;
        }

        // 4. Remember it.
        const bool reached = proof.value >= beta;
        if (reached) killers[turn] = winner.agent;
        if (reached && !depth) rootStep = winner;
        if (frame.keyed) {
            table.store(frame.key, reached, proof, winner.agent, nodes - nodesBefore);
            unreportedStores++;
        }
        return proof;
    }

    Proof<S> trySteps(const Node<S>& node, Frame& frame, int turn, Score beta,
                      const Failures* inherited, Step& winner) {
        // A ban can hurt the banner and a placement closes a slot, so neither leaves a zone.
        const bool plainPicks = !node.turn.bansAhead && !game.commit;
        const bool zoned = plainPicks && game.uses(kZones) && !question->widths;
        const bool pairs = plainPicks && node.turn.movesAgain && game.uses(kPickPairs);
        const bool shares =
            frame.keyed && node.turn.turnsLeft > P[11] && node.live.size() > P[11] && crew.size > 1;
        const bool defers = shares && (turn != question->turn || !question->fixedOrder);
        const int count = std::min(frame.picks.size(), widthAt(turn));
        Failures failures = inherited ? *inherited : Failures();
        frame.putOff.clear();

        bool first = true;
        for (int place = 0; place < count + int(frame.putOff.size()); place++) {
            const Step step = place < count ? frame.picks.next(place) : frame.putOff[place - count];
            if (plainPicks && !failures.untried.has(step.agent)) continue;
            const std::uint64_t claim = shares ? claimOf(frame.key, step) : 0;
            if (defers && !first && place < count && crew.claimed(claim)) {
                frame.putOff.push_back(step);
                continue;
            }
            if (shares && !first) crew.claim(claim);
            Proof<S> proof =
                play(node, frame, turn, beta, step, pairs && !first ? &failures : nullptr);
            if (shares && !first) crew.release(claim);
            first = false;
            if (unwindTo != kSearching) return proof;

            if (proof.value >= beta) {
                winner = step;
                if (zoned) proof.zone.insert(step.agent);
                return {proof.value, zoned ? proof.zone : node.live};
            }
            failures.proof.value = std::max(failures.proof.value, proof.value);
            failures.proof.zone |= proof.zone;
            if (plainPicks) failures.untried.erase(step.agent);
            // Must-pick. This step fails even with every agent outside the zone thrown in, so a
            // pick of one of those, which gets the mover less, fails too.
            if (zoned) failures.untried &= proof.zone;
        }
        if (!zoned) return {failures.proof.value, node.live};
        // A dominated pick is answered as its dominator would be, so that one has to stay free.
        frame.picks.addDominators(node, failures.untried & node.live, failures.proof.zone);
        failures.proof.zone &= node.live;
        return failures.proof;
    }

    // The proof for one step, in the mover's terms.
    Proof<S> play(const Node<S>& node, Frame& frame, int turn, Score beta, Step step,
                  const Failures* failures) {
        const Lineup<S>* next = &node.me;
        Score gain = 0;
        Agents<S> free = node.live;
        if (step.agent != kNobody) free.erase(step.agent);
        if (!node.turn.ban) {
            const Row<S>& row = game.rows[step.agent];
            if (node.mine().picks == 1) {
                next = &closed;
                gain = !game.commit ? node.me.gain(row) : step.slot == kBench ? 0 : row[step.slot];
            } else if (node.me.wanted.has(step.agent)) {
                next = &(frame.next = node.me);
                gain = frame.next.take(game, row, step.slot);
            }
        }

        ranks.toggle(step.agent);
        Proof<S> proof;
        if (node.turn.movesAgain) {
            // Two picks in a row can swap, so one that failed as the first fails as the second.
            Failures inherited;
            if (failures) {
                inherited = *failures;
                inherited.proof.value -= gain;
            }
            proof = search(*next, node.foe, free, turn + 1, beta - gain,
                           failures ? &inherited : nullptr);
            proof.value = gain + proof.value;
        } else {
            proof = search(node.foe, *next, free, turn + 1, gain - beta + 1);
            proof.value = gain - proof.value;
        }
        ranks.toggle(step.agent);
        // The closed lineup hid what the mover would gain from agents handed to it.
        if (next == &closed && proof.value < beta) proof.zone |= node.me.wanted & free;
        return proof;
    }

    [[gnu::noinline]] Key keyOf(const Node<S>& node, int turn) const {
        // With a turn for every live agent, it does not matter where the order ends.
        const bool open = !question->widths && node.live.size() <= node.turn.turnsLeft - 2;
        Key key = question->salt.with(open ? node.turn.phase : turn);
        for (int i = 0; i < Agents<S>::kWords && 64 * i < game.agents(); i++) {
            key = key.with(node.live.words[i]);
        }
        for (const int role : {0, 1}) {
            const Lineup<S>& lineup = role ? node.foe : node.me;
            key += game.uses(kReducedKeys) ? lineupKey(game, lineup, node.tops.best(), role)
                                           : fullLineupKey(game, lineup, role);
        }
        return key;
    }

    static std::uint64_t claimOf(const Key& key, Step step) {
        return key.check + std::uint64_t(step.agent * S::kSlots + step.slot) * 0x9E3779B97F4A7C15;
    }

    int widthAt(int turn) const {
        const std::vector<int>* widths = question->widths;
        return !widths ? INT_MAX : turn < int(widths->size()) ? (*widths)[turn] : 1;
    }

    void report() {
        crew.nodes.fetch_add(nodes - reportedNodes, std::memory_order_relaxed);
        table.growFor(crew.stores.fetch_add(unreportedStores, std::memory_order_relaxed));
        reportedNodes = nodes;
        unreportedStores = 0;
    }

    // Stops when told to, and drops the work below any position that another thread has settled.
    [[gnu::noinline]] void checkIn(int depth) {
        report();
        if (thread == 0) crew.supervise();
        if (crew.stopped()) unwindTo = -1;
        for (int above = 1; crew.shared() && above < depth && unwindTo == kSearching; above++) {
            Frame& frame = *frames[above];
            int hint;
            if (frame.keyed && table.settles(frame.key, frame.beta, frame.fromOthers, hint)) {
                unwindTo = above;
            }
        }
    }
};

}  // namespace draftgame
