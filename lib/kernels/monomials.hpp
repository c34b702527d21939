// Squarefree monomials in graded colexicographic order:
// 1, x0, ..., x(n-1), x0 x1, x0 x2, x1 x2, x0 x3, ..., x0 x1 x2, ...
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "simd.hpp"

namespace booleansolve {

// The variables of a monomial, in increasing order.
using Monomial = std::span<const u32>;

// The monomials of degree at most `degree` in n variables.
class Monomials {
public:
    Monomials(size_t n, size_t degree)
        : n_(n), degree_(degree), binomials_((n + 1) * (degree + 1)), starts_(degree + 2) {
        for (size_t i = 0; i <= n; ++i) {
            binomials_[i * (degree + 1)] = 1;
            for (size_t d = 1; d <= degree && i > 0; ++d) {
                binomials_[(i * (degree + 1)) + d] = binomial(i - 1, d) + binomial(i - 1, d - 1);
            }
        }
        for (size_t d = 0; d <= degree; ++d) {
            starts_[d + 1] = starts_[d] + binomial(n, d);
        }
    }

    [[nodiscard]] size_t size() const { return starts_.back(); }
    // The index of the first monomial of degree d.
    [[nodiscard]] size_t start(size_t d) const { return starts_[d]; }
    [[nodiscard]] size_t binomial(size_t i, size_t d) const {
        return binomials_[(i * (degree_ + 1)) + d];
    }

    // The index of a monomial, after `shift` is subtracted from each variable.
    [[nodiscard]] size_t index(Monomial monomial, size_t shift = 0) const {
        size_t result = starts_[monomial.size()];
        for (size_t i = 0; i < monomial.size(); ++i) {
            result += binomial(monomial[i] - shift, i + 1);
        }
        return result;
    }

    // The index of the monomial whose variables are the set bits of `mask`.
    [[nodiscard]] size_t index_of_mask(u64 mask) const {
        size_t result = starts_[std::popcount(mask)];
        size_t d = 0;
        for_each_bit(mask, [&](size_t variable) { result += binomial(variable, ++d); });
        return result;
    }

    // Calls visit(monomial) on each monomial in order.
    template <class Visit>
    void for_each(Visit visit) const {
        std::vector<u32> variables;
        for (size_t d = 0; d <= degree_ && d <= n_; ++d) {
            variables.resize(d);
            std::iota(variables.begin(), variables.end(), 0);
            for (size_t left = binomial(n_, d); left-- > 0;) {
                visit(Monomial(variables));
                size_t i = 0;
                for (; i + 1 < d && variables[i] + 1 == variables[i + 1]; ++i) {
                    variables[i] = u32(i);
                }
                if (d > 0) {
                    ++variables[i];
                }
            }
        }
    }

    // Each monomial as a bit mask, in order. Needs n <= 64.
    [[nodiscard]] std::vector<u64> masks() const {
        std::vector<u64> result;
        for_each([&](Monomial monomial) {
            u64& mask = result.emplace_back();
            for (const u32 variable : monomial) {
                mask |= u64{1} << variable;
            }
        });
        return result;
    }

private:
    size_t n_;
    size_t degree_;
    std::vector<size_t> binomials_;
    std::vector<size_t> starts_;
};

}  // namespace booleansolve
