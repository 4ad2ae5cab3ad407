#include "core/base/message.h"
#include "core/curve/edits/point_edits.h"
#include "core/patch/net_weights.h"
#include "core/scene/kinds/patch_kind.h"

namespace spanwise {
namespace {

/// It stores its de Boor net. In its Bézier net, neighbouring rectangles share their edge's points.
class SurfaceKind final : public PatchKind {
public:
    using PatchKind::PatchKind;

    std::string typeName() const override { return "bspline-surface"; }
    std::string description() const override { return message("Surface, degree ", s_.degree(), "×", t_.degree()); }
    std::vector<int> degrees() const override { return {s_.degree(), t_.degree()}; }
    std::vector<const KnotVector*> knotVectors() const override { return {&s_, &t_}; }
    Geometry withControls(ControlPoints points) const override { return BSplineSurface(std::move(points), s_, t_); }
    Polygon storedPolygon() const override { return Polygon::Coarse; }

    std::vector<Link> recipe(Handle derived) const override {
        const auto [i, j] = placeOf(derived);
        return netRecipe(surface_, i, j);
    }

    std::vector<Index> rowSizes(Polygon polygon) const override {
        const bool bezier = polygon == Polygon::Bezier;
        return std::vector<Index>(bezier ? bezierCount(s_) : s_.pointCount(),
                                  bezier ? bezierCount(t_) : t_.pointCount());
    }
    std::vector<RectanglePatch> rectangles() const override { return toBezier(surface_); }
    std::array<Index, 2> spanCounts() const override { return {s_.spanCount(), t_.spanCount()}; }
    BSplineSurface asSurface() const override { return surface_; }

    Polygon netAlong(Border border) const override {
        return endsOf(knotsAcross(border)) == Ends::Clamped ? Polygon::Coarse : Polygon::Bezier;
    }

    EdgeExpansion expansionAt(Border border, const std::vector<Net>& nets) const override {
        const KnotVector& across = knotsAcross(border);
        const KnotVector& along = &across == &s_ ? t_ : s_;
        std::vector<double> breaks{0};
        for (Index span = 0; span < along.spanCount(); ++span)
            breaks.push_back((along.spanEnd(span) - along.start()) / (along.end() - along.start()));
        const Index span = border == Border::S1 || border == Border::T1 ? across.spanCount() - 1 : 0;
        return {nets, border, std::move(breaks), across.spanEnd(span) - across.spanStart(span)};
    }

private:
    const KnotVector& knotsAcross(Border border) const {
        return border == Border::S0 || border == Border::S1 ? s_ : t_;
    }
    const char* coarseLetter() const override { return "C"; }
    Lifted derivedNet() const override { return sharedBezierNet(surface_); }
    std::vector<Link> column(Handle coarse) const override {
        const auto [i, k] = placeOf(coarse);
        return netColumn(surface_, i, k);
    }

    const BSplineSurface& surface_ = std::get<BSplineSurface>(shape());
    const KnotVector& s_ = surface_.knotsS();
    const KnotVector& t_ = surface_.knotsT();
};

} // namespace

std::shared_ptr<const ShapeKind> makeKind(BSplineSurface surface) {
    return std::make_shared<const SurfaceKind>(std::move(surface));
}

} // namespace spanwise
