#include "core/base/message.h"
#include "core/scene/collapsed_edges.h"

#include <mutex>

namespace spanwise {
namespace {

/// It stores its Bézier net. It has a coarse net only if it is a degenerate triangle, and then that is the triangle's.
class RectangleKind final : public PatchKind {
public:
    using PatchKind::PatchKind;

    std::string typeName() const override { return "rectangle"; }
    std::string description() const override {
        return message("Rectangle, degree ", rectangle_.degreeS(), "×", rectangle_.degreeT());
    }
    std::vector<int> degrees() const override { return {rectangle_.degreeS(), rectangle_.degreeT()}; }
    Geometry withControls(ControlPoints points) const override {
        return RectanglePatch(std::move(points), rectangle_.degreeS(), rectangle_.degreeT());
    }
    Polygon storedPolygon() const override { return Polygon::Bezier; }
    const char* polygonTitle(Polygon polygon) const override { return triangleNetTitle(polygon); }

    std::vector<Link> recipe(Handle derived) const override {
        if (derived.polygon != Polygon::Bezier)
            fail("the triangle is fitted to the rectangle, so its points have no recipe");
        return triangleForm() ? triangleForm()->recipe(derived.row) : std::vector<Link>();
    }

    /// A point of the triangle moves its column of Ā, so the rectangle stays a triangle.
    Shares sharesOf(const std::vector<Link>& moves) const override {
        Shares shares;
        for (const auto& [handle, factor] : moves)
            if (const double share = factor * locate(handle).weight; handle.polygon == Polygon::Coarse)
                for (const Link& link : triangleForm()->column(handle.row))
                    shares[link.handle.row] += link.weight * share;
        for (const auto& [handle, factor] : moves)
            if (handle.polygon == Polygon::Bezier)
                shares[handle.row] = factor * locate(handle).weight;
        return shares;
    }

    std::vector<Index> rowSizes(Polygon polygon) const override {
        if (polygon == Polygon::Bezier)
            return std::vector<Index>(rectangle_.degreeS() + 1, rectangle_.degreeT() + 1);
        return triangleForm() ? triangleForm()->rowSizes() : std::vector<Index>();
    }
    std::vector<RectanglePatch> rectangles() const override { return {rectangle_}; }
    EdgeExpansion expansionAt(Border border, const std::vector<Net>& nets) const override {
        return {nets, border, {0, 1}, 1};
    }

    const TriangleForm* triangleForm() const override {
        std::call_once(fitted_, [this] { form_ = findTriangleForm(rectangle_); });
        return form_ ? &*form_ : nullptr;
    }

private:
    const char* coarseLetter() const override { return "T"; }
    Lifted derivedNet() const override { return triangleForm() ? lift(triangleForm()->triangle.controls()) : Lifted(); }
    WeightedPoint derivedPoint(Handle handle) const override {
        const ControlPoints& points = triangleForm()->triangle.controls();
        return {points.point(handle.row), points.weight(handle.row)};
    }

    std::vector<Link> column(Handle coarse) const override {
        std::vector<Link> fed = triangleForm() ? triangleForm()->column(coarse.row) : std::vector<Link>();
        // One link stands for all the points at the apex, as it does for a stored triangle.
        if (triangleForm() && coarse.row + 1 == rowCount(Polygon::Coarse))
            fed.resize(1);
        return fed;
    }

    const RectanglePatch& rectangle_ = std::get<RectanglePatch>(shape());
    mutable std::once_flag fitted_;
    mutable std::optional<TriangleForm> form_;
};

} // namespace

std::shared_ptr<const ShapeKind> makeKind(RectanglePatch rectangle) {
    return std::make_shared<const RectangleKind>(std::move(rectangle));
}

} // namespace spanwise
