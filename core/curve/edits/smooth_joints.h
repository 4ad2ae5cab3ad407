#pragma once

#include "core/curve/conversion/polygons.h"
#include "core/curve/joins/joints.h"

#include <set>
#include <vector>

namespace spanwise {

// What a move of some points must do to others, so that smooth joints stay smooth. A joint counts as smooth if its
// angle is `tolerance` at most. A link's weight is the multiple of the move that its point makes.

/// Adds to `moves` the handles of the anchors that move. A quadratic's handle follows only a smooth joint.
void carryHandles(const BezierChain& chain, std::vector<Link>& moves, double tolerance);

/// For a B-spline's control points. At a knot of multiplicity n, one of them is the joint itself. If that is smooth,
/// the point keeps its ratio on the leg between its neighbours. With `carry`, moving it moves the neighbours too.
void keepFullKnotsSmooth(const BSpline& spline, std::vector<Link>& moves, double tolerance, bool carry);

/// Repairs the smooth joints of a chain after some of its rows have moved.
class SmoothJoints {
public:
    SmoothJoints() = default;
    /// `held` lists the rows that are dragged, with both rows of a joint. With `mirror`, equally long handles stay so.
    SmoothJoints(const BezierChain& chain, const std::set<Index>& held, double tolerance, bool mirror);

    /// The handles among `fixed` stay where they are.
    void restore(const Points& before, Points& after, const std::set<Index>& fixed) const;
    /// The pieces beside the joints that it repairs.
    std::vector<Index> pieces() const;

private:
    struct Repair {
        enum class Kind {
            /// The follower's handle turns to lie opposite the leader's.
            Turn,
            /// The follower's handle turns, and takes the leader's length too.
            Mirror,
            /// The leader is a straight piece, and the follower's handle is projected onto its line.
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
