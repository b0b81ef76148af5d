// Zeroed memory that costs nothing until it is touched.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>

namespace draftgame {

class Reservation {
  public:
    // Settles for less if the system will not reserve that much.
    explicit Reservation(std::size_t wanted) : bytes(wanted) {
        constexpr int kFlags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
        while ((start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, kFlags, -1, 0)) ==
               MAP_FAILED) {
            if ((bytes /= 2) < kSmall) throw std::bad_alloc();
        }
#ifdef MADV_HUGEPAGE
        // Not for the start, which is all that a small draft touches.
        if (bytes > kSmall)
            madvise(static_cast<char*>(start) + kSmall, bytes - kSmall, MADV_HUGEPAGE);
#endif
    }
    Reservation(const Reservation&) = delete;
    ~Reservation() { munmap(start, bytes); }

    std::size_t bytes;
    void* start;

  private:
    static constexpr std::size_t kSmall = std::size_t{1} << 21;
};

}  // namespace draftgame
