// The Macaulay step of Crossbred (Joux and Vitse).
#pragma once

#include <utility>

#include "control.hpp"
#include "matrix.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// 64 random polynomials from the row space of the Macaulay matrix that are linear in the first
// `kept` variables, as the matrix and the right-hand side of a LinearFilter.
std::pair<Polynomials, Polynomials> linear_consequences(const System& system, size_t kept,
                                                        size_t degree, bool sparse, Random& random,
                                                        const Control& control);

}  // namespace booleansolve
