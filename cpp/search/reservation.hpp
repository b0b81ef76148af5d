// Zeroed memory that costs nothing until it is touched.
#pragma once

#ifndef _WIN32
#include <sys/mman.h>
#endif

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace draftgame {

class Reservation {
  public:
    // Settles for less if the system will not reserve that much.
    explicit Reservation(std::size_t wanted) : bytes(wanted) {
        while (!reserve()) {
            if ((bytes /= 2) < kSmall) throw std::bad_alloc();
        }
    }
    Reservation(const Reservation&) = delete;

    std::size_t bytes;
    void* start = nullptr;

#ifdef _WIN32
    ~Reservation() { std::free(block); }

  private:
    // A block this large comes straight from the system, in pages that are zeroed on first use.
    bool reserve() {
        constexpr std::uintptr_t kPage = 4096;
        block = static_cast<char*>(std::calloc(bytes + kPage, 1));
        if (block) start = block + (kPage - reinterpret_cast<std::uintptr_t>(block) % kPage);
        return block != nullptr;
    }

    char* block = nullptr;
#else
    ~Reservation() { munmap(start, bytes); }

  private:
    bool reserve() {
        constexpr int kFlags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
        start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, kFlags, -1, 0);
        if (start == MAP_FAILED) return false;
#ifdef MADV_HUGEPAGE
        // Not for the start, which is all that a small draft touches.
        if (bytes > kSmall)
            madvise(static_cast<char*>(start) + kSmall, bytes - kSmall, MADV_HUGEPAGE);
#endif
        return true;
    }
#endif

    static constexpr std::size_t kSmall = std::size_t{1} << 21;
};

}  // namespace draftgame
