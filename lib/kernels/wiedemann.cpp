// A rectangular map A becomes the square map B = Q A P, where P and Q are random mixings. They
// give B the rank of A, up to a few units, and few repeated invariant factors. No symmetric product
// is formed, so self-orthogonal vectors do no harm. After Q, the projection X of block Wiedemann
// can be the first 512 coordinates. The starting block Y is a third mixing of 512 unit vectors:
// plain unit vectors would not do, because Q has a sparse inverse and so B has a sparse left
// kernel.
#include "wiedemann.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "echelon.hpp"
#include "generator.hpp"

namespace booleansolve {
namespace {

// A random invertible map that costs one addition a coordinate in each round: permute, then take
// prefix sums. Its input is padded with zeros, and its output may be cut short.
class Mixing {
public:
    Mixing(size_t size, size_t rounds, Random& random) : orders_(rounds, std::vector<u32>(size)) {
        for (auto& order : orders_) {
            std::iota(order.begin(), order.end(), 0);
            for (size_t i = size; i > 1; --i) {
                std::swap(order[i - 1], order[random() % i]);
            }
        }
    }

    // Mixes the first `used` blocks of `x`, in place.
    void apply(Buffer<Block>& x, size_t used, Buffer<Block>& scratch) const {
        constexpr size_t kLookAhead = 24;
        const size_t size = orders_[0].size();
        std::fill(x.begin() + std::ptrdiff_t(used), x.begin() + std::ptrdiff_t(size), Block{});
        for (const auto& order : orders_) {
            Block sum{};
            for (size_t i = 0; i < size; ++i) {
                __builtin_prefetch(&x[order[std::min(i + kLookAhead, size - 1)]]);
                scratch[i] = sum ^= x[order[i]];
            }
            x.swap(scratch);
        }
    }

private:
    std::vector<std::vector<u32>> orders_;
};

// A block of vectors, and the square map B that acts on it.
class Iteration {
public:
    Iteration(const BlackBox& map, size_t rounds, Random& random)
        : map_(map),
          size_(std::min(map.inputs, map.outputs + kBlockBits)),
          before_(map.inputs, rounds, random),
          after_(std::max(size_, map.outputs), rounds, random),
          start_(size_, rounds, random),
          x_(std::max(map.inputs, map.outputs)),
          scratch_(x_.size()),
          term_(x_.size()) {}

    [[nodiscard]] size_t size() const { return size_; }
    [[nodiscard]] std::span<Block> head() { return {x_.data(), std::min(size_, kBlockBits)}; }
    void clear() { std::ranges::fill(x_, Block{}); }

    // Adds Y f to the vectors.
    void add_start(const Matrix& f) {
        std::copy_n(f.strip(0).begin(), head().size(), term_.begin());
        start_.apply(term_, head().size(), scratch_);
        for (size_t i = 0; i < size_; ++i) {
            x_[i] ^= term_[i];
        }
    }

    void step() {
        before_.apply(x_, size_, scratch_);
        map_.apply({x_.data(), map_.inputs}, {scratch_.data(), map_.outputs});
        x_.swap(scratch_);
        after_.apply(x_, map_.outputs, scratch_);
    }

    // The vectors, in the coordinates of the original map. This ends the iteration.
    Matrix lifted() {
        before_.apply(x_, size_, scratch_);
        Matrix result(map_.inputs, kBlockBits);
        std::copy_n(x_.begin(), map_.inputs, result.strip(0).begin());
        return result;
    }

private:
    const BlackBox& map_;
    size_t size_;
    Mixing before_;
    Mixing after_;
    Mixing start_;
    Buffer<Block> x_;
    Buffer<Block> scratch_;
    Buffer<Block> term_;
};

Matrix image(const BlackBox& map, const Matrix& x) {
    Matrix result(map.outputs, x.columns());
    map.apply(x.strip(0), result.strip(0));
    return result;
}

// Vectors that B sends to zero, unless the random choices were bad.
Matrix candidates(const BlackBox& map, size_t effort, Random& random, const Control& control) {
    Iteration iteration(map, 2 + effort, random);
    Matrix identity(kBlockBits, kBlockBits);
    for (size_t i = 0; i < kBlockBits; ++i) {
        identity.flip(i, i);
    }
    iteration.add_start(identity);
    MatrixPolynomial sequence((2 * ceil_div(iteration.size(), kBlockBits)) + 3 + (2 * effort));
    for (Matrix& term : sequence) {
        control.poll();
        iteration.step();
        term = Matrix(kBlockBits, kBlockBits);
        std::ranges::copy(iteration.head(), term.strip(0).begin());
    }
    const MatrixPolynomial generator = linear_generator(std::move(sequence), control);
    iteration.clear();
    for (size_t j = generator.size(); j-- > 0;) {
        control.poll();
        iteration.add_start(generator[j]);
        if (j > 0) {
            iteration.step();
        }
    }
    return iteration.lifted();
}

Matrix column_of(const Matrix& a, size_t column, size_t rows) {
    Matrix result(rows, 1);
    for (size_t row = 0; row < rows; ++row) {
        result.xor_word(row, 0, u64(a.bit(row, column)));
    }
    return result;
}

// The products of the vectors u with the single column b.
Block dot(const Matrix& u, const Matrix& b) {
    Block sum{};
    for (size_t row = 0; row < b.rows() && u.columns() > 0; ++row) {
        if (b.bit(row, 0)) {
            sum ^= u.strip(0)[row];
        }
    }
    return sum;
}

// A solution is a kernel vector of (A | b) that ends in 1.
std::optional<Matrix> find_solution(const BlackBox& a, const Matrix& b, size_t effort,
                                    Random& random, const Control& control) {
    const auto apply = [&](std::span<const Block> x, std::span<Block> y) {
        a.apply(x.first(a.inputs), y);
        for (size_t row = 0; row < a.outputs; ++row) {
            if (b.bit(row, 0)) {
                y[row] ^= x.back();
            }
        }
    };
    const Matrix sample = sample_kernel(
        {.inputs = a.inputs + 1, .outputs = a.outputs, .apply = apply}, effort, random, control);
    const size_t column = sample.columns() == 0 ? kBlockBits : sample.strip(0).back().lowest();
    if (column == kBlockBits) {
        return std::nullopt;
    }
    Matrix x = column_of(sample, column, a.inputs);
    return (image(a, x) ^= b).is_zero() ? std::optional(std::move(x)) : std::nullopt;
}

std::optional<Matrix> find_obstruction(const BlackBox& transpose, const Matrix& b, size_t effort,
                                       Random& random, const Control& control) {
    const Matrix sample = sample_kernel(transpose, effort, random, control);
    const size_t column = dot(sample, b).lowest();
    if (column == kBlockBits) {
        return std::nullopt;
    }
    Matrix u = column_of(sample, column, sample.rows());
    return image(transpose, u).is_zero() ? std::optional(std::move(u)) : std::nullopt;
}

}  // namespace

Matrix sample_kernel(const BlackBox& map, size_t effort, Random& random, const Control& control) {
    if (map.inputs == 0) {
        return {};
    }
    const Matrix vectors = candidates(map, effort, random, control);
    Matrix images = image(map, vectors);
    return vectors * kernel(images, kBlockBits, random, control);
}

Verdict decide(const BlackBox& a, const BlackBox& transpose, const Matrix& b,
               bool expect_consistent, Random& random, const Control& control) {
    constexpr size_t kMostEffort = 64;
    for (size_t effort = 0; effort < kMostEffort; ++effort) {
        for (const bool consistent : {expect_consistent, !expect_consistent}) {
            auto witness = consistent ? find_solution(a, b, effort, random, control)
                                      : find_obstruction(transpose, b, effort, random, control);
            if (witness) {
                return {.consistent = consistent, .witness = std::move(*witness)};
            }
        }
    }
    throw std::runtime_error("block Wiedemann found no witness in 64 attempts");
}

}  // namespace booleansolve
