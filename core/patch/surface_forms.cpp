#include "core/base/tolerances.h"
#include "core/curve/detail/extraction.h"
#include "core/curve/detail/uniform_form.h"
#include "core/matrix/fractions.h"
#include "core/patch/net.h"

#include <spanwise/matrices.h>

namespace spanwise {
namespace {

exact::Matrix exactTranspose(const exact::Matrix& matrix) {
    exact::Matrix result(matrix.columns(), matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result(j, i) = matrix(i, j);
    return result;
}

} // namespace

Net bezierNet(const BSplineSurface& surface) {
    Net net = netOf(surface);
    for (const KnotVector* knots : {&surface.knotsT(), &surface.knotsS()}) {
        for (Lifted& row : net) {
            Lifted converted(knots->spanCount() * (knots->degree() + 1), 4);
            extractSpans(*knots, row.data(), 4, 0, knots->spanCount(), converted.data());
            row = std::move(converted);
        }
        net = transposed(net);
    }
    return net;
}

std::vector<RectanglePatch> toBezier(const BSplineSurface& surface) {
    const Net all = bezierNet(surface);
    const int rows = surface.knotsS().degree() + 1;
    const int columns = surface.knotsT().degree() + 1;
    std::vector<RectanglePatch> rectangles;
    Net net(rows);
    for (Index first = 0; first < std::ssize(all); first += rows)
        for (Index column = 0; column < all.front().rows(); column += columns) {
            for (int i = 0; i < rows; ++i)
                net[i] = all[first + i].middleRows(column, columns);
            rectangles.push_back(rectangleFrom(net, layoutOf(surface.controls())));
        }
    return rectangles;
}

Approximation<BSplineSurface> toUniform(const RectanglePatch& rectangle, std::optional<double> tolerance) {
    const int m = rectangle.degreeS();
    const int n = rectangle.degreeT();
    const Layout layout = layoutOf(rectangle.controls());
    const Lifted bezier = lift(rectangle.controls());
    const exact::Matrix right = exactTranspose(exactInverse(n));
    Lifted uniform(bezier.rows(), 4);
    for (int axis = 0; axis < 4; ++axis) {
        const Eigen::MatrixXd values = bezier.col(axis).reshaped<Eigen::RowMajor>(m + 1, n + 1);
        uniform.col(axis) =
            (exactInverse(m) * exact::fromDoubles(values) * right).rounded().reshaped<Eigen::RowMajor>();
    }
    BSplineSurface surface(storableUniform(uniform, layout), KnotVector::uniform(m, m + 1),
                           KnotVector::uniform(n, n + 1));
    const double deviation = checkUniformDeviation(bezier, stacked(bezierNet(surface)), layout,
                                                   tolerance::distance(rectangle.controls().box(), tolerance));
    return {std::move(surface), deviation};
}

} // namespace spanwise
