#include "ui/patchview/net_painter.h"

#include "core/base/tolerances.h"
#include "core/scene/patch_nets.h"
#include "ui/document/wording.h"
#include "ui/paint/links.h"
#include "ui/paint/stroke.h"
#include "ui/patchview/projected_path.h"
#include "ui/patchview/seam_painter.h"

#include <QPainter>

namespace spanwise {
namespace {

constexpr std::size_t labelLimit = 40;
constexpr Index fewPatches = 8;
constexpr double farOpacity = 0.33;

QPointF centreOf(const ShownNet& net) {
    return std::accumulate(net.pixels.begin(), net.pixels.end(), QPointF()) / static_cast<double>(net.pixels.size());
}

} // namespace

NetPainter::NetPainter(QPainter& painter, const Scene& scene, const Selection& selection, const ViewOptions& options,
                       const OrbitCamera& camera, const DepthMap& depths)
    : painter_(painter), scene_(scene), selection_(selection), options_(options), camera_(camera), depths_(depths),
      projection_(camera), look_(options), cull_(grown(camera.rect(), 20)), placer_(camera.rect()) {}

void NetPainter::paint(MeshCache& cache, const std::vector<Seam>& seams, const std::optional<Highlight>& highlight,
                       const QRectF& reserved) {
    const Meshes& meshes = cache.of(scene_);
    // In a model of many, a triangle is one tile, and not under study.
    const bool studied = selection_.shapes.size() == 1 &&
                         std::count(meshes.begin(), meshes.end(), nullptr) + fewPatches >= std::ssize(meshes);
    placer_.reserve(reserved);
    placer_.reserve(axesOrigin(), 36 * look_.scale);
    for (const Point& target : options_.targets)
        placer_.reserveRing(projection_.pixel(target), look_.targetRadius());
    paintCurves(cache);
    const std::vector<ShownNet> nets = layOutNets(scene_, selection_, options_, camera_);
    const Geometry* current =
        selection_.current >= 0 && meshes[selection_.current] ? &scene_[selection_.current].geometry : nullptr;
    if (current && options_.domain)
        paintParameterLines(*meshes[selection_.current], *current);
    for (const ShownNet& net : nets)
        paintEdges(net, look_.theme->colourOf(net.polygon));
    if (const auto* rectangle = std::get_if<RectanglePatch>(current);
        rectangle && options_.companion != Companion::None)
        paintCompanion(*rectangle);
    for (const ShownNet& net : nets)
        paintPoints(net);
    for (const ShownNet& net : nets)
        if (const auto* triangle = std::get_if<TrianglePatch>(current);
            triangle && studied && net.polygon == Polygon::Bezier)
            paintCollapsedEdge(net, triangle->degree());
    if (highlight && meshes[highlight->shape]) {
        const Geometry& patch = scene_[highlight->shape].geometry;
        drawLinks(painter_, look_, cull_, placer_, highlight->handle, heaviestLinks(patch, *highlight),
                  [&](Handle handle) { return projection_.pixel(locate(patch, handle).position); });
    }
    paintSeams(painter_, options_, camera_, depths_, seams, scene_, selection_, placer_);
    for (const ShownNet& net : nets)
        if (options_.labels && net.shape == selection_.current && net.pixels.size() <= labelLimit)
            paintNames(net);
    for (const Point& target : options_.targets)
        drawTarget(painter_, look_, projection_.pixel(target));
    paintAxes();
}

void NetPainter::paintHeldNet() {
    const auto held = selection_.firstPoint();
    ViewOptions options = options_;
    options.polygons = held && held->handle.polygon == Polygon::Bezier ? PolygonView::Bezier : PolygonView::BSpline;
    for (const ShownNet& net : layOutNets(scene_, selection_, options, camera_)) {
        paintEdges(net, look_.theme->colourOf(net.polygon));
        paintPoints(net);
    }
    paintAxes();
}

void NetPainter::paintCurves(const MeshCache& cache) {
    std::map<Colour, std::array<Polylines, 2>> lines;
    std::array<Polylines, 2> selected;
    for (Index shape = 0; shape < scene_.size(); ++shape)
        if (asCurve(scene_[shape].geometry) && !scene_.isHidden(scene_[shape])) {
            const std::vector<Point>& path = cache.pathOf(shape);
            std::array<Polylines, 2>& own = lines[scene_.strokeOf(scene_[shape])];
            for (std::size_t i = 1; i < path.size(); ++i)
                depths_.addSegment(selection_.has(shape) ? selected : own, path[i - 1], path[i]);
        }
    stroke(painter_, selected[0], faded(look_.theme->construction, 0.5), 3 * look_.scale);
    stroke(painter_, selected[1], look_.theme->construction, 4 * look_.scale);
    const double width = (scene_.size() > 12 ? 1.3 : 2) * look_.scale;
    for (const auto& [colour, outlines] : lines) {
        stroke(painter_, outlines[0], faded(look_.theme->legible(colour), farOpacity / 2), look_.scale);
        stroke(painter_, outlines[1], look_.theme->legible(colour), width);
    }
}

void NetPainter::paintParameterLines(const PatchMesh& mesh, const Geometry& patch) {
    const double s = options_.domainPoint.x();
    const double t = options_.domainPoint.y();
    for (const bool alongS : {true, false}) {
        Polylines line;
        addPath(line, projection_, cull_, 48,
                [&](double x) { return patchPoint(mesh.rectangles, patch, alongS ? x : s, alongS ? t : x); });
        stroke(painter_, line, alongS ? look_.theme->construction : look_.theme->good, 2.4 * look_.scale);
    }
    if (const QPointF at = projection_.pixel(patchPoint(mesh.rectangles, patch, s, t)); cull_.contains(at))
        drawCursor(painter_, look_, at);
}

void NetPainter::paintCompanion(const RectanglePatch& rectangle) {
    const bool along = options_.companion == Companion::Along;
    const auto fit = along ? Approximation<TrianglePatch>{triangleAlong(rectangle, options_.domainPoint.y())}
                           : fitTriangle(rectangle);
    QString text = tr("No triangle with positive weights fits");
    if (fit) {
        const Net surface = netOf(toRectangle(fit->shape));
        Polylines lines;
        for (int k = 0; k <= 6; ++k) {
            addPath(lines, projection_, cull_, 24,
                    [&, line = lineAt(surface, k / 6.0)](double s) { return project(pointOn(line, s)); });
            addPath(lines, projection_, cull_, 24,
                    [&](double t) { return project(pointOn(lineAt(surface, t), k / 6.0)); });
        }
        stroke(painter_, lines, faded(look_.theme->bspline, 0.55), 1.3 * look_.scale);
        const ShownNet net = projectNet(lift(fit->shape.controls()), netRowSizes(fit->shape, Polygon::Coarse), camera_);
        for (const QPointF at : net.pixels)
            if (cull_.contains(at))
                drawMarker(painter_, look_, at,
                           {.polygon = Polygon::Coarse, .colour = look_.theme->bspline, .size = 0.85});
        const bool exact = fit->deviation <= tolerance::distance(rectangle.controls().box());
        text = along   ? tr("Z(%1): they meet on the violet line").arg(Wording::number(options_.domainPoint.y(), 2))
               : exact ? tr("Residual 0: this is a triangle")
                       : tr("Residual %1: this is not a triangle").arg(Wording::number(fit->deviation, 3));
    }
    const QRectF box(QPointF(10, 10), tagSize(look_, text));
    drawTag(painter_, look_, box.topLeft(), text, look_.theme->bspline);
    placer_.reserve(box);
}

void NetPainter::paintEdges(const ShownNet& net, const QColor& colour) {
    const double dash = net.polygon == Polygon::Coarse ? 6 * look_.scale : 0;
    std::array<Polylines, 2> lines;
    Index first = 0;
    for (std::size_t i = 0; i < net.rowSizes.size(); first += net.rowSizes[i++]) {
        const Index size = net.rowSizes[i];
        const Index nextSize = i + 1 < net.rowSizes.size() ? net.rowSizes[i + 1] : 0;
        for (Index j = 0; j < size; ++j) {
            const auto edge = [&](bool exists, Index to) {
                if (exists)
                    depths_.addSegment(lines, net.points[first + j], net.points[to], dash);
            };
            edge(j + 1 < size, first + j + 1);
            edge(j < nextSize, first + size + j);
            edge(j > 0 && nextSize == size - 1, first + size + j - 1);
        }
    }
    const double width = (net.pixels.size() > 100 ? 1 : 1.5) * look_.scale;
    stroke(painter_, lines[0], faded(colour, farOpacity), width);
    stroke(painter_, lines[1], colour, width);
    for (const Polylines& edges : lines)
        if (net.shape == selection_.current && net.pixels.size() <= labelLimit)
            placer_.avoid(edges);
}

void NetPainter::paintPoints(const ShownNet& net) {
    const double size = net.pixels.size() > 500 ? 0.45 : net.pixels.size() > 100 ? 0.7 : 1;
    for (Index row = 0; row < std::ssize(net.pixels); ++row) {
        if (!cull_.contains(net.pixels[row]))
            continue;
        const bool selected = selection_.has({net.shape, {net.polygon, row}});
        painter_.setOpacity(depths_.hides(net.points[row]) && !selected ? farOpacity : 1);
        drawMarker(painter_, look_, net.pixels[row],
                   {net.polygon, look_.theme->colourOf(net.polygon), false, selected, size});
        painter_.setOpacity(1);
        if (net.shape == selection_.current && size == 1)
            placer_.reserve(net.pixels[row], 6 * look_.scale);
    }
}

/// The coincident points are drawn again, spread out as the edge that they are, with a thread from each to the apex.
void NetPainter::paintCollapsedEdge(const ShownNet& net, int degree) {
    const QPointF apex = net.pixels.back();
    const double progress = rowProgress(options_.morph, degree, degree);
    if (!camera_.rect().contains(apex) || progress == 0)
        return;
    const QColor& colour = look_.theme->bad;
    const QPointF outwards = apex == centreOf(net) ? QPointF(0, -1) : unit(apex - centreOf(net));
    // Near the edge of the view, the fan turns to the side that has room.
    const double half = std::min(9.0 * degree, 44.0) * look_.scale * progress;
    const QRectF room = grown(camera_.rect(), -half - 6 * look_.scale);
    QPointF away = outwards;
    for (const double degrees : {-135, 135, -90, 90, -45, 45, 0})
        if (const QPointF turned = QTransform().rotate(degrees).map(outwards);
            room.contains(apex + turned * 30 * look_.scale))
            away = turned;
    const QPointF across(-away.y(), away.x());
    const QPointF middle = apex + away * 30 * look_.scale * progress;
    const int shown = std::min(degree, 8);
    Polylines threads;
    Polylines edge;
    edge.addSegment(middle - across * half, middle + across * half, cull_);
    const auto copy = [&](int j) { return middle + across * half * (2.0 * j / shown - 1); };
    for (int j = 0; j <= shown; ++j)
        threads.addSegment(apex, copy(j), cull_);
    stroke(painter_, threads, faded(colour, 0.45), look_.scale);
    stroke(painter_, edge, colour, 3 * look_.scale);
    for (int j = 0; j <= shown; ++j) {
        drawMarker(painter_, look_, copy(j), {.polygon = Polygon::Bezier, .colour = colour, .size = 0.85});
        placer_.reserve(copy(j), 5 * look_.scale);
    }
    drawDot(painter_, apex, 5 * look_.scale, colour);
    // Where it would lie on the net, it is shortened, and failing that goes into a corner.
    const QString whole = tr("collapsed edge: %1 points in one place").arg(degree + 1);
    for (const QString& text : {whole, tr("%1 points in one").arg(degree + 1)})
        if (const auto box = placer_.place(middle, tagSize(look_, text), away, half + 6 * look_.scale, true))
            return drawTag(painter_, look_, box->topLeft(), text, colour);
    drawTag(painter_, look_, {10, 10}, whole, colour);
    placer_.reserve({{10, 10}, tagSize(look_, whole)});
}

void NetPainter::paintNames(const ShownNet& net) {
    const Geometry& patch = scene_[net.shape].geometry;
    // With both nets in view, one set of names is all that stays legible.
    if (net.polygon != storedPolygon(patch) && options_.shows(storedPolygon(patch)))
        return;
    for (Index row = 0; row < std::ssize(net.pixels); ++row) {
        const Handle handle{net.polygon, row};
        if (canonical(patch, handle) != handle || !camera_.rect().contains(net.pixels[row]))
            continue;
        // Of several points in one place, the later names would stray to other points.
        if (row > 0 && net.points[row] == net.points[row - 1])
            continue;
        const HandleName name = nameOf(patch, handle);
        const auto box =
            placer_.place(net.pixels[row], nameSize(look_, name), net.pixels[row] - centreOf(net), 8 * look_.scale);
        if (!box)
            continue;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(faded(look_.theme->paper, 0.7));
        painter_.drawRoundedRect(grown(*box, 1), 4, 4);
        drawName(painter_, look_, box->topLeft(), name, look_.theme->colourOf(net.polygon));
    }
}

QPointF NetPainter::axesOrigin() const {
    return camera_.rect().bottomRight() - QPointF(44, 44) * look_.scale;
}

void NetPainter::paintAxes() {
    const QPointF origin = axesOrigin();
    painter_.setFont(look_.font(11));
    for (int axis = 0; axis < 3; ++axis) {
        const Point seen = projection_.turned(Point::Unit(axis));
        const QPointF direction = QPointF(seen.x(), -seen.y()) * look_.scale;
        painter_.setPen(QPen(look_.theme->faintInk, 1.3 * look_.scale));
        painter_.drawLine(origin, origin + direction * 24);
        if (lengthOf(direction) > 0.2)
            painter_.drawText(origin + direction * 24 + unit(direction) * 8 * look_.scale +
                                  QPointF(-3, 4) * look_.scale,
                              QString(QLatin1Char("xyz"[axis])));
    }
}

} // namespace spanwise
