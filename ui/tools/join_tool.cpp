#include "ui/tools/join_tool.h"

#include "core/base/tolerances.h"
#include "core/operations/joints.h"
#include "ui/canvas/scene_painter.h"
#include "ui/document/wording.h"
#include "ui/tools/blend_painter.h"
#include "ui/widgets/player.h"

#include <QKeyEvent>
#include <QPainter>

namespace spanwise {
namespace {

bool isOpenCurve(const Scene& scene, Index shape) {
    const auto curve = shape < scene.size() ? asCurve(scene[shape].geometry) : std::nullopt;
    return curve && !curve->isClosed() && scene.isEditable(shape);
}

} // namespace

JoinTool::JoinTool(Canvas& canvas)
    : canvas_(canvas), document_(canvas.document()), bar_(new JoinBar), dragger_(canvas) {
    connect(&document_, &Document::changed, this, [this] {
        if (!ends_.empty())
            recompute();
    });
    connect(bar_, &JoinBar::optionsChanged, this, [this] {
        const double before = box().size();
        recompute();
        // The view has been zoomed out for a wild result, and this one is tame.
        if (result_ && before > 3 * box().size() &&
            4 * box().size() < canvas_.camera().toWorld(canvas_.camera().rect()).size())
            canvas_.fit();
    });
    connect(bar_, &JoinBar::applied, this, &JoinTool::apply);
    connect(bar_, &JoinBar::cancelled, this, &Tool::finished);
    connect(&bar_->player(), &Player::moved, this, &JoinTool::showStage);
}

void JoinTool::start() {
    bar_->player().setPosition(lastBlendStage);
    const auto& selected = document_.selection().shapes;
    const Scene& scene = document_.scene();
    if (selected.size() == 2 && isOpenCurve(scene, selected.begin()->first) &&
        isOpenCurve(scene, selected.rbegin()->first)) {
        const auto [from, to] = closestEnds(scene, selected.begin()->first, selected.rbegin()->first);
        pick(from, to);
    } else {
        document_.select({});
        recompute();
    }
}

void JoinTool::stop() {
    dragger_.stop();
    ends_.clear();
    hovered_.reset();
    recompute();
}

void JoinTool::pick(CurveEnd from, CurveEnd to) {
    ends_.clear();
    document_.select({{{from.shape, {}}, {to.shape, {}}}, from.shape});
    ends_ = {from, to};
    shapeCount_ = document_.scene().size();
    // What suited two Bézier curves may wreck long ones, and the reverse.
    const auto gentlest = gentlestJoin(document_.scene(), from, to);
    if (gentlest || bar_->options().keepNeighbours) {
        const QSignalBlocker blocker(bar_);
        bar_->setDegree(maxJoinDegree);
        bar_->setOptions(gentlest.value_or(JoinOptions()));
    }
    recompute();
    const Box view = canvas_.camera().toWorld(canvas_.camera().rect());
    Box wanted = box();
    const bool inView =
        (wanted.min - view.min).head<2>().minCoeff() >= 0 && (view.max - wanted.max).head<2>().minCoeff() >= 0;
    if (!inView && wanted.size() < 3 * view.size())
        canvas_.fit();
}

void JoinTool::recompute() {
    if (canvas_.tool() != this && !result_)
        return;
    const Scene& scene = document_.scene();
    // An edit may have taken a picked curve away, or renumbered the curves.
    const Selection& selection = document_.selection();
    if (shapeCount_ != scene.size() ||
        (isPaired() && !(selection.has(ends_[0].shape) && selection.has(ends_[1].shape))) ||
        !std::all_of(ends_.begin(), ends_.end(), [&](CurveEnd end) { return isOpenCurve(scene, end.shape); }))
        ends_.clear();
    result_.reset();
    blend_.reset();
    refusal_.clear();
    try {
        if (isPaired()) {
            const PiecePair pieces = piecesAt(scene, ends_[0], ends_[1]);
            bar_->setDegree(static_cast<int>(std::max(pieces.first.size(), pieces.second.size()) - 1));
            result_ = joinAt(scene, ends_[0], ends_[1], bar_->options());
            if (bar_->options().method == JoinMethod::Blend && !bar_->options().keepNeighbours)
                blend_ = blendStages(pieces, bar_->options().weight);
        }
    } catch (const Error& error) {
        refusal_ = Wording::sentence(QString::fromUtf8(error.what()));
    }
    std::optional<SceneState> proposal;
    if (result_)
        proposal.emplace().add({makeShape({}, result_->chain)});
    canvas_.view().setProposal(std::move(proposal));
    describe();
    canvas_.refresh();
}

bool JoinTool::isConstructing() const {
    return blend_ && bar_->player().position() < lastBlendStage;
}

void JoinTool::showStage(double position) {
    bar_->player().setPosition(position);
    describe();
    canvas_.fit();
}

void JoinTool::describe() {
    if (!result_)
        return bar_->setOutcome(refusal_.isEmpty() ? hint() : refusal_, false);
    if (isConstructing())
        return bar_->setOutcome(blendCaption(bar_->player().position(), blend_->bezier[0].rows() - 1, false), true);
    const auto label = [this](Index joint) {
        return QString::fromStdString(continuityAt(result_->chain, joint).label());
    };
    QString text = tr("The joint is %1. The curves move by up to %2.")
                       .arg(label(result_->joint), Wording::length(result_->movement, document_.scene().units));
    if ((endPoint(document_.scene(), ends_[0]) - endPoint(document_.scene(), ends_[1])).norm() <=
            tolerance::distance(result_->chain.controls().box(), {}, tolerance::touching) &&
        result_->movement > 0)
        text += ' ' + tr("Ctrl+J connects them as they are.");
    QStringList lowered;
    for (const Index joint : result_->loweredJoints)
        lowered.append(label(joint));
    if (!lowered.isEmpty())
        text += ' ' +
                (lowered.size() == 1 ? tr("A neighbouring joint drops to %1.") : tr("Neighbouring joints drop to %1."))
                    .arg(lowered.join(", "));
    const Box first = controlsOf(document_.scene()[ends_[0].shape].geometry).box();
    const double share =
        result_->movement / std::min(first.size(), controlsOf(document_.scene()[ends_[1].shape].geometry).box().size());
    // The uniform B-spline method moves two plain Bézier curves far by design.
    const bool drastic = share > (result_->chain.pieceCount() == 2 ? 0.5 : 0.1) && std::isfinite(share);
    if (drastic)
        text = tr("Careful: this moves a curve by %1% of its size.").arg(std::round(100 * share)) + ' ' + text;
    bar_->setOutcome(text, true, drastic);
}

void JoinTool::apply() {
    if (!result_)
        return;
    Arguments arguments = argumentsOf(bar_->options());
    arguments.set("first", ends_[0].last ? 1.0 : 0.0);
    arguments.set("second", ends_[1].last ? 1.0 : 0.0);
    const Selection curves{{{ends_[0].shape, {}}, {ends_[1].shape, {}}}, ends_[0].shape};
    emit finished();
    document_.run("join", arguments, curves);
}

std::optional<CurveEnd> JoinTool::endAt(QPointF pixel) const {
    return canvas_.picker().end(pixel, [this](CurveEnd end) { return !ends_.empty() && end == ends_.front(); });
}

void JoinTool::press(const Pointer& pointer) {
    document_.settle();
    if (isPaired()) {
        if (canvas_.picker().point(pointer.pixel))
            dragger_.press(pointer);
        return;
    }
    const auto end = endAt(pointer.pixel);
    hovered_.reset();
    if (end && !ends_.empty())
        return pick(ends_.front(), *end);
    if (end)
        ends_ = {*end};
    shapeCount_ = document_.scene().size();
    describe();
}

void JoinTool::move(const Pointer& pointer) {
    if (isPaired())
        dragger_.move(pointer);
    else
        hovered_ = endAt(pointer.pixel);
}

void JoinTool::release(const Pointer& pointer) {
    dragger_.release(pointer);
}

bool JoinTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)
        apply();
    else if (event.key() == Qt::Key_Escape && !document_.isPreviewing())
        emit finished();
    else
        return dragger_.key(event);
    return true;
}

void JoinTool::paintEnds(QPainter& painter, const PaintContext& context) const {
    constexpr int mostRings = 600;
    const Scene& scene = document_.scene();
    int rings = 0;
    for (Index shape = 0; shape < scene.size() && rings < mostRings; ++shape)
        for (const CurveEnd end : {CurveEnd{shape, false}, CurveEnd{shape, true}}) {
            const QPointF at =
                isOpenCurve(scene, shape) ? context.camera.toPixel(endPoint(scene, end)) : QPointF(-1e9, 0);
            if (!context.cull().contains(at))
                continue;
            const bool picked = !ends_.empty() && ends_.front() == end;
            const QColor& colour = context.theme().construction;
            drawDot(painter, at, (picked || hovered_ == end ? 8 : 6) * context.look.scale,
                    picked ? colour : context.theme().paper, colour);
            ++rings;
        }
}

void JoinTool::paint(QPainter& painter, const PaintContext& context) const {
    if (!isPaired())
        return paintEnds(painter, context);
    paintJoin(painter, context);
    paintCloseUp(painter, context);
}

/// Where far points have shrunk the two curves to a blob, an inset shows them.
void JoinTool::paintCloseUp(QPainter& painter, const PaintContext& context) const {
    const Box curves = boxOf(document_.state().selected());
    const QRectF blob = QRectF(context.camera.toPixel(curves.min), context.camera.toPixel(curves.max)).normalized();
    const QSizeF view = context.camera.viewport;
    if (!(blob.width() < 0.2 * view.width() && blob.height() < 0.2 * view.height()) ||
        !context.camera.rect().contains(blob.center()))
        return;
    const double margin = 8 * context.look.scale;
    // It takes the corner in which it hides least. The left ones keep clear of the axis's numbers.
    const QSizeF size(0.4 * view.width(), 0.32 * view.height());
    const auto hidden = [&](const QRectF& place) {
        int count = grown(place, margin).intersects(blob) ? 100 : 0;
        for (const int side : {0, 1}) {
            const Lifted polygon = blend_ ? polygonAt(*blend_, side, isConstructing() ? 1 : lastBlendStage) : Lifted();
            for (Index i = 0; i < polygon.rows(); ++i)
                count += grown(place, 2 * margin).contains(context.camera.toPixel(project(polygon.row(i)))) ? 1 : 0;
        }
        return count;
    };
    const QPointF near(4 * margin, margin);
    const QPointF far(view.width() - size.width() - margin, view.height() - size.height() - 3 * margin);
    const QRectF frame = std::ranges::min(
        {QRectF({far.x(), near.y()}, size), QRectF(far, size), QRectF(near, size), QRectF({near.x(), far.y()}, size)},
        {}, hidden);
    PaintContext inset = context;
    inset.camera.viewport = frame.size();
    inset.camera.fit(curves, 2.5 * margin);
    inset.clip = inset.camera.rect();
    inset.options.grid = inset.options.labels = false;
    painter.save();
    painter.translate(frame.topLeft().toPoint());
    painter.setClipRect(inset.clip, Qt::IntersectClip);
    SceneIndex index;
    paintScene(painter, inset, document_.scene(), document_.selection(), index);
    paintJoin(painter, inset);
    drawTag(painter, context.look, {margin / 2, margin / 2}, tr("close-up"), context.theme().faintInk);
    painter.restore();
    painter.setPen(QPen(context.theme().faintInk, context.look.scale));
    painter.setBrush(Qt::NoBrush);
    painter.drawRects(QList{frame, grown(blob, margin)});
}

void JoinTool::paintJoin(QPainter& painter, const PaintContext& context) const {
    if (isConstructing())
        return paintBlend(painter, context, *blend_, bar_->player().position());
    if (!result_ || !canvas_.view().proposal())
        return;
    PaintContext shown = context;
    shown.ghosts = false;
    shown.highlight.reset();
    shown.options.polygons = PolygonView::Bezier;
    shown.options.labels = false;
    shown.options.construction = Construction::None;
    shown.options.basisColours = false;
    SceneIndex index;
    paintShapes(painter, shown, canvas_.view().proposal()->scene, Selection::of(0), index);
}

Box JoinTool::box() const {
    return isConstructing() ? blendBox(*blend_, bar_->player().position())
           : result_        ? result_->chain.controls().box()
                            : Box();
}

QString JoinTool::hint() const {
    if (isPaired())
        return tr("The pale originals can still be dragged. Enter applies the join; Escape cancels.");
    return ends_.empty() ? tr("Click an end of the first curve.") : tr("Now click the end to join it to.");
}

Qt::CursorShape JoinTool::cursor() const {
    return hovered_ || canvas_.view().hoveredIn(document_.scene()) ? Qt::PointingHandCursor : Qt::ArrowCursor;
}

} // namespace spanwise
