// The threads of one probe: when they start and stop, and how they keep out of each other's way.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace draftgame {

// A search gives up, long before any proof would be in reach, rather than overflow its stack.
struct TooDeep {};
#ifdef __linux__
constexpr std::uintptr_t kStackBytes = 1'500'000;
#else
constexpr std::uintptr_t kStackBytes = 250'000;
#endif
[[gnu::always_inline]] inline std::uintptr_t stackPosition() {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

// How long a probe may run. `goOn` is asked now and then, on the calling thread.
struct Limits {
    double seconds;
    double nodes;
    std::function<bool()> goOn;
};

// Every thread searches the whole probe, and the first to finish has the answer. They share the
// table, and a thread puts off any step but the first that another is already inside.
class Crew {
  public:
    using Clock = std::chrono::steady_clock;

    explicit Crew(int threads) : size(threads), claims(threads > 1 ? kClaims : 0) {}

    // Runs `work(thread)` on thread 0, and on the others too if the probe turns out to be long.
    void run(const Limits& probeLimits, const std::function<void(int)>& probeWork) {
        limits = &probeLimits;
        work = &probeWork;
        started = lastAsked = Clock::now();
        nodesAtStart = nodes.load(std::memory_order_relaxed);
        stopping.store(false, std::memory_order_relaxed);
        guarded(0);
        for (std::thread& helper : helpers) helper.join();
        helpers.clear();
        sharing.store(false, std::memory_order_relaxed);
        if (failure) std::rethrow_exception(std::exchange(failure, nullptr));
    }

    // True for the first thread to call it, whose answer counts.
    bool stop() { return !stopping.exchange(true, std::memory_order_relaxed); }
    bool stopped() const { return stopping.load(std::memory_order_relaxed); }
    bool shared() const { return sharing.load(std::memory_order_relaxed); }

    // Thread 0 calls this every few nodes.
    void supervise() {
        const std::uint64_t spent = nodes.load(std::memory_order_relaxed) - nodesAtStart;
        const auto now = Clock::now();
        if (double(spent) >= limits->nodes || secondsBetween(started, now) >= limits->seconds) {
            stop();
        } else if (secondsBetween(lastAsked, now) >= kSecondsBetweenAsking) {
            if (!limits->goOn()) stop();
            lastAsked = Clock::now();
        } else if (size > 1 && spent >= kNodesAlone && !shared()) {
            startHelpers();
        }
    }

    // Claims only steer the threads, so a lost or mistaken one costs time and nothing else.
    bool claimed(std::uint64_t step) const {
        return claims[step % kClaims].load(std::memory_order_relaxed) == step;
    }
    void claim(std::uint64_t step) {
        claims[step % kClaims].store(step, std::memory_order_relaxed);
    }
    void release(std::uint64_t step) {
        if (claimed(step)) claims[step % kClaims].store(0, std::memory_order_relaxed);
    }

    alignas(64) std::atomic<std::uint64_t> nodes = 0;
    std::atomic<std::uint64_t> stores = 0;
    alignas(64) const int size;

  private:
    static constexpr std::size_t kClaims = 1 << 13;
    static constexpr std::uint64_t kNodesAlone = 512;
    static constexpr double kSecondsBetweenAsking = 0.01;

    std::atomic<bool> stopping = false;
    std::atomic<bool> sharing = false;
    std::exception_ptr failure;  // Only the thread that stops the crew writes it.
    std::vector<std::atomic<std::uint64_t>> claims;
    std::vector<std::thread> helpers;
    const Limits* limits = nullptr;
    const std::function<void(int)>* work = nullptr;
    Clock::time_point started, lastAsked;
    std::uint64_t nodesAtStart = 0;

    static double secondsBetween(Clock::time_point from, Clock::time_point to) {
        return std::chrono::duration<double>(to - from).count();
    }

    void guarded(int thread) {
        try {
            (*work)(thread);
        } catch (...) {
            if (stop()) failure = std::current_exception();
        }
        stop();
    }

    void startHelpers() {
        sharing.store(true, std::memory_order_relaxed);
        try {
            for (int thread = 1; thread < size; thread++) {
                helpers.emplace_back([this, thread] { guarded(thread); });
            }
        } catch (const std::system_error&) {
            // The system has no more threads to give, and those that started are enough.
        }
    }
};

}  // namespace draftgame
