#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/edits/joint_edits.h"
#include "core/curve/edits/point_moves.h"
#include "core/curve/joins/joints.h"
#include "core/scene/kinds/chain.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>

namespace spanwise {
namespace {

/// The joints that are selected, or whose handles are; or else the one nearest to the place.
std::set<Index> jointsMeant(const Input& input, const Arguments& arguments) {
    const CurveView curve = requireCurve(input.geometry);
    std::set<Index> joints;
    for (const Handle& point : input.points)
        if (const auto joint = point.polygon == Polygon::Bezier ? jointAtRow(curve, point.row) : std::nullopt)
            joints.insert(*joint);
    for (const Handle& point : joints.empty() ? input.points : std::vector<Handle>()) {
        const auto [own, handle] = onItsCurve(input.geometry, point);
        joints.insert(nearestJoint(curve, placeOfPoint(own, handle)));
    }
    if (joints.empty() && !arguments.has("at"))
        fail("this needs a joint: select one, or give a place near it");
    return joints.empty() ? std::set{nearestJoint(curve, placeOn(input, arguments))} : joints;
}

/// Selects the edited joints if any points were selected, since the edit may have renumbered the rows.
Result selectingJoints(Result result, const Input& input, const std::set<Index>& joints) {
    const CurveView curve = requireCurve(result.parts.front());
    for (const Index joint : joints)
        if (!input.points.empty())
            result.points.insert({Polygon::Bezier, firstRow(curve, pieceAfter(curve, joint))});
    return result;
}

template <class Edit>
Operation::Each onJoints(Edit edit) {
    return [edit](const Input& input, const Arguments& arguments) {
        const std::set<Index> joints = jointsMeant(input, arguments);
        return selectingJoints(edit(input.geometry.as<BezierChain>(), joints), input, joints);
    };
}

Result removeKinks(const Input& input, const Arguments& arguments) {
    const std::set<Index> joints = jointsMeant(input, arguments);
    const CurveView curve = requireCurve(input.geometry);
    const BSpline* spline = curve.spline();
    if (!spline)
        return selectingJoints(withoutKinks(*curve.chain(), joints), input, joints);
    if (spline->degree() == 1)
        fail("a B-spline of degree 1 has no handles to turn; raise its degree first");
    const BezierChain chain = singleChain(*spline);
    std::set<Index> kinks;
    std::vector<Handle> corners;
    for (const Index joint : joints)
        if (isKink(*spline, joint, 0)) {
            kinks.insert(joint);
            corners.push_back({Polygon::Bezier, firstRow(chain, pieceAfter(chain, joint))});
        }
    // With n knots at a joint, its two handles are points of the B-spline itself.
    const BSpline full = isolate(*spline, corners);
    const auto [turned, deviation] = withHandlesTurned(chain, kinks);
    Points positions = full.controls().positions();
    for (const Index joint : kinks)
        for (const PieceEnd& end : pieceEndsAt(chain, joint))
            positions.row(handleOfPiece(full, Polygon::Coarse, end.piece, end.step > 0 ? 1 : full.degree() - 1).row) =
                turned.controls().positions().row(end.anchor + end.step);
    return selectingJoints(
        Approximation<BSpline>{{{std::move(positions), full.controls().weights()}, full.knots()}, deviation}, input,
        joints);
}

Result pullHandles(const Input& input, const Arguments& arguments) {
    const auto& chain = input.geometry.as<BezierChain>();
    std::vector<PieceEnd> ends;
    for (const PieceEnd& end : {pieceEnd(chain, 0, false), pieceEnd(chain, chain.pieceCount() - 1, true)})
        if (!chain.isClosed() &&
            (jointCount(chain) == 0 || std::ranges::count(input.points, Handle{Polygon::Bezier, end.anchor}) > 0))
            ends.push_back(end);
    const bool onlyEnds = jointCount(chain) == 0 || (!ends.empty() && ends.size() == input.points.size());
    const std::set<Index> joints = onlyEnds ? std::set<Index>() : jointsMeant(input, arguments);
    for (const Index joint : joints)
        for (const PieceEnd& end : pieceEndsAt(chain, joint))
            ends.push_back(end);
    if (std::ranges::all_of(ends, std::mem_fn(&PieceEnd::hasHandle)))
        fail("the handles there are out already");
    return selectingJoints(withHandlesOut(chain, ends), input, joints);
}

Operation handleRow(std::string_view id, const char* title, const char* tip, Accepts accepts, Operation::Each run,
                    const char* keys = "") {
    Operation row{id, title, tip, accepts, {placeParameter()}, std::move(run), Menu::Handles, keys};
    row.parameters.front().optional = true;
    row.target = Operation::Target::Any;
    row.reshapes = true;
    return row;
}

} // namespace

std::vector<Operation> handleOperations() {
    Operation smooth = handleRow(
        "remove-kink", "Make Joint S&mooth",
        "Line up the handles of the selected joints, or of the one nearest the marker, keeping their lengths (G1)",
        anyCurve, removeKinks, "U; Shift+S");
    // It reports its own deviation.
    smooth.reshapes = false;
    return {
        smooth,
        handleRow("symmetric-joint", "Make Joint S&ymmetric",
                  "Line up the handles of those joints, and give them one length", anyChain,
                  onJoints(withSymmetricJoints), "Shift+Y"),
        handleRow("corner-joint", "Make Joint a &Corner",
                  "Take the handles of those joints back in; to keep them, drag one with Alt", anyChain,
                  onJoints(withCorners), "Shift+C"),
        handleRow("pull-handles", "Pull Out &Handles",
                  "Give those joints handles where they have none, as dragging one with Shift does", anyChain,
                  pullHandles),
    };
}

} // namespace spanwise
