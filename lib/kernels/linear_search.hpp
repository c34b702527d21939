// The search shared by BooleanSolve in degree 2 and by Crossbred: guess the last variables, and
// solve a linear system in the kept ones.
#pragma once

#include <utility>

#include "control.hpp"
#include "findings.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// Consequences of a system, of the form matrix(y) x = rhs(y) for kept x and guessed y.
struct LinearFilter {
    Polynomials matrix;  // One word for each kept variable, one bit for each row.
    Polynomials rhs;     // One word, and one degree more.
    size_t rows = 0;
    // The last rows also hold a product of two kept variables. They discard candidate roots
    // early, and have no say in whether a branch survives.
    std::vector<std::pair<u32, u32>> products;
    // So many of the system's first equations are linear in x and belong to the filter too.
    size_t further = 0;
};

// Finds the roots, and counts the guesses at which the filter is consistent. Gives up if work
// outside the vector code exceeds about `patience` nanoseconds a guess. Needs n <= 64.
void search_linearly(const System& system, const LinearFilter& filter, double patience,
                     Findings& findings, const Control& control);

}  // namespace booleansolve
