#include "gray_table.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace booleansolve {
namespace {

// So many of the sliced variables vary within a 32-bit word.
constexpr size_t kWordVariables = 5;

using Levels = std::array<Vector*, kMaxGrayDegree>;

// Updates the deepest level by source(entry, old value), and adds each level to the one before it.
template <size_t Depth, class Source>
void cascade(const Levels& levels, size_t entries, Source source) {
    const Levels local = levels;
#pragma GCC unroll 4
    for (size_t e = 0; e < entries; ++e) {
        Vector change = local[Depth - 1][e] = source(e, local[Depth - 1][e]);
#pragma GCC unroll 8
        for (size_t level = 2; level <= Depth; ++level) {
            change = local[Depth - level][e] ^= change;
        }
    }
}

template <size_t Depth = 1, class Source>
void cascade(size_t depth, const Levels& levels, size_t entries, Source source) {
    if (depth == Depth) {
        cascade<Depth>(levels, entries, source);
    } else if constexpr (Depth + 1 < kMaxGrayDegree) {
        cascade<Depth + 1>(depth, levels, entries, source);
    }
}

size_t gray_variables(size_t n) { return n - std::min(n, kSlicedVariables); }

}  // namespace

Vector truth_table(u64 mask) {
    u64 word = ~u64{0};
    for_each_bit(mask % 64, [&](size_t i) { word &= ~(~u64{0} / ((u64{1} << (1U << i)) + 1)); });
    Vector result{};
    for (size_t w = 0; w < kVectorWords; ++w) {
        result[w] = (~w & (mask / 64)) == 0 ? word : 0;
    }
    return result;
}

GrayTable::GrayTable(const Polynomials& polynomials, size_t rows, bool defer)
    : degree_(polynomials.degree),
      entries_(polynomials.words * rows),
      orders_(gray_variables(polynomials.n), degree_),
      compact_(std::max<size_t>(1, degree_ - 1)),
      derivatives_(orders_.start(compact_) * entries_),
      words_((orders_.size() - orders_.start(compact_)) * entries_),
      flips_(defer && degree_ == 1 ? entries_ : 0),
      pattern_offsets_((orders_.start(degree_) - orders_.start(compact_)) * entries_) {
    for (size_t i = 1; i < patterns_.size(); ++i) {
        patterns_[i] = patterns_[i & (i - 1)] ^ truth_table((i & -i) << kWordVariables);
    }
    initialize(polynomials, rows);
}

// The derivative in the set S of variables is first used at step S, read as a binary number. The
// point is then S ^ (S >> 1), so the variables just below those of S are the only others at 1.
void GrayTable::initialize(const Polynomials& polynomials, size_t rows) {
    const Monomials all(polynomials.n, degree_);
    const Monomials sliced(std::min(polynomials.n, kSlicedVariables), degree_);
    const std::vector<u64> sliced_masks = sliced.masks();
    std::vector<u64> sum(polynomials.words);
    size_t first = 0;
    for (const u64 set : orders_.masks()) {
        const size_t order = std::popcount(set);
        const u64 ones = (set >> 1) & ~set;
        for (size_t i = 0; i < sliced.start(degree_ - order + 1); ++i) {
            std::ranges::fill(sum, 0);
            for (u64 subset = ones;; subset = (subset - 1) & ones) {
                const u64 monomial = ((set | subset) << kSlicedVariables) | sliced_masks[i];
                if (std::cmp_less_equal(std::popcount(monomial), degree_)) {
                    const size_t index = all.index_of_mask(monomial);
                    for (size_t c = 0; c < sum.size(); ++c) {
                        sum[c] ^= polynomials.at(index, c);
                    }
                }
                if (subset == 0) {
                    break;
                }
            }
            const Vector table = truth_table(sliced_masks[i]);
            for (size_t c = 0; c < sum.size(); ++c) {
                for_each_bit(sum[c] & low_bits(rows), [&](size_t r) {
                    const size_t entry = first + (c * rows) + r;
                    if (order < compact_) {
                        derivatives_[entry] ^= table;
                    } else if (const u64 across = sliced_masks[i] >> kWordVariables; across != 0) {
                        pattern_offsets_[entry - derivatives_.size()] ^= across * kVectorWords;
                    } else {
                        words_[entry - derivatives_.size()] ^= u32(table[0]);
                    }
                });
            }
        }
        first += entries_;
    }
}

void GrayTable::advance(u64 step) {
    // The table of the lowest `depth` set bits of the step starts at this entry.
    size_t depth = 0;
    size_t rank = 0;
    const auto next_table = [&] {
        ++depth;
        rank += orders_.binomial(std::countr_zero(step), depth);
        step &= step - 1;
        return (orders_.start(depth) + rank) * entries_;
    };
    Levels levels{derivatives_.data()};
    size_t first = next_table();
    for (; step != 0 && depth < compact_; first = next_table()) {
        levels[depth] = &derivatives_[first];
    }
    const size_t vectors = depth;
    if (depth < compact_) {
        const Vector* source = &derivatives_[first];
        cascade(vectors, levels, entries_, [=](size_t e, Vector to) { return to ^ source[e]; });
        return;
    }
    u32* words = &words_[first - derivatives_.size()];
    if (!flips_.empty()) {
        std::transform(words, words + entries_, flips_.begin(), flips_.begin(), std::bit_xor{});
        return;
    }
    if (degree_ == 1) {
        cascade<1>(levels, entries_, [=](size_t e, Vector to) { return to ^ broadcast(words[e]); });
        return;
    }
    if (step != 0) {
        const u32* constants = &words_[next_table() - derivatives_.size()];
        std::transform(words, words + entries_, constants, words, std::bit_xor{});
    }
    const std::uint16_t* offsets = &pattern_offsets_[first - derivatives_.size()];
    const auto* patterns = reinterpret_cast<const u64*>(patterns_.data());
    cascade(vectors, levels, entries_, [=](size_t e, Vector to) {
        return xor3_broadcast(to, *reinterpret_cast<const Vector*>(patterns + offsets[e]),
                              words[e]);
    });
}

}  // namespace booleansolve
