#include "core/curve/detail/result_rows.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace spanwise {

void preferHugePages([[maybe_unused]] Points& points) {
#ifdef MADV_HUGEPAGE
    void* start = points.data();
    std::size_t size = points.size() * sizeof(double);
    if (std::align(hugePage, hugePage, start, size))
        madvise(start, size / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

} // namespace spanwise
