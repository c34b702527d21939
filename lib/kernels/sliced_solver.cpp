// The elimination is left-looking: a column, or two if they fit, stays in registers while all
// earlier pivots are applied to it. Loops over rows are fold expressions, so that every row has its
// own register. They work on built-in arrays and call nothing but xor_and, since each function call
// in them would be inlined thousands of times and make the build take minutes.
#include "sliced_solver.hpp"

// NOLINTBEGIN(modernize-avoid-c-arrays)
namespace booleansolve {
namespace {

#if defined(__AVX512BW__) || defined(__aarch64__)
constexpr size_t kRegisters = 32;
#else
constexpr size_t kRegisters = 16;
#endif

template <size_t... I>
using Indices = std::index_sequence<I...>;
template <size_t Count>
constexpr auto kFirst = std::make_index_sequence<Count>{};

// A pivot row gathers the rows below it until it has a 1 in its column, and is then scattered to
// the rows that have a 1 there. These masks say in which lanes.
struct Masks {
    Vector gather;
    Vector scatter;
};

// In the next functions, a[0] is the pivot row's entry and a[1], a[2], ... are those below it.

// Returns the lanes in which the column is zero.
template <size_t... I>
Vector find_pivot(Indices<I...> /*below*/, Masks* masks, const Vector* a) {
    Vector missing = ~a[0];
    ((masks[I].gather = missing, masks[I].scatter = a[I + 1], missing &= ~a[I + 1]), ...);
    return missing;
}

template <size_t... I>
void apply_pivot(Indices<I...> /*below*/, const Masks* masks, Vector* a) {
    ((a[0] = xor_and(a[0], a[I + 1], masks[I].gather),
      a[I + 1] = xor_and(a[I + 1], a[0], masks[I].scatter)),
     ...);
}

template <size_t... I>
void apply_pivot(Indices<I...> /*below*/, const Masks* masks, Vector* a, Vector* b) {
    Vector gather;
    Vector scatter;
    ((gather = masks[I].gather, scatter = masks[I].scatter, a[0] = xor_and(a[0], a[I + 1], gather),
      b[0] = xor_and(b[0], b[I + 1], gather), a[I + 1] = xor_and(a[I + 1], a[0], scatter),
      b[I + 1] = xor_and(b[I + 1], b[0], scatter)),
     ...);
}

template <size_t... I>
void copy(Indices<I...> /*all*/, const Vector* from, Vector* to) {
    ((to[I] = from[I]), ...);
}

// Substitutes unknown number sizeof...(I) of both solutions into the rows above it.
template <size_t... I>
void substitute_up(Indices<I...> /*above*/, [[maybe_unused]] const Vector* column,
                   [[maybe_unused]] Vector* x, [[maybe_unused]] Vector* y) {
    ((x[I] = xor_and(x[I], x[sizeof...(I)], column[I]),
      y[I] = xor_and(y[I], y[sizeof...(I)], column[I])),
     ...);
}

template <size_t V, bool Flipped>
class Elimination {
public:
    void run(const SlicedSystems& in, SlicedSolutions& out) {
        // Columns 0 to V - 1 belong to the unknowns, and column V is the right-hand side.
        constexpr size_t kAlone = kPaired ? (V + 1) % 2 : V + 1;
#pragma GCC unroll 1
        for (size_t c = 0; c < kAlone; ++c) {
            Vector a[kRows];
            load(kFirst<kRows>, in, c, a);
            reduce_column<0>(c, opaque(&upper_[upper(c)]), a);
        }
        if constexpr (kPaired) {
#pragma GCC unroll 1
            for (size_t c = kAlone; c < V; c += 2) {
                Vector a[kRows];
                Vector b[kRows];
                load(kFirst<kRows>, in, c, a);
                load(kFirst<kRows>, in, c + 1, b);
                reduce_pair<0>(c, opaque(&upper_[upper(c)]), a, b);
            }
        }
        substitute(kFirst<V>, in, out);
    }

private:
    static constexpr size_t kRows = V + kSpareRows;
    static constexpr bool kPaired = 2 * kRows <= kRegisters - 2;

    // Where the masks of pivot j start.
    static constexpr size_t slot(size_t j) { return (j * (kRows - 1)) - (j * (j - 1) / 2); }
    // Where column c of the triangular form starts.
    static constexpr size_t upper(size_t c) { return c * (c - 1) / 2; }

    static Vector entry_at(const SlicedSystems& in, size_t e) {
        if constexpr (Flipped) {
            return xor_broadcast(in.matrix[e], in.flips[e]);
        }
        return in.matrix[e];
    }

    template <size_t... I>
    static void load(Indices<I...> all, const SlicedSystems& in, size_t c, Vector* a) {
        if (Flipped && c < V) {
            const Vector* from = opaque(in.matrix + (c * in.rows));
            const u32* flips = opaque(in.flips + (c * in.rows));
            ((a[I] = xor_broadcast(from[I], flips[I])), ...);
        } else {
            copy(all, c == V ? in.rhs : in.matrix + (c * in.rows), a);
        }
    }

    template <size_t J>
    Masks* masks() {
        return opaque(&masks_[slot(J)]);
    }

    // Ends the work on column J. For the right-hand side, no pivot means no contradiction.
    template <size_t J>
    void finish(const Vector* a) {
        missing_[J] = find_pivot(kFirst<kRows - 1 - J>, masks<J>(), a + J);
    }

    template <size_t J>
    void reduce_column(size_t c, Vector* above, Vector* a) {
        if constexpr (J < V) {
            if (J != c) [[likely]] {
                apply_pivot(kFirst<kRows - 1 - J>, masks<J>(), a + J);
                above[J] = a[J];
                reduce_column<J + 1>(c, above, a);
                return;
            }
        }
        finish<J>(a);
    }

    template <size_t J>
    void reduce_pair(size_t c, Vector* above, Vector* a, Vector* b) {
        if constexpr (J + 1 < V) {
            if ((V - J) % 2 == 0 || J != c) [[likely]] {
                apply_pivot(kFirst<kRows - 1 - J>, masks<J>(), a + J, b + J);
                above[J] = a[J];
                above[c + J] = b[J];
                reduce_pair<J + 1>(c, above, a, b);
                return;
            }
        }
        if constexpr ((V - J) % 2 == 1) {
            finish<J>(a);
            apply_pivot(kFirst<kRows - 1 - J>, masks<J>(), b + J);
            above[c + J] = b[J];
            finish<J + 1>(b);
        }
    }

    // Back substitution, with the free unknown at 0 in x and at 1 in y, then the other rows.
    template <size_t... I>
    void substitute(Indices<I...> all, const SlicedSystems& in, SlicedSolutions& out) {
        Vector x[V];
        Vector y[V];
        const Vector* rhs = opaque(&upper_[upper(V)]);
        copy(all, rhs, x);
        copy(all, rhs, y);
        Vector one_missing{};
        Vector two_missing{};
        Vector refuted = ~missing_[V];
        const auto settle = [&](size_t j, Vector at_x, Vector& at_y) {
            const Vector missing = missing_[j];
            out.x[0][j] = at_x;
            out.x[1][j] = at_y |= missing;
            // The last row without a pivot is an equation in unknowns that are all determined.
            refuted |= at_x & missing & ~one_missing;
            two_missing |= one_missing & missing;
            one_missing |= missing;
        };
        ((settle(V - 1 - I, x[V - 1 - I], y[V - 1 - I]),
          substitute_up(kFirst<V - 1 - I>, opaque(&upper_[upper(V - 1 - I)]), x, y)),
         ...);
        out.unsure = two_missing & ~refuted;
        Vector x_fails = refuted | two_missing;
        Vector y_fails = x_fails | ~one_missing;
        const size_t linear = in.rows - in.products.size();
        out.consistent = ~(x_fails & y_fails);
        for (size_t r = kRows; r < in.rows; ++r) {
            Vector at_x = in.rhs[r];
            Vector at_y = at_x;
            if (r >= linear) {
                const auto [i, j] = in.products[r - linear];
                at_x = xor_and(at_x, out.x[0][i], out.x[0][j]);
                at_y = xor_and(at_y, out.x[1][i], out.x[1][j]);
            }
            Vector entry;
            ((entry = entry_at(in, (I * in.rows) + r), at_x = xor_and(at_x, x[I], entry),
              at_y = xor_and(at_y, y[I], entry)),
             ...);
            x_fails |= at_x;
            y_fails |= at_y;
            if (r + 1 == linear) {
                out.consistent = ~(x_fails & y_fails);
            }
        }
        out.solves = {~x_fails, ~y_fails};
    }

    Masks masks_[slot(V + 1)];
    Vector upper_[upper(V + 1)];
    Vector missing_[V + 1];  // The lanes in which a column has no pivot.
};

template <size_t V, bool Flipped>
[[gnu::flatten]] void solve_sliced(const SlicedSystems& in, SlicedSolutions& out) {
    Elimination<V, Flipped> elimination;
    elimination.run(SlicedSystems(in), out);
}

template <bool Flipped, size_t... I>
constexpr auto all_solvers(Indices<I...> /*sizes*/) {
    return std::array<SlicedSolver, sizeof...(I)>{solve_sliced<I + 1, Flipped>...};
}

}  // namespace

SlicedSolver sliced_solver(size_t unknowns, bool flipped) {
    return flipped ? all_solvers<true>(kFirst<kMaxFlipped>).at(unknowns - 1)
                   : all_solvers<false>(kFirst<kMaxKept>).at(unknowns - 1);
}

}  // namespace booleansolve
// NOLINTEND(modernize-avoid-c-arrays)
