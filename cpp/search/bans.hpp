// What lets proofs reach across bans.
//
// A forced ban can hurt the banner, which spoils most pruning rules. So a draft with bans is first
// searched as if any turn could be passed up. There, more agents never hurt a side, and a proof
// still holds if any agents that its winner does not need are removed.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "table.hpp"

namespace draftgame {

// The free agents beyond those that the turns left will use up.
template <class S>
int spareAgents(const Game<S>& game, const TurnFacts& turn) {
    return game.freeAgents - turn.played - turn.turnsLeft;
}

// Whether a proof with optional turns is likely to hold for the draft itself.
template <class S>
bool mayHaveSpares(const Game<S>& game, const TurnFacts& turn) {
    const auto& [alice, bob] = turn.prospects;
    return !alice.bans || !bob.bans || spareAgents(game, turn) >= std::min(alice.picks, bob.picks);
}

// Whether a proof with optional turns holds for the draft itself. The loser has only lost options.
// The winner passes by spending the turn on an agent that it does not need, and one of those lasts
// if they are as many as the turns. A spare pick is harmless anyway, except under commit.
template <class S>
bool hasSpares(const Game<S>& game, const TurnFacts& turn, int winner, const Agents<S>& needed) {
    if (!turn.prospects[winner].bans && !game.commit) return true;
    return spareAgents(game, turn) >= needed.size();
}

// The bans on the way to a position. A proof of the same position with passes in place of some of
// them holds here too, unless its winner needs one of those agents. The search tries a pass before
// any ban, so after a ban it has to redo only the lines that used the banned agent.
template <class S>
class BansMade {
  public:
    void push(int side, int agent) { agents[side].push_back(agent); }
    void pop(int side) { agents[side].pop_back(); }

    // Looks up each of a side's bans undone alone, and undone with all its later ones. `hint` gets
    // the winning pick of a proof that does not carry over.
    [[gnu::noinline]] bool recall(const Game<S>& game, const Table<S>& table, const Key& key,
                                  typename S::Score beta, Proof<S>& proof, int& hint) const {
        std::array<Undone, 4 * kLatest> tries;
        int count = 0;
        for (const std::vector<int>& bans : agents) {
            Undone together{key, {}};
            for (int back = 1; back <= std::min(int(bans.size()), kLatest); back++) {
                const int agent = bans[bans.size() - back];
                tries[count++] = together = together.with(game, agent);
                if (back > 1) tries[count++] = Undone{key, {}}.with(game, agent);
            }
        }
        for (int i = 0; i < count; i++) table.prefetch(tries[i].key);
        for (int i = 0; i < count; i++) {
            int pick = kNobody;
            const bool found = table.settles(tries[i].key, beta, proof, pick);
            if (found && !proof.needs.meets(tries[i].agents)) return true;
            if (hint == kNobody) hint = pick;
        }
        return false;
    }

  private:
    static constexpr int kLatest = 6;

    struct Undone {
        Key key;
        Needs agents;

        Undone with(const Game<S>& game, int agent) const {
            Undone more{key - game.banKey(agent) + game.banKey(kNobody), agents};
            more.agents.insert(agent);
            return more;
        }
    };

    std::array<std::vector<int>, 2> agents;
};

}  // namespace draftgame
