// What is to be dealt, and how a deal is judged. teams/problem.py describes the same in Python.
#pragma once

#include <array>
#include <optional>
#include <tuple>

#include "basics.hpp"
#include "lineup.hpp"

namespace teams {

// A deal must cost nothing in rules. Shape comes before the gap, and taste after it.
enum Tier : std::size_t { kRule, kShape, kTaste };
using Costs = std::array<Cost, 3>;

enum class Aim { kShape, kGap, kTaste };

// Players who should be shared evenly. It costs `weight` for each pair of them in one team,
// beyond the pairs of an even deal.
struct Group {
    Tier tier = kRule;
    Cost weight = 1;
    int size = 0;
    Cost even = 0;       // The pairs of an even deal.
    Cost fewest = 0;     // A bound on the pairs, given who must stay together.
    int family = kNone;  // No two groups of a family have a member in common.
};

constexpr int kFamilies = 4;

struct Share {
    int group, count;
    auto operator<=>(const Share&) const = default;
};

// Players who stay together. Units of one kind can change places and nothing else changes.
template <class Value>
struct Unit {
    List<int> players;
    List<Share> shares;
    Value rating = 0;
    List<int> barred_teams;  // Its team in each deal that may not be the answer.
    int origin = 0;          // Its number in the whole problem.
    int kind = 0;

    int heads() const { return players.count(); }

    void join(int group) {
        const auto share = std::ranges::find(shares, group, &Share::group);
        if (share == shares.end()) return shares.push_back({group, 1});
        ++share->count;
    }
};

using Deal = List<int>;  // The team of each unit.

// The costs of a deal and the range of its scores.
template <class Value>
struct Measure {
    Costs costs{};
    Value low = 0, high = 0;

    Value gap() const { return high - low; }
    Value at(Aim aim) const {
        return aim == Aim::kGap ? gap() : costs[aim == Aim::kShape ? kShape : kTaste];
    }
    auto rank() const { return std::tuple(costs[kRule], costs[kShape], gap(), costs[kTaste]); }
};

// What an exact search will accept.
template <class Value>
struct Limits {
    Costs costs{};
    Value gap = 0, low = 0, high = 0;

    void set(Aim aim, Value most) {
        if (aim == Aim::kGap) {
            gap = most;
        } else {
            costs[aim == Aim::kShape ? kShape : kTaste] = static_cast<Cost>(most);
        }
    }
    bool affords(const Costs& spent) const {
        return spent[kRule] <= 0 && spent[kShape] <= costs[kShape] &&
               spent[kTaste] <= costs[kTaste];
    }
};

template <class Value>
struct Problem {
    int teams = 0, heads = 0;
    // A score is a total times the scale of a small team or of a large one, which makes averages.
    std::array<Value, 2> scales{1, 1};
    Value vast = 0;                       // More than any two scores differ by.
    const Table<Value>* table = nullptr;  // Without one, a total is the sum of the ratings.
    bool additive = true;                 // Whether it is that sum in every deal that matters.
    List<Unit<Value>> units;
    List<Group> groups;
    int families = 0;

    int small() const { return heads / teams; }
    int large_teams() const { return heads % teams; }
    Value scale(int team_heads) const { return scales[team_heads > small()]; }

    Limits<Value> no_limits() const { return {{0, kAnyCost, kAnyCost}, vast, -vast, vast}; }

    // If one more empty slot would be too dear, everyone plays, each for the same as anywhere.
    bool adds_up(const Limits<Value>& limits) const {
        if (!table) return true;
        const int empty = teams * table->slots - heads;
        return table->flat && empty >= 0 && table->cost(empty + 1, teams) > limits.costs[kShape];
    }

    // The units of some teams as a problem of their own, strongest first, with only what bears on
    // `aim`.
    Problem part(const List<int>& chosen, int team_count, Aim aim) const {
        Problem part{team_count, 0, scales, vast, table, true, {}, {}};
        List<int> sizes(groups.count()), renamed(groups.count(), kNone);
        for (const int unit : chosen) {
            part.heads += units[unit].heads();
            for (const auto [group, count] : units[unit].shares) sizes[group] += count;
        }
        if (part.small() > small()) part.scales[0] = scales[1];
        if (part.large_teams() == 0) part.scales[1] = part.scales[0];
        for (int group = 0; group < groups.count(); ++group) {
            if (sizes[group] < 2 || (groups[group].tier == kTaste && aim != Aim::kTaste)) continue;
            renamed[group] = part.groups.count();
            part.groups.push_back(groups[group]);
        }
        for (const int unit : chosen) {
            Unit<Value>& copy = part.units.emplace_back(units[unit]);
            copy.origin = unit;
            if (aim == Aim::kShape) copy.rating = 0;
            for (Share& share : copy.shares) share.group = renamed[share.group];
            std::erase_if(copy.shares, [](Share share) { return share.group == kNone; });
        }
        part.sort_units();
        part.survey_groups();
        return part;
    }

    // Fills in what follows from the units' shares.
    void survey_groups() {
        List<List<int>> members(groups.count()), chunks(groups.count());
        for (Group& group : groups) group.size = 0;
        for (int unit = 0; unit < units.count(); ++unit) {
            for (const auto [group, count] : units[unit].shares) {
                groups[group].size += count;
                members[group].push_back(unit);
                if (count > 1) chunks[group].push_back(count);
            }
        }
        // Large groups such as positions form the first families, and small wishes fill in.
        List<int> order = numbers_below(groups.count()), taken(units.count());
        std::ranges::stable_sort(order, {}, [&](int index) {
            return std::pair(groups[index].tier != kShape && groups[index].size <= teams + 1,
                             groups[index].tier == kTaste);
        });
        families = 0;
        for (const int index : order) {
            Group& group = groups[index];
            group.even = even_pairs(group.size, teams);
            group.fewest = fewest_pairs(chunks[index], group.size);
            int overlaps = 0, family = 0;
            for (const int unit : members[index]) overlaps |= taken[unit];
            while (overlaps >> family & 1) ++family;
            group.family = family < kFamilies ? family : kNone;
            if (group.family == kNone) continue;
            families = std::max(families, family + 1);
            for (const int unit : members[index]) taken[unit] |= 1 << family;
        }
    }

  private:
    // Pairs are fewest if each chunk above the average has a team to itself, and the rest is even.
    Cost fewest_pairs(List<int>& chunks, int left) const {
        std::ranges::sort(chunks, std::greater{});
        Cost fewest = 0;
        int open = teams;
        for (const int chunk : chunks) {
            if (chunk * open <= left) break;
            fewest += pairs(chunk);
            left -= chunk;
            --open;
        }
        return fewest + even_pairs(left, open);
    }

    void sort_units() {
        const auto twin = [&](int player) { return table ? table->twin_of[player] : 0; };
        const auto before = [&](const Unit<Value>& one, const Unit<Value>& other) {
            const Value lead = one.rating * other.heads() - other.rating * one.heads();
            if (lead != 0) return lead > 0;
            if (one.heads() != other.heads()) return one.heads() > other.heads();
            if (one.shares != other.shares) return one.shares > other.shares;
            if (one.barred_teams != other.barred_teams)
                return one.barred_teams < other.barred_teams;
            return std::ranges::lexicographical_compare(one.players, other.players, {}, twin, twin);
        };
        std::ranges::stable_sort(units, before);
        for (int unit = 0; unit < units.count(); ++unit) {
            units[unit].kind =
                unit == 0 ? 0 : units[unit - 1].kind + before(units[unit - 1], units[unit]);
        }
    }
};

// A team's total and its empty slots.
template <class Value>
struct Worth {
    Value total = 0;
    int empty = 0;
};

template <class Value>
class Appraiser {
  public:
    Appraiser(const Problem<Value>& problem, Meter& meter) : problem_(problem), meter_(meter) {}

    const Lineup<Value>& lineup() const { return lineup_; }

    Worth<Value> operator()(const List<int>& team) {
        const Table<Value>* table = problem_.table;
        if (!table) {
            Value total = 0;
            for (const int unit : team) total += problem_.units[unit].rating;
            return {total, 0};
        }
        lineup_.clear(table->slots);
        for (const int unit : team) {
            for (const int player : problem_.units[unit].players) {
                lineup_.add(table->row(player), meter_);
            }
        }
        return {table->points(lineup_.weight(), lineup_.filled()), table->slots - lineup_.filled()};
    }

  private:
    const Problem<Value>& problem_;
    Meter& meter_;
    Lineup<Value> lineup_;
};

// One run of an exact search. Each deal found tightens the limits, until `floor` is reached.
template <class Value>
struct Goal {
    Aim aim;
    Limits<Value> limits;
    Value floor;
    Work deadline;
    // Takes a deal within the limits and gives its value, or nothing if that deal is barred.
    std::function<std::optional<Value>(const Deal&)> judge;
    int deals_seen = 0;
    bool reached = false;

    void offer(const Deal& deal) {
        ++deals_seen;
        if (const std::optional<Value> value = judge(deal)) {
            limits.set(aim, *value - 1);
            reached = *value <= floor;
        }
    }
    bool open(const Meter& meter) const { return !reached && meter.before(deadline); }
};

}  // namespace teams
