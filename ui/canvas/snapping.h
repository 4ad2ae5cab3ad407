#pragma once

#include "ui/canvas/picking.h"

#include <set>

class QPainter;

namespace spanwise {

struct Snap {
    /// A later kind wins over an earlier one within reach.
    enum class Kind { Grid, Curve, Point, End };
    Kind kind = Kind::Grid;
    Point point = Point::Zero();
};

/// What a drag or a drawing adds to the things to snap to, and what it takes from them.
struct SnapTargets {
    SnapTargets() = default;
    /// For a drag that turns one scene into the other. Of a shape that changes, only the points that stay can be
    /// caught.
    SnapTargets(const Scene& before, const Scene& after);

    std::set<Index> moving;
    std::vector<Point> points;
};

/// An end, a joint, a shown control point or a curve within reach, or else the grid if it shows. The z stays.
std::optional<Snap> snapTo(const Picker& picker, const Point& wanted, const SnapTargets& targets);

void paintSnap(QPainter& painter, const PaintContext& context, const Snap& snap);

} // namespace spanwise
