// The generator is read off a minimal approximant basis P, with P (S^t; I) = 0 mod x^L. The basis
// is computed by divide and conquer (Giorgi, Jeannerod and Villard's PM-Basis) over Karatsuba
// multiplication.
#include "generator.hpp"

#include <algorithm>
#include <numeric>

namespace booleansolve {
namespace {

constexpr size_t kOrder = 2 * kBlockBits;

using View = std::span<const Matrix>;
using Degrees = std::array<size_t, kOrder>;

void add_shifted(std::span<Matrix> sum, View terms, size_t shift) {
    for (size_t i = 0; i < terms.size() && shift + i < sum.size(); ++i) {
        sum[shift + i] ^= terms[i];
    }
}

MatrixPolynomial folded(View p, size_t half) {
    MatrixPolynomial sum(p.begin(), p.begin() + std::ptrdiff_t(half));
    add_shifted(sum, p.subspan(half), 0);
    return sum;
}

MatrixPolynomial multiply(View a, View b, const Control& control) {
    control.poll();
    MatrixPolynomial result(a.size() + b.size() - 1, Matrix(a[0].rows(), b[0].columns()));
    const size_t half = ceil_div(std::max(a.size(), b.size()), 2);
    if (a.size() == 1 || b.size() == 1) {
        for (size_t i = 0; i < a.size(); ++i) {
            for (size_t j = 0; j < b.size(); ++j) {
                add_product(result[i + j], a[i], b[j]);
            }
        }
    } else if (a.size() <= half) {
        add_shifted(result, multiply(a, b.first(half), control), 0);
        add_shifted(result, multiply(a, b.subspan(half), control), half);
    } else if (b.size() <= half) {
        add_shifted(result, multiply(a.first(half), b, control), 0);
        add_shifted(result, multiply(a.subspan(half), b, control), half);
    } else {
        // The outer products run side by side; the middle one then has all the threads.
        const Control pair = control.with_threads(half / 2);
        std::array<MatrixPolynomial, 2> outer;
        pair.parallel_for(2, [&](size_t i) {
            const Control inner = pair.with_threads(pair.threads / 2);
            outer[i] = i == 0 ? multiply(a.first(half), b.first(half), inner)
                              : multiply(a.subspan(half), b.subspan(half), inner);
        });
        for (size_t i = 0; i < 2; ++i) {
            add_shifted(result, outer[i], 2 * half * i);
            add_shifted(result, outer[i], half);
            outer[i].clear();
        }
        add_shifted(result, multiply(folded(a, half), folded(b, half), control), half);
    }
    return result;
}

std::vector<size_t> by_degree(const Degrees& degrees) {
    std::vector<size_t> order(kOrder);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t row) { return degrees[row]; });
    return order;
}

// The basis modulo x. Rows that depend on rows of no greater degree are cancelled by them, and the
// others are multiplied by x.
MatrixPolynomial first_order_basis(const Matrix& constant, Degrees& degrees) {
    struct Row {
        Block value;
        Block pivots;  // The pivot rows that were added to it, by their rank.
    };
    const std::vector<size_t> order = by_degree(degrees);
    Buffer<Row> rows(kOrder);
    for (size_t i = 0; i < kOrder; ++i) {
        rows[i].value = constant.strip(0)[order[i]];
    }
    MatrixPolynomial basis(2, Matrix(kOrder, kOrder));
    Matrix sums(kOrder, kBlockBits);
    Matrix pivot_rows(kBlockBits, kOrder);
    for (size_t i = 0, rank = 0; i < kOrder; ++i) {
        Row pivot = rows[i];
        const size_t column = pivot.value.lowest();
        if (column == kBlockBits) {
            basis[0].flip(order[i], order[i]);
            sums.strip(0)[order[i]] = pivot.pivots;
            continue;
        }
        basis[1].flip(order[i], order[i]);
        ++degrees[order[i]];
        pivot_rows.flip(rank, order[i]);
        pivot.pivots.flip(rank++);
        for (size_t later = i + 1; later < kOrder; ++later) {
            const Vector mask = broadcast(-u32(rows[later].value.bit(column)));
            for (size_t p = 0; p < Block::kParts; ++p) {
                Vector& value = rows[later].value.part[p];
                Vector& pivots = rows[later].pivots.part[p];
                value = xor_and(value, mask, pivot.value.part[p]);
                pivots = xor_and(pivots, mask, pivot.pivots.part[p]);
            }
        }
    }
    add_product(basis[0], sums, pivot_rows);
    return basis;
}

void trim(MatrixPolynomial& p) {
    while (p.size() > 1 && p.back().is_zero()) {
        p.pop_back();
    }
}

// With `left_only`, just the first 512 columns of the basis are computed.
MatrixPolynomial approximant_basis(View series, Degrees& degrees, bool left_only,
                                   const Control& control) {
    if (series.size() == 1) {
        return first_order_basis(series[0], degrees);
    }
    const size_t half = series.size() / 2;
    MatrixPolynomial first = approximant_basis(series.first(half), degrees, false, control);
    const size_t skipped = half - std::min(half, first.size() - 1);
    MatrixPolynomial residue = multiply(first, series.subspan(skipped), control);
    residue.resize(series.size() - skipped);
    residue.erase(residue.begin(), residue.begin() + std::ptrdiff_t(half - skipped));
    const MatrixPolynomial second = approximant_basis(residue, degrees, false, control);
    residue.clear();
    if (left_only) {
        for (Matrix& coefficient : first) {
            Matrix left(kOrder, kBlockBits);
            std::ranges::copy(coefficient.strip(0), left.strip(0).begin());
            coefficient = std::move(left);
        }
    }
    MatrixPolynomial basis = multiply(second, first, control);
    trim(basis);
    return basis;
}

}  // namespace

MatrixPolynomial linear_generator(MatrixPolynomial sequence, const Control& control) {
    for (Matrix& term : sequence) {
        Matrix stacked(kOrder, kBlockBits);
        std::ranges::copy(term.transposed().strip(0), stacked.strip(0).begin());
        term = std::move(stacked);
    }
    Degrees degrees{};
    for (size_t i = 0; i < kBlockBits; ++i) {
        sequence[0].flip(kBlockBits + i, i);
        degrees[kBlockBits + i] = 1;
    }
    const MatrixPolynomial basis = approximant_basis(sequence, degrees, true, control);

    // The 512 rows of least degree, each reversed with respect to its own degree.
    const std::vector<size_t> order = by_degree(degrees);
    MatrixPolynomial generator;
    for (size_t j = 0; j <= degrees[order[kBlockBits - 1]]; ++j) {
        Matrix coefficient(kBlockBits, kBlockBits);
        for (size_t i = 0; i < kBlockBits; ++i) {
            const size_t degree = degrees[order[i]];
            if (j <= degree && degree - j < basis.size()) {
                coefficient.strip(0)[i] = basis[degree - j].strip(0)[order[i]];
            }
        }
        generator.push_back(coefficient.transposed());
    }
    return generator;
}

}  // namespace booleansolve
