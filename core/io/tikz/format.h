#pragma once

#include "core/io/job.h"
#include "core/scene/handles.h"

namespace spanwise {

struct TikzOptions {
    std::vector<Polygon> polygons;
    /// The names of the points, and of the shapes.
    bool labels = false;
    /// A chain's coarse polygon is R·b of each piece, and not that of the B-spline that holds it.
    bool eachPiece = true;
};

/// One tikzpicture, in a LaTeX document unless the job is for a fragment.
void writeTikz(const WriteJob& job, const TikzOptions& options);

} // namespace spanwise
