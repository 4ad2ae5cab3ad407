#pragma once

#include "core/io/job.h"
#include "core/scene/handles.h"

namespace spanwise {

struct TikzOptions {
    std::vector<Polygon> polygons;
    /// The names of the points, and of the shapes.
    bool labels = false;
};

/// A LaTeX document with one tikzpicture.
void writeTikz(const WriteJob& job, const TikzOptions& options);

} // namespace spanwise
