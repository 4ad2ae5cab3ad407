#include "core/patch/net.h"

#include "core/base/message.h"
#include "core/curve/edits/point_edits.h"

namespace spanwise {
namespace {

Net rowsOf(const ControlPoints& controls, Index length, Index shortening) {
    Net net;
    for (Index first = 0; first < controls.size(); first += length, length -= shortening)
        net.push_back(lift(controls, first, length));
    return net;
}

} // namespace

Net netOf(const TrianglePatch& triangle) {
    return rowsOf(triangle.controls(), triangle.degree() + 1, 1);
}

Net netOf(const RectanglePatch& rectangle) {
    return rowsOf(rectangle.controls(), rectangle.degreeT() + 1, 0);
}

Net netOf(const BSplineSurface& surface) {
    return rowsOf(surface.controls(), surface.knotsT().pointCount(), 0);
}

Lifted stacked(const Net& net) {
    Index count = 0;
    for (const Lifted& row : net)
        count += row.rows();
    Lifted all(count, 4);
    double* next = all.data();
    for (const Lifted& row : net)
        next = std::copy_n(row.data(), row.size(), next);
    return all;
}

RectanglePatch rectangleFrom(const Net& net, Layout layout) {
    return {project(stacked(net), layout), static_cast<int>(net.size() - 1), degreeOf(net.front())};
}

Net transposed(const Net& net) {
    Net result(net.front().rows(), Lifted(net.size(), 4));
    for (Index i = 0; i < std::ssize(net); ++i)
        for (Index j = 0; j < std::ssize(result); ++j)
            result[j].row(i) = net[i].row(j);
    return result;
}

Lifted lineAt(const Net& net, double t) {
    Lifted line(net.size(), 4);
    for (Index i = 0; i < line.rows(); ++i)
        line.row(i) = pointOn(net[i], t);
    return line;
}

RectanglePatch atDegree(const RectanglePatch& rectangle, int degreeS, int degreeT) {
    Net net = netOf(rectangle);
    for (const int degree : {degreeT, degreeS}) {
        for (Lifted& row : net)
            row = pieceAtDegree(row, degree);
        net = transposed(net);
    }
    return rectangleFrom(net, layoutOf(rectangle.controls()));
}

BSplineSurface withDegree(const BSplineSurface& surface, int degree) {
    const auto evenLike = [=](const KnotVector& knots) {
        if (knots.pointCount() <= degree)
            fail("degree ", degree, " needs at least ", degree + 1, " points each way, but the net has ",
                 knots.pointCount());
        return endsOf(knots) == Ends::Clamped ? KnotVector::clamped(degree, knots.pointCount())
                                              : KnotVector::uniform(degree, knots.pointCount());
    };
    return {surface.controls(), evenLike(surface.knotsS()), evenLike(surface.knotsT())};
}

} // namespace spanwise
