#pragma once

#include <spanwise/curves.h>

namespace spanwise {

using Pixel = Eigen::Vector2d;

/// A parallel view in pixels, with y down.
struct PixelView {
    /// The point `centre` of the drawing is at pixel `middle`.
    Eigen::Vector2d centre;
    Pixel middle;
    double scale = 1;
    /// The corners of what needs drawing.
    Pixel low;
    Pixel high;
    /// How far a polyline may stray from its curve.
    double flatness = 0.1;
    /// Draws the parts outside the view as chords instead of dropping them, so that the outline can be filled.
    bool unbroken = false;
    /// Rows: the directions to the right, up and towards the viewer. Null for the plan.
    const Eigen::Matrix3d* axes = nullptr;

    Pixel toPixel(double x, double y) const {
        return {middle.x() + (x - centre.x()) * scale, middle.y() - (y - centre.y()) * scale};
    }
};

/// Open polylines in one buffer.
struct FlatLines {
    std::vector<Pixel> points;
    std::vector<std::size_t> starts;

    /// Goes on from the last point if that is `point`, and otherwise starts a new line there.
    void continueFrom(const Pixel& point) {
        if (points.empty() || points.back() != point) {
            starts.push_back(points.size());
            points.push_back(point);
        }
    }
};

/// Appends the visible parts of pieces `first` up to, not including, `last`.
void flatten(CurveView curve, Index first, Index last, const PixelView& view, FlatLines& lines);

} // namespace spanwise
