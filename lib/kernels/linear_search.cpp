#include "linear_search.hpp"

#include <algorithm>
#include <cmath>

#include "echelon.hpp"
#include "exhaustive.hpp"
#include "gray_table.hpp"
#include "sliced_solver.hpp"

namespace booleansolve {
namespace {

// Beyond this dimension a solution space is left to exhaustive search.
constexpr size_t kMostFreeUnknowns = 4;
// Nominal costs in nanoseconds. They are fixed, so that giving up is reproducible.
constexpr double kCandidateCost = 150;
constexpr double kBranchCost = 5000;
constexpr double kPointCost = 0.02;
// Patience is granted for at least this many guesses, so that a search of this size gives up on
// every instruction set or on none.
constexpr u64 kGrace = 8192;

u64 lane_bit(const Vector& vector, size_t lane) { return (vector[lane / 64] >> (lane % 64)) & 1; }

template <class Visit>
void for_each_lane(const Vector& lanes, Visit visit) {
    for_each_bit(nonzero_words(lanes), [&](size_t w) {
        for_each_bit(lanes[w], [&](size_t bit) { visit((64 * w) + bit); });
    });
}

// Whether the first `count` equations, all linear, have a common solution.
bool is_consistent(const System& system, size_t count) {
    Matrix augmented(count, system.n + 1);
    for (size_t c = 0; c <= system.n; ++c) {
        const size_t monomial = c == system.n ? 0 : System::linear(c);
        for (size_t w = 0; 64 * w < count; ++w) {
            for_each_bit(system.at(monomial, w) & low_bits(count - (64 * w)),
                         [&](size_t bit) { augmented.flip((64 * w) + bit, c); });
        }
    }
    return is_solvable(augmented, {});
}

class Search {
public:
    Search(const System& system, const LinearFilter& filter, Findings& findings,
           const Control& control)
        : system_(system),
          filter_(filter),
          findings_(findings),
          control_(control),
          kept_(filter.matrix.words),
          matrix_(filter.matrix, filter.rows, kept_ <= kMaxFlipped),
          rhs_(filter.rhs, filter.rows) {}

    void run(double patience) {
        const size_t guessed = system_.n - kept_;
        const u64 steps = u64{1} << (guessed - std::min(guessed, kSlicedVariables));
        Vector in_range = ~Vector{};
        for (size_t i = guessed; i < kSlicedVariables; ++i) {
            in_range &= ~truth_table(u64{1} << i);
        }
        const SlicedSolver solver = sliced_solver(kept_, matrix_.flips() != nullptr);
        const SlicedSystems systems{.matrix = matrix_.values(),
                                    .flips = matrix_.flips(),
                                    .rhs = rhs_.values(),
                                    .rows = filter_.rows,
                                    .products = filter_.products};
        for (u64 step = 0; step < steps; ++step) {
            if (step != 0) {
                matrix_.advance(step);
                rhs_.advance(step);
            }
            solver(systems, solutions_);
            if (filter_.further == 0) {
                const Vector consistent = solutions_.consistent & in_range;
                for (size_t w = 0; w < kVectorWords; ++w) {
                    findings_.survivors += std::popcount(consistent[w]);
                }
            }
            const Vector open =
                (solutions_.solves[0] | solutions_.solves[1] | solutions_.unsure) & in_range;
            const u64 outer = (step ^ (step >> 1)) << kSlicedVariables;
            for_each_lane(open, [&](size_t lane) { settle(lane, outer | lane); });
            control_.poll();
            if (work_ > patience * double(std::max((step + 1) << kSlicedVariables, kGrace))) {
                findings_.gave_up = true;
            }
            if (findings_.full() || findings_.gave_up) {
                return;
            }
        }
    }

private:
    // Records the point if it is a root, and returns whether it satisfies the whole filter.
    bool try_point(u64 x, u64 guess) {
        work_ += kCandidateCost;
        const u64 point = x | (guess << kept_);
        const size_t failure = system_.first_failure(point);
        if (failure == system_.m) {
            findings_.add(point);
        }
        return failure >= filter_.further;
    }

    void settle(size_t lane, u64 guess) {
        if (lane_bit(solutions_.unsure, lane) != 0) {
            findings_.survivors += u64(solve_alone(lane, guess));
            return;
        }
        bool survives = false;
        for (size_t which = 0; which < 2; ++which) {
            if (lane_bit(solutions_.solves[which], lane) != 0) {
                u64 x = 0;
                for (size_t c = 0; c < kept_; ++c) {
                    x |= lane_bit(solutions_.x[which][c], lane) << c;
                }
                survives |= try_point(x, guess);
            }
        }
        findings_.survivors += u64(survives && filter_.further != 0);
    }

    // Solves the linear system of one lane in scalar code, and returns whether the branch survives.
    bool solve_alone(size_t lane, u64 guess) {
        work_ += kCandidateCost;
        // Each word is a column, and above it the set of original columns whose sum it is.
        constexpr size_t kTag = 64 - kMaxKept;
        const size_t rows = filter_.rows - filter_.products.size();
        std::array<u64, kMaxKept + 1> columns{};
        for (size_t c = 0; c <= kept_; ++c) {
            const Vector* column =
                c == kept_ ? rhs_.values() : matrix_.values() + (c * filter_.rows);
            u64 word = 0;
            for (size_t r = rows; r-- > 0;) {
                word = (2 * word) + lane_bit(column[r], lane);
            }
            if (c < kept_ && matrix_.flips() != nullptr) {
                const u32* flips = matrix_.flips() + (c * filter_.rows);
                for (size_t r = 0; r < rows; ++r) {
                    word ^= u64{flips[r] % 2} << r;
                }
            }
            columns[c] = word | (c == kept_ ? 0 : u64{1} << (kTag + c));
        }
        std::array<u64, kMaxKept> directions{};
        size_t dimension = 0;
        for (size_t c = 0; c < kept_; ++c) {
            const u64 pivot = columns[c];
            if ((pivot & low_bits(kTag)) == 0) {
                directions[dimension++] = pivot >> kTag;
                continue;
            }
            for (size_t later = c + 1; later <= kept_; ++later) {
                columns[later] ^= pivot & -u64((columns[later] & pivot & -pivot) != 0);
            }
        }
        if ((columns[kept_] & low_bits(kTag)) != 0) {
            return false;
        }
        if (dimension > kMostFreeUnknowns) {
            return search_branch(guess);
        }
        u64 x = columns[kept_] >> kTag;
        bool survives = try_point(x, guess);
        for (u64 i = 1; i < (u64{1} << dimension); ++i) {
            x ^= directions[std::countr_zero(i)];
            survives |= try_point(x, guess);
        }
        return survives;
    }

    bool search_branch(u64 guess) {
        work_ += kBranchCost + std::ldexp(kPointCost, int(kept_));
        const System branch = system_.branch(kept_, guess);
        if (filter_.further != 0 && !is_consistent(branch, filter_.further)) {
            return false;
        }
        control_.poll();
        if (!findings_.full()) {
            search_exhaustively(branch, guess << kept_, findings_, control_);
        }
        return true;
    }

    SlicedSolutions solutions_{};
    const System& system_;
    const LinearFilter& filter_;
    Findings& findings_;
    const Control& control_;
    size_t kept_;
    GrayTable matrix_;
    GrayTable rhs_;
    double work_ = 0;
};

}  // namespace

void search_linearly(const System& system, const LinearFilter& filter, double patience,
                     Findings& findings, const Control& control) {
    Search(system, filter, findings, control).run(patience);
}

}  // namespace booleansolve
