// What the search of a chunk returns.
#pragma once

#include <vector>

#include "simd.hpp"

namespace booleansolve {

struct Findings {
    size_t capacity = 0;     // The search ends early once it has this many roots.
    std::vector<u64> roots;  // Bit i of a root is variable i.
    u64 survivors = 0;       // Branches that the filter did not refute.
    bool gave_up = false;    // The filter passed so much that the search was abandoned.

    explicit Findings(size_t most) : capacity(most) {}

    [[nodiscard]] bool full() const { return roots.size() >= capacity; }
    void add(u64 root) {
        if (!full()) {
            roots.push_back(root);
        }
    }
};

}  // namespace booleansolve
