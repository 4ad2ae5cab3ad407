#include "core/base/message.h"
#include "core/scene/kinds/curve_kind.h"

namespace spanwise {
namespace {

/// It stores its de Boor points, and its Bézier points follow by knot insertion.
class BSplineKind final : public CurveKind {
public:
    using CurveKind::CurveKind;

    std::string typeName() const override { return "bspline"; }
    std::string description() const override { return message("B-spline, degree ", spline_.degree()); }
    std::vector<const KnotVector*> knotVectors() const override { return {&spline_.knots()}; }
    Geometry withControls(ControlPoints points) const override { return BSpline(std::move(points), spline_.knots()); }
    std::vector<Index> storedGroups() const override { return {controls().size()}; }

private:
    CurveView view() const override { return spline_; }

    const BSpline& spline_ = std::get<BSpline>(shape());
};

} // namespace

std::shared_ptr<const ShapeKind> makeKind(BSpline spline) {
    return std::make_shared<const BSplineKind>(std::move(spline));
}

} // namespace spanwise
