#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/curve/types/chain_builder.h"
#include "core/scene/drag.h"
#include "core/scene/joining.h"

#include <spanwise/convert.h>
#include <spanwise/knots.h>

#include <iomanip>

namespace spanwise {
namespace {

constexpr std::array<std::string_view, 4> mirrorNames{"none", "x", "y", "z"};
constexpr std::array<std::string_view, 3> axisNames{"ends", "vertical", "horizontal"};
/// Of the size: how far outside the box the origin may lie and still be the pivot of a resize.
constexpr double originMargin = 0.01;
/// A chord whose slope against an axis is below this was probably meant to lie along that axis.
constexpr double axisSlope = 0.1;

Point middleOf(const Box& box) {
    return box.min / 2 + box.max / 2;
}

/// Maps the shape or its selected points, with `pivot` held still by the map's linear part.
Result mappedAbout(const Input& input, Affine map, Point pivot) {
    // A plane curve stays in its plane, wherever the pivot is.
    if (controlsOf(input.geometry).dimension() == 2)
        pivot.z() = 0;
    map.col(3) += pivot - map.leftCols<3>() * pivot;
    Result result =
        Result(Drag(input.geometry, input.points, DragRules::of(false)).mappedBy(map)).selecting(input.points);
    if (input.points.empty())
        result.map = map;
    return result;
}

Result transformShape(const Input& input, const Arguments& arguments) {
    Point factors = Point::Constant(arguments.number("scale"));
    if (arguments.has("stretch")) {
        const Point& stretch = arguments.vector("stretch");
        factors = factors.cwiseProduct(Point(stretch.x(), stretch.y(), stretch.z() == 0 ? 1 : stretch.z()));
    }
    if (factors.cwiseAbs().minCoeff() == 0)
        fail("a scale of 0 would shrink the shape to a point or a line");
    if (const int axis = arguments.integer("mirror"); axis > 0)
        factors[axis - 1] *= -1;
    Affine map = compose(rotation(arguments.number("rotate")), scaling(factors));
    map.col(3) = arguments.vector("move");
    return mappedAbout(input, map, arguments.vector("about"));
}

Box extentOfAll(std::span<const Input> inputs) {
    Box box;
    for (const Input& input : inputs)
        box.extend(extentOf(input.geometry, input.points));
    return box;
}

Results scaleAll(std::span<const Input> inputs, const Point& factors, const Point& pivot) {
    Results results;
    for (const Input& input : inputs)
        results.emplace_back(mappedAbout(input, scaling(factors), pivot));
    return results;
}

Results resizeAll(std::span<const Input> inputs, const Arguments& arguments) {
    const Box box = extentOfAll(inputs);
    const Point size = box.max - box.min;
    const std::array wanted{arguments.optionalNumber("width"), arguments.optionalNumber("height")};
    if (!wanted[0] && !wanted[1])
        fail("give a new width or a new height");
    Point factors = Point::Ones();
    for (const int axis : {0, 1}) {
        if (!wanted[axis])
            continue;
        if (!(size[axis] > tolerance::noise(box)) || *wanted[axis] == 0)
            fail("the ", axis == 0 ? "width" : "height",
                 *wanted[axis] == 0 ? " must be more than 0" : " is 0 now, so no scale can change it");
        if (wanted[1 - axis] || arguments.flag("stretch"))
            factors[axis] = *wanted[axis] / size[axis];
        else
            factors.setConstant(*wanted[axis] / size[axis]);
    }
    // An airfoil's nose, or a part's datum, stays at the origin.
    const bool holdsOrigin = box.min.cwiseMax(-box.max).maxCoeff() <= originMargin * box.size();
    auto results = scaleAll(inputs, factors, holdsOrigin ? Point::Zero() : middleOf(box));
    results.front()->notes.push_back(
        message("the size becomes ", size.x() * factors.x(), " by ", size.y() * factors.y()));
    return results;
}

template <int Axis>
std::string presentSize(const SceneState& state) {
    const Box box = state.extent();
    const double size = box.max[Axis] - box.min[Axis];
    return message(std::setprecision(7), std::isfinite(size) ? size : 0);
}

std::string likelyAxis(const SceneState& state) {
    const Index shape = state.selection.current;
    if (!openCurve.holds(state.scene[shape].geometry))
        return "ends";
    const Point chord = (endPoint(state.scene, {shape, true}) - endPoint(state.scene, {shape, false})).cwiseAbs();
    return chord.x() < axisSlope * chord.y() ? "vertical" : chord.y() < axisSlope * chord.x() ? "horizontal" : "ends";
}

Result completeByMirroring(const Input& input, const Arguments& arguments) {
    Geometry half = singleChain(requireCurve(input.geometry));
    const std::array ends{Handle{Polygon::Bezier, 0}, Handle{Polygon::Bezier, controlsOf(half).size() - 1}};
    const Point first = half->locate(ends[0]).position;
    const Point last = half->locate(ends[1]).position;
    const int axis = arguments.integer("axis");
    const Point across =
        axis == 0 ? Point(first.y() - last.y(), last.x() - first.x(), 0).normalized() : Point(Point::Unit(axis - 1));
    if (across.isZero(0))
        fail("the two ends meet, so they give no line; choose a vertical or a horizontal one");
    const Point middle = first / 2 + last / 2;
    for (const Handle& end : ends)
        half =
            Drag(half, {end}, DragRules::of(false)).movedBy(across * across.dot(middle - half->locate(end).position));
    Affine map;
    map << Eigen::Matrix3d::Identity() - 2 * across * across.transpose(), 2 * across * across.dot(middle);
    const auto& chain = half.as<BezierChain>();
    ChainBuilder builder(chain, 0, chain.pieceCount());
    const BezierChain image = reversed(transformed(chain, map));
    for (Index piece = 0; piece < image.pieceCount(); ++piece) {
        builder.add(image.piece(piece));
        builder.weld();
    }
    builder.weldEnds();
    const BezierChain whole = builder.build(true);
    Result result = is<BSpline>(input.geometry) ? Result(toBSpline(whole).shape) : Result(whole);
    if (const double moved = std::abs(across.dot(middle - first)); axis > 0 && moved > 0)
        result.notes.push_back(message("each end moves by ", std::setprecision(3), moved, " onto the axis"));
    return result;
}

} // namespace

std::vector<Operation> transformOperations() {
    constexpr Operation::Target any = Operation::Target::Any;
    const auto flip = [](std::string_view id, const char* title, const char* tip, const char* keys,
                         const Point& factors) {
        const auto run = [factors](std::span<const Input> inputs, const Arguments&) {
            return scaleAll(inputs, factors, middleOf(extentOfAll(inputs)));
        };
        Operation row{id, title, tip, anyShape, {}, run, Menu::Transform, keys};
        row.target = any;
        row.drags = true;
        return row;
    };
    return {
        {.id = "transform",
         .title = "Trans&form",
         .tip = "Scale, mirror, rotate and move, in that order",
         .accepts = anyShape,
         .parameters = {{"scale", Kind::Number, "Scale", "The factor", "1"},
                        choiceParameter("mirror", "Mirror",
                                        "The coordinate that changes its sign: x swaps left and right", mirrorNames,
                                        "none"),
                        {"rotate", Kind::Number, "Rotate", "Degrees about the z axis, anticlockwise", "0"},
                        {.id = "move",
                         .kind = Kind::Vector,
                         .label = "Move",
                         .tip = "How far, along each axis",
                         .preset = "0,0",
                         .length = true},
                        {"about", Kind::Pivot, "About", "The point that scaling, mirroring and rotating hold still",
                         "0,0"},
                        optionalParameter("stretch", Kind::Vector, "Stretch", "A further factor for each axis")},
         .run = transformShape,
         .group = Menu::Transform,
         .keys = "Ctrl+T",
         .target = any,
         .drags = true},
        {.id = "resize",
         .title = "Set &Size",
         .tip = "Scale to a width or a height, about the origin if that lies within, and otherwise about the middle",
         .accepts = anyShape,
         .parameters = {lengthParameter("width", "Width", "Along x, such as 200 or 200 mm", presentSize<0>, 0),
                        lengthParameter("height", "Height", "Along y", presentSize<1>, 0),
                        {"stretch", Kind::Flag, "Only that way",
                         "Leave the other size as it is, and not in proportion"}},
         .run = resizeAll,
         .group = Menu::Transform,
         .keys = "Ctrl+R",
         .target = any,
         .drags = true},
        flip("flip-x", "Flip &Horizontally", "Swap left and right, in place", "H", {-1, 1, 1}),
        flip("flip-y", "Flip &Vertically", "Turn upside down, in place", "Shift+H", {1, -1, 1}),
        {.id = "mirror",
         .title = "Complete by &Mirroring",
         .tip = "Close half a shape with its mirror image, about a line through its two ends",
         .accepts = openCurve,
         .parameters = {choiceParameter(
             "axis", "Axis",
             "The line through the ends as they are, or a vertical or horizontal one onto which they move", axisNames,
             "ends", likelyAxis)},
         .run = completeByMirroring,
         .group = Menu::Transform,
         .keys = "Ctrl+M"},
    };
}

} // namespace spanwise
