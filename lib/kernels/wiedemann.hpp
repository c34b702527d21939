// Block Wiedemann directly over GF(2), on blocks of 512 vectors.
#pragma once

#include <functional>

#include "control.hpp"
#include "matrix.hpp"

namespace booleansolve {

// A linear map. apply(x, y) overwrites y with the images of 512 vectors x.
struct BlackBox {
    size_t inputs = 0;
    size_t outputs = 0;
    std::function<void(std::span<const Block>, std::span<Block>)> apply;
};

// Up to 512 random vectors, as columns, that the map sends to zero. They are in the kernel whatever
// the random choices; bad luck only makes them span less. Each unit of `effort` mixes harder and
// takes a longer sequence.
Matrix sample_kernel(const BlackBox& map, size_t effort, Random& random, const Control& control);

// A solution of A x = b, or a vector u with u A = 0 and u b = 1, as one column.
struct Verdict {
    bool consistent = false;
    Matrix witness;
};

// Decides whether A x = b has a solution. It retries until it has a witness that the black boxes
// confirm, and looks first for the kind that `expect_consistent` names.
Verdict decide(const BlackBox& a, const BlackBox& transpose, const Matrix& b,
               bool expect_consistent, Random& random, const Control& control);

}  // namespace booleansolve
