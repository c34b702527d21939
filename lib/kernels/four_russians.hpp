// The method of the Four Russians: all sums of 32 blocks, in tables that fit the L1 cache.
#pragma once

#include "simd.hpp"

namespace booleansolve {

inline constexpr size_t kSliceBits = 32;
inline constexpr size_t kSlicesPerBlock = kBlockBits / kSliceBits;

class SumTables {
public:
    // Tabulates the sums of terms[0], ..., terms[count - 1]; further terms count as zero.
    void build(const Block* terms, size_t count);

    // Adds to `sum` the terms whose bits are set in `selector`.
    void add(Block& sum, u32 selector) const {
        const Block& a = entry<0, 6>(0, selector);
        const Block& b = entry<6, 6>(64, selector);
        const Block& c = entry<12, 5>(128, selector);
        const Block& d = entry<17, 5>(160, selector);
        const Block& e = entry<22, 5>(192, selector);
        const Block& f = entry<27, 5>(224, selector);
        for (size_t i = 0; i < Block::kParts; ++i) {
            const Vector partial = xor3(sum.part[i], a.part[i], b.part[i]);
            sum.part[i] = xor3(xor3(partial, c.part[i], d.part[i]), e.part[i], f.part[i]);
        }
    }

private:
    // One rotation and one mask give the byte offset of an entry.
    template <int Shift, int Bits>
    [[nodiscard]] const Block& entry(size_t table, u32 selector) const {
        const size_t offset = std::rotr(selector, Shift - 6) & (low_bits(Bits) << 6);
        return *reinterpret_cast<const Block*>(reinterpret_cast<const char*>(&sums_[table]) +
                                               offset);
    }

    std::array<Block, 256> sums_{};
};

}  // namespace booleansolve
