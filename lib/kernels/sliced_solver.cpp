// The elimination is left-looking: a column, or two if they fit, stays in registers while all
// earlier pivots are applied to it. Loops over rows are expanded at compile time, so that every row
// has its own register.
#include "sliced_solver.hpp"

namespace booleansolve {
namespace {

#if defined(__AVX512BW__) || defined(__aarch64__)
constexpr size_t kRegisters = 32;
#else
constexpr size_t kRegisters = 16;
#endif

template <size_t I>
using Index = std::integral_constant<size_t, I>;

// Calls body(Index<Begin>), ..., body(Index<End - 1>).
template <size_t Begin, size_t End, class Body>
void unroll(Body body) {
    [&]<size_t... I>(std::index_sequence<I...>) {
        (body(Index<Begin + I>{}), ...);
    }(std::make_index_sequence<End - Begin>{});
}

// Hides where a pointer comes from. The compiler then addresses memory at short offsets from it,
// which halves the size of the instructions, and keeps nothing that it points to in registers.
template <class T>
T* opaque(T* pointer) {
    asm volatile("" : "+r"(pointer));
    return pointer;
}

template <size_t V>
class Elimination {
public:
    void run(const SlicedSystems& in, SlicedSolutions& out) {
        // Columns 0 to V - 1 belong to the unknowns, and column V is the right-hand side.
        constexpr size_t kAlone = kPaired ? (V + 1) % 2 : V + 1;
#pragma GCC unroll 1
        for (size_t c = 0; c < kAlone; ++c) {
            Column a = load(in, c);
            reduce_column<0>(c, opaque(&upper_[upper(0, c)]), a);
        }
        if constexpr (kPaired) {
#pragma GCC unroll 1
            for (size_t c = kAlone; c < V; c += 2) {
                Column a = load(in, c);
                Column b = load(in, c + 1);
                reduce_pair<0>(c, opaque(&upper_[upper(0, c)]), a, b);
            }
        }
        substitute(in, out);
    }

private:
    static constexpr size_t kRows = V + kSpareRows;
    static constexpr bool kPaired = 2 * kRows <= kRegisters - 2;
    using Column = std::array<Vector, kRows>;

    // A pivot row gathers the rows below it until it has a 1 in its column, and is then scattered
    // to the rows that have a 1 there. These masks say in which lanes.
    struct Masks {
        Vector gather;
        Vector scatter;
    };

    // Where the masks of pivot j start.
    static constexpr size_t slot(size_t j) { return (j * (kRows - 1)) - (j * (j - 1) / 2); }
    // Where row j of the triangular form has its entry for column c > j.
    static constexpr size_t upper(size_t j, size_t c) { return (c * (c - 1) / 2) + j; }

    static Column load(const SlicedSystems& in, size_t c) {
        const Vector* from = c == V ? in.rhs : in.matrix + (c * in.rows);
        return [&]<size_t... I>(std::index_sequence<I...>) {
            return Column{from[I]...};
        }(std::make_index_sequence<kRows>{});
    }

    // Ends the work on column J: it becomes a pivot, or is the reduced right-hand side.
    template <size_t J>
    void finish(const Column& a) {
        Vector missing = ~std::get<J>(a);
        Masks* masks = opaque(masks_.data() + slot(J));
        unroll<J + 1, kRows>([&](auto i) {
            if constexpr (J < V) {
                masks[i - J - 1].gather = missing;
                masks[i - J - 1].scatter = std::get<i()>(a);
            }
            missing &= ~std::get<i()>(a);
        });
        missing_[J] = missing;
    }

    template <size_t J, class... Columns>
    void apply_pivot(Columns&... a) {
        const Masks* masks = opaque(&masks_[slot(J)]);
        unroll<J + 1, kRows>([&](auto i) {
            const Vector gather = masks[i - J - 1].gather;
            ((std::get<J>(a) = xor_and(std::get<J>(a), std::get<i()>(a), gather)), ...);
            const Vector scatter = masks[i - J - 1].scatter;
            ((std::get<i()>(a) = xor_and(std::get<i()>(a), std::get<J>(a), scatter)), ...);
        });
    }

    template <size_t J>
    void reduce_column(size_t c, Vector* above, Column& a) {
        if constexpr (J < V) {
            if (J != c) [[likely]] {
                apply_pivot<J>(a);
                above[J] = std::get<J>(a);
                return reduce_column<J + 1>(c, above, a);
            }
        }
        finish<J>(a);
    }

    template <size_t J>
    void reduce_pair(size_t c, Vector* above, Column& a, Column& b) {
        if constexpr (J + 1 < V) {
            if ((V - J) % 2 == 0 || J != c) [[likely]] {
                apply_pivot<J>(a, b);
                above[J] = std::get<J>(a);
                above[c + J] = std::get<J>(b);
                return reduce_pair<J + 1>(c, above, a, b);
            }
        }
        finish<J>(a);
        apply_pivot<J>(b);
        above[c + J] = std::get<J>(b);
        finish<J + 1>(b);
    }

    // Back substitution, with the free unknown at 0 and at 1, then the rows not yet used.
    void substitute(const SlicedSystems& in, SlicedSolutions& out) {
        std::array<Vector, V> x;
        std::array<Vector, V> y;
        const Vector* rhs = opaque(&upper_[upper(0, V)]);
        unroll<0, V>([&](auto j) { std::get<j()>(x) = std::get<j()>(y) = rhs[j]; });
        Vector one_missing{};
        Vector two_missing{};
        Vector refuted = ~missing_[V];
        unroll<0, V>([&](auto done) {
            constexpr size_t kColumn = V - 1 - done;
            const Vector missing = missing_[kColumn];
            const Vector at_x = out.x[0][kColumn] = std::get<kColumn>(x);
            const Vector at_y = out.x[1][kColumn] = std::get<kColumn>(y) |= missing;
            // The last row without a pivot is an equation in unknowns that are all determined.
            refuted |= at_x & missing & ~one_missing;
            two_missing |= one_missing & missing;
            one_missing |= missing;
            const Vector* column = opaque(&upper_[upper(0, kColumn)]);
            unroll<0, kColumn>([&](auto j) {
                std::get<j()>(x) = xor_and(std::get<j()>(x), at_x, column[j]);
                std::get<j()>(y) = xor_and(std::get<j()>(y), at_y, column[j]);
            });
        });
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
            const Vector* entry = in.matrix + r;
            unroll<0, V>([&](auto c) {
                at_x = xor_and(at_x, std::get<c()>(x), *entry);
                at_y = xor_and(at_y, std::get<c()>(y), *entry);
                entry += in.rows;
            });
            x_fails |= at_x;
            y_fails |= at_y;
            if (r + 1 == linear) {
                out.consistent = ~(x_fails & y_fails);
            }
        }
        out.solves = {~x_fails, ~y_fails};
    }

    std::array<Masks, slot(V)> masks_;
    std::array<Vector, upper(0, V + 1)> upper_;
    // The lanes in which a column has no pivot. For the right-hand side that means no
    // contradiction.
    std::array<Vector, V + 1> missing_;
};

template <size_t V>
[[gnu::flatten]] void solve_sliced(const SlicedSystems& in, SlicedSolutions& out) {
    Elimination<V> elimination;
    elimination.run(SlicedSystems(in), out);
}

template <size_t... I>
constexpr auto all_solvers(std::index_sequence<I...> /*sizes*/) {
    return std::array<SlicedSolver, sizeof...(I)>{solve_sliced<I + 1>...};
}

}  // namespace

SlicedSolver sliced_solver(size_t unknowns) {
    return all_solvers(std::make_index_sequence<kMaxKept>{}).at(unknowns - 1);
}

}  // namespace booleansolve
