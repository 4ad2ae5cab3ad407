#include "ui/patchview/net_painter.h"

#include "core/base/tolerances.h"
#include "core/scene/kinds/patch_kind.h"
#include "ui/document/wording.h"
#include "ui/paint/links.h"
#include "ui/paint/stroke.h"
#include "ui/patchview/collapse_painter.h"
#include "ui/patchview/projected_path.h"
#include "ui/patchview/seam_painter.h"
#include "ui/patchview/story_painter.h"

#include <QPainter>

namespace spanwise {
namespace {

constexpr std::size_t labelLimit = 40;
constexpr double farOpacity = 0.33;

QPointF centreOf(const ShownNet& net) {
    return std::accumulate(net.pixels.begin(), net.pixels.end(), QPointF()) / static_cast<double>(net.pixels.size());
}

bool holdsFans(const ShownNet& net, const std::vector<Fan>& fans) {
    return !fans.empty() && fans.front().blades.front().handle.polygon == net.polygon;
}

} // namespace

NetPainter::NetPainter(QPainter& painter, const Scene& scene, const Selection& selection, const SpaceOptions& options,
                       const OrbitCamera& camera, const DepthMap& depths, PatchStudy study)
    : painter_(painter), scene_(scene), selection_(selection), options_(options), camera_(camera), depths_(depths),
      projection_(camera), look_(options), cull_(grown(camera.rect(), 20)), placer_(camera.rect()),
      study_(std::move(study)) {}

void NetPainter::paint(MeshCache& cache, const std::vector<Seam>& seams, const std::optional<Highlight>& highlight,
                       const QRectF& reserved) {
    const Meshes& meshes = cache.of(scene_);
    placer_.reserve(reserved);
    for (const Point& target : options_.targets)
        placer_.reserveRing(projection_.pixel(target), look_.targetRadius());
    const std::vector<ShownNet> nets = layOutNets(scene_, selection_, options_, camera_, study_.story);
    const Geometry* current =
        selection_.current >= 0 && meshes[selection_.current] ? &scene_[selection_.current].geometry : nullptr;
    const std::vector<Fan> fans = layOutFans(scene_, selection_, options_, camera_, study_);
    if (current && options_.domain)
        paintParameterLines(*meshes[selection_.current], *current);
    if (options_.badges)
        paintPoles(painter_, look_, camera_, depths_, meshes);

    std::vector<const ShownNet*> plain;
    std::vector<const ShownNet*> told;
    for (const ShownNet& net : nets)
        (study_.story && net.shape == selection_.current ? told : plain).push_back(&net);
    const auto form = study_.story ? triangleFormOf(scene_[selection_.current].geometry) : nullptr;
    std::optional<StoryPainter> story;
    if (study_.story) {
        story.emplace(painter_, look_, camera_.rect(), *study_.story, *form, *told.front(), *told.back());
        placer_.reserve(QRectF(0, 0, camera_.viewport.width(), study_.captionHeight(options_)));
        story->paintLines(placer_);
    }
    for (const ShownNet* net : plain)
        paintEdges(*net, look_.theme->colourOf(net->polygon));
    if (study_.collapse.opened)
        paintOpenedEdge(painter_, look_, camera_, scene_[selection_.current].geometry, *study_.collapse.opened);
    if (const auto* rectangle = (current ? current->get<RectanglePatch>() : nullptr);
        rectangle && options_.companion != Companion::None && !story)
        paintCompanion(*rectangle);
    for (const ShownNet* net : plain)
        paintPoints(*net);
    if (story)
        story->paintPoints(selection_, placer_);
    // The axes give way to a point.
    if (placer_.claim(grown(QRectF(axesOrigin(), axesOrigin()), 34 * look_.scale)))
        paintAxes();
    const auto namesFans = [&](const ShownNet* net) { return isNamed(*net) && holdsFans(*net, fans); };
    if (story ? options_.labels : std::ranges::any_of(plain, namesFans))
        paintFanNames(fans);
    paintCollapse(fans);
    if (story)
        story->paintRowTags(placer_);
    if (highlight && meshes[highlight->shape])
        paintHighlight(*highlight, nets);
    if (story && options_.labels)
        for (const WantedName& name : story->names())
            paintName(name, look_.theme->colourOf(name.handle.polygon));
    paintSeams(painter_, options_, camera_, depths_, seams, scene_, selection_, placer_);
    for (const ShownNet* net : plain)
        if (isNamed(*net))
            paintNames(*net, fans);
    for (const Point& target : options_.targets)
        drawTarget(painter_, look_, projection_.pixel(target));
    if (story)
        story->paintCaption();
}

void NetPainter::paintHeldNet() {
    const auto held = selection_.firstPoint();
    SpaceOptions options = options_;
    options.polygons = held && held->handle.polygon == Polygon::Bezier ? PolygonView::Bezier : PolygonView::BSpline;
    for (const ShownNet& net : layOutNets(scene_, selection_, options, camera_)) {
        paintEdges(net, look_.theme->colourOf(net.polygon));
        paintPoints(net);
    }
    paintCollapse(layOutFans(scene_, selection_, options, camera_, study_));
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
                [&](double x) { return requirePatch(patch).pointAt(mesh.rectangles, alongS ? x : s, alongS ? t : x); });
        stroke(painter_, line, alongS ? look_.theme->construction : look_.theme->good, 2.4 * look_.scale);
    }
    if (const QPointF at = projection_.pixel(requirePatch(patch).pointAt(mesh.rectangles, s, t)); cull_.contains(at))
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
        const ShownNet net =
            projectNet(lift(fit->shape.controls()), requirePatch(fit->shape).rowSizes(Polygon::Coarse), camera_);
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

void NetPainter::paintCollapse(const std::vector<Fan>& fans) {
    for (const Fan& fan : fans)
        paintFan(painter_, look_, placer_, fan, scene_, selection_);
    // In the story, the caption says it. The caption's strip stays free for notices.
    if (study_.collapse.opened || study_.collapse.spoilt || (!fans.empty() && !study_.story))
        paintCollapseBadge(painter_, look_, placer_,
                           camera_.rect().adjusted(10, 10 + captionPixels * look_.scale, -10, -10), study_.collapse,
                           scene_, selection_.current);
}

void NetPainter::paintHighlight(const Highlight& highlight, const std::vector<ShownNet>& nets) {
    const Geometry& patch = scene_[highlight.shape].geometry;
    std::vector<Link> links = heaviestLinks(patch, highlight);
    // The story has not come to these points yet.
    for (const ShownNet& net : nets)
        std::erase_if(links, [&](const Link& link) {
            return net.shape == highlight.shape && net.polygon == link.handle.polygon && !net.isAtRest(link.handle.row);
        });
    drawLinks(
        painter_, look_, cull_, placer_, highlight.handle, links,
        [&](Handle handle) { return projection_.pixel(patch->locate(handle).position); }, options_.shareTags);
}

bool NetPainter::isNamed(const ShownNet& net) const {
    // With both nets in view, one set of names is all that stays legible.
    const Polygon stored = scene_[net.shape].geometry->storedPolygon();
    return options_.labels && net.shape == selection_.current && net.pixels.size() <= labelLimit &&
           (net.polygon == stored || !options_.shows(stored));
}

void NetPainter::paintNames(const ShownNet& net, const std::vector<Fan>& fans) {
    const Geometry& patch = scene_[net.shape].geometry;
    const bool namesFans = holdsFans(net, fans);
    for (Index row = 0; row < std::ssize(net.pixels); ++row) {
        const Handle handle{net.polygon, row};
        const auto isApex = [&](const Fan& fan) { return lengthOf(fan.apex - net.pixels[row]) < 0.01; };
        // Of several points in one place, the later names would stray to other points.
        const bool repeated = std::count(net.points.begin(), net.points.begin() + row, net.points[row]) > 0;
        if (patch->canonical(handle) == handle && !repeated && !(namesFans && std::ranges::any_of(fans, isApex)))
            paintName({handle, net.pixels[row], net.pixels[row] - centreOf(net)}, look_.theme->colourOf(net.polygon));
    }
}

void NetPainter::paintFanNames(const std::vector<Fan>& fans) {
    constexpr std::size_t mostNamed = 6;
    const Geometry& patch = scene_[selection_.current].geometry;
    for (const Fan& fan : fans)
        for (std::size_t k = 0; fan.open && k < fan.blades.size(); ++k) {
            if (fan.blades.size() > mostNamed && k > 0 && k + 1 < fan.blades.size())
                continue;
            // They stand in a line, closer than the placer would let them.
            const HandleName name = patch->nameOf(fan.blades[k].handle);
            QRectF box({}, nameSize(look_, name));
            box.moveCenter(fan.blades[k].pixel + QPointF(22 * fan.away.x(), 18 * fan.away.y()) * look_.scale);
            placer_.reserve(box);
            drawName(painter_, look_, box.topLeft(), name, look_.theme->bad);
            names_.push_back({name, fan.apex});
        }
}

void NetPainter::paintName(const WantedName& wanted, const QColor& colour) {
    const HandleName name = scene_[selection_.current].geometry->nameOf(wanted.handle);
    const auto box = camera_.rect().contains(wanted.pixel)
                         ? placer_.place(wanted.pixel, nameSize(look_, name), wanted.side, 8 * look_.scale)
                         : std::nullopt;
    if (!box)
        return;
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(faded(look_.theme->paper, 0.7));
    painter_.drawRoundedRect(grown(*box, 1), 4, 4);
    drawName(painter_, look_, box->topLeft(), name, colour);
    names_.push_back({name, wanted.pixel});
}

QPointF NetPainter::axesOrigin() const {
    // The domain diagram has first call on the right corner.
    return options_.domain || study_.story ? camera_.rect().bottomLeft() + QPointF(40, -44) * look_.scale
                                           : camera_.rect().bottomRight() - QPointF(44, 44) * look_.scale;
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
