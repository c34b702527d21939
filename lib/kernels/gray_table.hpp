// Evaluates a matrix of polynomials on all points, a vector of points at a time.
#pragma once

#include <vector>

#include "buffer.hpp"
#include "monomials.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// The first variables take all their values across the bits of a vector.
inline constexpr size_t kSlicedVariables = std::countr_zero(8 * kVectorBytes);
inline constexpr size_t kMaxGrayDegree = 5;

// The other variables follow a Gray code. A step adds the derivative in the variable that flips,
// after bringing it up to date from the derivative of the next order, and so on. The tables outgrow
// the L1 cache, so the two highest orders are not stored as vectors. The highest is constant across
// lanes. The next is affine: one 32-bit word, repeated, and complemented in a fixed pattern.
class GrayTable {
public:
    // Word c of the polynomials is column c of the matrix, and bit r of it is row r.
    // In degree 1 a step only complements entries. With `defer`, it notes that in flips().
    GrayTable(const Polynomials& polynomials, size_t rows, bool defer = false);

    // Entry c * rows + r is row r of column c at the current points.
    [[nodiscard]] const Vector* values() const { return derivatives_.data(); }

    // What is still to be added to each entry, or null.
    [[nodiscard]] const u32* flips() const { return flips_.empty() ? nullptr : flips_.data(); }

    // Moves to the points step ^ (step >> 1). Call it with step = 1, 2, 3, ...
    void advance(u64 step);

private:
    void initialize(const Polynomials& polynomials, size_t rows);

    size_t degree_;
    size_t entries_;
    Monomials orders_;
    size_t compact_;  // The lowest order that is stored as words.
    Buffer<Vector> derivatives_;
    Buffer<u32> words_;
    Buffer<u32> flips_;
    std::vector<std::uint16_t> pattern_offsets_;
    std::array<Vector, kVectorBytes / 4> patterns_{};
};

// The vector whose bit i is the value of the monomial `mask` at the point i.
Vector truth_table(u64 mask);

}  // namespace booleansolve
