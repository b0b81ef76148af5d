// Proofs already found, shared between threads without locks.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <optional>

#include "key.hpp"
#include "node.hpp"
#include "reservation.hpp"

namespace draftgame {

constexpr int kAgentsInStoredZone = 128;

// A bucket holds two entries, and an entry holds one bound:
//   notes   12 bits of key, the pick, the work it took, its kind, and 32 bits of value
//   check   64 bits of key, mixed with the other words so that a torn write matches no position
//   zone    its first 128 agents; a flag in the notes stands for all the later ones
//   rest    its floors, or its needs in a draft with bans
// Wider scores take a word or two more. Eight more bits of key choose the bucket: 84 in all.
template <class S>
class Table {
  public:
    using Score = typename S::Score;

    Table(std::size_t bytes, bool bans) : mostBuckets(bytes / sizeof(Bucket)), keepsNeeds(bans) {}

    void prefetch(const Key& key) const {
        const Bucket& bucket = bucketOf(key);
        __builtin_prefetch(&bucket.slots[0]);
        __builtin_prefetch(&bucket.slots[1].words[kWords - 1]);
    }

    // If a stored bound settles the test: its proof, and roughly the nodes that it took. Else 0.
    // Either way `hint` gets the pick behind a lower bound, if there is one.
    std::uint64_t settles(const Key& key, Score beta, Proof<S>& proof, int& hint) const {
        for (const Slot& slot : bucketOf(key).slots) {
            if (!mayHold(slot.notes(), key)) continue;
            const Entry entry = slot.load();
            if (entry.check() != key.check) continue;
            const bool lower = entry.notes() & kLower;
            if (lower) hint = int(entry.notes() >> kPickShift & 0xFFF) - 1;
            if ((entry.value() >= beta) != lower) continue;
            proof.value = entry.value();
            proof.zone = entry.notes() & kWideZone ? Agents<S>::all() : Agents<S>{};
            for (int i = 0; i < kZoneWords; i++) proof.zone.words[i] = entry.words[2 + i];
            if (keepsNeeds) {
                std::memcpy(proof.needs.first.words, &entry.words[kRestAt], sizeof(Needs));
            } else {
                std::memcpy(proof.floors.above, &entry.words[kRestAt], sizeof(Floors<S>));
            }
            return std::uint64_t{1} << workOf(entry.notes());
        }
        return 0;
    }

    // `nodes` is the work that the proof took. The entry that took less makes way.
    void store(const Key& key, bool lower, const Proof<S>& proof, int pick, std::uint64_t nodes) {
        Bucket& bucket = bucketOf(key);
        int work = std::min(int(std::bit_width(nodes)), 40);
        const auto worth = [&](const Slot& slot) {
            const std::uint64_t notes = slot.notes();
            if (!mayHold(notes, key) || bool(notes & kLower) != lower) return workOf(notes);
            work = std::max(work, workOf(notes));
            return -1;
        };
        const int first = worth(bucket.slots[0]);
        const int second = worth(bucket.slots[1]);

        Entry entry{};
        std::uint64_t later = 0;
        for (int i = 0; i < kZoneWords; i++) entry.words[2 + i] = proof.zone.words[i];
        for (int i = kZoneWords; i < Agents<S>::kWords; i++) later |= proof.zone.words[i];
        entry.words[0] = tagOf(key) | std::uint64_t(pick + 1) << kPickShift |
                         std::uint64_t(work) << kWorkShift | (lower ? kLower : 0) |
                         (later ? kWideZone : 0);
        if (keepsNeeds) {
            std::memcpy(&entry.words[kRestAt], proof.needs.first.words, sizeof(Needs));
        } else {
            std::memcpy(&entry.words[kRestAt], proof.floors.above, sizeof(Floors<S>));
        }
        entry.setValue(proof.value);
        entry.words[1] = key.check ^ entry.seal();
        bucket.slots[second < first].save(entry);
    }

    // Grows to suit this many stores, a bucket at a time (linear hashing), so nobody waits long.
    // A thread that races with a split can lose an entry, and nothing worse.
    void growFor(std::uint64_t stores) {
        // Past the processor's caches, fresh memory costs more than losing the cheapest proofs.
        const auto suits = std::max(std::min(stores, kCachedBuckets), stores / 2);
        const std::size_t wanted = std::min<std::uint64_t>(suits, mostBuckets);
        if (size.load(std::memory_order_relaxed) >= wanted) return;
        const std::unique_lock lock(growing, std::try_to_lock);
        if (!lock) return;
        if (!memory) moveOut();
        Bucket* const all = buckets.load(std::memory_order_relaxed);
        const std::size_t most = memory->bytes / sizeof(Bucket);
        const std::size_t from = size.load(std::memory_order_relaxed);
        const std::size_t to =
            std::min({std::max(wanted, from) + from / 32, from + kMostSplits, most});
        for (std::size_t added = from; added < to; added++) {
            const std::size_t bit = std::bit_floor(added);
            for (int i = 0; i < 2; i++) {
                Slot& old = all[added - bit].slots[i];
                const Entry entry = old.load();
                const bool moves = entry.check() << 8 & bit;
                all[added].slots[i].save(moves ? entry : Entry{});
                if (moves) old.save(Entry{});
            }
        }
        size.store(to, std::memory_order_release);
    }

  private:
    static constexpr std::size_t kFirstBuckets = 512;
    static constexpr std::uint64_t kCachedBuckets = 1 << 17;
    static constexpr std::size_t kMostSplits = 1 << 15;
    static constexpr int kZoneWords = std::min(kAgentsInStoredZone / 64, Agents<S>::kWords);
    static constexpr int kValueWords = sizeof(Score) / 8;
    static constexpr int kRestAt = 2 + kZoneWords;
    static constexpr int kValueAt = kRestAt + std::max(sizeof(Floors<S>), sizeof(Needs)) / 8;
    static constexpr int kWords = kValueAt + kValueWords;
    static constexpr int kPickShift = 12, kWorkShift = 24;
    static constexpr std::uint64_t kLower = 1U << 30, kWideZone = 1U << 31;

    struct Entry {
        std::uint64_t words[kWords];

        std::uint64_t notes() const { return words[0]; }
        std::uint64_t check() const { return words[1] ^ seal(); }
        std::uint64_t seal() const {
            std::uint64_t mixed = words[0];
            for (int i = 2; i < kWords; i++)
                mixed = std::rotl(mixed * 0x9E3779B97F4A7C15, 32) ^ words[i];
            return mixed;
        }
        Score value() const {
            if constexpr (kValueWords == 0)
                return Score(words[0] >> 32);
            else if constexpr (kValueWords == 1)
                return Score(words[kValueAt]);
            else
                return Score(words[kValueAt + 1]) << 64 | Score(words[kValueAt]);
        }
        void setValue(Score value) {
            if constexpr (kValueWords == 0) words[0] |= std::uint64_t(value) << 32;
            if constexpr (kValueWords >= 1) words[kValueAt] = std::uint64_t(value);
            if constexpr (kValueWords == 2) words[kValueAt + 1] = std::uint64_t(value >> 64);
        }
    };

    struct Slot {
        std::atomic<std::uint64_t> words[kWords];

        std::uint64_t notes() const { return words[0].load(std::memory_order_relaxed); }
        Entry load() const {
            Entry entry;
            for (int i = 0; i < kWords; i++)
                entry.words[i] = words[i].load(std::memory_order_relaxed);
            return entry;
        }
        void save(const Entry& entry) {
            for (int i = 0; i < kWords; i++)
                words[i].store(entry.words[i], std::memory_order_relaxed);
        }
    };

    struct Bucket {
        Slot slots[2];
    };

    // A small draft never leaves these, which spares it the system calls.
    alignas(64) Bucket firstBuckets[kFirstBuckets] = {};
    std::optional<Reservation> memory;
    const std::size_t mostBuckets;
    const bool keepsNeeds;
    std::atomic<Bucket*> buckets = firstBuckets;
    std::atomic<std::size_t> size = kFirstBuckets;
    std::mutex growing;

    void moveOut() {
        auto* const moved =
            static_cast<Bucket*>(memory.emplace(mostBuckets * sizeof(Bucket)).start);
        for (std::size_t i = 0; i < 2 * kFirstBuckets; i++) {
            moved[i / 2].slots[i % 2].save(firstBuckets[i / 2].slots[i % 2].load());
        }
        buckets.store(moved, std::memory_order_release);
    }

    Bucket& bucketOf(const Key& key) const {
        // A thread that sees a larger size also sees the buckets that it counts.
        const std::size_t count = size.load(std::memory_order_acquire);
        const std::size_t half = std::bit_floor(count);
        const std::size_t index = (key.check << 8 | (key.extra & 0xFF)) & (2 * half - 1);
        return buckets.load(std::memory_order_acquire)[index < count ? index : index - half];
    }

    // Never 0, so an empty slot holds no key.
    static std::uint64_t tagOf(const Key& key) {
        return std::max<std::uint64_t>(key.extra >> 8 & 0xFFF, 1);
    }
    static bool mayHold(std::uint64_t notes, const Key& key) {
        return (notes & 0xFFF) == tagOf(key);
    }
    static int workOf(std::uint64_t notes) { return int(notes >> kWorkShift & 63); }
};

}  // namespace draftgame
