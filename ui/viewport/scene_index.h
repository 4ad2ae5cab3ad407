#pragma once

#include "core/scene/scene.h"
#include "ui/viewport/camera.h"
#include "ui/viewport/painters/picture_painter.h"

namespace spanwise {

/// Pieces `first` up to, not including, `last`.
struct PieceRange {
    Index first = 0;
    Index last = 0;
};

/// Boxes around a curve and around each block of its pieces, so that drawing and picking skip what is elsewhere.
class CurveIndex {
public:
    static constexpr Index blockSize = 32;

    explicit CurveIndex(CurveView curve);

    /// Holds the curve and its stored polygon.
    const Box& box() const { return box_; }
    /// Calls `visit(range, box)` for each block that reaches into `region`.
    template <class Visit>
    void forEachBlock(const ViewRegion& region, Visit visit) const {
        if (!region.meets(box_))
            return;
        for (Index i = 0; i < std::ssize(blocks_); ++i)
            if (region.meets(blocks_[i]))
                visit(PieceRange{i * blockSize, std::min(pieces_, (i + 1) * blockSize)}, blocks_[i]);
    }

private:
    Index pieces_;
    Box box_;
    std::vector<Box> blocks_;
};

/// The indexes of a scene's curves. Each is built again only when its shape has changed.
class SceneIndex {
public:
    /// Null for a patch, and for what is hidden.
    const CurveIndex* of(const Scene& scene, Index shape);
    /// That of a chain's merged spline. The chain must be shown, and have one.
    const CurveIndex& ofMerged(const Scene& scene, Index shape);

    /// Caches the decoded picture for tracing, which like the indexes is slow to derive from the scene.
    PicturePainter picture;

private:
    struct Entry {
        ShapePtr shape;
        std::optional<CurveIndex> index;
        std::optional<CurveIndex> merged;
    };
    std::vector<Entry> entries_;
};

inline Index pointCount(const Scene& scene) {
    Index count = 0;
    for (const ShapePtr& shape : scene.shapes)
        count += controlsOf(shape->geometry).size();
    return count;
}

} // namespace spanwise
