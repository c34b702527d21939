#include "refutation.hpp"

#include "echelon.hpp"
#include "exhaustive.hpp"
#include "macaulay.hpp"
#include "wiedemann.hpp"

namespace booleansolve {
namespace {

// The most combinations worth keeping: at least 16 more than the columns below the top degree, and
// such that, with a right-hand side, they fill whole strips.
size_t enough_combinations(size_t n, size_t degree) {
    return (ceil_div(Monomials(n, degree - 1).size() + 17, kBlockBits) * kBlockBits) - 1;
}

// The transposed matrices that the combinations leave, branch after branch in Gray-code order.
// Apart from the constant terms of the equations they are affine in the guess.
class Remainders {
public:
    Remainders(const System& system, size_t kept, size_t degree, const Matrix& combinations,
               const Control& control)
        : system_(system),
          kept_(kept),
          combinations_(combinations),
          lower_(Macaulay::of_degrees(kept, degree, 0, degree - 1, control)) {
        affine_ = without_constants(0, control);
        for (size_t i = 0; kept + i < system.n; ++i) {
            slopes_.push_back(without_constants(u64{1} << i, control));
            slopes_.back() ^= affine_;
        }
    }

    void flip(size_t variable) { affine_ ^= slopes_[variable]; }

    // Whether the rows that the combinations give on this branch span the polynomial 1.
    bool refutes(const System& branch, const Control& control) {
        work_ = affine_;
        const size_t last = work_.rows() - 1;
        for (size_t s = 0; s < combinations_.strips(); ++s) {
            for (size_t t = 0; t < lower_.multipliers(); ++t) {
                // Multipliers and columns list the monomials in opposite orders.
                Block sum = work_.strip(s)[last - t];
                const Block* rows = &combinations_.strip(s)[t * branch.m];
                for (size_t w = 0; w < branch.words; ++w) {
                    for_each_bit(branch.at(0, w), [&](size_t i) { sum ^= rows[(64 * w) + i]; });
                }
                work_.strip(s)[last - t] = sum;
            }
        }
        work_.flip(last, work_.columns() - 1);
        return is_solvable(work_, control);
    }

private:
    [[nodiscard]] Matrix without_constants(u64 guess, const Control& control) const {
        System branch = system_.branch(kept_, guess);
        std::fill_n(branch.table.begin(), branch.words, 0);
        Matrix result(lower_.columns(), combinations_.columns() + 1);
        for (size_t s = 0; s < combinations_.strips(); ++s) {
            lower_.left(branch, combinations_.strip(s), result.strip(s), control);
        }
        return result;
    }

    const System& system_;
    size_t kept_;
    const Matrix& combinations_;
    Macaulay lower_;
    Matrix affine_;
    std::vector<Matrix> slopes_;
    Matrix work_;
};

}  // namespace

std::optional<Matrix> refute_densely(const System& system, size_t degree, const Control& control) {
    Matrix augmented =
        Macaulay::of_degrees(system.n, degree, 0, degree, control).transposed(system, 1, control);
    augmented.flip(augmented.rows() - 1, augmented.columns() - 1);
    return solve(augmented, control);
}

std::optional<Matrix> refute_sparsely(const System& system, size_t degree, bool expected,
                                      Random& random, const Control& control) {
    const Macaulay macaulay = Macaulay::of_degrees(system.n, degree, 0, degree, control);
    const BlackBox left{.inputs = macaulay.rows(system),
                        .outputs = macaulay.columns(),
                        .apply = [&](auto u, auto out) { macaulay.left(system, u, out, control); }};
    const BlackBox right{
        .inputs = left.outputs, .outputs = left.inputs, .apply = [&](auto x, auto out) {
            macaulay.right(system, x, out, control);
        }};
    Matrix one(macaulay.columns(), 1);
    one.flip(one.rows() - 1, 0);
    Verdict verdict = decide(left, right, one, expected, random, control);
    return verdict.consistent ? std::optional(std::move(verdict.witness)) : std::nullopt;
}

Matrix cancel_top_degree(const System& branch, size_t degree, Random& random,
                         const Control& control) {
    Matrix top = Macaulay::of_degrees(branch.n, degree, degree, degree, control)
                     .transposed(branch, 0, control);
    return kernel(top, enough_combinations(branch.n, degree), random, control);
}

void search_branches(const System& system, size_t kept, size_t degree, const Matrix& combinations,
                     bool list_only, Findings& findings, const Control& control) {
    const bool is_basis = combinations.columns() < enough_combinations(kept, degree);
    Remainders remainders(system, kept, degree, combinations, control);
    for (u64 step = 0; step < (u64{1} << (system.n - kept)) && !findings.full(); ++step) {
        if (step != 0) {
            remainders.flip(std::countr_zero(step));
        }
        const u64 guess = step ^ (step >> 1);
        const System branch = system.branch(kept, guess);
        if (remainders.refutes(branch, control)) {
            continue;
        }
        const size_t before = findings.roots.size();
        if (!list_only) {
            search_exhaustively(branch, kept < 64 ? guess << kept : 0, findings, control);
        }
        // Random combinations may miss a refutation. A root shows that they did not; without one,
        // the whole matrix has the last word.
        if (is_basis || findings.roots.size() > before ||
            !refute_densely(branch, degree, control)) {
            ++findings.survivors;
            if (list_only) {
                findings.add(guess);
            }
        }
    }
}

}  // namespace booleansolve
