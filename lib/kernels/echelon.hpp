// Blocked Gaussian elimination.
#pragma once

#include <optional>
#include <vector>

#include "control.hpp"
#include "matrix.hpp"

namespace booleansolve {

// Pivots[i] is the column in which row i of an echelon form starts.
using Pivots = std::vector<size_t>;

// Brings `a` to row echelon form. Rows that start in the same group of 32 columns are also
// reduced against each other, which the functions below rely on.
Pivots echelonize(Matrix& a, const Control& control);

// Turns the result of echelonize into the reduced row echelon form.
void reduce_upwards(Matrix& a, const Pivots& pivots, const Control& control);

// Vectors x with a x = 0, as columns: a basis if the kernel has dimension at most `count`, and
// `count` uniformly random elements otherwise. Overwrites `a`.
Matrix kernel(Matrix& a, size_t count, Random& random, const Control& control);

// Whether A x = b has a solution, given (A | b). Overwrites its argument.
bool is_solvable(Matrix& augmented, const Control& control);

// A solution of A x = b as one column, given (A | b). Overwrites its argument.
std::optional<Matrix> solve(Matrix& augmented, const Control& control);

}  // namespace booleansolve
