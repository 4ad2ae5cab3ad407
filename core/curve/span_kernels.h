#pragma once

#include <cstddef>

// The inner loops of B-spline to Bézier conversion. Each converts `spans` consecutive spans of degree n: it reads
// spans+n points of `width` doubles (2, 3 or 4), and writes n+1 points a span. Neighbours share their joint bit for
// bit.
namespace spanwise::kernel {

/// Multiplies by S.
void evenSpans(int degree, int width, const double* points, std::ptrdiff_t spans, double* out);

/// Boehm's insertion. `knots` is the window of the first span, and no span is empty.
void unevenSpans(int degree, int width, const double* points, const double* knots, std::ptrdiff_t spans, double* out);

} // namespace spanwise::kernel
