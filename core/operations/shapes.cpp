#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/types/chain_builder.h"
#include "core/curve/types/path_builder.h"
#include "core/scene/joining.h"

#include <spanwise/approximate.h>
#include <spanwise/interpolate.h>
#include <spanwise/knots.h>

#include <numbers>

namespace spanwise {
namespace {

enum class Drawn { BSpline, Bezier, Through };
constexpr std::array<std::string_view, 3> drawnNames{"bspline", "bezier", "through"};

/// The pen's path, from three points a joint: the handle before it, the joint, and the handle after it.
BezierChain penPath(const std::vector<Point>& points, bool closed) {
    const std::size_t count = points.size() / 3;
    if (count < 2 || points.size() % 3 != 0)
        fail("the path needs two joints or more, each as its first handle, itself and its second handle");
    PathBuilder pen;
    pen.moveTo(points[1]);
    for (std::size_t i = 0; i + (closed ? 0 : 1) < count; ++i) {
        const Point& out = points[3 * i + 2];
        const Point& in = points[3 * ((i + 1) % count)];
        const Point& to = points[3 * ((i + 1) % count) + 1];
        out == pen.position() && in == to ? pen.curveTo({to}) : pen.curveTo({out, in, to});
    }
    if (closed)
        pen.close();
    return pen.finish().front();
}

Result penOnward(const Input& input, const Arguments& arguments) {
    const bool atStart = arguments.integer("end") == 0;
    const BezierChain old = orientedChain(input.geometry, atStart);
    const Point first = old.controls().point(0);
    const Point last = old.controls().point(old.controls().size() - 1);
    std::vector<Point> points = arguments.path("path");
    points.insert(points.begin(), 2, last);
    if (arguments.flag("closed"))
        points.insert(points.end(), 3, first);
    const BezierChain added = penPath(points, false);
    ChainBuilder builder(old, 0, old.pieceCount());
    builder.add(added, 0, added.pieceCount());
    const BezierChain longer = builder.build(arguments.flag("closed"));
    return atStart ? reversed(longer) : longer;
}

Result drawRectangle(const Scene& /*scene*/, const Arguments& arguments) {
    const Point& from = arguments.vector("from");
    const Point& to = arguments.vector("to");
    if (from.x() == to.x() || from.y() == to.y())
        fail("a rectangle needs a width and a height");
    return chainOn(flattenedControls(
                       {from, {to.x(), from.y(), from.z()}, {to.x(), to.y(), from.z()}, {from.x(), to.y(), from.z()}}),
                   1, true);
}

Result ellipseAbout(const Point& centre, double across, double up) {
    if (!(across > 0 && up > 0))
        fail("a radius must be more than 0");
    PathBuilder pen;
    pen.addArc({centre, {across, 0, 0}, {0, up, 0}}, 0, 2 * std::numbers::pi);
    return pen.finish().front();
}

Result drawCurve(const Scene& /*scene*/, const Arguments& arguments) {
    const ControlPoints points = flattenedControls(arguments.path("path"));
    const int degree = arguments.integer("degree");
    const bool closed = arguments.flag("closed");
    switch (arguments.choice<Drawn>("kind")) {
    case Drawn::Bezier: return chainOn(points, degree, closed);
    case Drawn::Through: return interpolate(points, {.degree = degree, .periodic = closed});
    default: return bsplineOn(points, degree, closed ? Ends::Periodic : arguments.choice<Ends>("ends"));
    }
}

} // namespace

std::vector<Operation> shapeOperations() {
    const Parameter closed{"closed", Kind::Flag, "Closed", "Make it a loop"};
    const Parameter centre{"centre", Kind::Vector, "Centre", "The centre"};
    return {
        {.id = "duplicate",
         .title = "&Duplicate",
         .tip = "Add a copy of the shapes",
         .accepts = anyShape,
         .run = [](const Input& input, const Arguments&) { return Result(input.geometry); },
         .group = Menu::Edit,
         .keys = "Ctrl+D",
         .adds = true},
        {.id = "draw",
         .title = "Draw Curve",
         .tip = "Add a curve on these points",
         .parameters = {{"path", Kind::Path, "Points", "The points, in order"},
                        choiceParameter("kind", "Kind",
                                        "Control points of a B-spline or of Bézier pieces, or points to pass through",
                                        drawnNames, "bspline"),
                        degreeParameter("3"),
                        choiceParameter("ends", "Ends", "How a B-spline ends", endsNames, "clamped"),
                        closed},
         .run = drawCurve},
        {.id = "pen",
         .title = "Draw with the Pen",
         .tip = "Add lines and cubics between joints; a handle on its joint makes a corner",
         .parameters = {{"path", Kind::Path, "Points",
                         "For each joint: its first handle, itself, and its second handle"},
                        closed},
         .run = [](const Scene&, const Arguments& arguments) -> Result {
             return penPath(arguments.path("path"), arguments.flag("closed"));
         }},
        {.id = "pen-onward",
         .title = "Go On with the Pen",
         .tip = "Add lines and cubics at an end of the curve",
         .accepts = openCurve,
         .parameters = {{"path", Kind::Path, "Points",
                         "The end's new handle, and then three points a joint, as for pen"},
                        endParameter(),
                        closed},
         .run = penOnward},
        {.id = "freehand",
         .title = "Draw Freehand",
         .tip = "Add a B-spline that is fitted to a stroke",
         .parameters = {{"path", Kind::Path, "Points", "The points, in order"},
                        toleranceParameter(tolerance::approximation),
                        closed},
         .run = [](const Scene&, const Arguments& arguments) -> Result {
             NotedFit fitted = fitPointsWithNotes(flattenedControls(arguments.path("path")), arguments.flag("closed"),
                                                  {arguments.optionalNumber("tolerance")});
             Result result(std::move(fitted.fit.shape));
             result.notes = std::move(fitted.notes);
             return result;
         }},
        {.id = "line",
         .title = "Draw Line",
         .tip = "Add a straight line",
         .parameters = {{"from", Kind::Vector, "From", "Its start"}, {"to", Kind::Vector, "To", "Its end"}},
         .run = [](const Scene&, const Arguments& arguments) -> Result {
             return BezierChain(flattenedControls({arguments.vector("from"), arguments.vector("to")}));
         }},
        {.id = "rectangle",
         .title = "Draw Rectangle",
         .tip = "Add four lines along the axes, as one closed curve",
         .parameters = {{"from", Kind::Vector, "From", "A corner"}, {"to", Kind::Vector, "To", "The opposite corner"}},
         .run = drawRectangle},
        {.id = "circle",
         .title = "Draw Circle",
         .tip = "Add an exact circle",
         .parameters = {centre, {"radius", Kind::Number, "Radius", "The radius"}},
         .run =
             [](const Scene&, const Arguments& arguments) {
                 return ellipseAbout(arguments.vector("centre"), arguments.number("radius"),
                                     arguments.number("radius"));
             }},
        {.id = "ellipse",
         .title = "Draw Ellipse",
         .tip = "Add an exact ellipse",
         .parameters = {centre, {"radii", Kind::Vector, "Radii", "Along x and along y"}},
         .run =
             [](const Scene&, const Arguments& arguments) {
                 return ellipseAbout(arguments.vector("centre"), arguments.vector("radii").x(),
                                     arguments.vector("radii").y());
             }},
    };
}

} // namespace spanwise
