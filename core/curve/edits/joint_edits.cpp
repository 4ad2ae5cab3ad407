#include "core/curve/edits/joint_edits.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/joints.h"
#include "core/curve/types/chain_builder.h"

namespace spanwise {
namespace {

/// The vector from the anchor to its handle. For a handle without length, the vector that a new handle would get.
Point handleOf(const BezierChain& chain, const PieceEnd& end) {
    return (chain.controls().point(end.tip) - chain.controls().point(end.anchor)) *
           (end.tip == end.anchor + end.step ? 1 : newHandleShare);
}

std::set<Index> piecesBeside(const BezierChain& chain, const std::set<Index>& joints, int lowestDegree) {
    std::set<Index> pieces;
    for (const Index joint : joints)
        for (const Index piece : {joint, pieceAfter(chain, joint)})
            if (chain.degree(piece) >= lowestDegree)
                pieces.insert(piece);
    return pieces;
}

} // namespace

Approximation<BezierChain> withoutKinks(const BezierChain& kinked, const std::set<Index>& joints) {
    std::set<Index> raised;
    for (const Index joint : joints)
        for (const PieceEnd& end : pieceEndsAt(kinked, joint)) {
            const Index other =
                kinked.degree(end.piece) == 2 ? jointAtRow(kinked, end.anchor + 2 * end.step).value_or(-1) : -1;
            if (kinked.degree(joint) + kinked.degree(pieceAfter(kinked, joint)) == 2 ||
                (other >= 0 && (joints.contains(other) || !isKink(kinked, other, tolerance::corner))))
                raised.insert(end.piece);
        }
    return withHandlesTurned(withPiecesRaised(kinked, raised, 3), joints);
}

Approximation<BezierChain> withHandlesTurned(const BezierChain& chain, const std::set<Index>& joints) {
    const ControlPoints& controls = chain.controls();
    Points positions = controls.positions();
    double deviation = 0;
    for (const Index joint : joints) {
        const std::array<PieceEnd, 2> ends = pieceEndsAt(chain, joint);
        const auto isLine = [&](int side) { return chain.degree(ends[side].piece) == 1; };
        Point direction = Point::Zero();
        // A straight neighbour cannot turn, so it alone sets the direction.
        for (const int side : {0, 1})
            if (!isLine(1 - side))
                direction += ends[side].step * handleOf(chain, ends[side]).normalized();
        if (direction.norm() < tolerance::smooth)
            fail("the curve turns right back at this joint, so no direction is the natural one");
        for (const int side : {0, 1}) {
            const PieceEnd& end = ends[side];
            if (isLine(side))
                continue;
            const Point turned =
                controls.point(end.anchor) + end.step * handleOf(chain, end).norm() * direction.normalized();
            positions.row(end.anchor + end.step) = turned.head(positions.cols());
            deviation = std::max(deviation, (turned - controls.point(end.anchor + end.step)).norm());
        }
    }
    return {withPoints(chain, {std::move(positions), controls.weights()}), deviation};
}

BezierChain withSymmetricJoints(const BezierChain& chain, const std::set<Index>& joints) {
    const BezierChain smooth = withoutKinks(withPiecesRaised(chain, piecesBeside(chain, joints, 1), 3), joints).shape;
    Points positions = smooth.controls().positions();
    for (const Index joint : joints) {
        const auto [in, out] = pieceEndsAt(smooth, joint);
        const Eigen::RowVectorXd half = (positions.row(out.anchor + 1) - positions.row(in.anchor - 1)) / 2;
        positions.row(in.anchor - 1) = positions.row(in.anchor) - half;
        positions.row(out.anchor + 1) = positions.row(out.anchor) + half;
    }
    return withPoints(smooth, {std::move(positions), smooth.controls().weights()});
}

BezierChain withCorners(const BezierChain& chain, const std::set<Index>& joints) {
    const BezierChain raised = withPiecesRaised(chain, piecesBeside(chain, joints, 2), 3);
    Points positions = raised.controls().positions();
    for (const Index joint : joints)
        for (const PieceEnd& end : pieceEndsAt(raised, joint))
            if (raised.degree(end.piece) > 1)
                positions.row(end.anchor + end.step) = positions.row(end.anchor);
    return withPoints(raised, {std::move(positions), raised.controls().weights()});
}

BezierChain withRoomForHandles(const BezierChain& chain, const std::set<Index>& pieces) {
    const BezierChain raised = withPiecesRaised(chain, pieces, 3);
    Points positions = raised.controls().positions();
    for (const Index piece : pieces)
        for (const bool last : {false, true})
            if (const PieceEnd end = pieceEnd(raised, piece, last); chain.degree(piece) == 1)
                positions.row(end.anchor + end.step) = positions.row(end.anchor);
    return withPoints(raised, {std::move(positions), raised.controls().weights()});
}

BezierChain withHandlesOut(const BezierChain& chain, const std::vector<PieceEnd>& ends) {
    std::set<Index> pieces;
    for (const PieceEnd& end : ends)
        if (!end.hasHandle())
            pieces.insert(end.piece);
    const BezierChain roomy = withRoomForHandles(chain, pieces);
    Points positions = roomy.controls().positions();
    for (const PieceEnd& old : ends)
        if (const PieceEnd end = pieceEnd(roomy, old.piece, old.step < 0); !old.hasHandle())
            positions.row(end.anchor + end.step) =
                (roomy.controls().point(end.anchor) + handleOf(roomy, end)).head(positions.cols());
    return withPoints(roomy, {std::move(positions), roomy.controls().weights()});
}

} // namespace spanwise
