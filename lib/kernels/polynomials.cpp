#include "polynomials.hpp"

#include <algorithm>

#include "monomials.hpp"

namespace booleansolve {
namespace {

// One word of the values at the point whose nonzero variables are `ones`, in increasing order.
u64 evaluate(const System& system, std::span<const u32> ones, size_t word) {
    const u64* table = system.table.data() + word;
    const size_t words = system.words;
    u64 value = table[0];
    for (size_t b = 0; b < ones.size(); ++b) {
        value ^= table[System::linear(ones[b]) * words];
        const u64* products = table + (system.product(0, ones[b]) * words);
        for (size_t a = 0; a < b; ++a) {
            value ^= products[ones[a] * words];
        }
    }
    return value;
}

size_t first_nonzero(const System& system, std::span<const u32> ones) {
    for (size_t word = 0; word < system.words; ++word) {
        if (const u64 value = evaluate(system, ones, word); value != 0) {
            return (64 * word) + std::countr_zero(value);
        }
    }
    return system.m;
}

}  // namespace

// In each degree the multiples of the last variable come last, in the order of their cofactors.
// So setting that variable to 1 adds one run of rows to the start of the degree below.
Polynomials Polynomials::specialized(size_t kept, std::span<const u64> guess) const {
    const Monomials all(n, degree);
    std::vector<u64> work = table;
    for (size_t last = n; last-- > kept;) {
        if (((guess[(last - kept) / 64] >> ((last - kept) % 64)) & 1) == 0) {
            continue;
        }
        for (size_t d = 1; d <= degree; ++d) {
            const u64* from = work.data() + ((all.start(d) + all.binomial(last, d)) * words);
            u64* to = work.data() + (all.start(d - 1) * words);
            const size_t count = all.binomial(last, d - 1) * words;
            for (size_t i = 0; i < count; ++i) {
                to[i] ^= from[i];
            }
        }
    }
    Polynomials result{.n = kept, .degree = degree, .words = words, .table = {}};
    for (size_t d = 0; d <= degree; ++d) {
        const u64* from = work.data() + (all.start(d) * words);
        result.table.insert(result.table.end(), from, from + (all.binomial(kept, d) * words));
    }
    return result;
}

size_t System::first_failure(u64 point) const {
#ifdef __AVX512BW__
    // Masked loads sum eight products at a time, in loops whose length does not vary.
    if (words == 1) {
        u64 value = table[0];
        Vector sums{};
        for_each_bit(point, [&](size_t b) {
            value ^= table[linear(b)];
            const u64* products = table.data() + product(0, b);
            const u64 before = point & low_bits(b);
            for (size_t a = 0; a < n; a += kVectorWords) {
                sums ^= Vector(_mm512_maskz_loadu_epi64(__mmask8(before >> a), products + a));
            }
        });
        for (size_t w = 0; w < kVectorWords; ++w) {
            value ^= sums[w];
        }
        return value == 0 ? m : std::countr_zero(value);
    }
#endif
    std::array<u32, 64> ones{};
    size_t count = 0;
    for_each_bit(point, [&](size_t variable) { ones[count++] = u32(variable); });
    return first_nonzero(*this, {ones.data(), count});
}

bool System::is_root(std::span<const std::uint8_t> point) const {
    std::vector<u32> ones;
    ones.reserve(n);
    for (u32 variable = 0; variable < n; ++variable) {
        if (point[variable] != 0) {
            ones.push_back(variable);
        }
    }
    return first_nonzero(*this, ones) == m;
}

}  // namespace booleansolve
