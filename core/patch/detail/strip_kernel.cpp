#include "core/patch/detail/strip_kernel.h"

#include "core/curve/detail/lanes.h"

#include <algorithm>

namespace spanwise::kernel {
namespace {

/// Only the first Bézier row has a share of the first point, and only the last of the last.
template <class Form>
INLINED Form bezierRow(int n, int i, const double* shares, const Form* points) {
    const double* own = shares + static_cast<std::ptrdiff_t>(i) * (n + 2);
    Form sum{};
    const int end = i == n ? n + 1 : n;
    UNROLLED for (int k = i == 0 ? 0 : 1; k < end; ++k) sum.v += own[k] * points[k].v;
    sum.v *= own[n + 1];
    sum.project();
    return sum;
}

template <int N, class Form>
struct StripConversion {
    INLINED static void run(const Strip& strip, std::span<const Sink> rectangles) {
        const int n = N == 0 ? strip.degree : N;
        const std::ptrdiff_t columns = strip.columns;
        // A copy, which no store can change, may stay in registers.
        std::array<double, (N + 1) * (N + 2)> held{};
        std::copy_n(strip.shares, held.size(), held.begin());
        const double* shares = N == 0 ? strip.shares : held.data();
        std::array<Source, roomFor<N>> rows;
        std::copy_n(strip.rows, n + 1, rows.begin());
        std::array<std::conditional_t<Form::weighted, Form, Lane<4, false>>, roomFor<N>> points{};
        for (std::ptrdiff_t first = 0; const Sink out : rectangles) {
            if constexpr (Form::weighted) {
                for (std::ptrdiff_t j = 0; j < columns; ++j) {
                    UNROLLED for (int k = 0; k <= n; ++k) points[k].load(rows[k], first + j);
                    UNROLLED for (int i = 0; i <= n; ++i) bezierRow(n, i, shares, points.data())
                        .store(out, i * columns + j, false);
                }
            } else {
                // Without weights a row is just numbers, and at least four. The last four may overlap those before.
                const std::ptrdiff_t numbers = columns * Form::width;
                for (std::ptrdiff_t next = 0; next < numbers; next += 4) {
                    const std::ptrdiff_t j = std::min(next, numbers - 4);
                    UNROLLED for (int k = 0; k <= n; ++k) points[k].load(
                        {4, rows[k].positions + first * Form::width + j}, 0);
                    UNROLLED for (int i = 0; i <= n; ++i) bezierRow(n, i, shares, points.data())
                        .storePosition(out.positions + i * numbers + j);
                }
            }
            first += columns;
        }
    }
};

} // namespace

void convert(const Strip& strip, std::span<const Sink> rectangles, Instructions instructions) {
    KernelTable<StripConversion, 5, false, const Strip&, std::span<const Sink>>::choose(
        strip.degree, strip.rows->width, strip.rows->weights != nullptr, instructions)(strip, rectangles);
}

} // namespace spanwise::kernel
