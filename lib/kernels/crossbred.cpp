#include "crossbred.hpp"

#include "echelon.hpp"
#include "macaulay.hpp"
#include "wiedemann.hpp"

namespace booleansolve {
namespace {

constexpr size_t kConsequences = 64;

bool is_nonlinear(Monomial monomial, size_t kept) {
    return monomial.size() >= 2 && monomial[1] < kept;
}

// The columns of degree 2 or more in the kept variables, in descending order.
Macaulay nonlinear_part(size_t n, size_t kept, size_t degree, const Control& control) {
    const Monomials all(n, degree);
    std::vector<size_t> before;
    before.reserve(all.size());
    size_t count = 0;
    all.for_each([&](Monomial monomial) {
        before.push_back(count);
        count += size_t(is_nonlinear(monomial, kept));
    });
    const auto column_of = [&](Monomial monomial) -> std::optional<size_t> {
        if (!is_nonlinear(monomial, kept)) {
            return std::nullopt;
        }
        return count - 1 - before[all.index(monomial)];
    };
    return {n, degree, count, column_of, control};
}

// Combinations of rows, as columns, that cancel the nonlinear part.
Matrix cancel_nonlinear_part(const System& system, size_t kept, size_t degree, bool sparse,
                             Random& random, const Control& control) {
    const Macaulay macaulay = nonlinear_part(system.n, kept, degree, control);
    if (sparse) {
        const auto apply = [&](auto u, auto out) { macaulay.left(system, u, out, control); };
        return sample_kernel(
            {.inputs = macaulay.rows(system), .outputs = macaulay.columns(), .apply = apply}, 0,
            random, control);
    }
    Matrix dense = macaulay.transposed(system, 0, control);
    return kernel(dense, kBlockBits, random, control);
}

}  // namespace

std::pair<Polynomials, Polynomials> linear_consequences(const System& system, size_t kept,
                                                        size_t degree, bool sparse, Random& random,
                                                        const Control& control) {
    const Matrix found = cancel_nonlinear_part(system, kept, degree, sparse, random, control);
    const Matrix combinations = found * Matrix::random(found.columns(), kConsequences, random);

    // The remaining columns, laid out as the matrix of the filter and then its right-hand side.
    const Monomials guessed(system.n - kept, degree);
    const size_t matrix_size = guessed.start(degree) * kept;
    const auto column_of = [&](Monomial monomial) -> std::optional<size_t> {
        if (is_nonlinear(monomial, kept)) {
            return std::nullopt;
        }
        if (!monomial.empty() && monomial[0] < kept) {
            return (guessed.index(monomial.subspan(1), kept) * kept) + monomial[0];
        }
        return matrix_size + guessed.index(monomial, kept);
    };
    const Macaulay linear(system.n, degree, matrix_size + guessed.size(), column_of, control);
    Buffer<Block> sums(linear.columns());
    linear.left(system, combinations.strip(0), sums, control);

    Polynomials matrix{.n = system.n - kept, .degree = degree - 1, .words = kept, .table = {}};
    Polynomials rhs{.n = system.n - kept, .degree = degree, .words = 1, .table = {}};
    for (size_t column = 0; column < sums.size(); ++column) {
        (column < matrix_size ? matrix : rhs).table.push_back(sums[column].get<u64>(0));
    }
    return {std::move(matrix), std::move(rhs)};
}

}  // namespace booleansolve
