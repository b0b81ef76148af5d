// The core as Python sees it. `_core.pyi` documents each call.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <exception>
#include <numeric>
#include <stdexcept>

#include "shapes.hpp"

namespace nb = nanobind;
using namespace nb::literals;

// Both builds of the core load into one process, and nanobind tells types apart by name.
namespace draftgame::MODULE_NAME {

using AgentSlot = std::pair<int, int>;
using Widths = std::optional<std::vector<int>>;

Wide toWide(nb::handle number) {
    int overflow = 0;
    const long long narrow = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (narrow == -1 && PyErr_Occurred()) throw nb::python_error();
    if (!overflow) return narrow;
    const long long high = PyLong_AsLongLongAndOverflow((number >> nb::int_(64)).ptr(), &overflow);
    if (overflow || sizeof(Wide) == 8) throw std::overflow_error("too wide for the native core");
    return (Wide(high) << 32 << 32) | Wide(PyLong_AsUnsignedLongLongMask(number.ptr()));
}

nb::object fromWide(Wide number) {
    if (number == std::int64_t(number)) return nb::int_(std::int64_t(number));
    return nb::int_(std::int64_t(number >> 32 >> 32)) << nb::int_(64) |
           nb::int_(std::uint64_t(number));
}

// Translates between the pool's agents and the shortlist's.
class Core {
  public:
    Core(nb::sequence poolRows, std::vector<int> freeAgents, const std::vector<int>& turns,
         std::vector<int> columnOf, nb::handle largest, bool breaker, bool commit, int threads,
         std::size_t tableBytes, unsigned switchedOff)
        : rows(poolRows),
          free(std::move(freeAgents)),
          placeOf(nb::len(rows), kNobody),
          taken(placeOf.size()) {
        Problem problem;
        for (const int turn : turns) problem.turns.push_back({turn % 2, turn >= 2});
        problem.columnOf = std::move(columnOf);
        problem.freeAgents = int(free.size());
        problem.largestCell = toWide(largest);
        problem.breaker = breaker;
        problem.commit = commit;
        problem.switchedOff = switchedOff;
        problem.threads = threads;
        problem.tableBytes = tableBytes;
        for (std::size_t i = 0; i < free.size() && shortlist.size() <= kMostAgents; i++) {
            if (problem.offer(rowOf(free[i]))) shortlist.push_back(free[i]);
        }
        if (shortlist.size() > kAgentsInStoredZone) problem.putLeadersFirst(shortlist);
        if (!(engine = makeEngine(problem)))
            throw std::overflow_error("too large for the native core");
        for (int place = 0; place < int(shortlist.size()); place++)
            placeOf[shortlist[place]] = place;
        turnCount = turns.size();
    }

    void own(int side, int agent, int slot) { engine->own(side, rowOf(agent), slot); }

    void push(AgentSlot step) {
        const auto [agent, slot] = step;
        if (path.size() == turnCount || taken.at(agent))
            throw std::invalid_argument("illegal step");
        engine->push({placeOf[agent], slot}, rowOf(agent));
        taken[agent] = true;
        path.push_back(agent);
    }

    void pop() {
        if (path.empty()) throw std::invalid_argument("no step to take back");
        engine->pop();
        taken[path.back()] = false;
        path.pop_back();
    }

    nb::tuple bounds() {
        const auto [lower, upper] = engine->bounds();
        return nb::make_tuple(fromWide(lower), fromWide(upper));
    }

    std::optional<AgentSlot> firstChoice() { return named(engine->firstChoice()); }
    bool canMatter(int agent) const { return placeOf.at(agent) != kNobody; }
    std::uint64_t nodes() const { return engine->nodes(); }

    nb::object probe(nb::handle target, const Widths& widths, bool fixedOrder, double seconds,
                     double nodes, nb::callable goOn) {
        std::exception_ptr raised;
        const Limits limits{seconds, nodes, [&] {
                                const nb::gil_scoped_acquire gil;
                                try {
                                    if (PyErr_CheckSignals()) throw nb::python_error();
                                    return nb::cast<bool>(goOn());
                                } catch (...) {
                                    raised = std::current_exception();
                                    return false;
                                }
                            }};
        const Wide wideTarget = toWide(target);
        std::optional<Engine::Probe> result;
        {
            const nb::gil_scoped_release released;
            result = engine->probe(wideTarget, widths ? &*widths : nullptr, fixedOrder, limits);
        }
        if (raised) std::rethrow_exception(raised);
        if (!result) return nb::none();
        return nb::make_tuple(fromWide(result->bound), named(result->step));
    }

  private:
    nb::sequence rows;
    std::vector<int> free, shortlist, placeOf, path;
    std::vector<bool> taken;
    std::size_t turnCount = 0;
    std::unique_ptr<Engine> engine;

    WideRow rowOf(int agent) const {
        WideRow row;
        const nb::object cells = rows[agent];
        row.reserve(nb::len(cells));
        for (const nb::handle cell : cells) row.push_back(toWide(cell));
        return row;
    }

    std::optional<AgentSlot> named(std::optional<Step> step) const {
        if (!step) return std::nullopt;
        if (step->agent != kNobody) return AgentSlot(shortlist[step->agent], step->slot);
        // A pass falls on an agent that no longer matters: the weakest such.
        for (auto agent = free.rbegin(); agent != free.rend(); ++agent) {
            const bool live = canMatter(*agent) && engine->isLive(placeOf[*agent]);
            if (!taken[*agent] && !live) return AgentSlot(*agent, kBench);
        }
        throw std::logic_error("a pass with no agent to spare");
    }
};

bool hasAvx2() {
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

}  // namespace draftgame::MODULE_NAME

#define DRAFTGAME_MODULE(name) NB_MODULE(name, module)

DRAFTGAME_MODULE(MODULE_NAME) {
    using namespace draftgame::MODULE_NAME;
    module.def("has_avx2", &hasAvx2);
    nb::register_exception_translator([](const std::exception_ptr& raised, void*) {
        try {
            std::rethrow_exception(raised);
        } catch (const draftgame::TooDeep&) {
            PyErr_SetString(PyExc_RecursionError, "too many turns matter");
        }
    });
    nb::class_<Core>(module, "Core")
        .def(nb::init<nb::sequence, std::vector<int>, const std::vector<int>&, std::vector<int>,
                      nb::handle, bool, bool, int, std::size_t, unsigned>(),
             "rows"_a, "free"_a, "turns"_a, "column_of"_a, "largest"_a, "breaker"_a, "commit"_a,
             "threads"_a, "table_bytes"_a, "switched_off"_a)
        .def("own", &Core::own)
        .def("push", &Core::push)
        .def("pop", &Core::pop)
        .def("bounds", &Core::bounds)
        .def("first_choice", &Core::firstChoice)
        .def("can_matter", &Core::canMatter)
        .def("probe", &Core::probe, "target"_a, "widths"_a.none(), "fixed_order"_a, "seconds"_a,
             "nodes"_a, "go_on"_a)
        .def_prop_ro("nodes", &Core::nodes);
}
