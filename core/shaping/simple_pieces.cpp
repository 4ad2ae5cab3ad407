#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/detail/march.h"
#include "core/shaping/detail/smooth_stretches.h"
#include "core/shaping/point_budget.h"

#include <spanwise/approximate.h>

namespace spanwise {
namespace {

/// Approximates pieces `first` up to, not including, `last`, whose two ends stay bit for bit.
double addApproximated(const BezierChain& chain, Index first, Index last, PieceKind kind, double allowed,
                       ChainBuilder& builder) {
    const Point start = chain.controls().point(chain.firstPoint(first));
    const Point end = chain.controls().point(chain.firstPoint(last) - 1);
    const Course course(chain, first, last, start);
    std::vector<Lifted> pieces;
    double deviation = 0;
    for (Index from = 0, to = 0; from < course.size(); from = to) {
        to = nextKink(course, from);
        for (const Stride& stride : march(course, static_cast<double>(from), static_cast<double>(to), kind, allowed)) {
            pieces.insert(pieces.end(), stride.pieces.begin(), stride.pieces.end());
            deviation = std::max(deviation, stride.deviation);
        }
    }
    if (pieces.empty())
        builder.add(controlsFrom({start, end}, chain.controls().dimension()));
    for (const Lifted& piece : pieces) {
        std::vector<Point> points;
        std::vector<double> weights;
        for (Index i = 0; i < piece.rows(); ++i) {
            const bool isEnd = &piece == &pieces.back() && i + 1 == piece.rows();
            points.emplace_back(isEnd ? end : Point(project(piece.row(i)) + start));
            weights.push_back(piece(i, 3));
        }
        builder.add(
            controlsFrom(points, chain.controls().dimension(), weights[1] == 1 ? std::vector<double>() : weights));
        builder.weld();
    }
    checkPointCount(builder.pointCount());
    return deviation;
}

Approximation<BezierChain> toPiecesOfKind(const BezierChain& chain, SimpleForm form, std::optional<double> tolerance) {
    const double allowed = tolerance::distance(chain.controls().box(), tolerance, tolerance::approximation);
    checkPointBudget(std::array{ChainToFollow{&chain, allowed}}, form, Budget::PerChain);
    const PieceKind kind = pieceKindOf(form);
    ChainBuilder builder;
    double deviation = 0;
    for (Index first = 0, last = 0; first < chain.pieceCount(); first = last) {
        last = nextOfKind(chain, first, kind);
        if (last > first) {
            deviation = std::max(deviation, addApproximated(chain, first, last, kind, allowed, builder));
            continue;
        }
        const ControlPoints piece = chain.piece(last++);
        builder.add(kind == PieceKind::Arc && piece.size() == 3 ? piece : ControlPoints(piece.positions()));
    }
    if (chain.isClosed())
        builder.weldEnds();
    return {builder.build(chain.isClosed()), deviation};
}

} // namespace

Approximation<BezierChain> toCubics(const BezierChain& chain, std::optional<double> tolerance) {
    return toPiecesOfKind(chain, SimpleForm::Cubics, tolerance);
}

Approximation<BezierChain> toQuadratics(const BezierChain& chain, std::optional<double> tolerance) {
    return toPiecesOfKind(chain, SimpleForm::Quadratics, tolerance);
}

Approximation<BezierChain> toArcs(const BezierChain& chain, std::optional<double> tolerance) {
    return toPiecesOfKind(chain, SimpleForm::Arcs, tolerance);
}

Approximation<BezierChain> toLines(const BezierChain& chain, std::optional<double> tolerance) {
    return toPiecesOfKind(chain, SimpleForm::Lines, tolerance);
}

} // namespace spanwise
