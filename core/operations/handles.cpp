#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/chain_builder.h"
#include "core/curve/joint_edits.h"
#include "core/curve/joints.h"
#include "core/scene/drag.h"

#include <spanwise/continuity.h>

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

/// If points were selected, the joints are afterwards; their rows may have changed.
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
        return selectingJoints(edit(std::get<BezierChain>(input.geometry), joints), input, joints);
    };
}

Result removeKinks(const Input& input, const Arguments& arguments) {
    const std::set<Index> joints = jointsMeant(input, arguments);
    const BezierChain chain = singleChain(requireCurve(input.geometry));
    auto smooth = withoutKinks(chain, joints);
    if (is<BezierChain>(input.geometry))
        return selectingJoints(std::move(smooth), input, joints);
    if (chain.degree(0) == 1)
        fail("a B-spline of degree 1 has no handles to turn; raise its degree first");
    // A B-spline's Bézier points have the same rows as its chain's.
    Geometry spline = input.geometry;
    for (const Index joint : joints)
        for (const Arm& arm : armsAt(chain, joint))
            if (const Index row = arm.root + arm.step; isKink(chain, joint, 0))
                spline = place(spline, {Polygon::Bezier, row}, smooth.shape.controls().point(row), true);
    return selectingJoints(Approximation<Geometry>{std::move(spline), smooth.deviation}, input, joints);
}

Result pullHandles(const Input& input, const Arguments& arguments) {
    BezierChain chain = std::get<BezierChain>(input.geometry);
    const auto isSelected = [&](Index row) {
        return std::find(input.points.begin(), input.points.end(), Handle{Polygon::Bezier, row}) != input.points.end();
    };
    const bool start = !chain.isClosed() && (isSelected(0) || jointCount(chain) == 0);
    const bool end = !chain.isClosed() && (isSelected(chain.controls().size() - 1) || jointCount(chain) == 0);
    const bool onlyEnds =
        jointCount(chain) == 0 || (!input.points.empty() && std::ssize(input.points) == Index{start} + Index{end});
    const std::set<Index> joints = onlyEnds ? std::set<Index>() : jointsMeant(input, arguments);
    for (const Index joint : joints)
        chain = withHandleOut(withHandleOut(chain, joint, true), pieceAfter(chain, joint), false);
    chain = start ? withHandleOut(chain, 0, false) : chain;
    chain = end ? withHandleOut(chain, chain.pieceCount() - 1, true) : chain;
    if (chain == std::get<BezierChain>(input.geometry))
        fail("the handles there are out already");
    return selectingJoints(chain, input, joints);
}

} // namespace

std::vector<Operation> handleOperations() {
    Parameter place = placeParameter();
    place.optional = true;
    return {
        {.id = "remove-kink",
         .title = "Make Joint S&mooth",
         .tip =
             "Line up the handles of the selected joints, or of the one nearest the marker, keeping their lengths (G1)",
         .accepts = anyCurve,
         .parameters = {place},
         .run = removeKinks,
         .group = Menu::Handles,
         .keys = "U; Shift+S",
         .target = Operation::Target::Any},
        {.id = "symmetric-joint",
         .title = "Make Joint S&ymmetric",
         .tip = "Line up the handles of those joints, and give them one length",
         .accepts = anyChain,
         .parameters = {place},
         .run = onJoints(withSymmetricJoints),
         .group = Menu::Handles,
         .keys = "Shift+Y",
         .target = Operation::Target::Any},
        {.id = "corner-joint",
         .title = "Make Joint a &Corner",
         .tip = "Take the handles of those joints back in; to keep them, drag one with Alt",
         .accepts = anyChain,
         .parameters = {place},
         .run = onJoints(withCorners),
         .group = Menu::Handles,
         .keys = "Shift+C",
         .target = Operation::Target::Any},
        {.id = "pull-handles",
         .title = "Pull Out &Handles",
         .tip = "Give those joints handles where they have none, as dragging one with Shift does",
         .accepts = anyChain,
         .parameters = {place},
         .run = pullHandles,
         .group = Menu::Handles,
         .target = Operation::Target::Any},
    };
}

} // namespace spanwise
