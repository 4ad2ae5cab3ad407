#pragma once

#include <spanwise/curves.h>

#include <functional>

namespace spanwise::bench {

/// Converts a curve that was handed over beforehand. With a matrix to fill, it also gives n+1 points a span.
using Converter = std::function<void(Points*)>;

Converter openCascade(const BSpline& spline);
Converter sisl(const BSpline& spline);

} // namespace spanwise::bench
