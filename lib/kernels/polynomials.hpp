// Families of Boolean polynomials, stored monomial by monomial.
#pragma once

#include <span>
#include <vector>

#include "simd.hpp"

namespace booleansolve {

// Row i of the table holds `words` words: the coefficients of monomial i (see monomials.hpp) in
// all the polynomials, one bit each.
struct Polynomials {
    size_t n = 0;
    size_t degree = 0;
    size_t words = 0;
    std::vector<u64> table;

    [[nodiscard]] u64 at(size_t monomial, size_t word = 0) const {
        return table[(monomial * words) + word];
    }

    // Fixes the variables from `kept` on: variable kept + i becomes bit i of `guess`.
    [[nodiscard]] Polynomials specialized(size_t kept, std::span<const u64> guess) const;
};

// m quadratic polynomials.
struct System : Polynomials {
    size_t m = 0;

    [[nodiscard]] size_t monomials() const { return 1 + (n * (n + 1) / 2); }
    [[nodiscard]] static size_t linear(size_t i) { return 1 + i; }
    // The index of xi xj, for i < j.
    [[nodiscard]] size_t product(size_t i, size_t j) const { return 1 + n + (j * (j - 1) / 2) + i; }

    [[nodiscard]] System branch(size_t kept, u64 guess) const {
        return {specialized(kept, {&guess, 1}), m};
    }

    // The index of the first polynomial that is 1 at the point, or m at a root. Needs n <= 64.
    [[nodiscard]] size_t first_failure(u64 point) const;

    // Whether a point of any length, one byte a variable, is a root.
    [[nodiscard]] bool is_root(std::span<const std::uint8_t> point) const;
};

}  // namespace booleansolve
