// Shares independent tasks among threads, until they are done or the caller calls them off.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace draftgame::league {

struct CalledOff {};

class Crew {
  public:
    // `goOn` is asked now and then, on the thread that makes the crew.
    Crew(int threads, std::function<bool()> goOn) : threads_(threads), goOn_(std::move(goOn)) {}

    // Runs `task(0)` to `task(count - 1)`, and rethrows the first exception of any.
    void each(int count, const std::function<void(int)>& task) {
        std::atomic<int> next = 0;
        const auto work = [&] {
            try {
                for (int index; (index = next++) < count;) check(), task(index);
            } catch (...) {
                const std::lock_guard guard(mutex_);
                if (!failure_) failure_ = std::current_exception();
                stopping_ = true;
            }
        };
        std::vector<std::thread> helpers;
        helpers.reserve(threads_);
        try {
            while (std::ssize(helpers) + 1 < std::min(threads_, count)) helpers.emplace_back(work);
        } catch (const std::system_error&) {
            // The threads that did start do all the work.
        }
        work();
        for (std::thread& helper : helpers) helper.join();
        if (failure_) std::rethrow_exception(failure_);
    }

    // Throws CalledOff if the work is no longer wanted. A long task calls it often.
    void check() {
        if (stopping_) throw CalledOff{};
        if (std::this_thread::get_id() != caller_ || Clock::now() < due_) return;
        if (!goOn_()) throw CalledOff{};
        due_ = Clock::now() + std::chrono::milliseconds(5);
    }

  private:
    using Clock = std::chrono::steady_clock;

    const int threads_;
    const std::function<bool()> goOn_;
    const std::thread::id caller_ = std::this_thread::get_id();
    Clock::time_point due_;
    std::atomic<bool> stopping_ = false;
    std::mutex mutex_;
    std::exception_ptr failure_;
};

}  // namespace draftgame::league
