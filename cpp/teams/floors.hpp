// Bounds that hold for every deal, with no search.
#pragma once

#include "problem.hpp"

namespace teams {

// As many players as can play at once, if all the teams' slots were one lineup.
template <class Value>
class Casting {
  public:
    Casting(const Problem<Value>& problem, Meter& meter)
        : problem_(problem),
          table_(*problem.table),
          meter_(meter),
          cast_(table_.role_sizes.count()) {
        seen_.reset(cast_.count(), 0);
        for (const Unit<Value>& unit : problem.units) {
            for (const int player : unit.players) {
                // Roles that one player could not get into stay shut until the cast changes.
                if (!place(player)) continue;
                ++playing_;
                seen_.reset(cast_.count(), 0);
            }
        }
    }

    int empty() const { return problem_.teams * table_.slots - playing_; }
    const List<List<int>>& cast() const { return cast_; }

  private:
    bool place(int player) {
        const List<int>& roles = table_.roles_of[player];
        meter_.spend(1 + roles.count());
        for (const int role : roles) {
            if (cast_[role].count() == table_.role_sizes[role] * problem_.teams) continue;
            cast_[role].push_back(player);
            return true;
        }
        for (const int role : roles) {
            if (std::exchange(seen_[role], 1)) continue;
            for (int& holder : cast_[role]) {
                if (!place(holder)) continue;
                holder = player;
                return true;
            }
        }
        return false;
    }

    const Problem<Value>& problem_;
    const Table<Value>& table_;
    Meter& meter_;
    List<List<int>> cast_;
    List<int> seen_;
    int playing_ = 0;
};

template <class Value>
Costs least_costs(const Problem<Value>& problem, Meter& meter) {
    Costs costs{};
    for (const Group& group : problem.groups) {
        costs[group.tier] += group.weight * (group.fewest - group.even);
    }
    if (problem.table) {
        costs[kShape] += problem.table->cost(Casting(problem, meter).empty(), problem.teams);
    }
    return costs;
}

// The least gap that remainders allow. If all ratings but a few leave one remainder by some
// modulus, a team's total is known by that modulus once those few are placed. So five teams of
// whole ratings, and two that end in a half, are seldom all equal.
template <class Value>
class Residues {
  public:
    Residues(const Problem<Value>& problem, const Limits<Value>& limits, Value floor, Meter& meter)
        : problem_(problem), limits_(limits), meter_(meter), floor_(floor) {
        for (const Unit<Value>& unit : problem.units) total_ += unit.rating;
    }

    // Only that totals are whole, which tells something where teams have different scales.
    Value whole() { return raise(1, 0); }

    Value thorough() {
        List<Value> ratings;
        for (const Unit<Value>& unit : problem_.units) {
            if (unit.heads() == 1) ratings.push_back(unit.rating);
        }
        ratings.erase(std::unique(ratings.begin(), ratings.end()), ratings.end());
        List<std::pair<Value, Value>> tried;
        for (int first = 0; first + 1 < ratings.count() && tried.count() < kMostModuli; ++first) {
            Value modulus = 0;
            for (int next = first + 1; next < std::min(ratings.count(), first + 6); ++next) {
                for (Value other = ratings[first] - ratings[next]; other != 0;) {
                    modulus = std::exchange(other, modulus % other);
                }
                if (modulus < 2) break;
                const std::pair<Value, Value> guess{modulus, remainder(ratings[first], modulus)};
                if (std::ranges::count(tried, guess) == 0 && is_common(guess.first, guess.second)) {
                    tried.push_back(guess);
                    raise(guess.first, guess.second);
                }
            }
        }
        return floor_;
    }

  private:
    static constexpr int kMostModuli = 8, kMostPlacings = 20'000;

    int most_odd() const { return std::max(7, problem_.units.count() / 8); }

    // Teams with one size, whose totals have one remainder.
    struct Alike {
        int teams;
        bool large;
        Value sum;
        List<int> odd;
    };

    static Value remainder(Value number, Value modulus) {
        return number - floor_div(number, modulus) * modulus;
    }

    bool is_common(Value modulus, Value usual) {
        odd_.clear();
        for (int index = 0; index < problem_.units.count() && odd_.count() <= most_odd(); ++index) {
            const Unit<Value>& unit = problem_.units[index];
            if ((unit.rating - usual * unit.heads()) % modulus != 0) odd_.push_back(index);
            meter_.spend(2);
        }
        return odd_.count() <= most_odd();
    }

    Value raise(Value modulus, Value usual) {
        is_common(modulus, usual);
        modulus_ = modulus;
        usual_ = usual;
        const int small = problem_.small(), large = problem_.large_teams();
        classes_.clear();
        classes_.reserve(2 + odd_.size());
        classes_.push_back({problem_.teams - large, false, usual * small, {}});
        classes_.push_back({large, true, usual * (small + 1), {}});
        least_ = problem_.vast;
        placings_ = 0;
        place(0);
        return floor_ = std::max(floor_, least_);
    }

    // Whether a unit would break a rule, or a shape that must be perfect, by joining these.
    bool crowds(int unit, const List<int>& mates) const {
        return std::ranges::any_of(problem_.units[unit].shares, [&](Share share) {
            const Group& group = problem_.groups[share.group];
            for (const int mate : mates) {
                for (const Share other : problem_.units[mate].shares) {
                    if (other.group == share.group) share.count += other.count;
                }
            }
            return limits_.costs[group.tier] < group.weight &&
                   share.count > ceil_div(group.size, problem_.teams);
        });
    }

    void place(int next) {
        if (++placings_ > kMostPlacings) least_ = 0;  // Too many ways, so no bound.
        if (next == odd_.count()) {
            least_ = std::min(least_, least_gap());
            return;
        }
        const int index = odd_[next];
        const Value extra = problem_.units[index].rating - usual_ * problem_.units[index].heads();
        for (int which = 0; which < classes_.count() && least_ > floor_; ++which) {
            Alike& alike = classes_[which];
            if (alike.teams == 0 || crowds(index, alike.odd)) continue;
            --alike.teams;
            Alike joined{1, alike.large, alike.sum + extra, alike.odd};
            joined.odd.push_back(index);
            classes_.push_back(std::move(joined));
            place(next + 1);
            classes_.pop_back();
            ++alike.teams;
        }
    }

    // The lowest score is a little below the mean. For each that it could be, every team starts
    // at or above it, and the rest of the total goes where it raises the highest score least.
    Value least_gap() {
        const auto& scales = problem_.scales;
        const int large = problem_.large_teams();
        const Value mean = floor_div(total_ * scales[0] * scales[1],
                                     (problem_.teams - large) * scales[1] + large * scales[0]);
        Value least = problem_.vast;
        for (const Alike& lowest : classes_) {
            const Value top = floor_div(mean, scales[lowest.large]);
            for (int steps = 0; steps < 4 && lowest.teams > 0; ++steps) {
                const Value total = top - remainder(top - lowest.sum, modulus_) - steps * modulus_;
                least = std::min(least, gap_above(total * scales[lowest.large]));
            }
        }
        return least;
    }

    Value gap_above(Value low) {
        Value left = total_, high = low;
        totals_.clear();
        for (const Alike& alike : classes_) {
            const Value least = ceil_div(low, problem_.scales[alike.large]);
            totals_.push_back(least + remainder(alike.sum - least, modulus_));
            if (alike.teams > 0)
                high = std::max(high, totals_.back() * problem_.scales[alike.large]);
            left -= alike.teams * totals_.back();
        }
        if (left < 0) return problem_.vast;
        const auto raised = [&](int which) {
            return (totals_[which] + modulus_) * problem_.scales[classes_[which].large];
        };
        while (left > 0) {
            int next = kNone;
            for (int which = 0; which < classes_.count(); ++which) {
                if (classes_[which].teams == 0) continue;
                if (next == kNone || raised(which) < raised(next)) next = which;
            }
            high = std::max(high, raised(next));
            totals_[next] += modulus_;
            left -= classes_[next].teams * modulus_;
        }
        meter_.spend(16 * classes_.count());
        return high - low;
    }

    const Problem<Value>& problem_;
    const Limits<Value>& limits_;
    Meter& meter_;
    Value floor_, total_ = 0, modulus_ = 1, usual_ = 0, least_ = 0;
    int placings_ = 0;
    List<int> odd_;
    List<Alike> classes_;
    List<Value> totals_;
};

}  // namespace teams
