// The generator step of block Wiedemann.
#pragma once

#include <vector>

#include "control.hpp"
#include "matrix.hpp"

namespace booleansolve {

// The coefficients of a matrix polynomial, from degree 0 up.
using MatrixPolynomial = std::vector<Matrix>;

// Given 512 x 512 matrices S(0), S(1), ..., returns F(0), ..., F(d) of least degree such that
// the sum over j of S(i + j) F(j) vanishes for every i that the sequence is long enough for.
// With L terms it takes O(L^1.59) matrix products.
MatrixPolynomial linear_generator(MatrixPolynomial sequence, const Control& control);

}  // namespace booleansolve
