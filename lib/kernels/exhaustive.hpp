// Fast exhaustive search, by a vectorised Gray code.
#pragma once

#include "control.hpp"
#include "findings.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// Adds prefix | x to the findings for each root x. Needs n <= 64.
void search_exhaustively(const System& system, u64 prefix, Findings& findings,
                         const Control& control);

}  // namespace booleansolve
