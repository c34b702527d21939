// The test of BooleanSolve: is 1 in the row space of a branch's Macaulay matrix?
#pragma once

#include <optional>

#include "control.hpp"
#include "findings.hpp"
#include "matrix.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// A vector u with u M = (0, ..., 0, 1), as one column, by dense elimination.
std::optional<Matrix> refute_densely(const System& system, size_t degree, const Control& control);

// The same by block Wiedemann. `expected` says which answer to look for first.
std::optional<Matrix> refute_sparsely(const System& system, size_t degree, bool expected,
                                      Random& random, const Control& control);

// Combinations of Macaulay rows, as columns, that cancel the part of top degree. That part depends
// on the quadratic terms alone, so the combinations serve all branches. They are a basis, or else
// random and more numerous than the remaining columns.
Matrix cancel_top_degree(const System& branch, size_t degree, Random& random,
                         const Control& control);

// Tests each branch on what the combinations leave of its matrix, and searches the survivors, which
// needs n <= 64. With `list_only`, the findings hold the surviving guesses in place of roots.
void search_branches(const System& system, size_t kept, size_t degree, const Matrix& combinations,
                     bool list_only, Findings& findings, const Control& control);

}  // namespace booleansolve
