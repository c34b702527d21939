// The vector type of the instruction set being compiled for. Every kernel is written over it.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __AVX2__
#include <immintrin.h>
#endif

namespace booleansolve {

static_assert(std::endian::native == std::endian::little, "packed bits are little-endian");

using u32 = std::uint32_t;
using u64 = std::uint64_t;
using std::size_t;

#ifdef __AVX512BW__
inline constexpr size_t kVectorBytes = 64;
#elif defined(__AVX2__)
inline constexpr size_t kVectorBytes = 32;
#else
inline constexpr size_t kVectorBytes = 16;
#endif
inline constexpr size_t kVectorWords = kVectorBytes / 8;

using Vector = u64 __attribute__((vector_size(kVectorBytes)));
using Vector32 = u32 __attribute__((vector_size(kVectorBytes)));

inline Vector broadcast(u32 value) { return std::bit_cast<Vector>(Vector32{} + value); }

// a ^ (b & c)
inline Vector xor_and(Vector a, Vector b, Vector c) {
#ifdef __AVX512BW__
    return Vector(_mm512_ternarylogic_epi64(__m512i(a), __m512i(b), __m512i(c), 0x78));
#else
    return a ^ (b & c);
#endif
}

// a ^ b ^ c
inline Vector xor3(Vector a, Vector b, Vector c) {
#ifdef __AVX512BW__
    return Vector(_mm512_ternarylogic_epi64(__m512i(a), __m512i(b), __m512i(c), 0x96));
#else
    return a ^ (b ^ c);
#endif
}

// a ^ b ^ broadcast(c), in one instruction where the operand in memory can be broadcast.
inline Vector xor3_broadcast(Vector a, Vector b, u32 c) {
#ifdef __AVX512BW__
    return Vector(
        _mm512_ternarylogic_epi32(__m512i(a), __m512i(b), _mm512_set1_epi32(int(c)), 0x96));
#else
    return a ^ (b ^ broadcast(c));
#endif
}

// a ^ broadcast(c), likewise.
inline Vector xor_broadcast(Vector a, u32 c) {
    return std::bit_cast<Vector>(std::bit_cast<Vector32>(a) ^ c);
}

// Keeps the compiler from reordering a chain of operations through this value.
// NOLINTNEXTLINE(misc-const-correctness)
inline void pin([[maybe_unused]] Vector& value) {
#ifdef __x86_64__
    asm("" : "+v"(value));
#endif
}

// Hides where a pointer comes from. The compiler then addresses memory at short offsets from it,
// which halves the size of the instructions, and keeps nothing that it points to in registers.
template <class T>
T* opaque(T* pointer) {
    asm volatile("" : "+r"(pointer));
    return pointer;
}

// Bit i of the result says whether word i is nonzero.
inline u32 nonzero_words(Vector a) {
#ifdef __AVX512BW__
    return _mm512_test_epi64_mask(__m512i(a), __m512i(a));
#elif defined(__AVX2__)
    return u32(_mm256_movemask_pd(__m256d(a == 0))) ^ 15U;
#else
    return u32(a[0] != 0) | (u32(a[1] != 0) << 1);
#endif
}

inline constexpr size_t kBlockBits = 512;

// 512 bits on every instruction set, so that results do not depend on the machine.
struct alignas(64) Block {
    static constexpr size_t kParts = 64 / kVectorBytes;
    std::array<Vector, kParts> part{};

    Block& operator^=(const Block& other) {
        for (size_t i = 0; i < kParts; ++i) {
            part[i] ^= other.part[i];
        }
        return *this;
    }
    friend Block operator^(Block a, const Block& b) { return a ^= b; }

    template <class Piece>
    [[nodiscard]] Piece get(size_t index) const {
        Piece piece;
        std::memcpy(&piece, reinterpret_cast<const char*>(this) + (index * sizeof piece),
                    sizeof piece);
        return piece;
    }
    void set_word(size_t index, u64 word) {
        std::memcpy(reinterpret_cast<char*>(this) + (index * sizeof word), &word, sizeof word);
    }
    void xor_word(size_t index, u64 word) { set_word(index, get<u64>(index) ^ word); }
    [[nodiscard]] bool bit(size_t index) const {
        return ((get<u64>(index / 64) >> (index % 64)) & 1) != 0;
    }
    void flip(size_t index) { xor_word(index / 64, u64{1} << (index % 64)); }

    // The index of the lowest set bit, or kBlockBits.
    [[nodiscard]] size_t lowest() const {
        for (size_t i = 0; i < kBlockBits / 64; ++i) {
            if (const u64 word = get<u64>(i); word != 0) {
                return (64 * i) + std::countr_zero(word);
            }
        }
        return kBlockBits;
    }
};

constexpr size_t ceil_div(size_t a, size_t b) { return (a + b - 1) / b; }

// The word whose lowest `count` bits are set.
constexpr u64 low_bits(size_t count) { return count >= 64 ? ~u64{0} : (u64{1} << count) - 1; }

// Calls visit(i) for each set bit i of `word`, lowest first.
template <class Visit>
void for_each_bit(u64 word, Visit visit) {
    for (; word != 0; word &= word - 1) {
        visit(size_t(std::countr_zero(word)));
    }
}

}  // namespace booleansolve
