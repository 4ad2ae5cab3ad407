#pragma once

#include "core/shaping/approximate/segment_fit.h"

namespace spanwise {

/// Covers a smooth stretch of a course with as few strides as it can, each within `allowed`.
std::vector<Stride> march(const Course& course, double from, double to, PieceKind kind, double allowed,
                          const Progress& progress);

} // namespace spanwise
