#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/path_builder.h"
#include "core/curve/point_edits.h"

#include <spanwise/interpolate.h>

namespace spanwise {
namespace {

constexpr std::array<std::string_view, 4> mirrorNames{"none", "x", "y", "z"};

enum class Drawn { BSpline, Bezier, Through };
constexpr std::array<std::string_view, 3> drawnNames{"bspline", "bezier", "through"};

Result transformShape(const Input& input, const Arguments& arguments) {
    Point factors = Point::Constant(arguments.number("scale"));
    if (factors.isZero(0))
        fail("a scale of 0 would shrink the shape to a point");
    if (const int axis = arguments.integer("mirror"); axis > 0)
        factors[axis - 1] *= -1;
    // A plane curve stays in its plane, wherever the pivot is.
    Point pivot = arguments.vector("about");
    if (controlsOf(input.geometry).dimension() == 2)
        pivot.z() = 0;
    Affine map = compose(rotation(arguments.number("rotate")), scaling(factors));
    map.col(3) = pivot - map.leftCols<3>() * pivot + arguments.vector("move");
    Result result = Result(transformed(input.geometry, map)).selecting(input.points);
    result.map = map;
    return result;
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
    return {
        {.id = "transform",
         .title = "Trans&form",
         .tip = "Scale, mirror, rotate and move, in that order",
         .accepts = anyShape,
         .parameters = {{"scale", Kind::Number, "Scale", "The factor", "1"},
                        {.id = "mirror",
                         .kind = Kind::Choice,
                         .label = "Mirror",
                         .tip = "The coordinate that changes its sign: x swaps left and right",
                         .preset = "none",
                         .choices = mirrorNames},
                        {"rotate", Kind::Number, "Rotate", "Degrees about the z axis, anticlockwise", "0"},
                        {.id = "move",
                         .kind = Kind::Vector,
                         .label = "Move",
                         .tip = "How far, along each axis",
                         .preset = "0,0",
                         .length = true},
                        {"about", Kind::Pivot, "About", "The point that scaling, mirroring and rotating hold still",
                         "0,0"}},
         .run = transformShape,
         .group = Menu::Edit,
         .keys = "Ctrl+T"},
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
                        {.id = "kind",
                         .kind = Kind::Choice,
                         .label = "Kind",
                         .tip = "Control points of a B-spline or of Bézier pieces, or points to pass through",
                         .preset = "bspline",
                         .choices = drawnNames},
                        degreeParameter("3"),
                        {.id = "ends",
                         .kind = Kind::Choice,
                         .label = "Ends",
                         .tip = "How a B-spline ends",
                         .preset = "clamped",
                         .choices = endsNames},
                        {"closed", Kind::Flag, "Closed", "Make it a loop"}},
         .run = drawCurve},
    };
}

} // namespace spanwise
