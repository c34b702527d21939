#include "matrix.hpp"

#include <algorithm>

#include "four_russians.hpp"

namespace booleansolve {
namespace {

void transpose64(std::array<u64, 64>& tile) {
    u64 mask = low_bits(32);
    for (size_t width = 32; width != 0; width /= 2, mask ^= mask << width) {
        for (size_t base = 0; base < 64; base += 2 * width) {
            for (size_t i = base; i < base + width; ++i) {
                const u64 swapped = ((tile[i] >> width) ^ tile[i + width]) & mask;
                tile[i] ^= swapped << width;
                tile[i + width] ^= swapped;
            }
        }
    }
}

}  // namespace

Matrix Matrix::random(size_t rows, size_t columns, Random& random) {
    Matrix result(rows, columns);
    for (size_t row = 0; row < rows; ++row) {
        for (size_t w = 0; w < result.words(); ++w) {
            result.xor_word(row, w, random() & low_bits(columns - (64 * w)));
        }
    }
    return result;
}

Matrix& Matrix::operator^=(const Matrix& other) {
    for (size_t i = 0; i < data_.size(); ++i) {
        data_[i] ^= other.data_[i];
    }
    return *this;
}

bool Matrix::is_zero() const {
    return std::ranges::all_of(data_, [](const Block& b) { return b.lowest() == kBlockBits; });
}

Matrix Matrix::transposed() const {
    Matrix result(columns_, rows_);
    for (size_t top = 0; top < rows_; top += 64) {
        for (size_t w = 0; w < words(); ++w) {
            std::array<u64, 64> tile{};
            for (size_t i = 0; i < std::min<size_t>(64, rows_ - top); ++i) {
                tile[i] = word(top + i, w);
            }
            transpose64(tile);
            for (size_t i = 0; i < std::min<size_t>(64, columns_ - (64 * w)); ++i) {
                result.xor_word((64 * w) + i, top / 64, tile[i]);
            }
        }
    }
    return result;
}

void add_product(std::span<Block> sum, const Matrix& a, std::span<const Block> b) {
    constexpr size_t kTileRows = 4096;
    SumTables tables;
    for (size_t top = 0; top < a.rows(); top += kTileRows) {
        const size_t bottom = std::min(a.rows(), top + kTileRows);
        for (size_t column = 0; column < a.columns(); column += kSliceBits) {
            tables.build(&b[column], a.columns() - column);
            const auto selectors = a.strip(column / kBlockBits);
            const size_t slice = column % kBlockBits / kSliceBits;
            for (size_t row = top; row < bottom; ++row) {
                if (const u32 selector = selectors[row].get<u32>(slice); selector != 0) {
                    tables.add(sum[row], selector);
                }
            }
        }
    }
}

void add_product(Matrix& sum, const Matrix& a, const Matrix& b) {
    for (size_t s = 0; s < b.strips(); ++s) {
        add_product(sum.strip(s), a, b.strip(s));
    }
}

Matrix operator*(const Matrix& a, const Matrix& b) {
    Matrix result(a.rows(), b.columns());
    add_product(result, a, b);
    return result;
}

}  // namespace booleansolve
