#include "core/curve/edits/joint_edits.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/point_edits.h"
#include "core/curve/joins/joints.h"
#include "core/curve/types/chain_builder.h"

namespace spanwise {
namespace {

/// From the joint to its handle, or to where a short one would lie.
Point handleOf(const BezierChain& chain, const Arm& arm) {
    return (chain.controls().point(arm.tip) - chain.controls().point(arm.root)) /
           (arm.tip == arm.root + arm.step ? 1 : 4);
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
        for (const Arm& arm : armsAt(kinked, joint)) {
            const Index other =
                kinked.degree(arm.piece) == 2 ? jointAtRow(kinked, arm.root + 2 * arm.step).value_or(-1) : -1;
            if (kinked.degree(joint) + kinked.degree(pieceAfter(kinked, joint)) == 2 ||
                (other >= 0 && (joints.contains(other) || !isKink(kinked, other, tolerance::corner))))
                raised.insert(arm.piece);
        }
    return withHandlesTurned(withPiecesRaised(kinked, raised, 3), joints);
}

Approximation<BezierChain> withHandlesTurned(const BezierChain& chain, const std::set<Index>& joints) {
    const ControlPoints& controls = chain.controls();
    Points positions = controls.positions();
    double deviation = 0;
    for (const Index joint : joints) {
        const std::array<Arm, 2> arms = armsAt(chain, joint);
        const auto isLine = [&](int side) { return chain.degree(arms[side].piece) == 1; };
        Point direction = Point::Zero();
        // A straight neighbour cannot turn, so it alone sets the direction.
        for (const int side : {0, 1})
            if (!isLine(1 - side))
                direction += arms[side].step * handleOf(chain, arms[side]).normalized();
        if (direction.norm() < tolerance::smooth)
            fail("the curve turns right back at this joint, so no direction is the natural one");
        for (const int side : {0, 1}) {
            const Arm& arm = arms[side];
            if (isLine(side))
                continue;
            const Point turned =
                controls.point(arm.root) + arm.step * handleOf(chain, arm).norm() * direction.normalized();
            positions.row(arm.root + arm.step) = turned.head(positions.cols());
            deviation = std::max(deviation, (turned - controls.point(arm.root + arm.step)).norm());
        }
    }
    return {withPoints(chain, {std::move(positions), controls.weights()}), deviation};
}

BezierChain withSymmetricJoints(const BezierChain& chain, const std::set<Index>& joints) {
    const BezierChain smooth = withoutKinks(withPiecesRaised(chain, piecesBeside(chain, joints, 1), 3), joints).shape;
    Points positions = smooth.controls().positions();
    for (const Index joint : joints) {
        const auto [in, out] = armsAt(smooth, joint);
        const Eigen::RowVectorXd half = (positions.row(out.root + 1) - positions.row(in.root - 1)) / 2;
        positions.row(in.root - 1) = positions.row(in.root) - half;
        positions.row(out.root + 1) = positions.row(out.root) + half;
    }
    return withPoints(smooth, {std::move(positions), smooth.controls().weights()});
}

BezierChain withCorners(const BezierChain& chain, const std::set<Index>& joints) {
    const BezierChain raised = withPiecesRaised(chain, piecesBeside(chain, joints, 2), 3);
    Points positions = raised.controls().positions();
    for (const Index joint : joints)
        for (const Arm& arm : armsAt(raised, joint))
            if (raised.degree(arm.piece) > 1)
                positions.row(arm.root + arm.step) = positions.row(arm.root);
    return withPoints(raised, {std::move(positions), raised.controls().weights()});
}

BezierChain withRoomForHandles(const BezierChain& chain, const std::set<Index>& pieces) {
    const BezierChain raised = withPiecesRaised(chain, pieces, 3);
    Points positions = raised.controls().positions();
    for (const Index piece : pieces)
        for (const bool last : {false, true})
            if (const Arm arm = armOf(raised, piece, last); chain.degree(piece) == 1)
                positions.row(arm.root + arm.step) = positions.row(arm.root);
    return withPoints(raised, {std::move(positions), raised.controls().weights()});
}

BezierChain withHandlesOut(const BezierChain& chain, const std::vector<Arm>& arms) {
    std::set<Index> pieces;
    for (const Arm& arm : arms)
        if (!arm.hasHandle())
            pieces.insert(arm.piece);
    const BezierChain roomy = withRoomForHandles(chain, pieces);
    Points positions = roomy.controls().positions();
    for (const Arm& old : arms)
        if (const Arm arm = armOf(roomy, old.piece, old.step < 0); !old.hasHandle())
            positions.row(arm.root + arm.step) =
                (roomy.controls().point(arm.root) + handleOf(roomy, arm)).head(positions.cols());
    return withPoints(roomy, {std::move(positions), roomy.controls().weights()});
}

} // namespace spanwise
