// How close the bit-sliced solver comes to the core's limit. It times the solver in turn with a
// loop of independent vector operations that each load one operand, and prints the medians.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

#include "buffer.hpp"
#include "sliced_solver.hpp"

using namespace booleansolve;

namespace {

constexpr size_t kCheckedRows = 8;

template <class Body>
double nanoseconds(size_t repeats, Body body) {
    const auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < repeats; ++i) {
        body();
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    return time.count() / double(repeats);
}

double nanoseconds_per_operation(const Vector* data) {
    constexpr size_t kOperations = 64;
    std::array<Vector, 8> sums{};
    const Vector mask = data[0];
    const double time = nanoseconds(4000, [&] {
        asm volatile("" : "+r"(data));
#pragma GCC unroll 64
        for (size_t i = 0; i < kOperations; ++i) {
            sums[i % 8] = xor_and(sums[i % 8], mask, data[i]);
        }
    });
    const std::array<Vector, 8> result = sums;
    asm volatile("" : : "m"(result));
    return time / kOperations;
}

// Elimination, pivot masks, two back substitutions, and the rows that are only checked.
size_t operations(size_t v) {
    size_t count = (v * (v - 1)) + (5 * v) + (kCheckedRows * 2 * (v + 1));
    for (size_t j = 0; j < v; ++j) {
        count += (v + kSpareRows - 1 - j) * ((2 * (v - j)) + 1);
    }
    return count;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

}  // namespace

int main() {
    const Buffer<Vector> data(1024);
    std::puts("kept  operations  ns a call  ns an operation at the limit  share of the limit");
    for (const size_t v : {8, 9, 10, 12, 16, 20}) {
        const size_t rows = v + kSpareRows + kCheckedRows;
        const SlicedSystems in{.matrix = data.data(),
                               .flips = nullptr,
                               .rhs = &data[v * rows],
                               .rows = rows,
                               .products = {}};
        SlicedSolutions out{};
        const SlicedSolver solver = sliced_solver(v, false);
        std::vector<double> calls;
        std::vector<double> limits;
        std::vector<double> shares;
        for (size_t round = 0; round < 1000; ++round) {
            calls.push_back(nanoseconds(200, [&] { solver(in, out); }));
            limits.push_back(nanoseconds_per_operation(data.data()));
            shares.push_back(limits.back() * double(operations(v)) / calls.back());
        }
        std::printf("%4zu  %10zu  %9.0f  %28.2f  %17.0f%%\n", v, operations(v), median(calls),
                    median(limits), 100 * median(shares));
    }
}
