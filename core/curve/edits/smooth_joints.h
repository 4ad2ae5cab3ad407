#pragma once

#include "core/curve/conversion/polygons.h"
#include "core/curve/joins/joints.h"

#include <set>
#include <vector>

namespace spanwise {

// What a move of some points must do to others, so that smooth joints stay smooth. A joint counts as smooth if its
// angle is `tolerance` at most. A link's weight is the multiple of the move that its point makes.

/// Adds the handles of the chain's joints and ends that move. A quadratic's goes along only with a smooth joint.
void carryHandles(const BezierChain& chain, std::vector<Link>& moves, double tolerance);

/// For a B-spline's own points, where n knots put one of them on a smooth joint. That point slides on the leg between
/// its neighbours; but with `carry`, if it is among the moves, it takes them along.
void keepFullKnotsSmooth(const BSpline& spline, std::vector<Link>& moves, double tolerance, bool carry);

/// Repairs the smooth joints of a chain after some of its rows have moved.
class SmoothJoints {
public:
    SmoothJoints() = default;
    /// `held` has both rows of a joint. With `mirror`, handles of one length stay so.
    SmoothJoints(const BezierChain& chain, const std::set<Index>& held, double tolerance, bool mirror);

    /// The handles among `fixed` stay where they are.
    void restore(const Points& before, Points& after, const std::set<Index>& fixed) const;
    /// The pieces beside the joints that it repairs.
    std::vector<Index> pieces() const;

private:
    struct Repair {
        enum class Kind {
            /// The follower's handle turns to face the leader.
            Turn,
            /// It takes the leader's length too.
            Mirror,
            /// The follower's handle is held to the line that leads.
            Project,
            /// The joint keeps its place between the two tips.
            Slide,
        };
        Kind kind = Kind::Turn;
        PieceEnd leader;
        PieceEnd follower;
    };
    std::vector<Repair> repairs_;
};

} // namespace spanwise
