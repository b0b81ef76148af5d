// The search for fair teams, for totals of two widths. teams/problem.py describes its arguments.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "search.hpp"

namespace nb = nanobind;

namespace teams {
namespace {

#ifdef __SIZEOF_INT128__
using Widest = __int128;
#else
using Widest = std::int64_t;
#endif

template <class Value>
Value from_python(nb::handle number) {
    if constexpr (sizeof(Value) == sizeof(std::int64_t)) {
        return nb::cast<std::int64_t>(number);
    } else {
        const auto high = nb::cast<std::int64_t>(number >> nb::int_(64));
        return Value{high} << 64 | nb::cast<std::uint64_t>(number & nb::int_(UINT64_MAX));
    }
}

template <class Value>
nb::object to_python(Value number) {
    if constexpr (sizeof(Value) == sizeof(std::int64_t)) {
        return nb::int_(number);
    } else {
        return nb::int_(static_cast<std::int64_t>(number >> 64)) << nb::int_(64) |
               nb::int_(static_cast<std::uint64_t>(number));
    }
}

void require(bool holds) {
    if (!holds) throw std::invalid_argument("these do not describe players and teams");
}

int index_below(nb::handle number, int bound) {
    const int index = nb::cast<int>(number);
    require(index >= 0 && index < bound);
    return index;
}

template <class Value>
Problem<Value> read_problem(nb::handle given) {
    Problem<Value> problem;
    const nb::object ratings = given.attr("ratings");
    problem.teams = nb::cast<int>(given.attr("teams"));
    problem.heads = static_cast<int>(nb::len(ratings));
    require(problem.teams >= 2 && problem.heads >= problem.teams);
    problem.vast = from_python<Value>(given.attr("vast"));
    for (const std::size_t size : {0u, 1u}) {
        problem.scales[size] = from_python<Value>(given.attr("scales")[size]);
    }
    List<int> unit_of(problem.heads, kNone);
    for (const nb::handle players : given.attr("units")) {
        Unit<Value>& unit = problem.units.emplace_back();
        for (const nb::handle player : players) {
            unit.players.push_back(index_below(player, problem.heads));
            unit.rating += from_python<Value>(ratings[player]);
            require(std::exchange(unit_of[unit.players.back()], problem.units.count() - 1) ==
                    kNone);
        }
        require(unit.heads() > 0);
        for (const nb::handle deal : given.attr("barred")) {
            unit.barred_teams.push_back(index_below(deal[unit.players[0]], problem.teams));
        }
    }
    require(std::ranges::count(unit_of, kNone) == 0);
    for (const nb::handle group : given.attr("groups")) {
        for (const nb::handle player : group.attr("members")) {
            problem.units[unit_of[index_below(player, problem.heads)]].join(problem.groups.count());
        }
        problem.groups.push_back({static_cast<Tier>(index_below(group.attr("tier"), 3)),
                                  nb::cast<Cost>(group.attr("weight"))});
        require(problem.groups.back().weight > 0);
    }
    return problem;
}

template <class Value>
std::optional<Table<Value>> read_table(nb::handle problem) {
    const nb::object given = problem.attr("table");
    if (given.is_none()) return std::nullopt;
    Table<Value> table;
    const nb::object rows = given.attr("rows");
    table.slots = static_cast<int>(nb::len(nb::object(rows[0])));
    require(table.slots > 0 && nb::len(rows) == nb::len(nb::object(problem.attr("ratings"))));
    for (const nb::handle row : rows) {
        require(std::cmp_equal(nb::len(row), table.slots));
        for (const nb::handle cell : row) table.cells.push_back(from_python<Value>(cell));
    }
    table.bonus = from_python<Value>(given.attr("bonus"));
    table.shift = nb::cast<int>(given.attr("shift"));
    table.empty_cost = nb::cast<Cost>(given.attr("empty_cost"));
    table.uneven_cost = nb::cast<Cost>(given.attr("uneven_cost"));
    return table;
}

template <class Value>
bool run(Search<Value>& search, int aim, Work work, const nb::callable& poll) {
    require(aim == 0 || (aim > 0 && aim < 3 && !search.best().empty()));
    search.meter().poll = [&] {
        const nb::gil_scoped_acquire python;
        poll();
    };
    const nb::gil_scoped_release released;
    return search.run(static_cast<Aim>(aim), work);
}

template <class Value>
std::optional<std::vector<int>> deal(const Search<Value>& search) {
    if (search.best().empty()) return std::nullopt;
    List<int> teams(search.problem().heads);
    for (int unit = 0; unit < search.best().count(); ++unit) {
        for (const int player : search.problem().units[unit].players) {
            teams[player] = search.best()[unit];
        }
    }
    return teams;
}

// The player in each slot of a team's best lineup, or -1.
template <class Value>
std::vector<int> lineup(const Search<Value>& search, const nb::list& players) {
    const Table<Value>* table = search.problem().table;
    require(table);
    Meter meter;
    Lineup<Value> best;
    best.clear(table->slots);
    for (const nb::handle player : players) {
        best.add(table->row(index_below(player, search.problem().heads)), meter);
    }
    std::vector<int> holders;
    for (int slot = 0; slot < table->slots; ++slot) holders.push_back(best.holder(slot, *table));
    return holders;
}

template <class Value>
void bind(nb::module_& module, const char* name) {
    using Bound = Search<Value>;
    nb::class_<Bound>(module, name)
        .def("__init__",
             [](Bound* self, nb::handle problem, std::uint64_t seed) {
                 new (self) Bound(read_problem<Value>(problem), read_table<Value>(problem), seed);
             })
        .def("run", &run<Value>)
        .def("stop_guessing", &Bound::stop_guessing)
        .def("lineup", &lineup<Value>)
        .def_prop_ro("deal", &deal<Value>)
        .def_prop_ro("shape", &Bound::shape)
        .def_prop_ro("lower", [](const Bound& search) { return to_python(search.lower()); })
        .def_prop_ro("work", [](Bound& search) { return search.meter().spent(); })
        .attr("BITS") = 8 * sizeof(Value) - 2;
}

}  // namespace
}  // namespace teams

NB_MODULE(_split, module) {
    teams::bind<std::int64_t>(module, "NarrowSearch");
    // Without a wider integer this is the same class, which may be bound only once.
    if constexpr (sizeof(teams::Widest) > sizeof(std::int64_t)) {
        teams::bind<teams::Widest>(module, "WideSearch");
    } else {
        module.attr("WideSearch") = module.attr("NarrowSearch");
    }
}
