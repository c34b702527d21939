// Dense matrices over GF(2).
#pragma once

#include <random>
#include <span>

#include "buffer.hpp"

namespace booleansolve {

using Random = std::mt19937_64;

// Stored as vertical strips, 512 columns wide. Bits past the last column are zero.
class Matrix {
public:
    Matrix() = default;
    Matrix(size_t rows, size_t columns)
        : rows_(rows), columns_(columns), data_(rows * ceil_div(columns, kBlockBits)) {}

    static Matrix random(size_t rows, size_t columns, Random& random);

    [[nodiscard]] size_t rows() const { return rows_; }
    [[nodiscard]] size_t columns() const { return columns_; }
    [[nodiscard]] size_t words() const { return ceil_div(columns_, 64); }
    [[nodiscard]] size_t strips() const { return ceil_div(columns_, kBlockBits); }
    [[nodiscard]] std::span<Block> strip(size_t s) { return {data_.data() + (s * rows_), rows_}; }
    [[nodiscard]] std::span<const Block> strip(size_t s) const {
        return {data_.data() + (s * rows_), rows_};
    }

    [[nodiscard]] bool bit(size_t row, size_t column) const {
        return strip(column / kBlockBits)[row].bit(column % kBlockBits);
    }
    void flip(size_t row, size_t column) {
        strip(column / kBlockBits)[row].flip(column % kBlockBits);
    }
    [[nodiscard]] u64 word(size_t row, size_t w) const { return strip(w / 8)[row].get<u64>(w % 8); }
    void xor_word(size_t row, size_t w, u64 bits) { strip(w / 8)[row].xor_word(w % 8, bits); }

    // Adds 64 bits to a row from any column on. Set bits must fall inside the matrix.
    void xor_bits(size_t row, size_t column, u64 bits) {
        const size_t shift = column % 64;
        xor_word(row, column / 64, bits << shift);
        if (shift != 0 && (bits >> (64 - shift)) != 0) {
            xor_word(row, (column / 64) + 1, bits >> (64 - shift));
        }
    }

    Matrix& operator^=(const Matrix& other);
    [[nodiscard]] bool is_zero() const;
    [[nodiscard]] Matrix transposed() const;

private:
    size_t rows_ = 0;
    size_t columns_ = 0;
    Buffer<Block> data_;
};

// sum += a * b, where b is one strip.
void add_product(std::span<Block> sum, const Matrix& a, std::span<const Block> b);

// sum += a * b
void add_product(Matrix& sum, const Matrix& a, const Matrix& b);

Matrix operator*(const Matrix& a, const Matrix& b);

}  // namespace booleansolve
