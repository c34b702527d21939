// The Python module: numpy arrays in and out, and no state. lib/booleansolve/kernels documents it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <memory>
#include <stdexcept>

#include "crossbred.hpp"
#include "echelon.hpp"
#include "exhaustive.hpp"
#include "gray_table.hpp"
#include "linear_search.hpp"
#include "macaulay.hpp"
#include "refutation.hpp"
#include "sliced_solver.hpp"
#include "wiedemann.hpp"

namespace nb = nanobind;
using namespace booleansolve;

namespace {

using Table = nb::ndarray<const u64, nb::ndim<2>, nb::c_contig>;
using Points = nb::ndarray<const std::uint8_t, nb::ndim<2>, nb::c_contig>;
using Flag = nb::ndarray<const std::uint8_t, nb::shape<1>>;
using Array = nb::ndarray<nb::numpy, u64, nb::ndim<2>>;
using SystemArgument = std::tuple<Table, size_t, size_t>;  // table, n, m
using MatrixArgument = std::pair<Table, size_t>;           // rows of words, columns
using ControlArgument = std::pair<Flag, size_t>;           // stop flag, threads

void require(bool condition, const char* message) {
    if (!condition) {
        throw std::invalid_argument(message);
    }
}

Control to_control(const ControlArgument& argument) {
    return {.stop = argument.first.data(), .threads = std::max<size_t>(1, argument.second)};
}

Polynomials to_polynomials(const Table& table, size_t n, size_t degree) {
    require(table.shape(0) == Monomials(n, degree).size(), "one row is needed for each monomial");
    return {.n = n,
            .degree = degree,
            .words = table.shape(1),
            .table = {table.data(), table.data() + table.size()}};
}

System to_system(const SystemArgument& argument) {
    const auto& [table, n, m] = argument;
    require(table.shape(1) == ceil_div(m, 64), "one bit is needed for each equation");
    return {to_polynomials(table, n, 2), m};
}

Matrix to_matrix(const MatrixArgument& argument) {
    const auto& [table, columns] = argument;
    Matrix matrix(table.shape(0), columns);
    require(table.shape(1) == matrix.words(), "one bit is needed for each column");
    for (size_t row = 0; row < matrix.rows(); ++row) {
        for (size_t w = 0; w < matrix.words(); ++w) {
            matrix.xor_word(row, w, table(row, w) & low_bits(columns - (64 * w)));
        }
    }
    return matrix;
}

Array to_array(std::vector<u64> values, size_t rows, size_t words) {
    const nb::gil_scoped_acquire gil;
    values.reserve(1);
    auto owned = std::make_unique<std::vector<u64>>(std::move(values));
    u64* data = owned->data();
    const nb::capsule owner(owned.release(),
                            [](void* p) noexcept { delete static_cast<std::vector<u64>*>(p); });
    return {data, {rows, words}, owner};
}

Array to_array(Polynomials p) {
    return to_array(std::move(p.table), Monomials(p.n, p.degree).size(), p.words);
}

Array to_array(const Matrix& matrix) {
    std::vector<u64> values(matrix.rows() * matrix.words());
    for (size_t row = 0; row < matrix.rows(); ++row) {
        for (size_t w = 0; w < matrix.words(); ++w) {
            values[(row * matrix.words()) + w] = matrix.word(row, w);
        }
    }
    return to_array(std::move(values), matrix.rows(), matrix.words());
}

std::optional<Array> to_array(const std::optional<Matrix>& matrix) {
    return matrix ? std::optional(to_array(*matrix)) : std::nullopt;
}

// Runs search(system, findings), and returns the roots, the survivors and whether it gave up.
template <class Search>
auto run_search(const SystemArgument& argument, size_t capacity, Search search) {
    const System system = to_system(argument);
    Findings findings(capacity);
    search(system, findings);
    const size_t count = findings.roots.size();
    return std::tuple(to_array(std::move(findings.roots), count, 1), findings.survivors,
                      findings.gave_up);
}

BlackBox black_box(const Matrix& a) {
    return {.inputs = a.columns(), .outputs = a.rows(), .apply = [&a](auto x, auto y) {
                std::ranges::fill(y, Block{});
                add_product(y, a, x);
            }};
}

std::vector<std::string> instruction_sets() {
    std::vector<std::string> names;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
        if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
            __builtin_cpu_supports("avx512dq")) {
            names.emplace_back("avx512");
        }
        names.emplace_back("avx2");
    }
#endif
    names.emplace_back("portable");
    return names;
}

constexpr nb::call_guard<nb::gil_scoped_release> kReleaseGil;

void bind_algebra(nb::module_& module) {
    const auto def = [&](const char* name, auto function) {
        module.def(name, function, kReleaseGil);
    };
    def("transpose", [](const MatrixArgument& a) { return to_array(to_matrix(a).transposed()); });
    def("echelon", [](const MatrixArgument& argument, bool reduced, const ControlArgument& c) {
        Matrix a = to_matrix(argument);
        const Pivots pivots = echelonize(a, to_control(c));
        if (reduced) {
            reduce_upwards(a, pivots, to_control(c));
        }
        return std::pair(to_array(a), pivots);
    });
    def("solve", [](const MatrixArgument& argument, const ControlArgument& c) {
        Matrix augmented = to_matrix(argument);
        require(augmented.columns() > 0, "the right-hand side is missing");
        return to_array(solve(augmented, to_control(c)));
    });
    def("decide",
        [](const MatrixArgument& argument, const Table& b, u64 seed, const ControlArgument& c) {
            const Matrix a = to_matrix(argument);
            require(b.shape(0) == a.rows(), "b needs one entry for each row");
            const Matrix transpose = a.transposed();
            Random random(seed);
            const Verdict verdict = decide(black_box(a), black_box(transpose), to_matrix({b, 1}),
                                           true, random, to_control(c));
            return std::pair(verdict.consistent, to_array(verdict.witness));
        });
    def("specialize", [](const Table& table, size_t n, size_t degree, size_t kept,
                         const std::vector<u64>& guess) {
        require(kept <= n && n - kept <= 64 * guess.size(), "the guess is too short");
        return to_array(to_polynomials(table, n, degree).specialized(kept, guess));
    });
    def("are_roots", [](const SystemArgument& argument, const Points& points) {
        const System system = to_system(argument);
        require(points.shape(1) == system.n, "a point needs one value for each variable");
        std::vector<u64> verdicts(points.shape(0));
        for (size_t i = 0; i < verdicts.size(); ++i) {
            verdicts[i] = u64(system.is_root({points.data() + (i * system.n), system.n}));
        }
        return to_array(std::move(verdicts), points.shape(0), 1);
    });
    def("macaulay_rank",
        [](const SystemArgument& argument, size_t degree, const ControlArgument& c) {
            const System system = to_system(argument);
            const Control control = to_control(c);
            Matrix a = Macaulay::of_degrees(system.n, degree, 0, degree, control)
                           .transposed(system, 0, control);
            return echelonize(a, control).size();
        });
    def("refute_densely",
        [](const SystemArgument& system, size_t degree, const ControlArgument& c) {
            return to_array(refute_densely(to_system(system), degree, to_control(c)));
        });
    def("refute_sparsely", [](const SystemArgument& system, size_t degree, bool expected, u64 seed,
                              const ControlArgument& c) {
        Random random(seed);
        return to_array(
            refute_sparsely(to_system(system), degree, expected, random, to_control(c)));
    });
    def("cancel_top_degree", [](const SystemArgument& branch, size_t degree, u64 seed,
                                const ControlArgument& c) {
        Random random(seed);
        const Matrix found = cancel_top_degree(to_system(branch), degree, random, to_control(c));
        return std::pair(to_array(found), found.columns());
    });
    def("linear_consequences", [](const SystemArgument& argument, size_t kept, size_t degree,
                                  bool sparse, u64 seed, const ControlArgument& c) {
        const System system = to_system(argument);
        require(kept <= system.n, "more variables are kept than exist");
        Random random(seed);
        auto [matrix, rhs] =
            linear_consequences(system, kept, degree, sparse, random, to_control(c));
        return std::pair(to_array(std::move(matrix)), to_array(std::move(rhs)));
    });
}

void bind_searches(nb::module_& module) {
    const auto def = [&](const char* name, auto function) {
        module.def(name, function, kReleaseGil);
    };
    def("search_exhaustively",
        [](const SystemArgument& argument, size_t capacity, const ControlArgument& c) {
            return run_search(argument, capacity, [&](const System& system, Findings& findings) {
                require(system.n <= 64, "a chunk has at most 64 variables");
                search_exhaustively(system, 0, findings, to_control(c));
            });
        });
    def("search_branches", [](const SystemArgument& argument, size_t kept, size_t degree,
                              const MatrixArgument& shared, bool list_only, size_t capacity,
                              const ControlArgument& c) {
        return run_search(argument, capacity, [&](const System& system, Findings& findings) {
            const Matrix combinations = to_matrix(shared);
            require(kept <= system.n && system.n - kept < 64 && (list_only || system.n <= 64) &&
                        degree >= 2 &&
                        combinations.rows() == Monomials(kept, degree - 2).size() * system.m,
                    "the combinations do not fit the system");
            search_branches(system, kept, degree, combinations, list_only, findings, to_control(c));
        });
    });
    def("search_linearly", [](const SystemArgument& argument, const Table& matrix, const Table& rhs,
                              size_t degree, size_t rows,
                              const std::vector<std::pair<u32, u32>>& products, size_t further,
                              double patience, size_t capacity, const ControlArgument& c) {
        return run_search(argument, capacity, [&](const System& system, Findings& findings) {
            const size_t kept = matrix.shape(1);
            require(system.n <= 64 && kept >= 1 && kept <= std::min(kMaxKept, system.n) &&
                        degree >= 2 && degree <= kMaxGrayDegree && rhs.shape(1) == 1 &&
                        further <= system.m && rows >= kept + kSpareRows + products.size() &&
                        rows <= 64 - kMaxKept &&
                        std::ranges::all_of(
                            products, [&](auto p) { return std::max(p.first, p.second) < kept; }),
                    "the filter does not fit the system");
            const LinearFilter filter{.matrix = to_polynomials(matrix, system.n - kept, degree - 1),
                                      .rhs = to_polynomials(rhs, system.n - kept, degree),
                                      .rows = rows,
                                      .products = products,
                                      .further = further};
            search_linearly(system, filter, patience, findings, to_control(c));
        });
    });
}

}  // namespace

#define BOOLEANSOLVE_DEFINE_MODULE(name, variable) NB_MODULE(name, variable)

BOOLEANSOLVE_DEFINE_MODULE(BOOLEANSOLVE_MODULE, module) {
    nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
        try {
            std::rethrow_exception(thrown);
        } catch (const Interrupted& interrupted) {
            PyErr_SetString(PyExc_InterruptedError, interrupted.what());
        }
    });
    module.def("instruction_sets", instruction_sets);
    bind_algebra(module);
    bind_searches(module);
}
