// Boolean Macaulay matrices, as black boxes.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "control.hpp"
#include "matrix.hpp"
#include "monomials.hpp"
#include "polynomials.hpp"

namespace booleansolve {

// The shape of the Macaulay matrices of all systems in n variables. Row t * m + i is polynomial i
// times multiplier t. The m rows of a multiplier send each monomial to the same column, and only
// that pattern is stored.
class Macaulay {
public:
    // The column of a monomial, or nothing to leave the monomial out.
    using ColumnOf = std::function<std::optional<size_t>(Monomial)>;

    Macaulay(size_t n, size_t degree, size_t columns, const ColumnOf& column_of,
             const Control& control);

    // The columns of degree `lowest` to `highest`, in descending order.
    static Macaulay of_degrees(size_t n, size_t degree, size_t lowest, size_t highest,
                               const Control& control);

    [[nodiscard]] size_t multipliers() const { return starts_.size() - 1; }
    [[nodiscard]] size_t rows(const System& system) const { return multipliers() * system.m; }
    [[nodiscard]] size_t columns() const { return columns_; }

    // out = u M, for 512 vectors u at once.
    void left(const System& system, std::span<const Block> u, std::span<Block> out,
              const Control& control) const;

    // out = M x, for 512 vectors x at once.
    void right(const System& system, std::span<const Block> x, std::span<Block> out,
               const Control& control) const;

    // The transpose of M as a dense matrix, followed by `spare` zero columns.
    [[nodiscard]] Matrix transposed(const System& system, size_t spare,
                                    const Control& control) const;

private:
    struct Entry {
        u32 monomial;
        u32 column;
    };

    [[nodiscard]] std::span<const Entry> entries(size_t t) const {
        return {entries_.data() + starts_[t], starts_[t + 1] - starts_[t]};
    }
    // So many threads are worth starting for one product.
    [[nodiscard]] size_t shares(const Control& control) const;

    size_t columns_;
    Buffer<Entry> entries_;
    std::vector<size_t> starts_{0};
};

}  // namespace booleansolve
