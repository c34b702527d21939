#include "four_russians.hpp"

#include <algorithm>

namespace booleansolve {
namespace {

template <size_t Bits>
[[gnu::noinline]] void tabulate(Block* __restrict table, const Block* __restrict terms) {
    Block sum{};
#pragma GCC unroll 64
    for (u32 i = 1; i < (1U << Bits); ++i) {
        sum ^= terms[std::countr_zero(i)];
        table[i ^ (i >> 1)] = sum;
    }
}

}  // namespace

void SumTables::build(const Block* terms, size_t count) {
    if (count < kSliceBits) {
        std::array<Block, kSliceBits> padded{};
        std::copy_n(terms, count, padded.begin());
        build(padded.data(), kSliceBits);
        return;
    }
    tabulate<6>(sums_.data(), terms);
    tabulate<6>(&sums_[64], terms + 6);
    tabulate<5>(&sums_[128], terms + 12);
    tabulate<5>(&sums_[160], terms + 17);
    tabulate<5>(&sums_[192], terms + 22);
    tabulate<5>(&sums_[224], terms + 27);
}

}  // namespace booleansolve
