#include "core/curve/edits/smooth_joints.h"

#include "core/base/tolerances.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/knot_windows.h"

#include <spanwise/continuity.h>

#include <deque>
#include <map>

namespace spanwise {
namespace {

/// A joint at a knot of multiplicity n: the nearest distinct control points on either side, whose indices may run past
/// the seam, and the ratio in which the joint divides the leg between them.
struct FullKnot {
    Index before = 0;
    Index after = 0;
    double share = 0;
};

std::optional<FullKnot> smoothFullKnot(const BSpline& spline, Index point, double tolerance) {
    const int n = spline.degree();
    const Index m = spline.controls().size();
    const std::vector<double>& knots = unrolledKnots(spline.knots());
    if (n == 1 || knots[point + 1] != knots[point + n] || knots[point] == knots[point + 1] ||
        knots[point + n] == knots[point + n + 1])
        return std::nullopt;
    const auto leg = [&](Index row) -> Point {
        return spline.controls().point((row % m + m) % m) - spline.controls().point(point);
    };
    FullKnot joint{point - 1, point + 1};
    while (point - joint.before < std::min<Index>(n, m) - 1 && leg(joint.before).isZero(0))
        --joint.before;
    while (joint.after - point < std::min<Index>(n, m) - 1 && leg(joint.after).isZero(0))
        ++joint.after;
    const Point in = -leg(joint.before);
    const Point out = leg(joint.after);
    if ((!spline.knots().isPeriodic() && (joint.before < 0 || joint.after >= m)) || in.isZero(0) || out.isZero(0) ||
        !(angleBetween(in.normalized(), out.normalized()) <= std::max(tolerance, tolerance::smooth)))
        return std::nullopt;
    joint.share = in.norm() / (in.norm() + out.norm());
    return joint;
}

/// A line between two quadratics has two sliding joints, which must both stay between the two outer handles. Returns
/// the handle beyond the far end of such a line.
std::optional<Index> slidingBeyond(const BezierChain& chain, const PieceEnd& end, double tolerance) {
    const auto joint = end.kind == PieceEnd::Kind::Straight ? jointAtRow(chain, end.tip) : std::nullopt;
    if (!joint || isKink(chain, *joint, tolerance))
        return std::nullopt;
    const PieceEnd outer = pieceEndsAt(chain, *joint)[end.step > 0 ? 1 : 0];
    return outer.kind == PieceEnd::Kind::Shared ? std::optional(outer.tip) : std::nullopt;
}

} // namespace

void carryHandles(const BezierChain& chain, std::vector<Link>& moves, double tolerance) {
    std::set<Index> rows;
    for (const Link& move : moves)
        rows.insert(move.handle.row);
    for (const Link& move : std::vector(moves)) {
        const auto joint = jointAtRow(chain, move.handle.row);
        for (const Index row : std::set{move.handle.row, twinRow(chain, move.handle.row)}) {
            const Index piece = chain.pieceOf(row);
            if (row != chain.firstPoint(piece) && row + 1 != chain.firstPoint(piece + 1))
                continue;
            const PieceEnd end = pieceEnd(chain, piece, row != chain.firstPoint(piece));
            const int n = chain.degree(piece);
            const bool carried =
                n > 2 || (n == 2 && (!end.hasHandle() || (joint && !isKink(chain, *joint, tolerance))));
            if (carried && rows.insert(row + end.step).second)
                moves.push_back({{Polygon::Bezier, row + end.step}, move.weight});
        }
    }
}

void keepFullKnotsSmooth(const BSpline& spline, std::vector<Link>& moves, double tolerance, bool carry) {
    const Index m = spline.controls().size();
    std::map<Index, double> factors;
    for (const Link& move : moves)
        factors[move.handle.row] += move.weight;
    std::set<Index> held;
    for (const Link& move : moves)
        if (const auto joint = carry ? smoothFullKnot(spline, move.handle.row, tolerance) : std::nullopt) {
            held.insert(move.handle.row);
            for (Index row = joint->before; row <= joint->after; ++row)
                factors.try_emplace((row + m) % m, move.weight);
        }
    const std::map<Index, double> given = factors;
    const auto factorOf = [&](Index row) { return given.contains((row + m) % m) ? given.at((row + m) % m) : 0; };
    std::set<Index> near;
    for (const auto& entry : given)
        for (Index step = -spline.degree(); step <= spline.degree(); ++step)
            near.insert(((entry.first + step) % m + m) % m);
    for (const Index point : near)
        if (const auto joint = held.contains(point) ? std::nullopt : smoothFullKnot(spline, point, tolerance))
            for (Index row = joint->before + 1; row < joint->after; ++row)
                factors[(row + m) % m] =
                    (1 - joint->share) * factorOf(joint->before) + joint->share * factorOf(joint->after);
    moves.clear();
    for (const auto& [row, factor] : factors)
        if (factor != 0)
            moves.push_back({{Polygon::Coarse, row}, factor});
}

SmoothJoints::SmoothJoints(const BezierChain& chain, const std::set<Index>& held, double tolerance, bool mirror) {
    using enum PieceEnd::Kind;
    const ControlPoints& controls = chain.controls();
    std::set<Index> moved;
    std::set<Index> done;
    std::deque<Index> waiting;
    const auto moves = [&](Index row) {
        const Index piece = chain.pieceOf(row);
        for (const Index joint : {(piece + chain.pieceCount() - 1) % chain.pieceCount(), piece})
            if (joint < jointCount(chain))
                waiting.push_back(joint);
        moved.insert(row);
    };
    const auto lengthOf = [&](const PieceEnd& end) {
        return (controls.point(end.tip) - controls.point(end.anchor)).norm();
    };
    for (const Index row : held)
        moves(row);
    for (; !waiting.empty(); waiting.pop_front()) {
        const Index joint = waiting.front();
        if (done.contains(joint))
            continue;
        auto [leader, follower] = pieceEndsAt(chain, joint);
        const bool anchorHeld = held.contains(leader.anchor);
        if (!anchorHeld && !moved.contains(leader.tip) && !moved.contains(follower.tip))
            continue;
        done.insert(joint);
        // Two lines in a row are a polyline's vertex, however slight its angle.
        if ((leader.kind == Straight && follower.kind == Straight) || isKink(chain, joint, tolerance) ||
            (anchorHeld && held.contains(leader.tip) && held.contains(follower.tip) &&
             std::max(leader.kind, follower.kind) != Straight))
            continue;
        // Beside a joint that moves, the end that is least free to turn leads. Elsewhere, the one that has moved.
        if (anchorHeld ? follower.kind > leader.kind : !moved.contains(leader.tip))
            std::swap(leader, follower);
        Repair::Kind kind = Repair::Kind::Slide;
        if (anchorHeld || (follower.kind == Own && !moved.contains(follower.tip))) {
            const bool symmetric =
                mirror && !anchorHeld && leader.kind == Own &&
                std::abs(lengthOf(leader) - lengthOf(follower)) <= tolerance::smooth * lengthOf(leader);
            kind = symmetric ? Repair::Kind::Mirror : Repair::Kind::Turn;
            moves(follower.tip);
        } else if (follower.kind == Straight && leader.kind == Own && !moved.contains(follower.tip)) {
            kind = Repair::Kind::Project;
            std::swap(leader, follower);
        } else {
            for (PieceEnd* end : {&leader, &follower})
                if (const auto beyond = slidingBeyond(chain, *end, tolerance); beyond && !moved.contains(end->tip))
                    end->tip = *beyond;
            moves(leader.anchor);
            moves(follower.anchor);
        }
        repairs_.push_back({kind, leader, follower});
    }
}

void SmoothJoints::restore(const Points& before, Points& after, const std::set<Index>& fixed) const {
    using Row = Eigen::RowVectorXd;
    // One repair may move a point on which an earlier one relied. Such dependencies are short, so a few passes settle
    // them.
    constexpr int passes = 3;
    for (int pass = 0; pass < passes; ++pass)
        for (const auto& [kind, leader, follower] : repairs_) {
            if (kind != Repair::Kind::Slide && fixed.contains(follower.tip))
                continue;
            const Row anchor = after.row(leader.anchor);
            const Row away = anchor - after.row(leader.tip);
            const Row handle = after.row(follower.tip) - anchor;
            if (kind == Repair::Kind::Mirror) {
                after.row(follower.tip) = anchor + away;
            } else if (kind != Repair::Kind::Slide && away.norm() > 0) {
                const double length =
                    kind == Repair::Kind::Turn ? handle.norm() : std::max(0.0, handle.dot(away.normalized()));
                after.row(follower.tip) = anchor + length * away.normalized();
            } else if (kind == Repair::Kind::Slide) {
                const double near = (before.row(leader.tip) - before.row(leader.anchor)).norm();
                const double far = (before.row(follower.tip) - before.row(leader.anchor)).norm();
                const Row shift = (far * (after.row(leader.tip) - before.row(leader.tip)) +
                                   near * (after.row(follower.tip) - before.row(follower.tip))) /
                                  (near + far);
                for (const PieceEnd& end : {leader, follower})
                    for (Index row = end.anchor;
                         near + far > 0 &&
                         (row == end.anchor || (end.kind == PieceEnd::Kind::Shared && row != end.tip));
                         row += end.step)
                        after.row(row) = before.row(row) + shift;
            }
        }
}

std::vector<Index> SmoothJoints::pieces() const {
    std::vector<Index> pieces;
    for (const Repair& repair : repairs_)
        pieces.insert(pieces.end(), {repair.leader.piece, repair.follower.piece});
    return pieces;
}

} // namespace spanwise
