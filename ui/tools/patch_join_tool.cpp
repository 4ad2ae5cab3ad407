#include "ui/tools/patch_join_tool.h"

#include "core/curve/bezier_piece.h"
#include "core/operations/joints.h"
#include "ui/document/wording.h"
#include "ui/tools/blend_painter.h"
#include "ui/widgets/player.h"

#include <spanwise/error.h>

#include <QKeyEvent>
#include <QPainter>

namespace spanwise {

PatchJoinTool::PatchJoinTool(Canvas& canvas, PatchView& space)
    : canvas_(canvas), space_(space), document_(canvas.document()), bar_(new JoinBar(false)) {
    connect(bar_, &JoinBar::optionsChanged, this, &PatchJoinTool::recompute);
    connect(bar_, &JoinBar::applied, this, &PatchJoinTool::apply);
    connect(bar_, &JoinBar::cancelled, this, &PatchJoinTool::cancel);
    connect(&bar_->player(), &Player::moved, this, &PatchJoinTool::showStage);
}

const RectanglePatch* PatchJoinTool::rectangle(Index shape) const {
    return document_.scene().isEditable(shape) ? std::get_if<RectanglePatch>(&document_.scene()[shape].geometry)
                                               : nullptr;
}

void PatchJoinTool::start() {
    document_.begin(*this);
    space_.setTool(this);
    bar_->player().setPosition(lastBlendStage);
    const auto& selected = document_.selection().shapes;
    if (selected.size() == 2 && rectangle(selected.begin()->first) && rectangle(selected.rbegin()->first))
        pickClosestEdges(selected.begin()->first, selected.rbegin()->first);
    else
        recompute();
}

void PatchJoinTool::stop() {
    edges_.clear();
    hovered_.reset();
    result_.reset();
    blend_.clear();
    space_.setTool(nullptr);
    canvas_.view().setProposal({});
}

void PatchJoinTool::settle() {
    const bool previewed = result_.has_value();
    cancel();
    if (previewed)
        emit document_.told(tr("The join was not applied."));
}

void PatchJoinTool::cancel() {
    document_.end(*this);
    emit finished();
}

void PatchJoinTool::pickClosestEdges(Index first, Index second) {
    std::pair<double, BorderPair> best{std::numeric_limits<double>::infinity(), {}};
    for (const Border own : allBorders)
        for (const Border other : allBorders) {
            BorderPair pair{own, other};
            if (const double apart = pairUp(*rectangle(first), *rectangle(second), pair); apart < best.first)
                best = {apart, pair};
        }
    pick({first, best.second.first}, {second, best.second.second});
}

void PatchJoinTool::pick(Edge first, Edge second) {
    edges_ = {first, second};
    borders_ = {first.border, second.border};
    pairUp(*rectangle(first.shape), *rectangle(second.shape), borders_);
    recompute();
}

void PatchJoinTool::recompute() {
    if (canvas_.tool() != this)
        return;
    result_.reset();
    blend_.clear();
    refusal_.clear();
    try {
        if (edges_.size() == 2) {
            const RectanglePatch& first = *rectangle(edges_[0].shape);
            const RectanglePatch& second = *rectangle(edges_[1].shape);
            bar_->setDegree(degreeAcross(first, second, borders_));
            result_ = join(first, second, borders_, bar_->options());
            if (bar_->options().method == JoinMethod::Blend)
                blend_ = blendStages(first, second, borders_, bar_->options().weight);
        }
    } catch (const Error& error) {
        refusal_ = Wording::sentence(QString::fromUtf8(error.what()));
    }
    propose();
}

bool PatchJoinTool::isConstructing() const {
    return !blend_.empty() && bar_->player().position() < lastBlendStage;
}

void PatchJoinTool::showStage(double position) {
    bar_->player().setPosition(position);
    propose();
    space_.fit(false);
}

void PatchJoinTool::propose() {
    // Without a selection the view draws no nets, which leaves the edges or the construction clear.
    SceneState shown{document_.scene(), {}};
    for (int side = 0; side < 2 && result_; ++side) {
        const double done = isConstructing() ? progressOf(bar_->player().position(), 1) : 1;
        Net lines;
        for (const BlendStages& line : done < 1 ? blend_ : std::vector<BlendStages>())
            lines.push_back((1 - done) * line.bezier[side] + done * line.result[side]);
        shown.scene.replace(edges_[side].shape, done < 1 ? rectangleFrom(lines, {3, true}) : result_->rectangles[side]);
        if (!isConstructing())
            shown.selection.toggle(edges_[side].shape);
    }
    canvas_.view().setProposal(std::move(shown));
    space_.refresh();
    if (!result_)
        return bar_->setOutcome(refusal_.isEmpty() ? hint() : refusal_, false);
    const int degree = degreeAcross(result_->rectangles[0], result_->rectangles[1], borders_);
    if (isConstructing())
        return bar_->setOutcome(blendCaption(bar_->player().position(), degree, true), true);
    const double share = result_->movement / std::min(rectangle(edges_[0].shape)->controls().box().size(),
                                                      rectangle(edges_[1].shape)->controls().box().size());
    bar_->setOutcome(tr("The seam is C%1. The rectangles move by up to %2.")
                         .arg(bar_->options().order.value_or(degree - 1))
                         .arg(Wording::length(result_->movement, document_.scene().units)),
                     true, share > 0.5);
}

void PatchJoinTool::apply() {
    if (!result_)
        return;
    Arguments arguments = argumentsOf(bar_->options());
    arguments.set("first", static_cast<double>(borders_.first));
    arguments.set("second", static_cast<double>(borders_.second));
    arguments.set("opposed", borders_.opposed ? 1.0 : 0.0);
    const Selection rectangles{{{edges_[0].shape, {}}, {edges_[1].shape, {}}}, edges_[0].shape};
    cancel();
    document_.run("join-rectangles", arguments, rectangles);
}

bool PatchJoinTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)
        apply();
    else if (event.key() == Qt::Key_Escape)
        cancel();
    else
        return false;
    return true;
}

std::vector<Point> PatchJoinTool::pathOf(Edge edge) const {
    constexpr int steps = 16;
    const Lifted border = borderOf(netOf(*rectangle(edge.shape)), edge.border);
    std::vector<Point> path(steps + 1);
    for (int step = 0; step <= steps; ++step)
        path[step] = project(pointOn(border, static_cast<double>(step) / steps));
    return path;
}

std::optional<PatchJoinTool::Edge> PatchJoinTool::edgeAt(QPointF pixel) const {
    const Projection projection(space_.camera());
    const auto under = space_.patchUnder(pixel);
    std::optional<Edge> best;
    double nearest = 5 * Look(canvas_.view().options()).reach();
    for (Index shape = 0; shape < document_.scene().size() && edges_.size() < 2; ++shape)
        for (const Border border : allBorders) {
            const std::vector<Point> path = rectangle(shape) && (edges_.empty() || shape != edges_[0].shape)
                                                ? pathOf({shape, border})
                                                : std::vector<Point>();
            // Where two patches share an edge, or one lies behind another, the one under the mouse is meant.
            for (std::size_t i = 1; i < path.size(); ++i)
                if (const double distance =
                        distanceToSegment(pixel, projection.pixel(path[i - 1]), projection.pixel(path[i])).first +
                        (shape == under ? 0 : 6);
                    distance < nearest) {
                    nearest = distance;
                    best = {shape, border};
                }
        }
    return best;
}

void PatchJoinTool::hover(QPointF pixel) {
    if (const auto edge = edges_.size() < 2 ? edgeAt(pixel) : std::nullopt; std::exchange(hovered_, edge) != edge)
        space_.update();
}

void PatchJoinTool::click(QPointF pixel) {
    hovered_.reset();
    const auto edge = edgeAt(pixel);
    if (edge && edges_.size() == 1)
        return pick(edges_[0], *edge);
    if (edge)
        edges_ = {*edge};
    else if (edges_.size() == 2)
        edges_.clear();
    recompute();
}

std::vector<Point> PatchJoinTool::points() const {
    std::vector<Point> all;
    for (const BlendStages& line : blend_)
        for (const int side : {0, 1})
            for (const Lifted& polygon : {line.bezier[side], polygonAt(line, side, bar_->player().position())})
                for (Index i = 0; i < polygon.rows(); ++i)
                    if (project(polygon.row(i)).allFinite())
                        all.push_back(project(polygon.row(i)));
    return all;
}

void PatchJoinTool::paintConstruction(QPainter& painter, const DepthMap& depths) const {
    const Look look(canvas_.view().options());
    const Projection projection(space_.camera());
    const double position = bar_->player().position();
    const Polygon polygon = blendPolygon(position);
    for (const int side : {0, 1}) {
        const QColor colour = blendColour(*look.theme, side, position);
        std::array<Polylines, 2> legs;
        Net lines;
        for (const BlendStages& line : blend_)
            lines.push_back(polygonAt(line, side, position));
        for (const Net& net : {lines, transposed(lines)})
            for (const Lifted& row : net)
                for (Index i = 1; i < row.rows(); ++i)
                    depths.addSegment(legs, project(row.row(i - 1)), project(row.row(i)),
                                      polygon == Polygon::Coarse ? 6 * look.scale : 0);
        stroke(painter, legs[0], faded(colour, 0.33), 1.4 * look.scale);
        stroke(painter, legs[1], colour, 1.4 * look.scale);
        for (const Lifted& row : lines)
            for (Index i = 0; i < row.rows(); ++i)
                if (const QPointF at = projection.pixel(project(row.row(i))); space_.camera().rect().contains(at))
                    drawMarker(painter, look, at, {.polygon = polygon, .colour = colour, .size = 0.8});
    }
}

void PatchJoinTool::paintInSpace(QPainter& painter, const DepthMap& depths) const {
    if (isConstructing())
        return paintConstruction(painter, depths);
    const Look look(canvas_.view().options());
    const auto paintEdge = [&](Edge edge, const QColor& colour) {
        const std::vector<Point> path = pathOf(edge);
        std::array<Polylines, 2> lines;
        for (std::size_t i = 1; i < path.size(); ++i)
            depths.addSegment(lines, path[i - 1], path[i]);
        stroke(painter, lines[0], faded(colour, 0.4), 3 * look.scale);
        stroke(painter, lines[1], colour, 5 * look.scale);
    };
    for (const Edge edge : result_ ? std::vector<Edge>() : edges_)
        paintEdge(edge, look.theme->construction);
    if (hovered_)
        paintEdge(*hovered_, look.theme->glow);
}

QString PatchJoinTool::hint() const {
    Index count = 0;
    for (Index shape = 0; shape < document_.scene().size(); ++shape)
        count += rectangle(shape) ? 1 : 0;
    if (count < 2)
        return tr("A join takes two Bézier rectangles. The Patch menu makes them of triangles and surfaces.");
    return edges_.empty()       ? tr("Click an edge of the first rectangle.")
           : edges_.size() == 1 ? tr("Now click the edge of another rectangle to join it to.")
                                : tr("Enter applies the join, and Escape cancels. Y shows zebra stripes. A click "
                                     "starts again with other edges.");
}

} // namespace spanwise
