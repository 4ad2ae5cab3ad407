#pragma once

#include "core/curve/types/bezier_piece.h"

#include <spanwise/patches.h>

namespace spanwise {

/// A control net as rows of lifted points. A triangle's rows shorten.
using Net = std::vector<Lifted>;

Net netOf(const TrianglePatch& triangle);
Net netOf(const RectanglePatch& rectangle);
Net netOf(const BSplineSurface& surface);

/// All rows, one after another.
Lifted stacked(const Net& net);
RectanglePatch rectangleFrom(const Net& net, Layout layout);

Net transposed(const Net& net);

/// The Bézier points, along s, of the isoparametric curve at this t.
Lifted lineAt(const Net& net, double t);

/// One step of de Casteljau's algorithm at (u, v, w), from `degree` to one less. `points` keep the triangle's order.
void casteljauStep(const TrianglePatch& triangle, int degree, const Point& uvw, Lifted& points);

/// The points of all the rectangles of `toBezier`, one rectangle after another.
ControlPoints bezierControls(const BSplineSurface& surface);

/// The same triangle, renumbered so that `corner` is its apex.
TrianglePatch withApex(const TrianglePatch& triangle, Corner corner);

/// Raised exactly, or lowered as closely as possible.
RectanglePatch atDegree(const RectanglePatch& rectangle, int degreeS, int degreeT);
TrianglePatch atDegree(const TrianglePatch& triangle, int degree);
BSplineSurface atDegree(const BSplineSurface& surface, int degree);

/// How far apart two surfaces are at equal fractions of their parameter ranges, by sampling.
double movementBetween(const BSplineSurface& before, const BSplineSurface& after);

/// The same net with even knots of this degree, so the shape changes.
BSplineSurface withDegree(const BSplineSurface& surface, int degree);

/// As `toTriangle`, but nothing if every fit would need a weight that is not positive.
std::optional<Approximation<TrianglePatch>> fitTriangle(const RectanglePatch& rectangle);

} // namespace spanwise
