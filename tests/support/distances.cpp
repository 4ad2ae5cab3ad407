#include "tests/support/distances.h"

#include "tests/support/reference.h"

namespace spanwise::test {
namespace {

constexpr std::array samples{0.0, 0.21, 0.5, 0.83, 1.0};
constexpr double infinite = std::numeric_limits<double>::infinity();

double distance(const Xyz& a, const Xyz& b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

Xyz between(const Xyz& a, const Xyz& b, double t) {
    return {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)};
}

double distanceToChord(const Xyz& p, const Xyz& a, const Xyz& b) {
    const double along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y) + (p.z - a.z) * (b.z - a.z);
    const double length = distance(a, b);
    return distance(p, along > 0 ? between(a, b, std::min(along / length / length, 1.0)) : a);
}

/// Branch and bound on one piece. A stretch of it lies within its `bulge` of its chord, so the distance to the chord
/// bounds the distance to the stretch on both sides. Halving a stretch quarters the bulge.
struct ChordSearch {
    const ReferencePiece& piece;
    Xyz target;
    double rounding;
    double& best;

    void visit(double from, double to, const Xyz& start, const Xyz& end, double bulge) const {
        constexpr double relativeAccuracy = 1e-10;
        constexpr double shortest = 1e-15;
        const double half = (from + to) / 2;
        const Xyz middle = piece.at(half);
        // Weights can bend a stretch more than the bound for polynomials says, which shows at its middle.
        bulge = std::max(bulge, 2 * distance(middle, between(start, end, 0.5)));
        const double toChord = distanceToChord(target, start, end);
        best = std::min(best, toChord + bulge);
        if (toChord - bulge >= best || bulge <= relativeAccuracy * toChord + rounding || to - from < shortest)
            return;
        const bool startFirst = distance(target, start) < distance(target, end);
        for (const bool firstHalf : {startFirst, !startFirst})
            firstHalf ? visit(from, half, start, middle, bulge / 4) : visit(half, to, middle, end, bulge / 4);
    }
};

} // namespace

DistanceTo::DistanceTo(const Curves& curves) : origin_(curves.empty() ? Point::Zero() : curves[0].controls().point(0)) {
    for (const CurveView curve : curves)
        for (Index i = 0; i < curve.pieceCount(); ++i) {
            Bounded bounded{{curve, i, origin_}, {}};
            bounded.start = bounded.piece.at(0);
            for (const Xyz& point : bounded.piece.points)
                bounded.radius = worse(bounded.radius, distance(point, bounded.start));
            pieces_.push_back(std::move(bounded));
        }
}

double DistanceTo::operator()(const Point& point) const {
    const Xyz target{point.x() - origin_.x(), point.y() - origin_.y(), point.z() - origin_.z()};
    double best = infinite;
    for (const auto& [piece, start, radius] : pieces_) {
        const double toStart = distance(target, start);
        if (!std::isfinite(toStart + radius))
            return std::nan("");
        best = std::min(best, toStart);
    }
    for (const auto& [piece, start, radius] : pieces_)
        if (distance(target, start) - radius < best) {
            const int n = piece.basis.degree();
            // Each evaluation rounds the coordinates, and a parameter far from 0 rounds the place along the span.
            const double coarseness =
                std::abs(piece.basis.parameter(1) / (piece.basis.parameter(1) - piece.basis.parameter(0)));
            const double rounding = 4e-16 * n * (distance(start, {}) + radius * (1 + coarseness));
            // The second derivative is at most 4n(n−1) times the radius, and the bulge is an eighth of that.
            ChordSearch{piece, target, rounding, best}.visit(0, 1, start, piece.at(1), n * (n - 1) * radius / 2);
        }
    return best;
}

std::vector<Point> listOf(const ControlPoints& controls) {
    std::vector<Point> all(controls.size());
    for (Index i = 0; i < controls.size(); ++i)
        all[i] = controls.point(i);
    return all;
}

std::vector<Point> samplePoints(const Curves& curves) {
    std::vector<Point> all;
    for (const CurveView curve : curves)
        for (Index i = 0; i < curve.pieceCount(); ++i)
            std::ranges::transform(samples, std::back_inserter(all), [&](double t) {
                return referencePoint(curve, {i, t});
            });
    return all;
}

double reach(const std::vector<Point>& from, const Curves& to) {
    const DistanceTo distanceTo(to);
    double worst = 0;
    for (const Point& point : from)
        worst = worse(worst, distanceTo(point));
    return worst;
}

double shapeDistance(const Curves& first, const Curves& second) {
    return worse(reach(samplePoints(first), second), reach(samplePoints(second), first));
}

double shapeDistance(CurveView first, CurveView second) {
    return shapeDistance(Curves{first}, Curves{second});
}

double leadingPieceDistance(CurveView first, CurveView second, Index count) {
    double worst = 0;
    for (Index i = 0; i < count; ++i)
        for (const double t : samples)
            worst = worse(worst, (referencePoint(first, {i, t}) - referencePoint(second, {i, t})).norm());
    return worst;
}

double pieceDistance(CurveView first, CurveView second) {
    return first.pieceCount() == second.pieceCount() ? leadingPieceDistance(first, second, first.pieceCount())
                                                     : infinite;
}

double parameterDistance(const BSpline& first, const BSpline& second) {
    double worst = 0;
    for (Index i = 0; i < second.knots().spanCount(); ++i)
        for (const double t : samples) {
            const double u = (1 - t) * second.knots().spanStart(i) + t * second.knots().spanEnd(i);
            worst = worse(worst, (referencePoint(first, u) - referencePoint(second, u)).norm());
        }
    return worst;
}

double pointDistance(const ControlPoints& first, const ControlPoints& second) {
    if (first.size() != second.size())
        return infinite;
    double worst = 0;
    for (Index i = 0; i < first.size(); ++i)
        worst = worse(worst,
                      worse((first.point(i) - second.point(i)).norm(), std::abs(first.weight(i) - second.weight(i))));
    return worst;
}

} // namespace spanwise::test
