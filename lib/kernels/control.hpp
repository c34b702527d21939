// How a long computation is spread over threads and stopped from outside.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <future>
#include <vector>

namespace booleansolve {

struct Interrupted : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

struct Control {
    const std::uint8_t* stop = nullptr;  // Another thread sets this byte to end the computation.
    std::size_t threads = 1;

    void poll() const {
        if (stop != nullptr && __atomic_load_n(stop, __ATOMIC_RELAXED) != 0) {
            throw Interrupted{};
        }
    }

    [[nodiscard]] Control with_threads(std::size_t count) const {
        return {.stop = stop, .threads = std::clamp<std::size_t>(count, 1, threads)};
    }

    // Runs task(0), ..., task(count - 1) in any order, and rethrows what a task throws.
    template <class Task>
    void parallel_for(std::size_t count, Task task) const {
        std::atomic<std::size_t> next = 0;
        const auto work = [&] {
            for (std::size_t i = next++; i < count; i = next++) {
                poll();
                task(i);
            }
        };
        std::vector<std::future<void>> helpers;
        for (std::size_t i = 1; i < std::min(threads, count); ++i) {
            helpers.push_back(std::async(std::launch::async, work));
        }
        work();
        for (auto& helper : helpers) {
            helper.get();
        }
    }
};

}  // namespace booleansolve
