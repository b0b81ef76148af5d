// One thread's null-window search. `Proof` in node.hpp says what it returns.
#pragma once

#include <climits>
#include <memory>
#include <optional>
#include <vector>

#include "bounds.hpp"
#include "failures.hpp"
#include "picks.hpp"
#include "reduced_key.hpp"
#include "table.hpp"
#include "threads.hpp"

namespace draftgame {

// A position, seen from the side to move.
template <class S>
struct Position {
    const Lineup<S>& me;
    const Lineup<S>& foe;
    Agents<S> free;
    int turn;
    Key key;  // Of who took whom.
};

// What one probe asks.
template <class S>
struct Question {
    Position<S> root;
    const FreeRanks<S>& ranks;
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
          frames(of.turns.size()) {}

    // Empty if the crew stopped first.
    std::optional<Answer> answer(const Question<S>& asked) {
        question = &asked;
        ranks = asked.ranks;
        unwindTo = kSearching;
        stackBase = stackPosition();
        rootStep.reset();
        const Score value = search(asked.root, asked.beta).value;
        report();
        if (unwindTo != kSearching) return std::nullopt;
        return Answer{value, rootStep};
    }

  private:
    static constexpr int kSearching = INT_MAX;
    static constexpr int kStopping = -1;
    static constexpr std::uint64_t kNodesBetweenReports = S::kSlots > 16 ? 16 : 256;
    static constexpr int kStepsGlancedAt = 3;
    static constexpr int kFewestTurnsToShare = 5;

    // A turn's working space, kept off the stack since a draft can have thousands of turns.
    struct Frame {
        Tops<S> tops;
        Picks<S> picks;
        Lineup<S> next;
        std::vector<Step> putOff;
        Key key;
        Score beta;
        Step winner;
        Proof<S> fromOthers;
        // What earlier positions at this turn suggest. Neither can change a value.
        History<S> history;
        std::int64_t reducedKeyCredit = 4000;
    };

    const Game<S>& game;
    Table<S>& table;
    Crew& crew;
    const int thread;
    const Question<S>* question = nullptr;
    FreeRanks<S> ranks;
    const Lineup<S> closed;
    std::vector<std::unique_ptr<Frame>> frames;
    std::optional<Step> rootStep;
    int unwindTo = kSearching;  // The turn to return to. Nothing is stored on the way.
    std::uintptr_t stackBase = 0;
    std::uint64_t nodes = 0, reportedNodes = 0, unreportedStores = 0;

    Proof<S> search(const Position<S>& at, Score beta) {
        const bool root = at.turn == question->root.turn;
        const std::uint64_t nodesBefore = nodes++;
        if (nodes % kNodesBetweenReports == 0) checkIn(at.turn);
        if (unwindTo != kSearching) return {0, {}};

        // 1. An agent that neither side wants never will be wanted, and is only a way to pass.
        const Agents<S> wanted = at.free & (at.me.wanted | at.foe.wanted);
        if (!wanted.any()) return {0, {}};
        const TurnFacts& turn = game.turns[at.turn];
        Frame& frame = frames[at.turn] ? *frames[at.turn] : newFrame(at.turn);
        frame.key = at.key;
        frame.beta = beta;
        table.prefetch(at.key + game.keyOf(turn, {frame.history.latest, kBench}));
        frame.tops.read(game, ranks);
        const Agents<S>& live = game.uses(kDeadAgents) ? wanted : at.free;
        const Node<S> node{game, ranks, turn, at.me, at.foe, live, frame.tops};

        // 2. Static bounds. The root skips these and the table, as it must name a step.
        Proof<S> proof;
        if (!root && game.uses(kCeilings) && settled(node, beta, proof)) {
            remember(node, at.key, beta, proof, kNobody, 1);
            return proof;
        }

        // 3. The proof of an equivalent position. The table is slow, so rank the picks meanwhile.
        const bool exact = !question->widths;
        const bool learns = !root && exact && game.uses(kOrdering);
        const bool reduces =
            remembers(at.turn) && game.uses(kReducedKeys) && frame.reducedKeyCredit > 0;
        const Key reduced = reduces ? reducedKey(node, exact) + question->salt : at.key;
        table.prefetch(reduced);
        frame.picks.start(node, game.freeAgents - at.turn > live.size(), exact,
                          learns ? &frame.history : nullptr);
        if (!root && remembers(at.turn)) {
            int hint = kNobody;
            const std::uint64_t saved = table.settles(reduced, beta, proof, hint);
            // A reduced key costs about two nodes. A turn makes them only while they repay that.
            if (reduces) frame.reducedKeyCredit += std::int64_t(saved) - 2;
            if (saved) {
                remember(node, at.key, beta, proof, kNobody, 1);
                return proof;
            }
            if (learns && hint != kNobody) frame.picks.putFirst(hint);
        }

        // 4. The steps, until one reaches beta.
        proof = trySteps(node, frame, root && question->fixedOrder);
        if (unwindTo != kSearching) {
            if (unwindTo != at.turn) return proof;
            unwindTo = kSearching;
            return frame.fromOthers;
        }

        // 5. Remember it.
        const int pick = proof.value >= beta ? frame.winner.agent : kNobody;
        if (learns && pick != kNobody) frame.history.record(game, pick);
        if (root && proof.value >= beta) rootStep = frame.winner;
        remember(node, at.key, beta, proof, pick, nodes - nodesBefore);
        if (reduces) remember(node, reduced, beta, proof, pick, nodes - nodesBefore);
        return proof;
    }

    Proof<S> trySteps(const Node<S>& node, Frame& frame, bool fixedOrder) {
        Picks<S>& picks = frame.picks;
        const int width = widthAt(node.turn.number);
        const bool zoned = node.plainPicks() && game.uses(kZones) && !question->widths;
        const bool shares =
            crew.size > 1 && std::min(node.turn.turnsLeft, node.live.size()) >= kFewestTurnsToShare;
        Failures<S> failures;
        Proof<S> proof;

        // True if the step's proof reaches beta. Otherwise it joins the failures.
        const auto wins = [&](Step step) {
            if (proof.value < frame.beta) {
                failures.add(node, step, proof, zoned);
                // Zones vary from run to run, and dropping an agent early can move its dominator
                // back.
                if (zoned && !fixedOrder) picks.keepOnly(proof.zone);
                return false;
            }
            frame.winner = step;
            if (!zoned) proof.zone = node.live;
            if (zoned) proof.zone.insert(step.agent);
            return true;
        };

        // The table may already hold a win for a step that is not the first.
        const int glance =
            fixedOrder || !remembers(node.turn.number + 1) ? 0 : std::min(width, kStepsGlancedAt);
        int glanced = 0;
        for (; glanced < glance && picks.has(node, glanced); glanced++) {
            table.prefetch(keyAfter(node, frame, picks[glanced]));
        }
        for (int place = 0; place < glanced; place++) {
            const Step step = picks[place];
            if (!failures.cover(step) && recall(node, frame, step, proof) && wins(step))
                return proof;
        }

        // A step that another thread is inside waits until the end, unless it is the first.
        frame.putOff.clear();
        bool first = true;
        for (int place = 0, resumed = 0;;) {
            const bool fresh = place < width && picks.has(node, place);
            if (!fresh && resumed == int(frame.putOff.size())) break;
            const Step step = fresh ? picks[place++] : frame.putOff[resumed++];
            if (failures.cover(step)) continue;
            if ((first && place <= glanced) || !recall(node, frame, step, proof)) {
                const std::uint64_t claim =
                    shares && !first ? keyAfter(node, frame, step).check : 0;
                if (claim && fresh && !fixedOrder && crew.claimed(claim)) {
                    frame.putOff.push_back(step);
                    continue;
                }
                if (claim) crew.claim(claim);
                proof = play(node, frame, step);
                if (claim) crew.release(claim);
                if (unwindTo != kSearching) return proof;
            }
            if (wins(step)) return proof;
            first = false;
        }

        if (!zoned) return {failures.proof.value, node.live};
        // A dominated pick is answered as its dominator would be, so that one has to stay free.
        picks.addDominators(node, failures.untried & node.live, failures.proof.zone);
        return {failures.proof.value, failures.proof.zone & node.live};
    }

    // The proof for one step, by search.
    Proof<S> play(const Node<S>& node, Frame& frame, Step step) {
        const Score gain = node.gainOf(step);
        const Lineup<S>* next = &node.me;
        if (node.isLastPick()) {
            next = &closed;
        } else if (gain > 0) {
            next = &(frame.next = node.me);
            frame.next.take(game, game.rows[step.agent], step.slot);
        }
        const bool again = node.turn.movesAgain;
        Position<S> after{again ? *next : node.foe, again ? node.foe : *next, node.live,
                          node.turn.number + 1, keyAfter(node, frame, step)};
        if (step.agent != kNobody) after.free.erase(step.agent);

        ranks.toggle(step.agent);
        Proof<S> proof = search(after, betaAfter(node, frame, gain));
        ranks.toggle(step.agent);
        backUp(node, frame, step, gain, proof);
        return proof;
    }

    // The proof for one step, if the table has it. This spares building the position.
    bool recall(const Node<S>& node, const Frame& frame, Step step, Proof<S>& proof) const {
        if (!remembers(node.turn.number + 1)) return false;
        const Score gain = node.gainOf(step);
        int hint;
        if (!table.settles(keyAfter(node, frame, step), betaAfter(node, frame, gain), proof, hint))
            return false;
        backUp(node, frame, step, gain, proof);
        return true;
    }

    // Turns the proof of the position after a step into the mover's terms.
    static void backUp(const Node<S>& node, const Frame& frame, Step step, Score gain,
                       Proof<S>& proof) {
        proof.value = node.turn.movesAgain ? gain + proof.value : gain - proof.value;
        // A closed lineup hides what the mover would gain from agents handed to it.
        if (node.isLastPick() && proof.value < frame.beta && step.agent != kNobody) {
            proof.zone |= node.me.wanted & node.live;
            proof.zone.erase(step.agent);
        }
    }

    static Score betaAfter(const Node<S>& node, const Frame& frame, Score gain) {
        return node.turn.movesAgain ? frame.beta - gain : gain - frame.beta + 1;
    }

    Key keyAfter(const Node<S>& node, const Frame& frame, Step step) const {
        return frame.key + game.keyOf(node.turn, step);
    }

    // The last two turns are quicker to search than to look up.
    bool remembers(int turn) const { return game.uses(kTable) && game.turns[turn].turnsLeft > 2; }

    void remember(const Node<S>& node, const Key& key, Score beta, const Proof<S>& proof, int pick,
                  std::uint64_t work) {
        if (!remembers(node.turn.number)) return;
        table.store(key, proof.value >= beta, proof, pick, work);
        unreportedStores++;
    }

    int widthAt(int turn) const {
        const std::vector<int>* widths = question->widths;
        return !widths ? INT_MAX : turn < int(widths->size()) ? (*widths)[turn] : 1;
    }

    [[gnu::noinline]] Frame& newFrame(int turn) {
        return *(frames[turn] = std::make_unique<Frame>());
    }

    void report() {
        crew.nodes.fetch_add(nodes - reportedNodes, std::memory_order_relaxed);
        table.growFor(crew.stores.fetch_add(unreportedStores, std::memory_order_relaxed));
        reportedNodes = nodes;
        unreportedStores = 0;
    }

    // Stops when told to, and drops the work below any position that another thread has settled.
    [[gnu::noinline]] void checkIn(int turn) {
        report();
        if (stackBase - stackPosition() > kStackBytes) throw TooDeep();
        if (thread == 0) crew.supervise();
        if (crew.stopped()) unwindTo = kStopping;
        if (!crew.shared()) return;
        for (int above = question->root.turn + 1; above < turn && unwindTo == kSearching; above++) {
            Frame& frame = *frames[above];
            int hint;
            if (table.settles(frame.key, frame.beta, frame.fromOthers, hint)) unwindTo = above;
        }
    }
};

}  // namespace draftgame
