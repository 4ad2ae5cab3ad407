#include "core/scene/kinds/chain.h"

#include "core/base/message.h"
#include "core/curve/types/chain_builder.h"
#include "core/scene/kinds/curve_kind.h"

#include <mutex>

namespace spanwise {
namespace {

std::optional<Handle> handleOnChain(const BezierChain& chain, int mergedDegree, Handle ofMerged) {
    if (ofMerged.polygon == Polygon::Coarse)
        return Handle{Polygon::Merged, ofMerged.row};
    const Index piece = ofMerged.row / (mergedDegree + 1);
    const int k = static_cast<int>(ofMerged.row % (mergedDegree + 1));
    if (chain.degree(piece) != mergedDegree && k % mergedDegree != 0)
        return std::nullopt;
    return handleOfPiece(chain, Polygon::Bezier, piece, std::min(k, chain.degree(piece)));
}

const BSpline& requireMerged(const MergedSpline* merged, Handle wanted) {
    if (!merged)
        fail("there is no point ", wanted.row);
    return merged->spline();
}

/// It stores its Bézier points. Two polygons follow: R·b of each piece, and that of all the pieces as one B-spline.
class ChainKind final : public CurveKind {
public:
    explicit ChainKind(BezierChain chain, std::function<MergedSpline(const BezierChain&)> fromDrag = {})
        : CurveKind(std::move(chain)), fromDrag_(std::move(fromDrag)) {}

    std::string typeName() const override { return "bezier"; }
    std::string description() const override {
        return chain_.pieceCount() == 1 ? message("Bézier, degree ", chain_.degree(0))
                                        : message(chain_.pieceCount(), " Bézier pieces");
    }
    Geometry withControls(ControlPoints points) const override { return withPoints(chain_, std::move(points)); }

    std::vector<Index> storedGroups() const override {
        std::vector<Index> sizes(chain_.pieceCount());
        for (Index piece = 0; piece < chain_.pieceCount(); ++piece)
            sizes[piece] = chain_.degree(piece) + 1;
        return sizes;
    }
    Index distinctPointCount() const override { return controls().size() - (chain_.pieceCount() - 1); }

    Index rowCount(Polygon polygon) const override {
        return polygon == Polygon::Merged && merged() ? merged()->spline().controls().size()
                                                      : CurveKind::rowCount(polygon);
    }

    WeightedPoint locate(Handle handle) const override {
        return handle.polygon == Polygon::Merged
                   ? curvePoint(requireMerged(merged(), handle), {Polygon::Coarse, handle.row})
                   : CurveKind::locate(handle);
    }

    std::vector<Link> links(Handle handle, Polygon bspline) const override {
        const bool ofMerged = (handle.polygon == Polygon::Bezier ? bspline : handle.polygon) == Polygon::Merged;
        return ofMerged ? mergedLinks(handle) : CurveKind::links(handle, bspline);
    }

    const MergedSpline* merged() const override {
        std::call_once(derived_, [this] {
            try {
                if (chain_.pieceCount() > 1)
                    merged_ = fromDrag_ ? fromDrag_(chain_) : MergedSpline(chain_);
            } catch (const Error&) {
                // Doubles cannot hold it, so the views show each piece's uniform polygon instead.
            }
        });
        return merged_ ? &*merged_ : nullptr;
    }
    bool isDragPreview() const override { return fromDrag_ != nullptr; }

private:
    CurveView view() const override { return chain_; }

    /// The links within the merged spline, under the chain's handles.
    std::vector<Link> mergedLinks(Handle handle) const {
        const BSpline& spline = requireMerged(merged(), handle);
        const bool isRecipe = handle.polygon == Polygon::Bezier;
        Handle own{Polygon::Coarse, handle.row};
        if (isRecipe) {
            const Index piece = chain_.pieceOf(handle.row);
            const int k = static_cast<int>(handle.row - chain_.firstPoint(piece));
            own = handleOfPiece(spline, Polygon::Bezier, piece, k == chain_.degree(piece) ? spline.degree() : k);
            if (!handleOnChain(chain_, spline.degree(), own))
                return {};
        }
        const double ownWeight = curvePoint(spline, own).weight;
        std::vector<Link> found;
        for (const Link& link : isRecipe ? curveRecipe(spline, own) : curveColumn(spline, own))
            if (const auto point = handleOnChain(chain_, spline.degree(), link.handle)) {
                const double weight = curvePoint(spline, link.handle).weight;
                found.push_back({*point, link.weight * (isRecipe ? weight / ownWeight : ownWeight / weight)});
            }
        return found;
    }

    const BezierChain& chain_ = std::get<BezierChain>(shape());
    std::function<MergedSpline(const BezierChain&)> fromDrag_;
    mutable std::once_flag derived_;
    mutable std::optional<MergedSpline> merged_;
};

} // namespace

std::shared_ptr<const ShapeKind> makeKind(BezierChain chain) {
    return std::make_shared<const ChainKind>(std::move(chain));
}

Geometry dragPreview(BezierChain chain, std::function<MergedSpline(const BezierChain&)> derive) {
    return Geometry(std::shared_ptr<const ShapeKind>(std::make_shared<ChainKind>(std::move(chain), std::move(derive))));
}

CurveHandle onItsCurve(const Geometry& geometry, Handle handle) {
    if (handle.polygon != Polygon::Merged)
        return {requireCurve(geometry), handle};
    return {requireMerged(geometry->merged(), handle), {Polygon::Coarse, handle.row}};
}

std::optional<Handle> onChain(const Geometry& chain, Handle ofMerged) {
    return handleOnChain(chain.as<BezierChain>(), chain->merged()->spline().degree(), ofMerged);
}

} // namespace spanwise
