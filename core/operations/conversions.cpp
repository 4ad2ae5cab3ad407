#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/chain_builder.h"

#include <spanwise/convert.h>

namespace spanwise {
namespace {

Parameter toleranceParameter(double fraction) {
    return {.id = "tolerance",
            .kind = Kind::Tolerance,
            .label = "Tolerance",
            .tip = "How far the curves may move, in drawing units",
            .optional = true,
            .fraction = fraction,
            .length = true};
}

constexpr double simplifyFraction = 1e-3;

Result simplifyCurve(const Input& input, const Arguments& arguments) {
    const CurveView curve = requireCurve(input.geometry);
    const double allowed =
        tolerance::distance(curve.controls().box(), arguments.optionalNumber("tolerance"), simplifyFraction);
    Result result;
    for (const BezierChain& chain : chainsOf(curve))
        result.add(toBSpline(chain, allowed));
    return result;
}

} // namespace

Operation::Each eachInForm(Form form) {
    return [form](const Input& input, const Arguments& arguments) {
        Result result = convert(input.geometry, {form, arguments.optionalNumber("tolerance")});
        result.deviation = result.deviation.value_or(0);
        return result;
    };
}

std::vector<Operation> conversionOperations() {
    return {
        {.id = "to-bezier",
         .title = "To Bé&zier Pieces",
         .tip = "Store the curve as Bézier pieces, exactly",
         .accepts = anyBSpline,
         .run = eachInForm(Form::Bezier),
         .group = Menu::Convert,
         .keys = "Ctrl+Shift+B"},
        {.id = "to-bspline",
         .title = "To One &B-spline",
         .tip = "Store the pieces as the B-spline with the fewest knots",
         .accepts = anyChain,
         .run = eachInForm(Form::BSpline),
         .group = Menu::Convert,
         .keys = "Ctrl+B"},
        {.id = "to-uniform",
         .title = "To &Uniform B-splines",
         .tip = "Store each piece as its own uniform B-spline, R·b",
         .accepts = anyChain,
         .run = eachInForm(Form::Uniform),
         .group = Menu::Convert},
        {.id = "to-cubics",
         .title = "To &Cubics",
         .tip = "Replace the curve by plain cubic Bézier pieces, within a tolerance",
         .accepts = anyCurve,
         .parameters = {toleranceParameter(tolerance::approximation)},
         .run = eachInForm(Form::Cubic),
         .group = Menu::Convert},
        {.id = "simplify",
         .title = "&Simplify to B-spline",
         .tip = "Find a B-spline with fewer points, within a tolerance",
         .accepts = anyCurve,
         .parameters = {toleranceParameter(simplifyFraction)},
         .run = simplifyCurve,
         .group = Menu::Convert},
    };
}

} // namespace spanwise
