// A set of small numbers. Unlike std::bitset it shows its words, and lists its members quickly.
#pragma once

#include <bit>
#include <cstdint>

namespace draftgame {

template <int Size>
struct BitSet {
    static constexpr int kWords = (Size + 63) / 64;
    std::uint64_t words[kWords];

    static BitSet all() { return ~BitSet{}; }

    bool has(int member) const { return words[wordOf(member)] >> (member & 63) & 1; }
    void insert(int member) { words[wordOf(member)] |= bitOf(member); }
    void erase(int member) { words[wordOf(member)] &= ~bitOf(member); }

    bool any() const {
        std::uint64_t merged = 0;
        for (const std::uint64_t word : words) merged |= word;
        return merged != 0;
    }
    int size() const {
        int count = 0;
        for (const std::uint64_t word : words) count += std::popcount(word);
        return count;
    }
    // The smallest member of a set that has one.
    int first() const {
        int i = 0;
        while (i + 1 < kWords && !words[i]) i++;
        return 64 * i + std::countr_zero(words[i]);
    }
    int takeFirst() {
        int i = 0;
        while (i + 1 < kWords && !words[i]) i++;
        const int member = 64 * i + std::countr_zero(words[i]);
        words[i] &= words[i] - 1;
        return member;
    }
    template <class Visit>
    void forEach(Visit visit) const {
        for (int i = 0; i < kWords; i++) {
            for (std::uint64_t word = words[i]; word; word &= word - 1) {
                visit(64 * i + std::countr_zero(word));
            }
        }
    }

    BitSet& operator|=(const BitSet& other) {
        for (int i = 0; i < kWords; i++) words[i] |= other.words[i];
        return *this;
    }
    BitSet& operator&=(const BitSet& other) {
        for (int i = 0; i < kWords; i++) words[i] &= other.words[i];
        return *this;
    }
    friend BitSet operator|(BitSet a, const BitSet& b) { return a |= b; }
    friend BitSet operator&(BitSet a, const BitSet& b) { return a &= b; }
    friend BitSet operator~(BitSet set) {
        for (std::uint64_t& word : set.words) word = ~word;
        return set;
    }

  private:
    static int wordOf(int member) { return kWords == 1 ? 0 : member >> 6; }
    static std::uint64_t bitOf(int member) { return std::uint64_t{1} << (member & 63); }
};

}  // namespace draftgame
