#include "ui/canvas/scene_layer.h"

#include "core/curve/conversion/polygons.h"
#include "core/scene/kinds/chain.h"
#include "ui/paint/stroke.h"

#include <QElapsedTimer>
#include <QPainter>

#include <cstring>

namespace spanwise {
namespace {

/// A picture that is quicker than this is drawn on every frame; one that is slower than that waits for rest.
constexpr double quickMilliseconds = 3;
constexpr double slowMilliseconds = 22;
/// Labels and badges lie within this many pixels of their points.
constexpr double labelReach = 56;
constexpr std::size_t mostRows = 200;

/// The stored rows that differ. Nothing, if they are many or the curves differ in anything else.
std::optional<std::vector<Index>> changedRows(CurveView before, CurveView after) {

    constexpr Index block = 512;
    const Points& a = before.controls().positions();
    const Points& b = after.controls().positions();
    const bool alike = before.spline() ? after.spline() && before.spline()->knots() == after.spline()->knots()
                                       : after.chain() && before.pieceCount() == after.pieceCount();
    if (!alike || a.size() != b.size() || a.cols() != b.cols() ||
        before.controls().isRational() != after.controls().isRational() ||
        before.controls().weights() != after.controls().weights())
        return std::nullopt;
    std::vector<Index> rows;
    for (Index first = 0; first < a.rows() && rows.size() <= mostRows; first += block) {
        const Index count = std::min(block, a.rows() - first);
        if (std::memcmp(a.row(first).data(), b.row(first).data(), count * a.cols() * sizeof(double)) != 0)
            for (Index row = first; row < first + count; ++row)
                if (a.row(row) != b.row(row))
                    rows.push_back(row);
    }
    return rows.size() <= mostRows ? std::optional(rows) : std::nullopt;
}

/// Extends the box by the polygons of the pieces that these handles move.
void extendAround(Box& box, const PaintContext& context, const Geometry& geometry, const std::vector<Handle>& handles,
                  bool withPolygons) {
    const CurveView curve = requireCurve(geometry);
    std::set<Index> pieces;
    for (const Handle& handle : handles) {
        const CurveHandle own = onItsCurve(geometry, handle);
        for (const Index piece : piecesMovedBy(own.curve, own.handle))
            pieces.insert(piece);
    }
    const MergedSpline* merged =
        withPolygons && context.shows(curve, Polygon::Coarse) && !context.options.showsEachPiece() ? geometry->merged()
                                                                                                   : nullptr;
    const Index count = curve.pieceCount();
    for (const Index piece : pieces) {
        box.extend(boxOf(polygonOfPiece(curve, Polygon::Bezier, piece)));
        // The legs of the neighbouring spans end on points that this one moves.
        for (Index near = piece - 1; merged && near <= piece + 1; ++near)
            box.extend(boxOf(
                polygonOfPiece(merged->spline(), Polygon::Coarse,
                               curve.isClosed() ? (near + count) % count : std::clamp<Index>(near, 0, count - 1))));
        if (!merged && withPolygons && context.shows(curve, Polygon::Coarse))
            box.extend(boxOf(polygonOfPiece(curve, Polygon::Coarse, piece)));
    }
}

} // namespace

bool SceneLayer::looksLike(const PaintContext& context, const SceneState& state) const {
    const auto shapeOf = [](const auto& entry) { return entry.first; };
    return context_ && context_->options == context.options && context_->ghosts == context.ghosts &&
           context_->besideMatrixR == context.besideMatrixR && context_->combGauge == context.combGauge &&
           context_->camera.viewport == context.camera.viewport &&
           state_.selection.current == state.selection.current &&
           std::ranges::equal(state_.selection.shapes, state.selection.shapes, {}, shapeOf, shapeOf) &&
           state_.scene.size() == state.scene.size() && state_.scene.attributes() == state.scene.attributes();
}

std::optional<QRectF> SceneLayer::changedPixels(const PaintContext& context, const SceneState& state) const {
    const Scene& scene = state.scene;
    Box box;
    for (Index shape = 0; shape < scene.size(); ++shape) {
        if (scene.shapes[shape] == state_.scene.shapes[shape])
            continue;
        const auto before = asCurve(state_.scene[shape].geometry);
        const auto after = asCurve(scene[shape].geometry);
        // A comb's spines reach far, and a short chain has arrows at the edges of the view.
        const bool local =
            before && after && !context.options.comb && state_.scene[shape].attributes() == scene[shape].attributes() &&
            (after->isClosed() || !scene[shape].style.fill) &&
            (after->spline() || after->pieceCount() > shortChain || !context.shows(*after, Polygon::Coarse));
        const auto rows = local ? changedRows(*before, *after) : std::nullopt;
        if (!rows)
            return std::nullopt;
        std::vector<Handle> handles;
        for (const Index row : *rows)
            handles.push_back({scene[shape].geometry->storedPolygon(), row});
        extendAround(box, context, state_.scene[shape].geometry, handles, !picture_.crowded);
        extendAround(box, context, scene[shape].geometry, handles, !picture_.crowded);
    }
    for (const auto& [shape, handles] : state.selection.shapes) {
        std::vector<Handle> toggled;
        std::ranges::set_symmetric_difference(handles, state_.selection.shapes.at(shape), std::back_inserter(toggled));
        if (toggled.empty())
            continue;
        // The points of a chain's B-spline may be others after an edit.
        const auto curve = asCurve(scene[shape].geometry);
        if (toggled.size() > mostRows || !curve ||
            (!curve->spline() && scene.shapes[shape] != state_.scene.shapes[shape]))
            return std::nullopt;
        extendAround(box, context, scene[shape].geometry, toggled, true);
    }
    // While a lit point is dragged, its glow changes only where the curve does.
    for (const auto& [highlight, shown] :
         {std::pair(&context_->highlight, &state_.scene), std::pair(&context.highlight, &scene)})
        if (*highlight && context_->highlight != context.highlight && asCurve((*shown)[(*highlight)->shape].geometry))
            extendAround(box, context, (*shown)[(*highlight)->shape].geometry, {(*highlight)->handle}, true);
    if (box.isEmpty())
        return QRectF();
    const QRectF pixels = QRectF(context.camera.toPixel(box.min), context.camera.toPixel(box.max)).normalized();
    if (!std::isfinite(pixels.width() + pixels.height()))
        return std::nullopt;
    return (grown(pixels, labelReach * context.look.scale) & context.camera.rect()).toAlignedRect();
}

void SceneLayer::draw(const PaintContext& context, const SceneState& state, SceneIndex& index) {
    QElapsedTimer clock;
    clock.start();
    QPainter painter(&image_);
    painter.setClipRect(context.clip);
    picture_ = paintScene(painter, context, state.scene, state.selection, index);
    draft_ = context.clip != context.camera.rect();
    if (!draft_)
        milliseconds_ = static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

bool SceneLayer::isSlow() const {
    return milliseconds_ >= quickMilliseconds;
}

bool SceneLayer::paintMoved(QPainter& painter, const PaintContext& context) const {
    const Box old = context_->camera.toView(context_->camera.rect());
    const QRectF view = context.camera.rect();
    const QRectF moved = QRectF(context.camera.toPixel(old.min), context.camera.toPixel(old.max)).normalized();
    const QRectF kept = moved & view;
    const double zoom = context.camera.scale / context_->camera.scale;
    constexpr double blurredZoom = 1.5; // Enlarged more, the old picture looks blurred.
    constexpr double leastCover = 0.7;  // Of the view. With less, the bare paper is a distraction.
    const bool stale = zoom > blurredZoom || kept.width() * kept.height() < leastCover * view.width() * view.height();
    if (!isSlow() || (stale && milliseconds_ < slowMilliseconds) || !(zoom < 64))
        return false;
    for (const QRect& bare : QRegion(view.toAlignedRect()) - grown(kept, -1).toRect())
        painter.fillRect(bare, context.theme().paper);
    if (zoom == 1)
        painter.drawImage(moved.topLeft().toPoint(), image_);
    else
        painter.drawImage(moved, image_);
    return true;
}

void SceneLayer::paint(QPainter& painter, const PaintContext& context, const SceneState& state, SceneIndex& index,
                       Interaction interaction) {
    const double ratio = painter.device()->devicePixelRatioF();
    if (const QSize size = (context.camera.viewport * ratio).toSize(); size != image_.size()) {
        image_ = QImage(size, QImage::Format_RGB32);
        image_.setDevicePixelRatio(ratio);
        context_.reset();
    }
    const bool alike = looksLike(context, state);
    const bool sameShapes = alike && state_.scene.shapes == state.scene.shapes && state_.selection == state.selection;
    const bool sameView = alike && context_->camera == context.camera;
    if (interaction == Interaction::Navigating && sameShapes && !sameView && paintMoved(painter, context)) {
        draft_ = true;
        return;
    }
    if (!sameShapes || !sameView || context_->highlight != context.highlight ||
        (draft_ && interaction == Interaction::Idle)) {
        PaintContext part = context;
        part.clip = (interaction == Interaction::Editing && sameView ? changedPixels(context, state) : std::nullopt)
                        .value_or(context.clip);
        const bool wasCrowded = picture_.crowded;
        // What has changed may lie out of view and still show, so even this is checked at rest.
        if (part.clip.isEmpty())
            draft_ = true;
        else
            draw(part, state, index);
        if (draft_ && picture_.crowded != wasCrowded)
            draw(context, state, index);
        context_ = context;
        state_ = state;
    }
    painter.drawImage(0, 0, image_);
}

} // namespace spanwise
