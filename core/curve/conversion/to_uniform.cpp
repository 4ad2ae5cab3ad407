#include <spanwise/convert.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/uniform_form.h"
#include "core/matrix/fractions.h"

#include <spanwise/matrices.h>

namespace spanwise {

ControlPoints storableUniform(const Lifted& points, Layout layout) {
    return within([] { return "the uniform B-spline form cannot be stored"; }, [&] { return project(points, layout); });
}

double checkUniformDeviation(const Lifted& original, Lifted restored, Layout layout, double allowed) {
    if (!layout.rational)
        restored.col(3).setOnes();
    const double deviation = deviationBound(original, restored);
    if (!(deviation <= allowed))
        fail("the uniform points lie so far out that rounding them to doubles would move the shape by ", deviation,
             ", which is past the tolerance of ", allowed);
    return deviation;
}

Approximation<BSpline> toUniform(const BezierChain& chain, Index piece, std::optional<double> tolerance) {
    const Lifted bezier = liftedPiece(chain, piece);
    const int n = chain.degree(piece);
    const Layout layout = layoutOf(chain.controls());
    const double allowed = tolerance::distance(tolerance ? boxOf(bezier) : chain.controls().box(), tolerance);
    ControlPoints controls =
        storableUniform((exact::cachedBezierToBSpline(n) * exact::fromDoubles(bezier)).rounded(), layout);
    const double deviation =
        checkUniformDeviation(bezier, apply(bsplineToBezierMatrix(n), lift(controls)), layout, allowed);
    return {{std::move(controls), KnotVector::uniform(n, n + 1)}, deviation};
}

} // namespace spanwise
