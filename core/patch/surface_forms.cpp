#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/uniform_form.h"
#include "core/matrix/fractions.h"
#include "core/patch/detail/strip_converter.h"
#include "core/patch/net.h"

#include <utility>

namespace spanwise {
namespace {

Index rectangleSize(const BSplineSurface& surface) {
    return Index{surface.knotsS().degree() + 1} * (surface.knotsT().degree() + 1);
}

void writeRectangles(const BSplineSurface& surface, const ResultRows& rows) {
    const Index size = rectangleSize(surface);
    std::vector<kernel::Sink> strip(surface.knotsT().spanCount());
    const Index count = surface.knotsS().spanCount() * std::ssize(strip) * size;
    StripConverter converter(surface);
    rows.fill(count, surface.controls(), mayOverflow(surface.controls()), [&](kernel::Sink out) {
        for (Index span = 0; span < surface.knotsS().spanCount(); ++span) {
            for (kernel::Sink& rectangle : strip)
                rectangle = std::exchange(out, out + size);
            converter.convertNext(strip);
        }
    });
}

exact::Matrix exactTranspose(const exact::Matrix& matrix) {
    exact::Matrix result(matrix.columns(), matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result(j, i) = matrix(i, j);
    return result;
}

} // namespace

ControlPoints bezierControls(const BSplineSurface& surface) {
    ControlPoints controls = detail::Access::noControls();
    writeRectangles(surface, detail::Access::rows(controls));
    return controls;
}

void bezierPoints(const BSplineSurface& surface, Points& out) {
    Eigen::VectorXd weights;
    writeRectangles(surface, {out, weights});
}

void weightedBezierPoints(const BSplineSurface& surface, Points& out, Eigen::VectorXd& weights) {
    writeRectangles(surface, {out, weights});
    if (!surface.controls().isRational())
        weights.resize(0);
}

std::vector<RectanglePatch> toBezier(const BSplineSurface& surface) {
    using detail::Access;
    const ControlPoints& net = surface.controls();
    if (mayOverflow(net))
        bezierControls(surface); // Only for its check, which throws if a point overflows.

    const Index size = rectangleSize(surface);
    // Each rectangle is written in place, since moving it into the vector would take longer than converting it.
    RectanglePatch blank(slice(net, 0, size), surface.knotsS().degree(), surface.knotsT().degree());
    Access::controlsOf(blank) = Access::noControls();
    std::vector<kernel::Sink> strip(surface.knotsT().spanCount());
    std::vector<RectanglePatch> rectangles(surface.knotsS().spanCount() * strip.size(), blank);
    StripConverter converter(surface);
    for (auto next = rectangles.begin(); next != rectangles.end();) {
        for (kernel::Sink& out : strip)
            out = Access::rows(Access::controlsOf(*next++)).resize(size, net);
        converter.convertNext(strip);
    }
    return rectangles;
}

Approximation<BSplineSurface> toUniform(const RectanglePatch& rectangle, std::optional<double> tolerance) {
    const int m = rectangle.degreeS();
    const int n = rectangle.degreeT();
    const Layout layout = layoutOf(rectangle.controls());
    const Lifted bezier = lift(rectangle.controls());
    const exact::Matrix right = exactTranspose(exact::cachedBezierToBSpline(n));
    Lifted uniform(bezier.rows(), 4);
    for (int axis = 0; axis < 4; ++axis) {
        const Eigen::MatrixXd values = bezier.col(axis).reshaped<Eigen::RowMajor>(m + 1, n + 1);
        uniform.col(axis) = (exact::cachedBezierToBSpline(m) * exact::fromDoubles(values) * right)
                                .rounded()
                                .reshaped<Eigen::RowMajor>();
    }
    BSplineSurface surface(storableUniform(uniform, layout), KnotVector::uniform(m, m + 1),
                           KnotVector::uniform(n, n + 1));
    const double deviation = checkUniformDeviation(bezier, lift(bezierControls(surface)), layout,
                                                   tolerance::distance(rectangle.controls().box(), tolerance));
    return {std::move(surface), deviation};
}

} // namespace spanwise
