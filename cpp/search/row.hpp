// One cell for each slot, held in vector registers.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "bit_set.hpp"

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace draftgame {

#ifdef __AVX2__
constexpr int kRegisterBytes = 32;
#else
constexpr int kRegisterBytes = 16;
#endif

// One register of cells. Cells wider than 64 bits have no vector instructions, and go singly.
template <class Cell, bool Single = (sizeof(Cell) > 8)>
struct Block {
    static constexpr int kLanes = kRegisterBytes / sizeof(Cell);
    typedef Cell Type __attribute__((vector_size(kRegisterBytes), may_alias));

    static Type filled(Cell cell) { return Type{} + cell; }

    static Type numbered() {
        return []<int... Lane>(std::integer_sequence<int, Lane...>) {
            return Type{Lane...};
        }(std::make_integer_sequence<int, kLanes>());
    }

    static Cell largest(Type cells) {
#ifdef __AVX2__
        // For cells that are not negative, one instruction finds the smallest complement.
        if constexpr (sizeof(Cell) == 2) {
            const auto all = (__m256i)cells;
            const auto half =
                _mm_max_epi16(_mm256_castsi256_si128(all), _mm256_extracti128_si256(all, 1));
            return Cell(~_mm_cvtsi128_si32(_mm_minpos_epu16(~half)));
        }
#endif
        return fold<kLanes / 2>(cells, [](Type a, Type b) { return a > b ? a : b; });
    }

    template <class Sum>
    static Sum sum(Type cells) {
#ifdef __AVX2__
        if constexpr (sizeof(Cell) == 2) {
            using Pairs = Block<std::int32_t>;
            const auto pairs = (Pairs::Type)_mm256_madd_epi16((__m256i)cells, _mm256_set1_epi16(1));
            return Pairs::fold<4>(pairs, [](auto a, auto b) { return a + b; });
        }
#endif
        Sum total = 0;
        for (int lane = 0; lane < kLanes; lane++) total += cells[lane];
        return total;
    }

    // A bit for each lane in which `a` is the larger.
    static std::uint64_t greater(Type a, Type b) {
        const auto mask = a > b;
#if defined(__AVX2__)
        const auto all = (__m256i)mask;
        if constexpr (sizeof(Cell) == 8) return unsigned(_mm256_movemask_pd((__m256d)all));
        if constexpr (sizeof(Cell) == 4) return unsigned(_mm256_movemask_ps((__m256)all));
        return unsigned(_mm_movemask_epi8(
            _mm_packs_epi16(_mm256_castsi256_si128(all), _mm256_extracti128_si256(all, 1))));
#elif defined(__SSE2__)
        if constexpr (sizeof(Cell) == 8) return unsigned(_mm_movemask_pd((__m128d)mask));
        if constexpr (sizeof(Cell) == 4) return unsigned(_mm_movemask_ps((__m128)mask));
        return unsigned(_mm_movemask_epi8(_mm_packs_epi16((__m128i)mask, _mm_setzero_si128())));
#else
        std::uint64_t bits = 0;
        for (int lane = 0; lane < kLanes; lane++) bits |= std::uint64_t(mask[lane] & 1) << lane;
        return bits;
#endif
    }

    template <int Stride, class Combine>
    static Cell fold(Type cells, Combine combine) {
        if constexpr (Stride == 0) {
            return cells[0];
        } else {
            const Type swapped = [&]<int... Lane>(std::integer_sequence<int, Lane...>) {
                return Type{cells[Lane ^ Stride]...};
            }(std::make_integer_sequence<int, kLanes>());
            return fold<Stride / 2>(combine(cells, swapped), combine);
        }
    }
};

template <class Cell>
struct Block<Cell, true> {
    static constexpr int kLanes = 1;
    using Type = Cell;
    static Type filled(Cell cell) { return cell; }
    static Cell largest(Type cell) { return cell; }
    template <class Sum>
    static Sum sum(Type cell) {
        return cell;
    }
    static std::uint64_t greater(Type a, Type b) { return a > b; }
};

// Slots past the pool's own hold 0 in every agent's row, so they never matter.
template <class S>
struct alignas(kRegisterBytes) Row {
    using Cell = typename S::Cell;
    using Score = typename S::Score;
    using Slots = BitSet<S::kSlots>;

    Cell cells[S::kSlots];

    static Row filled(Cell cell) {
        Row row;
        for (int i = 0; i < kBlocks; i++) row.block(i) = Lanes::filled(cell);
        return row;
    }

    Cell& operator[](int slot) { return cells[slot]; }
    Cell operator[](int slot) const { return cells[slot]; }

    // Writing one cell through memory would stall the next read of its whole register.
    void set(int slot, Cell cell) {
        if constexpr (kBlocks <= 2) {
            for (int i = 0; i < kBlocks; i++) {
                const Vector lane = Lanes::filled(Cell(slot - i * Lanes::kLanes));
                block(i) = Lanes::numbered() == lane ? Lanes::filled(cell) : block(i);
            }
        } else {
            cells[slot] = cell;
        }
    }

    friend Row operator+(const Row& a, const Row& b) {
        return zip(a, b, [](Vector x, Vector y) { return x + y; });
    }
    friend Row operator-(const Row& a, const Row& b) {
        return zip(a, b, [](Vector x, Vector y) { return x - y; });
    }
    friend Row max(const Row& a, const Row& b) {
        return zip(a, b, [](Vector x, Vector y) { return x > y ? x : y; });
    }
    friend Row min(const Row& a, const Row& b) {
        return zip(a, b, [](Vector x, Vector y) { return x < y ? x : y; });
    }

    // How far each cell is above the other row's, or 0.
    Row over(const Row& other) const { return max(*this, other) - other; }

    // This row's cells where the other's are positive, and 0 elsewhere.
    Row where(const Row& other) const {
        return zip(*this, other, [](Vector x, Vector y) { return y > 0 ? x : Vector{}; });
    }

    friend Row operator*(const Row& a, const Row& b) {
        return zip(a, b, [](Vector x, Vector y) { return x * y; });
    }
    friend Row operator>>(const Row& a, int bits) {
        return zip(a, a, [bits](Vector x, Vector) { return x >> bits; });
    }

    // The cells whose bits are set, and 0 elsewhere, in a row of up to 64 narrow cells.
    Row only(std::uint64_t bits) const {
        const Vector laneBits = Lanes::filled(1) << Lanes::numbered();
        Row row;
        for (int i = 0; i < kBlocks; i++) {
            const Vector mine = Lanes::filled(Cell(bits >> i * Lanes::kLanes)) & laneBits;
            row.block(i) = block(i) & (mine == laneBits);
        }
        return row;
    }

    // The slots in which this row is the larger.
    Slots beats(const Row& other) const {
        Slots slots{};
        for (int i = 0; i < kBlocks; i++) {
            const int first = i * Lanes::kLanes;
            slots.words[first / 64] |= Lanes::greater(block(i), other.block(i)) << first % 64;
        }
        return slots;
    }

    // The largest cell, in a row with no negative one.
    Cell largest() const {
        Vector best = block(0);
        for (int i = 1; i < kBlocks; i++) best = best > block(i) ? best : block(i);
        return Lanes::largest(best);
    }

    // The first slot that holds the largest cell, given that cell.
    int slotOf(Cell largest) const { return beats(filled(Cell(largest - 1))).first(); }

    Score sum() const {
        Score total = 0;
        for (int i = 0; i < kBlocks; i++) total += Lanes::template sum<Score>(block(i));
        return total;
    }

  private:
    using Lanes = Block<Cell>;
    using Vector = typename Lanes::Type;
    static constexpr int kBlocks = S::kSlots / Lanes::kLanes;

    Vector& block(int i) { return reinterpret_cast<Vector*>(cells)[i]; }
    const Vector& block(int i) const { return reinterpret_cast<const Vector*>(cells)[i]; }

    template <class Combine>
    static Row zip(const Row& a, const Row& b, Combine combine) {
        Row row;
        for (int i = 0; i < kBlocks; i++) row.block(i) = combine(a.block(i), b.block(i));
        return row;
    }
};

}  // namespace draftgame
