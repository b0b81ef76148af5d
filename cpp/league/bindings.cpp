// The league planner as a Python module. `_league.pyi` describes it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "planner.hpp"

namespace nb = nanobind;
using namespace nb::literals;
using namespace draftgame::league;

namespace {

void require(bool condition) {
    if (!condition) throw std::invalid_argument("the arguments do not describe a league");
}

bool within(int index, int count) { return 0 <= index && index < count; }

void check(const Problem& problem) {
    require(problem.kinds() > 0 && std::ranges::min(problem.capacity) > 0);
    for (const Player& player : problem.players) {
        require(std::ssize(player.cells) == problem.kinds() && player.adp > 0);
        require(within(player.group, static_cast<int>(problem.groups.size())));
        require(player.owner == kNobody || within(player.owner, problem.seats()));
    }
    for (const Group& group : problem.groups) require(!group.crowding.empty());
    for (int seat : problem.turns) require(within(seat, problem.seats()));
    require(std::ranges::count(problem.turns, problem.seat) > 0);
}

std::optional<Outlook> refine(Planner& planner, int searched, int scored, int threads,
                              const nb::callable& goOn) {
    require(searched >= 0 && scored > 0 && threads > 0);
    Crew crew(threads, [&] {
        const nb::gil_scoped_acquire acquired;
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        return nb::cast<bool>(goOn());
    });
    const nb::gil_scoped_release released;
    try {
        return planner.refine(searched, scored, crew);
    } catch (const CalledOff&) {
        return std::nullopt;
    }
}

int rivalPick(const Problem& problem) {
    check(problem);
    const Rivals rivals(problem);
    Random random(problem.seed, 0);
    Board board = rivals.opening();
    return rivals.pick(rivals.draw(random), board, problem.seat);
}

float worth(const Problem& problem, const std::vector<std::pair<int, Weeks>>& members,
            std::vector<float> floors) {
    check(problem);
    require(std::ssize(floors) == problem.kinds());
    std::vector<Member> team;
    for (const auto& [player, plays] : members) {
        require(within(player, problem.size()));
        team.push_back({player, plays & kEveryWeek});
    }
    return Worth(problem)(team, Floors(std::move(floors)));
}

}  // namespace

NB_MODULE(_league, module) {
    nb::class_<Player>(module, "Player")
        .def(
            nb::init<std::vector<float>, int, SlotSet, float, float, float, int, int, bool, bool>(),
            "cells"_a, "group"_a, "starts"_a, "adp"_a, "spread"_a, "absent"_a, "bye"_a, "owner"_a,
            "avoided"_a, "preferred"_a);
    nb::class_<Group>(module, "Group")
        .def(nb::init<std::vector<float>, int>(), "crowding"_a, "limit"_a);
    nb::class_<Problem>(module, "Problem")
        .def(nb::init<std::vector<Player>, std::vector<Group>, std::vector<int>, std::vector<float>,
                      std::vector<int>, int, float, float, std::uint64_t>(),
             "players"_a, "groups"_a, "capacity"_a, "sharp"_a, "turns"_a, "seat"_a, "reached"_a,
             "benched"_a, "seed"_a);
    nb::class_<Outlook::Option>(module, "Option")
        .def_ro("player", &Outlook::Option::player)
        .def_ro("value", &Outlook::Option::value)
        .def_ro("error", &Outlook::Option::error);
    nb::class_<Outlook>(module, "Outlook")
        .def_ro("options", &Outlook::options)
        .def_ro("targets", &Outlook::targets)
        .def_ro("reaches", &Outlook::reaches)
        .def_ro("lasts", &Outlook::lasts);
    nb::class_<Planner>(module, "Planner")
        .def("__init__",
             [](Planner* self, const Problem& problem, int options) {
                 check(problem);
                 new (self) Planner(problem, options);
             })
        .def("refine", &refine);
    module.def("rival_pick", &rivalPick);
    module.def("worth", &worth);
}
