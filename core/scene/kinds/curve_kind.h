#pragma once

#include "core/scene/geometry.h"

namespace spanwise {

/// Such as c₃ or b₇. The uniform points of a chain's pieces carry the piece's number too.
HandleName curvePointName(CurveView curve, Handle handle);

/// What the kinds of curve share, since all are sequences of Bézier pieces.
class CurveKind : public ShapeKind {
public:
    using ShapeKind::ShapeKind;

    std::optional<CurveView> curve() const final { return view(); }
    std::vector<int> degrees() const override;
    Box bounds() const override;
    Polygon storedPolygon() const override { return storedBy(view()); }
    Index rowCount(Polygon polygon) const override;
    WeightedPoint locate(Handle handle) const override { return curvePoint(view(), handle); }
    Handle canonical(Handle handle) const override;
    HandleName nameOf(Handle handle) const override { return curvePointName(view(), handle); }
    std::vector<Link> recipe(Handle derived) const override { return curveRecipe(view(), derived); }
    std::vector<Link> links(Handle handle, Polygon bspline) const override;
    Shares sharesOf(const std::vector<Link>& moves) const override { return curveShares(view(), moves); }

protected:
    virtual CurveView view() const = 0;
};

} // namespace spanwise
