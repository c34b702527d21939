// Arrays of blocks. Large ones ask for huge pages, since the kernels read them at random.
#pragma once

#include <new>
#include <vector>

#include "simd.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace booleansolve {

template <class T>
struct PageAllocator {
    using value_type = T;
    static constexpr size_t kHugePage = size_t{2} << 20;

    PageAllocator() = default;
    template <class U>
    explicit PageAllocator(const PageAllocator<U>& /*other*/) {}
    bool operator==(const PageAllocator&) const = default;

    static bool is_large(size_t count) { return count * sizeof(T) >= kHugePage; }
    static std::align_val_t alignment(size_t count) {
        return std::align_val_t{is_large(count) ? kHugePage : alignof(Block)};
    }

    T* allocate(size_t count) {
        void* memory = ::operator new(count * sizeof(T), alignment(count));
#ifdef MADV_HUGEPAGE
        if (is_large(count)) {
            madvise(memory, count * sizeof(T), MADV_HUGEPAGE);
        }
#endif
        return static_cast<T*>(memory);
    }
    void deallocate(T* memory, size_t count) { ::operator delete(memory, alignment(count)); }
};

template <class T>
using Buffer = std::vector<T, PageAllocator<T>>;

}  // namespace booleansolve
