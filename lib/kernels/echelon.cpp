#include "echelon.hpp"

#include <algorithm>
#include <utility>

#include "four_russians.hpp"

namespace booleansolve {
namespace {

// Rows are updated in tiles that stay in the L2 cache through all the steps of a strip.
constexpr size_t kTileRows = 4096;
// Below this many blocks of work, starting a thread costs more than it saves.
constexpr size_t kBlocksPerThread = 16384;

// The elimination of one slice of 32 columns, recorded so that later strips can repeat it.
struct Step {
    size_t top = 0;                           // The first pivot row.
    size_t count = 0;                         // The number of pivot rows.
    u32 columns = 0;                          // The pivot columns within the slice.
    std::array<u32, kSliceBits> transform{};  // Each reduced pivot row as a sum of the old ones.
    u32* selectors = nullptr;                 // The slice of each row before the step.
};

// Tabulates the pivot rows, each in the place of its column: a row's own slice then selects the
// sum that clears it.
void tabulate_pivots(SumTables& tables, const Block* rows, u32 columns) {
    if (columns == ~u32{0}) {
        tables.build(rows, kSliceBits);
        return;
    }
    std::array<Block, kSliceBits> spread{};
    for_each_bit(columns, [&](size_t column) { spread[column] = *rows++; });
    tables.build(spread.data(), kSliceBits);
}

// The inner loop of the elimination. Out of line, it reaches the tables by short offsets.
[[gnu::noinline]] void add_selected(const SumTables& tables, Block* rows, const u32* selectors,
                                    size_t begin, size_t end) {
#pragma GCC unroll 2
    for (size_t row = begin; row < end; ++row) {
        if (selectors[row] != 0) {
            tables.add(rows[row], selectors[row]);
        }
    }
}

void reduce_pivot_rows(std::span<Block> strip, const Step& step, SumTables& tables) {
    tables.build(&strip[step.top], strip.size() - step.top);
    for (size_t i = 0; i < step.count; ++i) {
        strip[step.top + i] = {};
        tables.add(strip[step.top + i], step.transform[i]);
    }
}

void clear_rows(std::span<Block> strip, const Step& step, size_t begin, size_t end,
                SumTables& tables) {
    if (begin >= end) {
        return;
    }
    tabulate_pivots(tables, &strip[step.top], step.columns);
    add_selected(tables, strip.data(), step.selectors, begin, end);
}

// Picks rows, from step.top on, whose slices are a basis of all slices, and fills in the step.
std::array<size_t, kSliceBits> choose_pivots(Step& step, size_t rows) {
    constexpr size_t kBatch = 48;
    std::array<size_t, kSliceBits> chosen{};
    std::array<u32, kSliceBits> basis{};
    for (size_t top = step.top; top < rows && step.count < kSliceBits; top += kBatch) {
        std::array<u32, kBatch> batch{};
        std::copy_n(step.selectors + top, std::min(kBatch, rows - top), batch.begin());
        const auto reduce = [&](u32 by) {
            for (u32& value : batch) {
                value ^= (value & by & -by) != 0 ? by : 0;
            }
        };
        std::for_each_n(basis.begin(), step.count, reduce);
        for (size_t i = 0; i < kBatch; ++i) {
            if (batch[i] != 0) {
                chosen[step.count] = top + i;
                basis[step.count] = batch[i];
                reduce(basis[step.count++]);
            }
        }
    }
    // Gauss-Jordan on the chosen slices, with the identity matrix in the upper half-words.
    std::array<u64, kSliceBits> work{};
    for (size_t i = 0; i < step.count; ++i) {
        work[i] = step.selectors[chosen[i]] | (u64{1} << (kSliceBits + i));
    }
    for (size_t i = 0; i < step.count; ++i) {
        const u64 pivot = work[i];
        for (u64& value : work) {
            value ^= (value & pivot & -pivot) != 0 ? pivot : 0;
        }
        work[i] = pivot;
        step.columns |= u32(pivot & -pivot);
    }
    for (size_t i = 0; i < step.count; ++i) {
        const u64 before = (work[i] & -work[i]) - 1;
        step.transform[std::popcount(step.columns & before)] = u32(work[i] >> kSliceBits);
    }
    return chosen;
}

// Eliminates within strip s, and moves the pivot rows up in every strip from s on.
std::vector<Step> eliminate_strip(Matrix& a, size_t s, Pivots& pivots, Buffer<u32>& selectors) {
    const auto strip = a.strip(s);
    const size_t slices =
        std::min(kSlicesPerBlock, ceil_div(a.columns() - (s * kBlockBits), kSliceBits));
    std::vector<Step> steps;
    steps.reserve(slices);
    SumTables tables;
    for (size_t slice = 0; slice < slices && pivots.size() < a.rows(); ++slice) {
        Step step{.top = pivots.size(), .selectors = &selectors[slice * a.rows()]};
        for (size_t row = step.top; row < a.rows(); ++row) {
            step.selectors[row] = strip[row].get<u32>(slice);
        }
        const auto chosen = choose_pivots(step, a.rows());
        if (step.count == 0) {
            continue;
        }
        steps.push_back(step);
        for (size_t i = 0; i < step.count; ++i) {
            if (chosen[i] == step.top + i) {
                continue;
            }
            for (size_t later = s; later < a.strips(); ++later) {
                std::swap(a.strip(later)[step.top + i], a.strip(later)[chosen[i]]);
            }
            for (const Step& done : steps) {
                std::swap(done.selectors[step.top + i], done.selectors[chosen[i]]);
            }
        }
        for_each_bit(step.columns, [&](size_t column) {
            pivots.push_back((s * kBlockBits) + (slice * kSliceBits) + column);
        });
        reduce_pivot_rows(strip, step, tables);
        clear_rows(strip, step, pivots.size(), a.rows(), tables);
    }
    return steps;
}

void repeat_steps(std::span<Block> strip, const std::vector<Step>& steps) {
    SumTables tables;
    const size_t first_tile = std::min(strip.size(), steps.front().top + kTileRows);
    for (const Step& step : steps) {
        reduce_pivot_rows(strip, step, tables);
        clear_rows(strip, step, step.top + step.count, first_tile, tables);
    }
    for (size_t top = first_tile; top < strip.size(); top += kTileRows) {
        for (const Step& step : steps) {
            clear_rows(strip, step, top, std::min(strip.size(), top + kTileRows), tables);
        }
    }
}

u32 slice_of(const Matrix& a, size_t row, size_t slice) {
    return a.strip(slice / kSlicesPerBlock)[row].get<u32>(slice % kSlicesPerBlock);
}

// Completes kernel vectors, the columns of x, whose pivot coordinates are zero so far. It goes
// through the strips of `a` from the last; sums[row] is what the strips done so far add to a row.
void substitute_back(const Matrix& a, const Pivots& pivots, Matrix& x, const Control& control) {
    Matrix sums(pivots.size(), x.columns());
    Buffer<u32> selectors(kSlicesPerBlock * pivots.size());
    const auto rows_before = [&](size_t column) {
        return size_t(std::ranges::lower_bound(pivots, column) - pivots.begin());
    };
    for (size_t s = a.strips(); s-- > 0;) {
        const size_t left = s * kBlockBits;
        const size_t slices = std::min(kSlicesPerBlock, ceil_div(a.columns() - left, kSliceBits));
        const size_t above = rows_before(left);
        for (size_t row = rows_before(left + kBlockBits); row-- > 0;) {
            for (size_t slice = 0; slice < slices; ++slice) {
                selectors[(slice * pivots.size()) + row] = a.strip(s)[row].get<u32>(slice);
            }
        }
        control.parallel_for(x.strips(), [&](size_t part) {
            const auto values = x.strip(part);
            const auto sum = sums.strip(part);
            SumTables tables;
            const auto add_slice = [&](size_t slice, size_t begin, size_t end) {
                const size_t first = left + (slice * kSliceBits);
                if (begin < end) {
                    tables.build(&values[first], a.columns() - first);
                    add_selected(tables, sum.data(), &selectors[slice * pivots.size()], begin, end);
                }
            };
            for (size_t slice = slices; slice-- > 0;) {
                const size_t pivot = rows_before(left + (slice * kSliceBits));
                const size_t end = rows_before(left + ((slice + 1) * kSliceBits));
                add_slice(slice, pivot, end);
                for (size_t row = pivot; row < end; ++row) {
                    values[pivots[row]] = sum[row];
                }
                add_slice(slice, above, pivot);
            }
            for (size_t top = 0; top < above; top += kTileRows) {
                for (size_t slice = 0; slice < slices; ++slice) {
                    add_slice(slice, top, std::min(above, top + kTileRows));
                }
            }
        });
    }
}

bool last_column_is_free(const Matrix& a, const Pivots& pivots) {
    return pivots.empty() || pivots.back() + 1 != a.columns();
}

}  // namespace

Pivots echelonize(Matrix& a, const Control& control) {
    Pivots pivots;
    pivots.reserve(std::min(a.rows(), a.columns()));
    Buffer<u32> selectors(kSlicesPerBlock * a.rows());
    for (size_t s = 0; s < a.strips() && pivots.size() < a.rows(); ++s) {
        control.poll();
        const size_t remaining = a.rows() - pivots.size();
        const auto steps = eliminate_strip(a, s, pivots, selectors);
        const size_t later = steps.empty() ? 0 : a.strips() - s - 1;
        control.with_threads(later * remaining / kBlocksPerThread)
            .parallel_for(later, [&](size_t i) { repeat_steps(a.strip(s + 1 + i), steps); });
    }
    return pivots;
}

void reduce_upwards(Matrix& a, const Pivots& pivots, const Control& control) {
    std::vector<u32> selectors(pivots.size());
    SumTables tables;
    for (size_t end = pivots.size(); end > 0;) {
        control.poll();
        const size_t slice = pivots[end - 1] / kSliceBits;
        Step step{.selectors = selectors.data()};
        for (; end > 0 && pivots[end - 1] / kSliceBits == slice; --end) {
            step.columns |= u32{1} << (pivots[end - 1] % kSliceBits);
        }
        step.top = end;
        for (size_t row = 0; row < end; ++row) {
            selectors[row] = slice_of(a, row, slice) & step.columns;
        }
        for (size_t s = slice / kSlicesPerBlock; s < a.strips(); ++s) {
            clear_rows(a.strip(s), step, 0, end, tables);
        }
    }
}

Matrix kernel(Matrix& a, size_t count, Random& random, const Control& control) {
    const Pivots pivots = echelonize(a, control);
    const size_t dimension = a.columns() - pivots.size();
    Matrix x(a.columns(), std::min(count, dimension));
    for (size_t column = 0, pivot = 0; column < a.columns(); ++column) {
        if (pivot < pivots.size() && pivots[pivot] == column) {
            ++pivot;
        } else if (dimension <= count) {
            x.flip(column, column - pivot);
        } else {
            for (size_t w = 0; w < x.words(); ++w) {
                x.xor_word(column, w, random() & low_bits(count - (64 * w)));
            }
        }
    }
    substitute_back(a, pivots, x, control);
    return x;
}

bool is_solvable(Matrix& augmented, const Control& control) {
    return last_column_is_free(augmented, echelonize(augmented, control));
}

std::optional<Matrix> solve(Matrix& augmented, const Control& control) {
    const Pivots pivots = echelonize(augmented, control);
    if (!last_column_is_free(augmented, pivots)) {
        return std::nullopt;
    }
    Matrix extended(augmented.columns(), 1);
    extended.flip(extended.rows() - 1, 0);
    substitute_back(augmented, pivots, extended, control);
    Matrix x(augmented.columns() - 1, 1);
    std::copy_n(extended.strip(0).begin(), x.rows(), x.strip(0).begin());
    return x;
}

}  // namespace booleansolve
