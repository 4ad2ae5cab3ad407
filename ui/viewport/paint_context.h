#pragma once

#include "ui/document/view_state.h"
#include "ui/paint/marks.h"
#include "ui/viewport/depth_map.h"

namespace spanwise {

/// Among more curves than this, lines are drawn thinner.
inline constexpr Index manyCurves = 12;

/// Whether the options show that polygon of a selected curve.
inline bool showsPolygon(const PolygonOptions& options, CurveView curve, Polygon polygon) {
    const bool besidePiece =
        polygon == Polygon::Coarse && options.polygons == PolygonView::Both && curve.chain() && curve.pieceCount() == 1;
    return options.shows(polygon) && (!besidePiece || options.uniformPolygons || options.showsEachPiece());
}

/// The scale of curvature combs: a spine at `curvature` is a tenth of `size` long.
struct CombGauge {
    double curvature = 1;
    double size = 1;

    bool operator==(const CombGauge& other) const = default;
};

/// Everything that decides how a scene is drawn, on the screen and in a figure alike.
struct PaintContext {
    PaintContext(const Camera& view, const PaintOptions& shown)
        : camera(view), options(shown), look(shown), clip(view.rect()) {}

    Camera camera;
    PaintOptions options;
    Look look;
    /// The pixels that need drawing. Layout still goes by the whole view.
    QRectF clip;
    /// How far, in pixels, a polyline may stray from its curve.
    double flatness = 0.1;
    /// The selected curves are pale, with only their stored polygons, because a tool draws their successor.
    bool ghosts = false;
    /// Each selected curve shows the polygon that it stores, whatever the options say.
    bool storedOnly = false;
    /// The Matrix panel shows R, so a uniform point is linked by its row of that.
    bool besideMatrixR = false;
    /// It is for an exported figure, which has no handles to grab.
    bool isFigure = false;
    /// Left out, it is taken from the selected curves as they are.
    std::optional<CombGauge> combGauge;
    /// The point under the mouse.
    std::optional<Highlight> highlight;
    /// Null unless there are surfaces in the picture.
    const DepthMap* depths = nullptr;

    bool hides(const Point& point) const { return depths && depths->hides(point); }
    void addSegment(SplitLines& lines, const Point& from, const Point& to, double dashLength = 0) const {
        depths ? depths->addSegment(lines, from, to, dashLength)
               : lines.visible.addSegment(camera.toPixel(from), camera.toPixel(to), cull(), dashLength);
    }
    /// The part of the drawing that needs painting.
    ViewRegion region() const { return {camera, cull()}; }
    /// Whether the polygons are pale, because a tool or a construction draws over them.
    bool recedes() const { return ghosts || options.construction != Construction::None; }

    bool shows(CurveView curve, Polygon polygon) const {
        return ghosts || storedOnly ? polygon == storedBy(curve) : showsPolygon(options, curve, polygon);
    }

    const Theme& theme() const { return *look.theme; }
    double curveWidth() const { return 3 * look.scale; }
    double legWidth() const { return 1.4 * look.scale; }
    double dash() const { return 6 * look.scale; }
    /// `clip`, with room for the width of whatever is drawn.
    QRectF cull() const { return clip.adjusted(-16 * look.scale, -16 * look.scale, 16 * look.scale, 16 * look.scale); }
};

} // namespace spanwise
