#pragma once

#include "core/scene/selection.h"
#include "ui/canvas/paint_context.h"
#include "ui/canvas/scene_index.h"

namespace spanwise {

struct ShownPoint {
    ShapeHandle id;
    QPointF pixel;
    /// Away from the polygon, where a label is out of the way.
    QPointF outward;
    /// A Bézier point that lies on the curve.
    bool onCurve = false;
    /// Part of a long chain's uniform polygons, which would drown the drawing at full strength.
    bool faint = false;
    /// The longer of its legs, in pixels.
    double room = 0;
    /// Part of a piece's uniform polygon that disagrees with the one before, and so has another colour.
    bool contrasted = false;
};

struct ShownLeg {
    ShapeHandle from;
    QPointF start;
    QPointF end;
    bool faint = false;
    bool contrasted = false;
};

struct ShownPiece {
    Index shape = 0;
    Index piece = 0;
};

/// The polygons of the selected curves in pixels, for drawing and picking alike.
struct PolygonLayout {
    std::vector<ShownPiece> pieces;
    std::vector<ShownPoint> points;
    std::vector<ShownLeg> legs;
    /// There were more points than the limit, and none is listed.
    bool crowded = false;
};

/// A chain of up to this many pieces shows its uniform polygons at full strength, however far out they lie.
inline constexpr Index shortChain = 3;

/// The most points of one polygon that a view shows; beyond it they would only blot out the curve.
inline constexpr Index shownPointLimit = 1500;

/// Lays out the pieces that reach into `region`, with all their points.
PolygonLayout layOutPolygons(const PaintContext& context, const Scene& scene, const Selection& selection,
                             SceneIndex& index, const QRectF& region, Index limit);

} // namespace spanwise
