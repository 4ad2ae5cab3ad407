#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/path_builder.h"
#include "core/curve/point_edits.h"

#include <spanwise/interpolate.h>

namespace spanwise {
namespace {

enum class Drawn { BSpline, Bezier, Through };
constexpr std::array<std::string_view, 3> drawnNames{"bspline", "bezier", "through"};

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
