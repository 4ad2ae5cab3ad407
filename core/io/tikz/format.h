#pragma once

#include "core/io/job.h"
#include "core/scene/scene.h"

namespace spanwise {

struct TikzOptions {
    std::vector<Polygon> polygons;
    /// The names of the points, and of the shapes.
    bool labels = false;
};

/// One tikzpicture, in a LaTeX document unless the job is for a fragment.
void writeTikz(const WriteJob& job, const TikzOptions& options);

/// Escapes TeX's special characters. One that pdfLaTeX's default fonts lack becomes "?", and sets `altered`.
std::string texText(const std::string& name, bool& altered);

} // namespace spanwise
