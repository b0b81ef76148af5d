// Lists the teams that a remainder can supply, within a window of totals and quotas for groups.
#pragma once

#include "remainder.hpp"

namespace teams {

struct Quota {
    int least = 0, most = 0;
};

template <class Value>
class Candidates {
  public:
    // A visitor may narrow these as the listing goes on.
    List<Quota> quotas;
    std::array<Span<Value>, 2> windows{};  // For a small team and for a large one.

    const List<int>& team() const { return team_; }

    // Visits each team that has the unit `pivot`, or with `kNone` each team at all, until `visit`
    // returns false or the deadline passes. With a pivot, it skips teams that differ by twins.
    template <class Visit>
    bool each(const Problem<Value>& problem, const Remainder<Value>& remainder, int pivot,
              bool large, Meter& meter, Work deadline, const Visit& visit) {
        problem_ = &problem;
        meter_ = &meter;
        deadline_ = deadline;
        large_ = large;
        skips_twins_ = pivot != kNone;
        gather(remainder, pivot);
        const int heads = problem.small() + large;
        if (pivot == kNone) return extend(0, heads, 0, visit);
        const Unit<Value>& unit = problem.units[pivot];
        if (unit.heads() > heads || !fits(unit)) return true;
        count(unit, 1);
        team_.push_back(pivot);
        return extend(0, heads - unit.heads(), unit.rating, visit);
    }

  private:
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
            if (quotas[group].least > 0) needy_.push_back(group);
        }
        for (int place = pool_.units.count(); place-- > 0;) {
            for (const auto [group, count] : problem_->units[pool_.units[place]].shares) {
                for (int head = 0; head < count; ++head) supply_[group].push_back(place);
            }
        }
        meter_->spend(8 + groups + 3 * pool_.heads());
    }

    bool fits(const Unit<Value>& unit) const {
        for (const auto [group, count] : unit.shares) {
            if (counts_[group] + count > quotas[group].most) return false;
        }
        return true;
    }

    void count(const Unit<Value>& unit, int sign) {
        for (const Share share : unit.shares) counts_[share.group] += sign * share.count;
    }

    // One past the last place that the next unit may come from if every quota is still to be met,
    // or `kNone` if they cannot be.
    int end_of_choice(int room) const {
        int end = pool_.units.count();
        std::array<int, kFamilies> owed{};
        for (const int group : needy_) {
            const int lacking = quotas[group].least - counts_[group];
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

    template <class Visit>
    bool extend(int from, int room, Value total, const Visit& visit) {
        meter_->spend(6 + needy_.count());
        if (!meter_->before(deadline_)) return false;
        const Span<Value>& window = windows[large_];
        const int end = end_of_choice(room);
        if (end == kNone || room > pool_.heads()) return true;
        if (room == 0) return total < window.low || total > window.high || visit(team_, total);
        const Value most = window.high - total - pool_.lightest(room - 1);
        for (int place = start_of_choice(from, end, most); place < end; ++place) {
            const int head = pool_.first_head(place);
            if (head + room > pool_.heads() || total + pool_.heaviest(room, head) < window.low)
                break;
            const Unit<Value>& unit = problem_->units[pool_.units[place]];
            meter_->spend(1);
            const bool repeats = skips_twins_ && place > from &&
                                 problem_->units[pool_.units[place - 1]].kind == unit.kind;
            if (repeats || unit.heads() > room || !fits(unit)) continue;
            count(unit, 1);
            team_.push_back(pool_.units[place]);
            if (!extend(place + 1, room - unit.heads(), total + unit.rating, visit)) return false;
            team_.pop_back();
            count(unit, -1);
        }
        return true;
    }

    const Problem<Value>* problem_ = nullptr;
    Meter* meter_ = nullptr;
    Work deadline_ = 0;
    bool large_ = false, skips_twins_ = false;
    Remainder<Value> pool_;
    List<int> team_, counts_;
    List<int> needy_;         // The groups of which a team must have some.
    List<List<int>> supply_;  // The places of each group's members, from the last.
};

}  // namespace teams
