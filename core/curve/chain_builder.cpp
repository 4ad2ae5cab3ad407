#include "core/curve/chain_builder.h"

#include "core/curve/bezier_piece.h"

namespace spanwise {

void ChainBuilder::add(const ControlPoints& piece) {
    for (Index i = 0; i < piece.size(); ++i) {
        points_.push_back(piece.point(i));
        weights_.push_back(piece.weight(i));
    }
    degrees_.push_back(static_cast<int>(piece.size() - 1));
    layout_ = layout_ | layoutOf(piece);
}

void ChainBuilder::add(const BezierChain& chain, Index first, Index last) {
    for (Index piece = first; piece < last; ++piece)
        add(chain.piece(piece));
}

void ChainBuilder::weld() {
    if (degrees_.size() > 1)
        points_.rbegin()[degrees_.back()] = points_.rbegin()[degrees_.back() + 1];
}

void ChainBuilder::weldEnds() {
    points_.back() = points_.front();
}

BezierChain ChainBuilder::build(bool closed) const {
    return {controlsFrom(points_, layout_.dimension, layout_.rational ? weights_ : std::vector<double>()), degrees_,
            closed};
}

ControlPoints controlsFrom(const std::vector<Point>& points, int dimension, const std::vector<double>& weights) {
    Points positions(static_cast<Index>(points.size()), dimension);
    for (Index i = 0; i < positions.rows(); ++i)
        for (int axis = 0; axis < dimension; ++axis)
            positions(i, axis) = points[i][axis];
    return {std::move(positions),
            Eigen::Map<const Eigen::VectorXd>(weights.data(), static_cast<Index>(weights.size()))};
}

int highestDegree(CurveView curve) {
    int degree = curve.degree(0);
    for (Index piece = 1; curve.chain() && piece < curve.pieceCount(); ++piece)
        degree = std::max(degree, curve.degree(piece));
    return degree;
}

std::vector<Lifted> commonPieces(const BezierChain& chain, bool loop) {
    const int n = highestDegree(chain);
    std::vector<Lifted> pieces;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        Lifted piece = elevatePiece(liftedPiece(chain, i), n);
        if (i > 0 && chain.controls().isRational())
            piece *= pieces.back()(n, 3) / piece(0, 3);
        pieces.push_back(std::move(piece));
    }
    // Around a loop the weights may not come back to their start. Scaling weight i by c^i changes only the speed.
    Lifted& last = pieces.back();
    if (const double mismatch = pieces.front()(0, 3) / last(n, 3); loop && chain.controls().isRational())
        for (int i = 1; i <= n; ++i)
            last.row(i) *= std::pow(mismatch, static_cast<double>(i) / n);
    return pieces;
}

} // namespace spanwise
