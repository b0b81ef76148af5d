// Lists the teams that a remainder can supply, within a window of totals and quotas for groups.
#pragma once

#include <bit>

#include "remainder.hpp"
#include "tail_sums.hpp"

namespace teams {

template <class Value>
class Candidates {
  public:
    // Visits each wanted team that has the unit `pivot`, or with `kNone` each at all, until `visit`
    // returns false or the deadline passes. With a pivot, it may skip teams that differ by twins.
    // The visitor may narrow what is wanted.
    template <class Visit>
    bool each(const Problem<Value>& problem, const Remainder<Value>& remainder,
              const Wanted<Value>& wanted, int pivot, bool large, Meter& meter, Work deadline,
              const Visit& visit) {
        problem_ = &problem;
        wanted_ = &wanted;
        meter_ = &meter;
        deadline_ = deadline;
        large_ = large;
        skips_twins_ = pivot != kNone;
        gather(remainder, pivot);
        const int heads = problem.small() + large;
        if (pivot == kNone) return extend(0, heads, 0, visit);
        const Unit<Value>& unit = problem.units[pivot];
        if (unit.heads() > heads || !fits(pivot)) return true;
        take(pivot);
        return extend(0, heads - unit.heads(), unit.rating, visit);
    }

  private:
    static constexpr int kShortestTail = 6;

    void gather(const Remainder<Value>& remainder, int pivot) {
        const int groups = problem_->groups.count();
        pool_.units = remainder.units;
        std::erase(pool_.units, pivot);
        pool_.sum_up(*problem_);
        team_.clear();
        counts_.reset(groups, 0);
        needy_.clear();
        supply_.resize(counts_.size());
        for (int group = 0; group < groups; ++group) {
            supply_[group].clear();
            if (wanted_->quotas[group].least > 0) needy_.push_back(group);
        }
        for (int place = pool_.units.count(); place-- > 0;) {
            for (const auto [group, count] : problem_->units[pool_.units[place]].shares) {
                for (int head = 0; head < count; ++head) supply_[group].push_back(place);
            }
        }
        tail_.clear();
        steps_ = 0;
        meter_->spend(8 + groups + 3 * pool_.heads());
    }

    bool fits(int unit) const {
        for (const auto [group, count] : problem_->units[unit].shares) {
            if (counts_[group] + count > wanted_->quotas[group].most) return false;
        }
        if (wanted_->regrets.empty()) return true;
        Value regret = wanted_->regrets[unit][large_];
        for (const int mate : team_) regret += wanted_->regrets[mate][large_];
        return regret <= wanted_->most_regret;
    }

    void take(int unit) {
        for (const Share share : problem_->units[unit].shares) counts_[share.group] += share.count;
        team_.push_back(unit);
    }

    void put_back() {
        for (const auto [group, count] : problem_->units[team_.back()].shares)
            counts_[group] -= count;
        team_.pop_back();
    }

    // One past the last place that the next unit may come from if every quota is still to be met,
    // or `kNone` if they cannot be.
    int end_of_choice(int room) const {
        int end = pool_.units.count();
        std::array<int, kFamilies> owed{};
        for (const int group : needy_) {
            const int lacking = wanted_->quotas[group].least - counts_[group];
            if (lacking <= 0) continue;
            if (lacking > room || lacking > supply_[group].count()) return kNone;
            const int family = problem_->groups[group].family;
            if (family != kNone && (owed[static_cast<std::size_t>(family)] += lacking) > room) {
                return kNone;
            }
            end = std::min(end, supply_[group][lacking - 1] + 1);
        }
        return end;
    }

    // The first place whose unit leaves the total low enough, with the lightest heads after it.
    int start_of_choice(int from, int end, Value most) const {
        while (from < end) {
            const int middle = (from + end) / 2;
            if (pool_.least_head(pool_.first_head(middle)) > most) {
                from = middle + 1;
            } else {
                end = middle;
            }
        }
        return from;
    }

    // The tail grows with the search, which so meets it in the middle. It pays only while a lookup
    // finds little: not if the window is wide, or the ratings are coarse and full of twins.
    void consider_tail() {
        const int length = std::max(kShortestTail, tail_.length() + 1), units = pool_.units.count();
        if (++steps_ < Work{2} << length ||
            length > std::min(TailSums<Value>::kLongest, units - 4)) {
            return;
        }
        const Span<Value>& window = wanted_->windows[large_];
        const Value range = pool_.least_head(0) - pool_.least_head(pool_.heads() - 1);
        if (problem_->small() < 4 || window.high - window.low >= range >> length / 2) {
            steps_ = 0;
            return;
        }
        while (tail_.length() < length) {
            const int unit = pool_.units[units - 1 - tail_.length()];
            tail_.lengthen(problem_->units[unit], problem_->small() + 1, *meter_);
        }
    }

    template <class Visit>
    bool extend(int from, int room, Value total, const Visit& visit) {
        meter_->spend(6 + needy_.count());
        if (!meter_->before(deadline_)) return false;
        const Span<Value>& window = wanted_->windows[large_];
        const int end = end_of_choice(room);
        if (end == kNone || room > pool_.heads()) return true;
        if (room == 0) return total < window.low || total > window.high || visit(team_, total);
        consider_tail();
        const int start =
            start_of_choice(from, end, window.high - total - pool_.lightest(room - 1));
        for (int place = start; place < end; ++place) {
            const int head = pool_.first_head(place);
            if (head + room > pool_.heads() || total + pool_.heaviest(room, head) < window.low)
                break;
            const int tail = pool_.units.count() - tail_.length();
            if (place == tail || (place == start && from <= tail && tail < start)) {
                return look_up(room, total, visit);
            }
            const int index = pool_.units[place];
            const Unit<Value>& unit = problem_->units[index];
            meter_->spend(1);
            const bool repeats = skips_twins_ && place > from &&
                                 problem_->units[pool_.units[place - 1]].kind == unit.kind;
            if (repeats || unit.heads() > room || !fits(index)) continue;
            take(index);
            if (!extend(place + 1, room - unit.heads(), total + unit.rating, visit)) return false;
            put_back();
        }
        return true;
    }

    template <class Visit>
    bool look_up(int room, Value total, const Visit& visit) {
        const Span<Value>& window = wanted_->windows[large_];
        const int size = team_.count();
        meter_->spend(tail_.length());
        for (const auto& [sum, units] : tail_.from(room, window.low - total)) {
            if (total + sum > window.high) break;
            meter_->spend(4 + 2 * room);
            std::uint32_t rest = units;
            for (; rest; rest &= rest - 1) {
                const int unit = pool_.units[pool_.units.count() - 1 - std::countr_zero(rest)];
                if (!fits(unit)) break;
                take(unit);
            }
            if (!rest && end_of_choice(0) != kNone && !visit(team_, total + sum)) return false;
            while (team_.count() > size) put_back();
        }
        return true;
    }

    const Problem<Value>* problem_ = nullptr;
    const Wanted<Value>* wanted_ = nullptr;
    Meter* meter_ = nullptr;
    Work deadline_ = 0, steps_ = 0;
    bool large_ = false, skips_twins_ = false;
    Remainder<Value> pool_;
    TailSums<Value> tail_;
    List<int> team_, counts_;
    List<int> needy_;         // The groups of which a team must have some.
    List<List<int>> supply_;  // The places of each group's members, from the last.
};

}  // namespace teams
