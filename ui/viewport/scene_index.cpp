#include "ui/viewport/scene_index.h"

#include "core/scene/kinds/chain.h"

namespace spanwise {
namespace {

/// The box of the stored points that the pieces use.
Box blockBox(CurveView curve, PieceRange range) {
    const Points& points = curve.controls().positions();
    const BSpline* spline = curve.spline();
    const Index first = spline ? spline->knots().firstPoint(range.first) : curve.chain()->firstPoint(range.first);
    const Index last = spline ? spline->knots().firstPoint(range.last - 1) + spline->degree() + 1
                              : curve.chain()->firstPoint(range.last);
    Eigen::Array2d low = Eigen::Array2d::Map(&points(first, 0));
    Eigen::Array2d high = low;
    for (Index i = first; i < last; ++i) {
        const auto point = Eigen::Array2d::Map(&points(i < points.rows() ? i : i % points.rows(), 0));
        low = low.min(point);
        high = high.max(point);
    }
    Box box{{low.x(), low.y(), 0}, {high.x(), high.y(), 0}};
    if (points.cols() == 3) {
        box.min.z() = box.max.z() = points(first, 2);
        for (Index i = first; i < last; ++i)
            box.extend(curve.controls().point(i < points.rows() ? i : i % points.rows()));
    }
    return box;
}

} // namespace

CurveIndex::CurveIndex(CurveView curve) : pieces_(curve.pieceCount()) {
    blocks_.reserve((pieces_ + blockSize - 1) / blockSize);
    for (Index first = 0; first < pieces_; first += blockSize)
        box_.extend(blocks_.emplace_back(blockBox(curve, {first, std::min(pieces_, first + blockSize)})));
}

const CurveIndex* SceneIndex::of(const Scene& scene, Index shape) {
    if (scene.isHidden(scene[shape]))
        return nullptr;
    entries_.resize(scene.shapes.size());
    Entry& entry = entries_[shape];
    if (entry.shape != scene.shapes[shape]) {
        entry.shape = scene.shapes[shape];
        entry.index.reset();
        entry.merged.reset();
        if (const auto curve = asCurve(entry.shape->geometry))
            entry.index.emplace(*curve);
    }
    return entry.index ? &*entry.index : nullptr;
}

const CurveIndex& SceneIndex::ofMerged(const Scene& scene, Index shape) {
    of(scene, shape);
    std::optional<CurveIndex>& index = entries_[shape].merged;
    return index ? *index : index.emplace(scene[shape].geometry->merged()->spline());
}

} // namespace spanwise
