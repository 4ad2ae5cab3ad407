#include "core/curve/types/chain_builder.h"

#include "core/base/message.h"
#include "core/curve/detail/access.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/bezier_piece.h"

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
    for (Index piece = first; piece < last; ++piece) {
        add(chain.piece(piece));
        if (piece > first)
            weld();
    }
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

bool isWelded(const BezierChain& chain) {
    const ControlPoints& controls = chain.controls();
    for (Index piece = 1; piece < chain.pieceCount(); ++piece)
        if (controls.point(chain.firstPoint(piece)) != controls.point(chain.firstPoint(piece) - 1))
            return false;
    return !chain.isClosed() || controls.point(0) == controls.point(controls.size() - 1);
}

BezierChain withPoints(const BezierChain& chain, ControlPoints controls) {
    BezierChain result = detail::Access::withControls(chain, std::move(controls));
    if (isWelded(result))
        return result;
    Points positions = result.controls().positions();
    for (Index piece = 1; piece < chain.pieceCount(); ++piece)
        positions.row(chain.firstPoint(piece)) = positions.row(chain.firstPoint(piece) - 1);
    if (chain.isClosed())
        positions.row(positions.rows() - 1) = positions.row(0);
    return detail::Access::withControls(chain, {std::move(positions), result.controls().weights()});
}

std::vector<BezierChain> chainsOf(CurveView curve) {
    return curve.spline() ? toBezier(*curve.spline()) : std::vector{*curve.chain()};
}

BezierChain singleChain(CurveView curve) {
    std::vector<BezierChain> chains = chainsOf(curve);
    if (chains.size() > 1)
        fail("the curve has a break; convert it to Bézier pieces first, which makes it ", chains.size(), " curves");
    return std::move(chains.front());
}

int highestDegree(CurveView curve) {
    int degree = curve.degree(0);
    for (Index piece = 1; curve.chain() && piece < curve.pieceCount(); ++piece)
        degree = std::max(degree, curve.degree(piece));
    return degree;
}

std::vector<Lifted> commonPieces(const BezierChain& chain, bool loop) {
    const int n = highestDegree(chain);
    // Matching weights at the joints can make them grow or shrink exponentially. Each piece then gets end weights of 1.
    constexpr double mostDrift = 30; // A logarithm: weights that differ by 1e13 leave doubles few digits.
    double drift = 0;
    bool runaway = false;
    for (Index i = 0; i < chain.pieceCount() && chain.controls().isRational(); ++i) {
        drift += std::log(chain.controls().weight(chain.firstPoint(i + 1) - 1)) -
                 std::log(chain.controls().weight(chain.firstPoint(i)));
        runaway = runaway || std::abs(drift) > mostDrift;
    }
    std::vector<Lifted> pieces;
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        Lifted piece = elevatePiece(runaway ? Part(chain, i, Point::Zero()).points() : liftedPiece(chain, i), n);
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
