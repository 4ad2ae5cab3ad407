#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/connect/pairing.h"

#include <spanwise/cancellable.h>
#include <spanwise/knots.h>

#include <algorithm>

namespace spanwise {
namespace {

/// Curve i has the ends 2i and 2i+1.
struct PairedEnds {
    std::vector<Point> points;
    /// For each end, the end to which it is joined, or −1.
    std::vector<int> partners;
    double allowed = 0;
};

/// Where an end moves to: halfway to its partner. If only one of the two curves ends in a line, the line goes all the
/// way, since it stays a line.
Point meetingPoint(const std::vector<BezierChain>& curves, const PairedEnds& ends, Index end) {
    const auto isLine = [&](Index which) {
        return curves[which / 2].degree(which % 2 == 0 ? 0 : curves[which / 2].pieceCount() - 1) == 1;
    };
    const Index other = ends.partners[end];
    if (other < 0 || (isLine(end) != isLine(other) && (ends.points[end] - ends.points[other]).norm() <= ends.allowed))
        return ends.points[other >= 0 && isLine(end) ? other : end];
    return ends.points[end] / 2 + ends.points[other] / 2;
}

Contour contourThrough(const std::vector<BezierChain>& curves, const PairedEnds& ends, Index earliest,
                       const Progress& progress) {
    Index start = 2 * earliest;
    bool closed = false;
    while (!closed && ends.partners[start] >= 0) {
        start = ends.partners[start] ^ 1;
        closed = start == 2 * earliest;
    }
    ChainBuilder builder;
    std::vector<Index> members;
    double deviation = 0;
    for (Index entry = start; entry >= 0 && (members.empty() || entry != start); entry = ends.partners[entry ^ 1]) {
        members.push_back(entry / 2);
        const BezierChain curve = entry % 2 == 0 ? curves[entry / 2] : reversed(curves[entry / 2]);
        for (Index i = 0; i < curve.pieceCount(); ++i) {
            progress.check();
            const ControlPoints piece = curve.piece(i);
            std::vector<Point> points(piece.size());
            for (Index j = 0; j < piece.size(); ++j)
                points[j] = piece.point(j);
            // The handle moves with its end. Otherwise a short handle would change its direction.
            const auto moveEnd = [&](Index end, Index handle, const Point& to) {
                if (piece.size() > 3 || (piece.size() == 3 && piece.point(handle) == piece.point(end)))
                    points[handle] =
                        piece.point(handle) == piece.point(end) ? to : Point(points[handle] + (to - points[end]));
                points[end] = to;
            };
            if (i == 0)
                moveEnd(0, 1, meetingPoint(curves, ends, entry));
            if (i + 1 == curve.pieceCount())
                moveEnd(piece.size() - 1, piece.size() - 2, meetingPoint(curves, ends, entry ^ 1));
            deviation = std::max({deviation, (points.front() - piece.point(0)).norm(),
                                  (points.back() - piece.point(piece.size() - 1)).norm()});
            const bool lifted = points.front().z() != 0 || points.back().z() != 0;
            builder.add(
                controlsFrom(points, lifted ? 3 : piece.dimension(), {piece.weights().begin(), piece.weights().end()}));
            builder.weld();
        }
    }
    return {builder.build(closed || curves[earliest].isClosed()), std::move(members), deviation};
}

} // namespace

std::vector<Contour> cancellable::connectCurves(const std::vector<BezierChain>& curves, std::optional<double> tolerance,
                                                const Progress& progress) {
    std::vector<Contour> contours;
    if (curves.empty()) {
        progress.finish();
        return contours;
    }
    Box box;
    for (const BezierChain& curve : curves)
        box.extend(curve.controls().box());
    const double allowed = tolerance::distance(box, tolerance, tolerance::touching);
    const planar::Junctions junctions(curves, allowed, progress.item(0, 3));
    const PairedEnds ends{junctions.points, planar::pairEnds(curves, junctions, allowed, progress.item(1, 3)), allowed};
    std::vector<bool> taken(curves.size());
    for (Index i = 0; i < std::ssize(curves); ++i)
        if (!taken[i])
            for (const Index member : contours.emplace_back(contourThrough(curves, ends, i, progress)).members)
                taken[member] = true;
    progress.finish();
    return contours;
}

std::vector<Contour> connectCurves(const std::vector<BezierChain>& curves, std::optional<double> tolerance) {
    return cancellable::connectCurves(curves, tolerance, {});
}

} // namespace spanwise
