// The fairest even split of a pool. theory/even_split.py is the same search in Python, and holds
// the argument for each of its rules.
#include <nanobind/nanobind.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace nb = nanobind;

namespace {

using std::size_t;

#ifdef __SIZEOF_INT128__
using Widest = __int128;
#else
using Widest = std::int64_t;
#endif

// The bits that a lineup's total may take, leaving room for sums and differences of totals.
template <class Value>
constexpr size_t kTotalBits = 8 * sizeof(Value) - 4;

constexpr size_t kBench = SIZE_MAX;
constexpr int kEitherSide = -1;
constexpr size_t kCellsBetweenPolls = size_t{1} << 20;

// How an agent's side is tied to that of the agent before it.
enum Link : int { kFree, kSame, kOpposite, kThirdTwin };

// A best lineup. A slot's price is what the side would lose by giving the slot up.
template <class Value>
class Lineup {
  public:
    using Row = std::vector<Value>;

    explicit Lineup(size_t width) : slots_(width) {}

    Value total() const { return total_; }

    Value gain(const Row& row) const { return best_slot(row).first; }

    // The most that `room` newcomers can add, if none has a cell above `tops`.
    Value headroom(const Row& tops, size_t room) const {
        Value sum = 0, most = 0;
        for (size_t slot = 0; slot < slots_.size(); ++slot) {
            const Value excess = std::max<Value>(0, tops[slot] - slots_[slot].price);
            sum += excess;
            most = std::max(most, excess);
        }
        return std::min(sum, most * static_cast<Value>(std::min(room, slots_.size())));
    }

    void add(const Row& row) {
        auto [gained, slot] = best_slot(row);
        if (gained == 0) return;
        total_ += gained;
        for (const Row* moving = &row; moving && slot != kBench; slot = slots_[slot].moves_to) {
            std::swap(moving, slots_[slot].holder);
        }
        reprice();
    }

  private:
    struct Slot {
        Value price = 0;
        const Row* holder = nullptr;
        size_t moves_to = kBench;  // Where the holder goes if it is displaced.
    };

    std::pair<Value, size_t> best_slot(const Row& row) const {
        Value most = 0;
        size_t best = kBench;
        for (size_t slot = 0; slot < slots_.size(); ++slot) {
            const Value gained = row[slot] - slots_[slot].price;
            best = gained > most ? slot : best;
            most = std::max(most, gained);
        }
        return {most, best};
    }

    // Lowers each price by what its holder could gain elsewhere, until none changes.
    void reprice() {
        for (size_t index = 0; index < slots_.size(); ++index) {
            Slot& slot = slots_[index];
            slot.price = slot.holder ? (*slot.holder)[index] : 0;
            slot.moves_to = kBench;
        }
        for (size_t index = 0, settled = 0; settled < slots_.size(); ++settled) {
            Slot& slot = slots_[index];
            if (slot.holder) {
                const auto [gained, target] = best_slot(*slot.holder);
                if (const Value price = (*slot.holder)[index] - gained; price < slot.price) {
                    slot.price = price;
                    slot.moves_to = target;
                    settled = 0;
                }
            }
            if (++index == slots_.size()) index = 0;
        }
    }

    std::vector<Slot> slots_;
    Value total_ = 0;
};

template <class Value>
class Search {
  public:
    using Row = std::vector<Value>;
    using Team = Lineup<Value>;

    Search(std::vector<Row> rows, std::vector<int> links, size_t tied, Value bonus, Value best)
        : rows_(std::move(rows)),
          links_(std::move(links)),
          tied_(tied),
          width_(rows_[0].size()),
          bonus_(bonus),
          best_(best),
          tops_(rows_.size() + 1, Row(width_)),
          teams_{Team(width_), Team(width_)},
          room_{(rows_.size() + 1) / 2, (rows_.size() + 1) / 2} {
        for (size_t agent = rows_.size(); agent-- > 0;) {
            for (size_t slot = 0; slot < width_; ++slot) {
                tops_[agent][slot] = std::max(tops_[agent + 1][slot], rows_[agent][slot]);
            }
        }
    }

    void run(const nb::callable& offer, const nb::callable& poll) {
        const size_t period = 1 + kCellsBetweenPolls / (width_ * width_ + 16);
        size_t nodes = 0;
        do {
            if (++nodes % period == 0) {
                const nb::gil_scoped_acquire python;
                poll();
            }
        } while (descend(offer) || (best_ > 0 && backtrack()));
    }

  private:
    struct Frame {
        bool other_side_untried;
        Team before;
    };

    // Deals the next agent, unless this branch is settled.
    bool descend(const nb::callable& offer) {
        const size_t agent = sides_.size();
        const Value lead = teams_[0].total() - teams_[1].total();
        const Value up = teams_[0].headroom(tops_[agent], room_[0]);
        const Value down = teams_[1].headroom(tops_[agent], room_[1]);
        if (lead - down >= best_ || lead + up <= -best_) return false;
        if (up == 0 && down == 0 && agent >= tied_) {
            if (const Value found = cost(lead); found < best_) {
                best_ = found;
                const nb::gil_scoped_acquire python;
                offer(sides_);
            }
            return false;
        }
        if (frames_.size() == agent) frames_.push_back({false, Team(0)});
        frames_[agent].other_side_untried = false;
        if (agent >= tied_ && !teams_[0].gain(rows_[agent]) && !teams_[1].gain(rows_[agent])) {
            sides_.push_back(kEitherSide);
            return true;
        }
        int side = forced_side(agent);
        if (side == kEitherSide) {
            side = room_[0] == 0 || (room_[1] > 0 && lead > 0);
            frames_[agent].other_side_untried = room_[0] > 0 && room_[1] > 0;
        }
        if (room_[static_cast<size_t>(side)] == 0) return false;
        deal(side);
        return true;
    }

    int forced_side(size_t agent) const {
        if (agent == 0) return 0;
        const int last = sides_[agent - 1], link = links_[agent];
        if (link == kOpposite) return 1 - last;
        const bool same = link == kSame || (link == kThirdTwin && last == sides_[agent - 2]);
        return same ? last : kEitherSide;
    }

    void deal(int side) {
        const size_t agent = sides_.size(), team = static_cast<size_t>(side);
        frames_[agent].before = teams_[team];
        teams_[team].add(rows_[agent]);
        --room_[team];
        sides_.push_back(side);
    }

    // Takes agents back until one can go to the other side.
    bool backtrack() {
        while (!sides_.empty()) {
            const int side = sides_.back();
            sides_.pop_back();
            if (side == kEitherSide) continue;
            Frame& frame = frames_[sides_.size()];
            std::swap(teams_[static_cast<size_t>(side)], frame.before);
            ++room_[static_cast<size_t>(side)];
            if (std::exchange(frame.other_side_untried, false)) {
                deal(1 - side);
                return true;
            }
        }
        return false;
    }

    Value cost(Value lead) const {
        const Value gap = std::max(lead, -lead);
        const Value filled = bonus_ ? (gap + bonus_ / 2) / bonus_ * bonus_ : 0;
        return filled + std::max(gap - filled, filled - gap);
    }

    const std::vector<Row> rows_;
    const std::vector<int> links_;
    const size_t tied_, width_;
    const Value bonus_;
    Value best_;
    std::vector<Row> tops_;  // The largest cell in each slot, from each agent on.
    std::array<Team, 2> teams_;
    std::array<size_t, 2> room_;
    std::vector<int> sides_;
    std::vector<Frame> frames_;
};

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
void search(const nb::list& cells, std::vector<int> links, size_t tied, const nb::int_& bonus,
            const nb::int_& best, const nb::callable& offer, const nb::callable& poll) {
    std::vector<std::vector<Value>> rows;
    for (const nb::handle row : cells) {
        rows.emplace_back();
        for (const nb::handle cell : row) rows.back().push_back(from_python<Value>(cell));
        if (rows.back().size() != rows[0].size()) throw std::invalid_argument("ragged rows");
    }
    if (rows.empty() || links.size() != rows.size() || tied > rows.size() ||
        (links.size() > 1 && links[1] == kThirdTwin)) {
        throw std::invalid_argument("rows and links do not describe a pool");
    }
    Search<Value> splits(std::move(rows), std::move(links), tied, from_python<Value>(bonus),
                         from_python<Value>(best));
    const nb::gil_scoped_release released;
    splits.run(offer, poll);
}

}  // namespace

NB_MODULE(_split, module) {
    module.attr("NARROW_BITS") = kTotalBits<std::int64_t>;
    module.attr("WIDE_BITS") = kTotalBits<Widest>;
    module.def("search_narrow", &search<std::int64_t>);
    module.def("search_wide", &search<Widest>);
}
