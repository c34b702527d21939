#include "macaulay.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "four_russians.hpp"

namespace booleansolve {

Macaulay::Macaulay(size_t n, size_t degree, size_t columns, const ColumnOf& column_of,
                   const Control& control)
    : columns_(columns) {
    if (degree < 2 || columns > std::numeric_limits<u32>::max()) {
        throw std::invalid_argument("a Macaulay matrix needs degree >= 2 and under 2^32 columns");
    }
    const Monomials terms(n, 2);
    std::vector<u32> product(degree);
    Monomials(n, degree - 2).for_each([&](Monomial multiplier) {
        control.poll();
        u32 index = 0;
        terms.for_each([&](Monomial term) {
            const auto end = std::ranges::set_union(multiplier, term, product.begin()).out;
            if (const auto column = column_of({product.begin(), end})) {
                entries_.push_back({.monomial = index, .column = u32(*column)});
            }
            ++index;
        });
        starts_.push_back(entries_.size());
    });
}

Macaulay Macaulay::of_degrees(size_t n, size_t degree, size_t lowest, size_t highest,
                              const Control& control) {
    const Monomials all(n, degree);
    const size_t end = all.start(highest + 1);
    const auto column_of = [&](Monomial monomial) -> std::optional<size_t> {
        if (monomial.size() < lowest || monomial.size() > highest) {
            return std::nullopt;
        }
        return end - 1 - all.index(monomial);
    };
    return {n, degree, end - all.start(lowest), column_of, control};
}

size_t Macaulay::shares(const Control& control) const {
    constexpr size_t kEntriesPerThread = 50000;
    return control.with_threads(entries_.size() / kEntriesPerThread).threads;
}

void Macaulay::left(const System& system, std::span<const Block> u, std::span<Block> out,
                    const Control& control) const {
    constexpr size_t kLookAhead = 12;
    std::ranges::fill(out, Block{});
    // Multipliers share columns, so each further thread adds into a vector of its own.
    const size_t count = shares(control);
    std::vector<Buffer<Block>> partial(count - 1);
    control.parallel_for(count, [&](size_t share) {
        if (share > 0) {
            partial[share - 1].resize(columns_);
        }
        Block* sums = share == 0 ? out.data() : partial[share - 1].data();
        const size_t words = system.words;
        SumTables tables;
        for (size_t t = share; t < multipliers(); t += count) {
            control.poll();
            const auto pattern = entries(t);
            for (size_t i = 0; i < system.m && !pattern.empty(); i += kSliceBits) {
                tables.build(&u[(t * system.m) + i], u.size() - (t * system.m) - i);
                const u64* coefficients = system.table.data() + (i / 64);
                for (size_t e = 0; e < pattern.size(); ++e) {
                    if (i == 0 && e + kLookAhead < pattern.size()) {
                        __builtin_prefetch(&sums[pattern[e + kLookAhead].column], 1);
                    }
                    const u64 word = coefficients[pattern[e].monomial * words];
                    tables.add(sums[pattern[e].column], u32(word >> (i % 64)));
                }
            }
        }
    });
    for (const auto& sums : partial) {
        for (size_t c = 0; c < columns_; ++c) {
            out[c] ^= sums[c];
        }
    }
}

void Macaulay::right(const System& system, std::span<const Block> x, std::span<Block> out,
                     const Control& control) const {
    // The coefficients of each polynomial, in slices of 32 monomials.
    const size_t slices = ceil_div(system.monomials(), kSliceBits);
    std::vector<u32> selectors(slices * system.m);
    for (size_t monomial = 0; monomial < system.monomials(); ++monomial) {
        for (size_t w = 0; w < system.words; ++w) {
            for_each_bit(system.at(monomial, w), [&](size_t bit) {
                selectors[(monomial / kSliceBits * system.m) + (64 * w) + bit] |=
                    u32{1} << (monomial % kSliceBits);
            });
        }
    }
    const size_t count = shares(control);
    control.parallel_for(count, [&](size_t share) {
        SumTables tables;
        for (size_t t = share; t < multipliers(); t += count) {
            control.poll();
            const auto sums = out.subspan(t * system.m, system.m);
            std::ranges::fill(sums, Block{});
            const auto pattern = entries(t);
            for (size_t e = 0; e < pattern.size();) {
                const size_t slice = pattern[e].monomial / kSliceBits;
                std::array<Block, kSliceBits> terms{};
                for (; e < pattern.size() && pattern[e].monomial / kSliceBits == slice; ++e) {
                    if (e + kSliceBits < pattern.size()) {
                        __builtin_prefetch(&x[pattern[e + kSliceBits].column]);
                    }
                    terms[pattern[e].monomial % kSliceBits] = x[pattern[e].column];
                }
                tables.build(terms.data(), kSliceBits);
                const u32* selector = selectors.data() + (slice * system.m);
                for (Block& sum : sums) {
                    tables.add(sum, *selector++);
                }
            }
        }
    });
}

Matrix Macaulay::transposed(const System& system, size_t spare, const Control& control) const {
    Matrix result(columns_, rows(system) + spare);
    for (size_t t = 0; t < multipliers(); ++t) {
        control.poll();
        for (const Entry& entry : entries(t)) {
            for (size_t w = 0; w < system.words; ++w) {
                result.xor_bits(entry.column, (t * system.m) + (64 * w),
                                system.at(entry.monomial, w));
            }
        }
    }
    return result;
}

}  // namespace booleansolve
