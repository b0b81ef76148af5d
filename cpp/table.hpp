// Proofs already found, shared between threads without locks.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <new>

#include "key.hpp"
#include "node.hpp"

namespace draftgame {

// Zeroed memory that costs nothing until it is touched.
class Reservation {
  public:
    // Settles for less if the system will not reserve that much.
    explicit Reservation(std::size_t wanted) : bytes(wanted) {
        constexpr int kFlags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
        while ((start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, kFlags, -1, 0)) ==
               MAP_FAILED) {
            if ((bytes /= 2) < kHugePage) throw std::bad_alloc();
        }
#ifdef MADV_HUGEPAGE
        // Not for the start, which is all that a small draft touches.
        if (bytes > kHugePage) {
            madvise(static_cast<char*>(start) + kHugePage, bytes - kHugePage, MADV_HUGEPAGE);
        }
#endif
    }
    Reservation(const Reservation&) = delete;
    ~Reservation() { munmap(start, bytes); }

    std::size_t bytes;
    void* start;

  private:
    static constexpr std::size_t kHugePage = std::size_t{1} << 21;
};

// A bucket holds two entries, and an entry holds one bound:
//   the key's `check`, mixed with the other words, so that a torn write reads as another position
//   two words of zone; if the zone goes past them, one flag stands for all the later agents
//   the value, and 32 bits of `Notes`
// Eight more bits of key choose the bucket and twelve are in the notes, which makes 84 in all.
template <class S>
class Table {
  public:
    using Score = typename S::Score;

    explicit Table(std::size_t bytes)
        : memory(std::max(bytes, kFirstBuckets * sizeof(Bucket))),
          buckets(static_cast<Bucket*>(memory.start)) {}

    void prefetch(const Key& key) const { __builtin_prefetch(&bucketOf(key)); }

    // True, with the proof, if a stored bound settles the test. `hint` gets a pick that once
    // worked.
    bool settles(const Key& key, Score beta, Proof<S>& proof, int& hint) const {
        for (const Slot& slot : bucketOf(key).slots) {
            const Entry entry = load(slot);
            if (!matches(entry, key)) continue;
            if (entry.notes.lower) hint = int(entry.notes.pick) - 1;
            if ((entry.value >= beta) != bool(entry.notes.lower)) continue;
            proof.value = entry.value;
            proof.zone = entry.notes.wideZone ? Agents<S>::all() : Agents<S>{};
            std::copy_n(entry.zone, kZoneWords, proof.zone.words);
            return true;
        }
        return false;
    }

    // `nodes` is the work that the proof took. The entry that took less makes way.
    void store(const Key& key, bool lower, const Proof<S>& proof, int pick, std::uint64_t nodes) {
        Entry entry{key.check, {}, proof.value, {}};
        std::copy_n(proof.zone.words, kZoneWords, entry.zone);
        std::uint64_t later = 0;
        for (int i = kZoneWords; i < Agents<S>::kWords; i++) later |= proof.zone.words[i];
        entry.notes = {unsigned(pick + 1) & 0xFFF, unsigned(key.extra >> 8) & 0xFFF,
                       unsigned(std::bit_width(nodes)) & 63, lower, later != 0};

        Bucket& bucket = bucketOf(key);
        const auto worth = [&](const Slot& slot) {
            const Entry old = load(slot);
            if (!matches(old, key) || old.notes.lower != lower) return int(old.notes.work);
            entry.notes.work = std::max<unsigned>(entry.notes.work, old.notes.work) & 63;
            return -1;
        };
        const int first = worth(bucket.slots[0]);
        const int second = worth(bucket.slots[1]);
        save(bucket.slots[second < first], entry);
    }

    // Grows to suit this many stores, a bucket at a time (linear hashing), so nobody waits long.
    // A thread that races with a split can lose an entry, and nothing worse.
    void growFor(std::uint64_t stores) {
        const std::size_t wanted =
            std::min<std::uint64_t>(2 * stores, memory.bytes / sizeof(Bucket));
        if (size.load(std::memory_order_relaxed) >= wanted) return;
        const std::unique_lock lock(growing, std::try_to_lock);
        if (!lock) return;
        const std::size_t from = size.load(std::memory_order_relaxed);
        const std::size_t to = std::min({std::max(wanted, from) + from / 32, from + kMostSplits,
                                         memory.bytes / sizeof(Bucket)});
        for (std::size_t added = from; added < to; added++) {
            const std::size_t bit = std::bit_floor(added);
            for (int i = 0; i < 2; i++) {
                Slot& old = buckets[added - bit].slots[i];
                const Entry entry = load(old);
                if (!entry.notes.work || !((entry.check << 8) & bit)) continue;
                save(buckets[added].slots[i], entry);
                save(old, Entry{});
            }
        }
        size.store(to, std::memory_order_relaxed);
    }

  private:
    static constexpr std::size_t kFirstBuckets = 256;
    static constexpr std::size_t kMostSplits = 1 << 16;
    static constexpr int kZoneWords = std::min(2, Agents<S>::kWords);

    struct Notes {
        std::uint32_t pick : 12, keyBits : 12, work : 6, lower : 1, wideZone : 1;
    };
    struct Entry {
        std::uint64_t check;
        std::uint64_t zone[2];
        Score value;
        Notes notes;
    };
    static constexpr int kWords = (sizeof(Entry) + 7) / 8;
    struct Slot {
        std::atomic<std::uint64_t> words[kWords];
    };
    struct Bucket {
        Slot slots[2];
    };

    Reservation memory;
    Bucket* buckets;
    std::atomic<std::size_t> size = kFirstBuckets;
    std::mutex growing;

    Bucket& bucketOf(const Key& key) const {
        const std::size_t count = size.load(std::memory_order_relaxed);
        const std::size_t half = std::bit_floor(count);
        const std::size_t index = (key.check << 8 | (key.extra & 0xFF)) & (2 * half - 1);
        return buckets[index < count ? index : index - half];
    }

    static bool matches(const Entry& entry, const Key& key) {
        return entry.check == key.check && entry.notes.keyBits == (key.extra >> 8 & 0xFFF) &&
               entry.notes.work;
    }

    static std::uint64_t sealOf(const std::uint64_t* words) {
        std::uint64_t seal = 0;
        for (int i = 1; i < kWords; i++) seal = std::rotl(seal ^ words[i], 29) * 0x9E3779B97F4A7C15;
        return seal;
    }

    static Entry load(const Slot& slot) {
        std::uint64_t words[kWords];
        for (int i = 0; i < kWords; i++) words[i] = slot.words[i].load(std::memory_order_relaxed);
        words[0] ^= sealOf(words);
        Entry entry;
        std::memcpy(&entry, words, sizeof entry);
        return entry;
    }

    static void save(Slot& slot, const Entry& entry) {
        std::uint64_t words[kWords] = {};
        std::memcpy(words, &entry, sizeof entry);
        words[0] ^= sealOf(words);
        for (int i = 0; i < kWords; i++) slot.words[i].store(words[i], std::memory_order_relaxed);
    }
};

}  // namespace draftgame
