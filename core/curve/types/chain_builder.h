#pragma once

#include "core/curve/types/lifted.h"

#include <spanwise/convert.h>

namespace spanwise {

/// Collects pieces into one chain. The result is 3D if any piece is, and rational if any piece is.
class ChainBuilder {
public:
    ChainBuilder() = default;
    ChainBuilder(const BezierChain& chain, Index first, Index last) { add(chain, first, last); }

    void add(const ControlPoints& piece);
    void add(const Lifted& piece, Layout layout) { add(project(piece, layout)); }
    /// Pieces `first` up to, not including, `last`.
    void add(const BezierChain& chain, Index first, Index last);

    /// Puts the start of the piece just added exactly on the end of the one before.
    void weld();
    /// Puts the end of the last piece exactly on the start of the first.
    void weldEnds();

    bool isEmpty() const { return degrees_.empty(); }
    Index pointCount() const { return static_cast<Index>(points_.size()); }
    BezierChain build(bool closed = false) const;

private:
    std::vector<Point> points_;
    std::vector<double> weights_;
    std::vector<int> degrees_;
    Layout layout_;
};

/// The chain with each piece replaced by `change(its lifted points)`, and welded to the piece before.
template <class Change>
BezierChain withEachPiece(const BezierChain& chain, Change change) {
    ChainBuilder builder;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        builder.add(change(liftedPiece(chain, i)), layoutOf(chain.controls()));
        builder.weld();
    }
    return builder.build(chain.isClosed());
}

/// Plain points as control points, in 2D unless `dimension` is 3.
ControlPoints controlsFrom(const std::vector<Point>& points, int dimension, const std::vector<double>& weights = {});

/// The chain with other control points, of the same number. Each piece's start is put exactly on the end before it,
/// since a gap that was negligible in the old chain need not be in the new one.
BezierChain withPoints(const BezierChain& chain, ControlPoints controls);

/// Whether every piece starts bit for bit where the one before ends.
bool isWelded(const BezierChain& chain);

/// A curve of either kind as chains.
std::vector<BezierChain> chainsOf(CurveView curve);

int highestDegree(CurveView curve);

/// The pieces at a common degree, with weights scaled to agree at every joint, and at the seam if `loop`.
std::vector<Lifted> commonPieces(const BezierChain& chain, bool loop);

} // namespace spanwise
