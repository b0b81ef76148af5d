// One thread's null-window search. `Proof` in proof.hpp says what it returns.
#pragma once

#include <climits>
#include <memory>
#include <optional>
#include <vector>

#include "bans.hpp"
#include "bounds.hpp"
#include "failures.hpp"
#include "question.hpp"
#include "reduced_key.hpp"
#include "table.hpp"
#include "threads.hpp"

namespace draftgame {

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
        path.clear();
        bans = {};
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
        BestCase<S> bestCases[2];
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
    std::vector<int> path;  // The turns whose steps are being tried.
    BansMade<S> bans;
    std::optional<Step> rootStep;
    int unwindTo = kSearching;  // The turn to return to. Nothing is stored on the way.
    std::uintptr_t stackBase = 0;
    std::uint64_t nodes = 0, reportedNodes = 0, unreportedStores = 0;

    Proof<S> search(const Position<S>& at, Score beta) {
        const TurnFacts& turn = game.turns[at.turn];
        Proof<S> proof;
        if (turn.forcedBansAhead() && settledByOptionalBans(at, beta, proof)) return proof;
        const bool root = path.empty();
        const std::uint64_t nodesBefore = nodes++;
        if (nodes % kNodesBetweenReports == 0) checkIn();
        if (unwindTo != kSearching) return {0, {}};

        // 1. An agent that neither side wants never will be wanted, and is only a way to pass.
        const Agents<S> wanted = at.free & (at.me.wanted | at.foe.wanted);
        if (!wanted.any()) return finished(beta <= 0 ? at.me : at.foe, beta <= 0 ? at.foe : at.me);
        Frame& frame = frames[at.turn] ? *frames[at.turn] : newFrame(at.turn);
        frame.key = at.key;
        frame.beta = beta;
        table.prefetch(at.key + game.keyOf(turn, {frame.history.latest, kBench}));
        frame.tops.read(game, ranks);
        const Agents<S>& live = game.uses(kDeadAgents) ? wanted : at.free;
        Node<S> node{game, ranks,      turn,         at.me,          at.foe,
                     live, frame.tops, at.myOutlook, at.theirOutlook};

        // 2. Static bounds. The root skips these and the table, as it must name a step.
        if (!root && game.uses(kCeilings) && settled(node, beta, proof)) {
            remember(node, at.key, beta, proof, kNobody, 1);
            return proof;
        }

        // 3. The proof of an equivalent position, or of one with fewer bans. The table is slow, so
        // rank the picks meanwhile.
        const bool exact = !question->widths;
        const bool learns = !root && exact && game.uses(kOrdering);
        const bool reduces =
            remembers(at.turn) && game.uses(kReducedKeys) && frame.reducedKeyCredit > 0;
        const Key reduced = reduces ? reducedKey(node, exact) + question->salt : at.key;
        table.prefetch(reduced);
        frame.picks.start(node, turn.mayPass || game.freeAgents - turn.played > live.size(), exact,
                          learns ? &frame.history : nullptr);
        if (!root && remembers(at.turn)) {
            int hint = kNobody;
            const std::uint64_t saved = table.settles(reduced, beta, proof, hint);
            // A reduced key costs about two nodes. A turn makes them only while they repay that.
            if (reduces) frame.reducedKeyCredit += std::int64_t(saved) - 2;
            if (saved && reduces && game.usesFloors()) adopt(node, proof.value >= beta, proof);
            if (saved || (turn.mayPass && game.uses(kFewerBans) &&
                          bans.recall(game, table, at.key, beta, proof, hint))) {
                remember(node, at.key, beta, proof, kNobody, 1);
                return proof;
            }
            if (learns && hint != kNobody) frame.picks.putFirst(hint);
        }

        // 4. The steps, until one reaches beta.
        node.myOutlook.catchUp(game, frame.bestCases[0]);
        node.theirOutlook.catchUp(game, frame.bestCases[1]);
        path.push_back(at.turn);
        if (!turn.ban || !settledByRelaxedBans(at, beta, proof)) {
            proof = trySteps(node, frame, root && question->fixedOrder);
        }
        path.pop_back();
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

    Proof<S> finished(const Lineup<S>& winner, const Lineup<S>& loser) const {
        Proof<S> proof{0, {}};
        if (game.usesFloors()) {
            proof.floors.lowerTo(game, min(justBelow(game, winner.held), loser.price));
        }
        return proof;
    }

    // See bans.hpp. Where spares are too few, the bans are searched as they are.
    [[gnu::noinline]] bool settledByOptionalBans(const Position<S>& at, Score beta,
                                                 Proof<S>& proof) {
        const TurnFacts& turn = game.turns[at.turn];
        const bool root = path.empty();
        if (!game.uses(kOptionalBans) || question->widths || (root && question->fixedOrder) ||
            !mayHaveSpares(game, turn)) {
            return false;
        }
        proof = search(at.movedTo(turn.optional, 2), beta);
        if (unwindTo != kSearching) return true;
        const Agents<S> needed = proof.needs.among(at.free);
        if (!hasSpares(game, turn, proof.value >= beta ? turn.side : 1 - turn.side, needed)) {
            if (root) rootStep.reset();
            return false;
        }
        // A pass at the root needs an agent, and every free one may be on the shortlist.
        const bool allListed = game.freeAgents - turn.played == at.free.size();
        if (root && rootStep && rootStep->agent == kNobody && allListed) {
            (at.free & ~needed).forEach([&](int weaker) { rootStep->agent = weaker; });
        }
        return true;
    }

    // Owning an agent is no worse than banning it. So the foe wins if it wins the draft in which
    // the mover's bans are picks and its own are passed up. That draft is far smaller, but so
    // lopsided that it is worth asking only at each side's first ban.
    [[gnu::noinline]] bool settledByRelaxedBans(const Position<S>& at, Score beta,
                                                Proof<S>& proof) {
        const TurnFacts& turn = game.turns[at.turn];
        const int side = turn.side, foe = 1 - side;
        if (!turn.mayPass || !game.uses(kRelaxedBans) ||
            turn.prospects[side].bans < game.turns[question->root.turn].prospects[side].bans) {
            return false;
        }
        proof = search(at.movedTo(turn.relaxed[foe], foe), beta);
        return proof.value < beta || unwindTo != kSearching;
    }

    Proof<S> trySteps(const Node<S>& node, Frame& frame, bool fixedOrder) {
        Picks<S>& picks = frame.picks;
        const int width = widthAt(node.turn.played);
        const bool zoned = !node.turn.forcedBansAhead() && game.uses(kZones) && !question->widths;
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
                if (zoned && !fixedOrder) picks.keepOnly(failures.untried);
                return false;
            }
            frame.winner = step;
            if (!zoned) {
                proof = restingOnAll(node, proof.value);
            } else if (step.agent != kNobody) {
                proof.zone.insert(step.agent);
                if (!node.turn.ban) proof.needs.insert(step.agent);
            }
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

        return zoned ? failures.complete(node, picks) : restingOnAll(node, failures.proof.value);
    }

    static Proof<S> restingOnAll(const Node<S>& node, Score value) {
        return {value, node.live, {}, {~Needs().first}};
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
        const Outlook<S> mine{node.isLastPick() ? nullptr : node.myOutlook.known,
                              node.turn.ban ? step.agent : kNobody};
        const Outlook<S> theirs{node.theirOutlook.known, step.agent};
        Position<S> after{
            again ? *next : node.foe, again ? node.foe : *next,    node.live,
            node.turn.number + 1,     keyAfter(node, frame, step), again ? mine : theirs,
            again ? theirs : mine};
        if (step.agent != kNobody) after.free.erase(step.agent);

        ranks.toggle(step.agent);
        const bool banning = node.turn.ban && step.agent != kNobody;
        if (banning) bans.push(node.turn.side, step.agent);
        Proof<S> proof = search(after, betaAfter(node, frame, gain));
        if (banning) bans.pop(node.turn.side);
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
    void backUp(const Node<S>& node, const Frame& frame, Step step, Score gain,
                Proof<S>& proof) const {
        proof.value = node.turn.movesAgain ? gain + proof.value : gain - proof.value;
        if (node.isLastPick() && !game.commit && !question->widths && unwindTo == kSearching) {
            reopen(node, step.agent, frame.beta, proof);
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
    [[gnu::noinline]] void checkIn() {
        report();
        if (stackBase - stackPosition() > kStackBytes) throw TooDeep();
        if (thread == 0) crew.supervise();
        if (crew.stopped()) unwindTo = kStopping;
        if (!crew.shared()) return;
        for (std::size_t depth = 1; depth < path.size() && unwindTo == kSearching; depth++) {
            const int above = path[depth];
            Frame& frame = *frames[above];
            int hint;
            if (table.settles(frame.key, frame.beta, frame.fromOthers, hint)) unwindTo = above;
        }
    }
};

}  // namespace draftgame
