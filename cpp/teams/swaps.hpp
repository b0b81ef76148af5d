// Good teams at once: a greedy deal, and small exchanges between two teams. It proves nothing.
#pragma once

#include "tally.hpp"

namespace teams {

template <class Value>
class Swaps {
  public:
    // Is shown each deal that may be the best so far, and says whether to go on.
    using Report = std::function<bool()>;

    Swaps(const Problem<Value>& problem, Tally<Value>& tally, Meter& meter, Random& random)
        : problem_(problem), tally_(tally), meter_(meter), random_(random) {}

    // Deals the most awkward units first, each to the team where it crowds least, then the weakest.
    void deal() {
        List<int> order = numbers_below(problem_.units.count()),
                  teams = numbers_below(problem_.teams);
        random_.shuffle(order);
        std::ranges::stable_sort(order, std::greater{}, [&](int index) {
            const Unit<Value>& unit = problem_.units[index];
            const auto rules = std::ranges::count(
                unit.shares, kRule, [&](Share share) { return problem_.groups[share.group].tier; });
            return std::tuple(unit.heads(), rules, unit.rating);
        });
        tally_.clear();
        List<Value> totals(problem_.teams);
        int large_left = problem_.large_teams();
        for (const int index : order) {
            const Unit<Value>& unit = problem_.units[index];
            const auto crowding = [&](int team) {
                const int heads = tally_.heads(team), most = problem_.small() + (large_left > 0);
                Costs costs{};
                for (const auto [group, count] : unit.shares) {
                    const Group& of = problem_.groups[group];
                    const int above = tally_.count(group, team) + count - of.size / problem_.teams;
                    costs[of.tier] += of.weight * std::max(0, 2 * above - 1);
                }
                return std::tuple(heads + unit.heads() > most, costs, totals[team], heads);
            };
            std::swap(teams[0], teams[random_.below(problem_.teams)]);
            const int team = std::ranges::min(teams, {}, crowding);
            tally_.move(index, team);
            totals[team] += unit.rating;
            large_left -= tally_.heads(team) > problem_.small();
            meter_.spend(problem_.teams * (2 + unit.shares.count()));
        }
        for (const int team : teams) tally_.appraise(team);
    }

    // Lowers the costs up to `tier`, by moving somebody out of a crowd. For taste, the scores stay
    // within their present range.
    void mend(Tier tier, Work deadline, const Report& report) {
        const Measure<Value> start = tally_.measure();
        const auto rank = [&] {
            const Costs& costs = tally_.costs();
            const bool strays = tier == kTaste && (std::min(score(0), score(1)) < start.low ||
                                                   std::max(score(0), score(1)) > start.high);
            return std::tuple(costs[kRule], costs[kShape], strays,
                              tier == kTaste ? costs[kTaste] : 0);
        };
        auto least = rank();
        while (meter_.before(deadline)) {
            const int leaver = choose_crowd(tier);
            for (int attempt = 0; attempt < kAttempts && meter_.before(deadline); ++attempt) {
                if (!choose_exchange(leaver)) continue;
                const auto before = rank();
                exchange();
                appraise();
                const auto after = rank();
                const bool last = attempt >= kAttempts - 2;
                const bool leaps = tier != kTaste && last && random_.one_in(kCrowdsPerLeap);
                if (after < before || (after == before && attempt > 2) || leaps) break;
                undo();
            }
            if (rank() < least) {
                least = rank();
                if (!report()) return;
            }
        }
    }

    // Draws the scores toward their mean, and leaps at random whenever that stalls.
    void level(Work deadline, const Report& report) {
        const Cost shape = tally_.costs()[kShape];
        const int patience = (problem_.table ? 16 : 4) * std::min(problem_.small() + 1, 64) *
                             (problem_.heads / 2 + 1);
        survey();
        for (int team = 0; team < problem_.teams; ++team) note_slots(team);
        Value least = tally_.score(extremes_[1]) - tally_.score(extremes_[0]);
        for (int stalled = 0; meter_.before(deadline); ++stalled) {
            sides_[0] =
                random_.one_in(2) ? extremes_[random_.one_in(2)] : random_.below(problem_.teams);
            sides_[1] = other_than(sides_[0]);
            if (!choose_exchange(random_.among(tally_.members(sides_[0])))) continue;
            const auto before = off_centre(score(0), score(1));
            const bool leaps = stalled > patience;
            // With lineups the forecast is only a guess, so now and then it goes unasked.
            const bool blind = leaps || (problem_.table && random_.one_in(kGuessesPerBlindTry));
            if (!blind && !(problem_.table ? looks_better(before) : foreseen() <= before)) continue;
            exchange();
            const bool legal = tally_.costs()[kRule] == 0;
            if (legal) appraise();
            const auto after = off_centre(score(0), score(1));
            if (!legal || tally_.costs()[kShape] > shape || (after > before && !leaps)) {
                undo();
                continue;
            }
            if (after == before && !problem_.table) continue;
            if (after != before) stalled = 0;
            for (const int team : sides_) note_slots(team);
            survey();
            if (const Value gap = tally_.score(extremes_[1]) - tally_.score(extremes_[0]);
                gap < least) {
                least = gap;
                if (!report()) return;
            }
        }
    }

    // Two teams, of which the first has too many of some group, and a member of it there.
    int choose_crowd(Tier tier) {
        int group = kNone, seen = 0;
        for (int index = 0; index < problem_.groups.count(); ++index) {
            const bool crowded = problem_.groups[index].tier <= tier && tally_.crowded(index);
            if (crowded && random_.one_in(++seen)) group = index;
        }
        const bool sizes_too = tally_.costs()[kRule] > 0 || problem_.table;
        if (sizes_too && random_.one_in(seen + 1)) group = kNone;
        const auto count = [&](int team) {
            if (group != kNone) return tally_.count(group, team);
            return tally_.costs()[kRule] > 0 ? tally_.heads(team) : -tally_.worth(team).empty;
        };
        sides_[0] = any_highest(count);
        sides_[1] = any_highest([&](int team) { return -count(team); });
        if (sides_[0] == sides_[1] || random_.one_in(4)) sides_[1] = other_than(sides_[0]);
        meter_.spend(problem_.groups.count() / 2 + tally_.heads(sides_[0]));
        if (tally_.heads(sides_[0]) == 0) sides_ = {tally_.deal()[0], sides_[0]};
        int leaver = random_.among(tally_.members(sides_[0]));
        seen = 0;
        for (const int unit : tally_.members(sides_[0])) {
            for (const Share share : problem_.units[unit].shares) {
                if (share.group == group && random_.one_in(++seen)) leaver = unit;
            }
        }
        return leaver;
    }

    const std::array<int, 2>& sides() const { return sides_; }

    // A random one of the teams for which `key` is highest.
    template <class Key>
    int any_highest(const Key& key) {
        int best = 0, ties = 1;
        for (int team = 1; team < problem_.teams; ++team) {
            if (key(team) > key(best)) ties = 0;
            if (key(team) >= key(best) && random_.one_in(++ties)) best = team;
        }
        meter_.spend(problem_.teams);
        return best;
    }

  private:
    static constexpr int kAttempts = 12, kCrowdsPerLeap = 8, kMostMoved = 8;
    static constexpr int kGuessesPerBlindTry = 48;

    Value score(std::size_t side) const { return tally_.score(sides_[side]); }

    int other_than(int team) {
        const int other = random_.below(problem_.teams - 1);
        return other + (other >= team);
    }

    void survey() {
        Value sum = 0;
        for (int team = 0; team < problem_.teams; ++team) {
            sum += tally_.score(team);
            if (tally_.score(team) < tally_.score(extremes_[0])) extremes_[0] = team;
            if (tally_.score(team) > tally_.score(extremes_[1])) extremes_[1] = team;
        }
        mean_ = sum / problem_.teams;
        meter_.spend(problem_.teams + 4);
    }

    std::pair<Value, Value> off_centre(Value one, Value another) const {
        if (problem_.teams == 2) return {distance(one, another), 0};
        const Value first = distance(one, mean_), second = distance(another, mean_);
        return {std::max(first, second), std::min(first, second)};
    }

    std::pair<Value, Value> foreseen() const {
        Value lost = 0;
        for (const int unit : movers_[0]) lost += problem_.units[unit].rating;
        for (const int unit : movers_[1]) lost -= problem_.units[unit].rating;
        const auto after = [&](int team, Value rating, int heads) {
            return (tally_.worth(team).total + rating) * problem_.scale(tally_.heads(team) + heads);
        };
        return off_centre(after(sides_[0], -lost, -sent_), after(sides_[1], lost, sent_));
    }

    void note_slots(int team) {
        if (!problem_.table) return;
        slot_of_.resize(problem_.table->roles_of.size());
        for (const int unit : tally_.members(team)) {
            for (const int player : problem_.units[unit].players) slot_of_[player] = kNone;
        }
        tally_.appraise(team);
        for (int slot = 0; slot < problem_.table->slots; ++slot) {
            const int player = tally_.last_lineup().holder(slot, *problem_.table);
            if (player != kNone) slot_of_[player] = slot;
        }
    }

    // Guesses that movers take each other's slots in pairs, and that nothing else changes.
    bool looks_better(std::pair<Value, Value> before) const {
        if (sent_ != 0 || movers_[0].count() != movers_[1].count()) return false;
        const Table<Value>& table = *problem_.table;
        std::array<Value, 2> scores{};
        for (const std::size_t side : {0u, 1u}) {
            Value gain = 0;
            for (int pair = 0; pair < movers_[0].count(); ++pair) {
                const int leaver = problem_.units[movers_[side][pair]].players[0];
                const int comer = problem_.units[movers_[1 - side][pair]].players[0];
                const int slot = slot_of_[leaver];
                if (slot == kNone || table.row(comer)[slot] == 0) return false;
                gain += table.row(comer)[slot] - table.row(leaver)[slot];
            }
            scores[side] =
                score(side) + (gain >> table.shift) * problem_.scale(tally_.heads(sides_[side]));
        }
        return off_centre(scores[0], scores[1]) < before;
    }

    // Adds random movers to `leaver` until the two head counts end no further apart.
    bool choose_exchange(int leaver) {
        meter_.spend(6);
        const int lead = tally_.heads(sides_[0]) - tally_.heads(sides_[1]);
        for (List<int>& movers : movers_) movers.clear();
        movers_[0].push_back(leaver);
        sent_ = problem_.units[leaver].heads();
        for (int extra = random_.below(3); movers_[0].count() < kMostMoved; --extra) {
            const bool fits = sent_ >= std::min(0, lead) && sent_ <= std::max(0, lead);
            if (fits && extra <= (lead == 0)) return true;
            const bool returns = sent_ > 0;
            if (tally_.heads(sides_[returns]) == 0) return fits;
            const int unit = random_.among(tally_.members(sides_[returns]));
            if (std::ranges::count(movers_[returns], unit)) return fits;
            movers_[returns].push_back(unit);
            sent_ += (returns ? -1 : 1) * problem_.units[unit].heads();
            extra += !fits;
        }
        return false;
    }

    void exchange() {
        worths_ = {tally_.worth(sides_[0]), tally_.worth(sides_[1])};
        for (const int unit : movers_[0]) tally_.move(unit, sides_[1]);
        for (const int unit : movers_[1]) tally_.move(unit, sides_[0]);
    }

    void appraise() {
        for (const int team : sides_) tally_.appraise(team);
    }

    void undo() {
        for (const std::size_t side : {0u, 1u}) {
            for (const int unit : movers_[side]) tally_.move(unit, sides_[side]);
            tally_.set_worth(sides_[side], worths_[side]);
        }
    }

    const Problem<Value>& problem_;
    Tally<Value>& tally_;
    Meter& meter_;
    Random& random_;
    std::array<int, 2> sides_{0, 1}, extremes_{};
    std::array<List<int>, 2> movers_;
    std::array<Worth<Value>, 2> worths_;
    List<int> slot_of_;
    int sent_ = 0;  // The heads that the first side loses by the exchange.
    Value mean_ = 0;
};

}  // namespace teams
