// The search for the fairest deal, one aim at a time. Exchanges, regrouping and the exact searches
// take turns with ever more work, until the best deal meets the bound.
#pragma once

#include "regroup.hpp"

namespace teams {

template <class Value>
class Search {
  public:
    Search(Problem<Value> problem, std::optional<Table<Value>> table, std::uint64_t seed)
        : table_(std::move(table)),
          problem_(with_table(std::move(problem))),
          random_(seed),
          current_(problem_, meter_),
          checked_(problem_, meter_),
          swaps_(problem_, current_, meter_, random_),
          regroup_(problem_, current_, swaps_, meter_, random_) {}

    Search(const Search&) = delete;

    const Problem<Value>& problem() const { return problem_; }
    const Deal& best() const { return best_; }
    Cost shape() const { return measure_.costs[kShape]; }
    // For tests: leaves all improvement to the exact searches, whose faults guesses would hide.
    void stop_guessing() { guesses_ = false; }
    Meter& meter() { return meter_; }

    // No deal as good in the earlier aims has a smaller gap.
    Value lower() const {
        const Stage& gap = stages_[1];
        return gap.stale ? 0 : std::min(gap.prover->lower(), measure_.gap());
    }

    // Works on an aim for about this much. True if no deal that is as good in the earlier aims is
    // better in this one. Only the shape may be asked for while there is no deal.
    bool run(Aim aim, Work work) {
        const Work deadline = meter_.after(work);
        aim_ = aim;
        if (current_.deal()[0] == kNone) start();
        if (!best_.empty()) current_.load(best_);
        value_ = best_.empty() ? Value{kAnyCost} : measure_.at(aim);
        for (;; take_turn()) {
            if (stage().stale) open();
            if (!unproven() || !meter_.before(deadline)) return !unproven();
        }
    }

  private:
    struct Stage {
        std::optional<Prover<Value>> prover;
        Work work = 0;
        int turns = 0;
        bool stale = true;  // An earlier aim has improved since the prover was made.
    };

    Problem<Value> with_table(Problem<Value> problem) {
        problem.survey_groups();
        if (!table_) return problem;
        table_->classify();
        problem.table = &*table_;
        return problem;
    }

    Stage& stage() { return stages_[static_cast<std::size_t>(aim_)]; }
    bool unproven() { return !stage().stale && stage().prover->lower() < value_; }

    // With slots, the first deal shares out evenly those who could all play at once, by role.
    void start() {
        if (!table_) {
            swaps_.deal();
            offer(current_);
            return;
        }
        Problem<Value> sketch = problem_;
        sketch.table = nullptr;
        List<int> unit_of(sketch.heads);
        for (int unit = 0; unit < sketch.units.count(); ++unit) {
            for (const int player : sketch.units[unit].players) unit_of[player] = unit;
        }
        const int playing = sketch.groups.count();
        sketch.groups.push_back({kShape});
        const Casting casting(problem_, meter_);
        for (const List<int>& role : casting.cast()) {
            sketch.groups.push_back({kShape});
            for (const int player : role) {
                sketch.units[unit_of[player]].join(playing);
                sketch.units[unit_of[player]].join(sketch.groups.count() - 1);
            }
        }
        sketch.survey_groups();
        Tally<Value> tally(sketch, meter_);
        Swaps<Value> swaps(sketch, tally, meter_, random_);
        const auto uneven = [&] { return tally.costs()[kRule] + tally.costs()[kShape] > 0; };
        swaps.deal();
        Deal deal = tally.deal();
        if (uneven()) {
            swaps.mend(kShape, meter_.after(Work{2000} * sketch.heads), [&] {
                deal = tally.deal();
                return uneven();
            });
        }
        current_.load(deal);
        offer(current_);
    }

    void open() {
        Stage& stage = this->stage();
        Limits<Value> limits = problem_.no_limits();
        if (aim_ != Aim::kShape) limits.costs[kShape] = measure_.costs[kShape];
        if (aim_ == Aim::kTaste) limits.gap = measure_.gap();
        List<int> units = numbers_below(problem_.units.count());
        random_.shuffle(units);
        stage.prover.emplace(problem_.part(units, problem_.teams, aim_), aim_, limits, meter_);
        stage.work = 2000 + Work{100} * problem_.heads;
        stage.turns = 0;
        stage.stale = false;
    }

    void take_turn() {
        Stage& stage = this->stage();
        if (guesses_) guess(stage.work, stage.turns);
        if (unproven() && stage.turns == (guesses_ ? 3 : 0)) stage.prover->weigh_residues();
        if (unproven()) prove(*stage.prover, stage.work);
        stage.work = std::min(stage.work + stage.work / 2, kAnyCost >> 16);
        ++stage.turns;
    }

    void guess(Work work, int turns) {
        const std::function<bool()> report = [&] {
            offer(current_);
            return unproven();
        };
        if (turns > 6 && has_few_deals()) work /= 8;
        // Exchanges bring large teams close, but exact searches do more for small ones.
        const bool small = problem_.small() < 6 && turns > 3 && aim_ != Aim::kShape;
        const Work deadline = meter_.after(small ? work / 16 : work / 2);
        if (aim_ == Aim::kGap) {
            const Deal before = current_.deal();
            const Value gap = value_;
            swaps_.level(deadline, report);
            if (current_.measure().rank() > measure_.rank())
                current_.load(value_ != gap ? best_ : before);
        } else {
            swaps_.mend(aim_ == Aim::kShape ? kShape : kTaste, deadline, report);
        }
        if (unproven() && current_.costs()[kRule] == 0) regroup_.run(aim_, work, report);
    }

    // Whether an exact search could look at them all in a few seconds.
    bool has_few_deals() const {
        Work deals = 1;
        for (int unit = problem_.teams; unit < problem_.units.count() && deals < 1 << 26; ++unit) {
            deals *= problem_.teams;
        }
        return deals < 1 << 26;
    }

    void prove(Prover<Value>& prover, Work work) {
        const Value before = value_;
        prover.attempt(value_, work, [&](const Deal& found) -> std::optional<Value> {
            Deal deal(found.count());
            for (int unit = 0; unit < found.count(); ++unit) {
                deal[prover.problem().units[unit].origin] = found[unit];
            }
            if (is_barred(deal)) return std::nullopt;
            checked_.load(deal);
            offer(checked_);
            return stage().stale ? 0 : value_;
        });
        if (value_ != before || stage().stale) current_.load(best_);
    }

    void offer(const Tally<Value>& tally) {
        const Measure<Value> measure = tally.measure();
        if (measure.costs[kRule] > 0 || (!best_.empty() && measure.rank() >= measure_.rank()))
            return;
        if (is_barred(tally.deal())) return;
        const bool reshaped = measure.costs[kShape] != measure_.costs[kShape];
        stages_[1].stale |= reshaped;
        stages_[2].stale |= reshaped || measure.gap() != measure_.gap();
        best_ = tally.deal();
        measure_ = measure;
        value_ = measure.at(aim_);
        meter_.spend(best_.count() / 8);
    }

    // A deal is barred under any order of its teams.
    bool is_barred(const Deal& deal) const {
        for (int barred = 0; barred < problem_.units[0].barred_teams.count(); ++barred) {
            List<int> becomes(problem_.teams, kNone);
            int unit = 0;
            for (; unit < deal.count(); ++unit) {
                int& team = becomes[problem_.units[unit].barred_teams[barred]];
                if (team != kNone && team != deal[unit]) break;
                team = deal[unit];
            }
            if (unit == deal.count()) return true;
        }
        return false;
    }

    std::optional<Table<Value>> table_;
    const Problem<Value> problem_;
    Meter meter_;
    Random random_;
    Tally<Value> current_, checked_;
    Swaps<Value> swaps_;
    Regroup<Value> regroup_;
    std::array<Stage, 3> stages_;
    bool guesses_ = true;
    Aim aim_ = Aim::kShape;
    Deal best_;
    Measure<Value> measure_;
    Value value_ = kAnyCost;  // Of the best deal, in the present aim.
};

}  // namespace teams
