// Solves one small linear system in each bit position of a vector, without branches.
#pragma once

#include <span>
#include <utility>

#include "simd.hpp"

namespace booleansolve {

inline constexpr size_t kMaxKept = 24;
// Up to this size there is a solver that takes flips.
inline constexpr size_t kMaxFlipped = 12;
// Only this many rows beyond the number of unknowns are eliminated. The others are evaluated at the
// solution, which costs one operation an entry.
inline constexpr size_t kSpareRows = 3;

// Row r says: sum over c of matrix[c * rows + r] x[c] = rhs[r]. The last rows each have one more
// term, the product of the two unknowns that `products` names.
struct SlicedSystems {
    const Vector* matrix = nullptr;
    const u32* flips = nullptr;  // If given, flips[e] is still to be added to all of matrix[e].
    const Vector* rhs = nullptr;
    size_t rows = 0;
    std::span<const std::pair<u32, u32>> products;
};

// A system that misses at most one pivot has at most two solutions, and both are found.
struct SlicedSolutions {
    std::array<std::array<Vector, kMaxKept>, 2> x;
    std::array<Vector, 2> solves;  // x[i] satisfies every row.
    Vector consistent;             // The linear rows have a solution.
    Vector unsure;  // More pivots are missing and no contradiction showed. The rest is then zero.
};

using SlicedSolver = void (*)(const SlicedSystems&, SlicedSolutions&);

// The solver for 1 <= unknowns <= kMaxKept. It needs unknowns + kSpareRows linear rows or more.
SlicedSolver sliced_solver(size_t unknowns, bool flipped);

}  // namespace booleansolve
