#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/approximate/segmentation.h"
#include "core/shaping/point_budget.h"

#include <spanwise/cancellable.h>

namespace spanwise {
namespace {

/// Approximates pieces `first` up to, not including, `last`, whose two ends stay bit for bit.
double addApproximated(const BezierChain& chain, Index first, Index last, SimpleForm form, double allowed,
                       ChainBuilder& builder, const Progress& progress) {
    const Point start = chain.controls().point(chain.firstPoint(first));
    const Point end = chain.controls().point(chain.firstPoint(last) - 1);
    const RegularCurve source(chain, first, last, start, progress);
    std::vector<Lifted> pieces;
    double deviation = 0;
    for (Index from = 0, to = 0; from < source.size(); from = to) {
        to = source.nextKink(from);
        const auto low = static_cast<double>(from);
        const auto high = static_cast<double>(to);
        for (const FittedSegment& segment :
             segmentGreedily(source, low, high, form, allowed, progress.items(from, to, source.size()))) {
            pieces.insert(pieces.end(), segment.pieces.begin(), segment.pieces.end());
            deviation = std::max(deviation, segment.deviation);
        }
    }
    if (pieces.empty())
        builder.add(controlsFrom({start, end}, chain.controls().dimension()));
    for (const Lifted& piece : pieces) {
        progress.check();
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

Approximation<BezierChain> toForm(const BezierChain& chain, SimpleForm form, std::optional<double> tolerance,
                                  const Progress& progress) {
    const double allowed = tolerance::distance(chain.controls().box(), tolerance, tolerance::approximation);
    checkPointBudget(std::array{ChainToFollow{&chain, allowed}}, form, Budget::PerChain, progress);
    ChainBuilder builder;
    double deviation = 0;
    for (Index first = 0, last = 0; first < chain.pieceCount(); first = last) {
        last = nextOfForm(chain, first, form);
        const Progress stage = progress.items(first, last, chain.pieceCount());
        if (last > first) {
            deviation = std::max(deviation, addApproximated(chain, first, last, form, allowed, builder, stage));
            continue;
        }
        const ControlPoints piece = chain.piece(last++);
        builder.add(form == SimpleForm::Arcs && piece.size() == 3 ? piece : ControlPoints(piece.positions()));
    }
    if (chain.isClosed())
        builder.weldEnds();
    progress.finish();
    return {builder.build(chain.isClosed()), deviation};
}

} // namespace

Approximation<BezierChain> cancellable::toCubics(const BezierChain& chain, std::optional<double> tolerance,
                                                 const Progress& progress) {
    return toForm(chain, SimpleForm::Cubics, tolerance, progress);
}

Approximation<BezierChain> toCubics(const BezierChain& chain, std::optional<double> tolerance) {
    return cancellable::toCubics(chain, tolerance, {});
}

Approximation<BezierChain> cancellable::toQuadratics(const BezierChain& chain, std::optional<double> tolerance,
                                                     const Progress& progress) {
    return toForm(chain, SimpleForm::Quadratics, tolerance, progress);
}

Approximation<BezierChain> toQuadratics(const BezierChain& chain, std::optional<double> tolerance) {
    return cancellable::toQuadratics(chain, tolerance, {});
}

Approximation<BezierChain> cancellable::toArcs(const BezierChain& chain, std::optional<double> tolerance,
                                               const Progress& progress) {
    return toForm(chain, SimpleForm::Arcs, tolerance, progress);
}

Approximation<BezierChain> toArcs(const BezierChain& chain, std::optional<double> tolerance) {
    return cancellable::toArcs(chain, tolerance, {});
}

Approximation<BezierChain> cancellable::toLines(const BezierChain& chain, std::optional<double> tolerance,
                                                const Progress& progress) {
    return toForm(chain, SimpleForm::Lines, tolerance, progress);
}

Approximation<BezierChain> toLines(const BezierChain& chain, std::optional<double> tolerance) {
    return cancellable::toLines(chain, tolerance, {});
}

} // namespace spanwise
