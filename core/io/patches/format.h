#pragma once

#include "core/io/job.h"

namespace spanwise {

/// BezierView's .bv.
Scene readBv(ReadJob& job);
void writeBv(const WriteJob& job);

/// .bpt, which holds only rectangles without weights.
Scene readBpt(ReadJob& job);
void writeBpt(const WriteJob& job);

/// A triangle mesh with normals.
void writeObj(const WriteJob& job);

} // namespace spanwise
