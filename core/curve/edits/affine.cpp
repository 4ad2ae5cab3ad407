#include <spanwise/affine.h>

#include "core/curve/types/path_builder.h"

#include <numbers>

namespace spanwise {

Affine compose(const Affine& outer, const Affine& inner) {
    Affine result = outer.leftCols<3>() * inner;
    result.col(3) += outer.col(3);
    return result;
}

Affine translation(const Point& shift) {
    Affine result = Affine::Identity();
    result.col(3) = shift;
    return result;
}

Affine scaling(const Point& factors) {
    Affine result = Affine::Zero();
    result.diagonal() = factors;
    return result;
}

Affine rotation(double degrees) {
    const Point x =
        Ellipse{Point::Zero(), Point::UnitX(), Point::UnitY()}.at(std::fmod(degrees, 360) / 180 * std::numbers::pi);
    return Affine{{x.x(), -x.y(), 0, 0}, {x.y(), x.x(), 0, 0}, {0, 0, 1, 0}};
}

ControlPoints transformed(const ControlPoints& controls, const Affine& map) {
    const bool flat = controls.dimension() == 2 && map(2, 0) == 0 && map(2, 1) == 0 && map(2, 3) == 0;
    Points positions(controls.size(), flat ? 2 : 3);
    for (Index i = 0; i < controls.size(); ++i) {
        // Adding zero turns the −0 of a mirror image into 0.
        const Point image = map.leftCols<3>() * controls.point(i) + map.col(3) + Point::Zero();
        positions.row(i) = image.head(positions.cols());
    }
    return {std::move(positions), controls.weights()};
}

BSpline transformed(const BSpline& spline, const Affine& map) {
    return {transformed(spline.controls(), map), spline.knots()};
}

BezierChain transformed(const BezierChain& chain, const Affine& map) {
    return withPoints(chain, transformed(chain.controls(), map));
}

} // namespace spanwise
