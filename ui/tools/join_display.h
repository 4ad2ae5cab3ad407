#pragma once

#include "core/scene/join_sides.h"
#include "ui/tools/derivative_strip.h"
#include "ui/tools/join_painter.h"
#include "ui/viewport/paint_context.h"

#include <QMarginsF>

namespace spanwise {

/// What the views and the panels show of a join, at a position of its story. A join without a story shows its result.
class JoinDisplay {
    Q_DECLARE_TR_FUNCTIONS(JoinDisplay)
public:
    /// `inputs` has the shapes that are being joined, selected.
    JoinDisplay(const SceneState& inputs, const JoinSides& sides, const JoinOptions& options,
                const JoinOutcome& outcome, double position);

    bool hasStory() const { return !outcome_.lines.empty(); }
    /// Curves propose their result throughout. The surfaces of rectangles go through the stages.
    SceneState proposal() const;
    /// Null without a story.
    std::shared_ptr<const Exhibit> exhibit() const;
    QString caption() const;
    /// Only single pieces have one, since the others' derivatives depend on their knots.
    std::optional<DerivativeStrip> strip() const;
    /// The points that a view should take in.
    std::vector<Point> extent() const;
    /// The room that the caption and the strip take from a view.
    QMarginsF inset(double scale) const;

    /// Where far points have shrunk the two curves to a blob, an inset shows them.
    struct CloseUp {
        QRectF blob;
        QRectF frame;
        Camera camera;

        Point toWorld(QPointF pixel) const { return camera.toWorld(pixel - frame.topLeft()); }
    };
    std::optional<CloseUp> closeUpIn(const PaintContext& context) const;

    void paintCurveJoin(QPainter& painter, const PaintContext& context, const std::optional<CloseUp>& closeUp) const;
    /// At the last stage the nets show only `withNets`.
    void paintRectangleJoin(QPainter& painter, const PaintContext& context, bool withNets) const;

private:
    bool isOfRectangles() const { return outcome_.shapes.size() == 2; }
    bool hasStrip() const {
        return !options_.geometric && !options_.keepNeighbours && joinsSinglePieces(inputs_.scene, sides_);
    }
    Layout layout() const { return layoutOf(controlsOf(outcome_.shapes.front())); }
    JoinFrame frame() const { return joinFrame(outcome_.lines[namedLine(outcome_.lines)], position_); }
    /// Says which side is raised to the degree of the other, if one is.
    QString raising() const;
    /// How much of the strip shows, from 0 to 1. It gives its room to the far points of the middle stages.
    double stripShown() const;
    void paintCurves(QPainter& painter, const PaintContext& context, const QRectF& labelRoom,
                     std::initializer_list<Polygon> named) const;
    void paintCloseUp(QPainter& painter, const PaintContext& context, const CloseUp& closeUp) const;
    void paintBadge(QPainter& painter, const PaintContext& context, LabelPlacer& placer) const;
    void paintWords(QPainter& painter, const Look& look, const QRectF& view) const;

    const SceneState& inputs_;
    JoinSides sides_;
    JoinOptions options_;
    const JoinOutcome& outcome_;
    double position_;
};

} // namespace spanwise
