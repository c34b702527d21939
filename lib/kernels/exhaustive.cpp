// Sixteen random combinations of the equations are evaluated in each 16-bit lane, and the rare
// points where all vanish are checked against the whole system.
//
// The variables are split into lane, inner and outer ones. With the others fixed, the quadratic
// part in the inner variables is the same in all lanes and at all outer points. So an inner step
// adds a derivative held in a register and a tabulated constant, and takes a running minimum: two
// vector operations, and no store.
#include "exhaustive.hpp"

#include <limits>
#include <utility>

namespace booleansolve {
namespace {

using u16 = std::uint16_t;
using Lanes = std::int16_t __attribute__((vector_size(kVectorBytes)));

constexpr size_t kLanes = kVectorBytes / 2;
constexpr size_t kLaneVariables = std::countr_zero(kLanes);
constexpr size_t kInnerVariables = 6;
constexpr size_t kInnerPoints = size_t{1} << kInnerVariables;
constexpr size_t kFirstOuter = kLaneVariables + kInnerVariables;
// Values are offset so that zero is the least signed number: SSE2 has no unsigned minimum.
constexpr u16 kZero = 0x8000;

u64 gray(u64 i) { return i ^ (i >> 1); }
u32 twice(u16 value) { return u32{value} * 0x10001U; }

Vector minimum(Vector a, Vector b) {
    const auto x = std::bit_cast<Lanes>(a);
    const auto y = std::bit_cast<Lanes>(b);
    return std::bit_cast<Vector>(x < y ? x : y);
}

Vector zero_lanes(Vector a) {
    return std::bit_cast<Vector>(std::bit_cast<Lanes>(a) ==
                                 std::numeric_limits<std::int16_t>::min());
}

bool has_zero(Vector a) {
#ifdef __AVX512BW__
    return _mm512_cmpeq_epi16_mask(__m512i(a), __m512i(broadcast(twice(kZero)))) != 0;
#else
    return nonzero_words(zero_lanes(a)) != 0;
#endif
}

// Sixteen fixed pseudo-random combinations of the polynomials.
class Sketch {
public:
    explicit Sketch(const System& system) : system_(system), values_(system.monomials()) {
        for (size_t i = 0; i < values_.size(); ++i) {
            u64 folded = 0;
            for (size_t w = 0; w < system.words; ++w) {
                folded = scramble(folded ^ system.at(i, w));
            }
            // The first sixteen equations stay independent, so small systems lose nothing.
            values_[i] = u16(system.m <= 16 && system.words > 0 ? system.at(i) : folded >> 24);
        }
    }

    [[nodiscard]] u16 constant() const { return values_[0]; }
    [[nodiscard]] u16 product(size_t i, size_t j) const {
        return i == j ? 0 : values_[system_.product(std::min(i, j), std::max(i, j))];
    }
    // The change when variable i flips at the point.
    [[nodiscard]] u16 derivative(size_t i, u64 point) const {
        u16 value = values_[System::linear(i)];
        for_each_bit(point, [&](size_t j) { value ^= product(i, j); });
        return value;
    }

private:
    // An invertible linear map that spreads every bit over the word.
    static u64 scramble(u64 x) {
        for (int round = 0; round < 4; ++round) {
            x ^= x << 13;
            x ^= x >> 7;
            x ^= x << 17;
        }
        return x;
    }

    const System& system_;
    std::vector<u16> values_;
};

class Enumeration {
public:
    Enumeration(const System& system, u64 prefix, Findings& findings)
        : system_(system), prefix_(prefix), findings_(findings), sketch_(system) {}

    void run_scalar() {
        u16 value = sketch_.constant();
        std::array<u16, kFirstOuter> derivatives{};
        for (size_t i = 0; i < system_.n; ++i) {
            derivatives[i] = sketch_.derivative(i, gray(u64{1} << i));
        }
        for (u64 step = 0; step < (u64{1} << system_.n); ++step) {
            if (step != 0) {
                const size_t i = std::countr_zero(step);
                if (const u64 rest = step & (step - 1); rest != 0) {
                    derivatives[i] ^= sketch_.product(i, std::countr_zero(rest));
                }
                value ^= derivatives[i];
            }
            if (value == 0) {
                check(gray(step));
            }
        }
    }

    void run_vector(const Control& control) {
        tabulate();
        enumerate(std::make_index_sequence<kInnerVariables>{}, control);
    }

private:
    using Inner = std::array<Vector, kInnerVariables>;

    template <size_t... K>
    void enumerate(std::index_sequence<K...> /*inner*/, const Control& control) {
        Vector value = lane_values();
        Inner inner{lane_derivatives(kLaneVariables + K, 0)...};
        const u64 steps = u64{1} << (system_.n - kFirstOuter);
        for (u64 step = 1;; ++step) {
            if (has_zero(least_value(value, inner))) [[unlikely]] {
                report(gray(step - 1) << kFirstOuter, value, std::get<K>(inner)...);
                if (findings_.full()) {
                    return;
                }
            }
            if (step == steps) {
                return;
            }
            if (step % 65536 == 0) [[unlikely]] {
                control.poll();
            }
            const size_t i = kFirstOuter + std::countr_zero(step);
            const u64 rest = step & (step - 1);
            const size_t j = rest == 0 ? i : kFirstOuter + std::countr_zero(rest);
            const u32* products = products_[i].data();
            outer_[i] = xor_broadcast(outer_[i], products[j]);
            value ^= outer_[i];
            inner = {xor_broadcast(std::get<K>(inner), products[kLaneVariables + K])...};
        }
    }

    void check(u64 point) {
        if (system_.first_failure(point) == system_.m) {
            findings_.add(prefix_ | point);
        }
    }

    void tabulate() {
        for (size_t i = kFirstOuter; i < system_.n; ++i) {
            outer_[i] = lane_derivatives(i, gray(u64{1} << (i - kFirstOuter)) << kFirstOuter);
            for (size_t j = 0; j < system_.n; ++j) {
                products_[i][j] = twice(sketch_.product(i, j));
            }
        }
        for (size_t step = 1; step < kInnerPoints; ++step) {
            const size_t i = kLaneVariables + std::countr_zero(step);
            constants_[step] = twice(sketch_.derivative(i, gray(step) << kLaneVariables) ^
                                     sketch_.derivative(i, 0));
        }
    }

    [[nodiscard]] Vector lane_values() const {
        std::array<u16, kLanes> lanes{u16(sketch_.constant() ^ kZero)};
        for (size_t lane = 1; lane < kLanes; ++lane) {
            const size_t rest = lane & (lane - 1);
            lanes[lane] = lanes[rest] ^ sketch_.derivative(std::countr_zero(lane), rest);
        }
        return std::bit_cast<Vector>(lanes);
    }

    [[nodiscard]] Vector lane_derivatives(size_t i, u64 point) const {
        std::array<u16, kLanes> lanes{sketch_.derivative(i, point)};
        for (size_t lane = 1; lane < kLanes; ++lane) {
            lanes[lane] = lanes[lane & (lane - 1)] ^ sketch_.product(i, std::countr_zero(lane));
        }
        return std::bit_cast<Vector>(lanes);
    }

    static Vector advance(Vector value, const Inner& inner, const u32* constants, size_t step) {
        return xor3_broadcast(value, inner[std::countr_zero(step)], constants[step]);
    }

    [[nodiscard]] Vector least_value(Vector value, const Inner& inner) const {
        const u32* constants = opaque(constants_.data());
        Vector least = value;
#pragma GCC unroll 64
        for (size_t step = 1; step < kInnerPoints; ++step) {
            value = advance(value, inner, constants, step);
            least = minimum(least, value);
            pin(least);
        }
        return least;
    }

    // Repeats the inner steps to find the zeros. The derivatives come by value, one register each.
    template <class... Derivatives>
    [[gnu::noinline]] void report(u64 outer, Vector value, Derivatives... derivatives) {
        const Inner inner{derivatives...};
        const u32* constants = opaque(constants_.data());
#pragma GCC unroll 64
        for (size_t step = 0; step < kInnerPoints; ++step) {
            value = step == 0 ? value : advance(value, inner, constants, step);
            if (has_zero(value)) [[unlikely]] {
                check_lanes(zero_lanes(value), outer | (gray(step) << kLaneVariables));
            }
        }
    }

    [[gnu::noinline]] void check_lanes(Vector zeros, u64 point) {
        for_each_bit(nonzero_words(zeros), [&](size_t w) {
            for_each_bit(zeros[w] & 0x0001000100010001U,
                         [&](size_t bit) { check(point | ((4 * w) + (bit / 16))); });
        });
    }

    std::array<Vector, 64> outer_{};
    const System& system_;
    u64 prefix_;
    Findings& findings_;
    Sketch sketch_;
    std::array<u32, kInnerPoints> constants_{};
    std::array<std::array<u32, 64>, 64> products_{};
};

}  // namespace

void search_exhaustively(const System& system, u64 prefix, Findings& findings,
                         const Control& control) {
    Enumeration enumeration(system, prefix, findings);
    if (system.n < kFirstOuter) {
        enumeration.run_scalar();
    } else {
        enumeration.run_vector(control);
    }
}

}  // namespace booleansolve
