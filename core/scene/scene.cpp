#include "core/scene/scene.h"

#include "core/base/message.h"
#include "core/curve/detail/access.h"

#include <algorithm>
#include <array>

namespace spanwise {

void Scene::add(std::string name, Geometry geometry) {
    shapes.push_back(std::make_shared<const Shape>(Shape{std::move(name), std::move(geometry)}));
}

void Scene::replace(Index i, Geometry geometry) {
    shapes[i] = std::make_shared<const Shape>(Shape{shapes[i]->name, std::move(geometry)});
}

std::vector<ShapePtr> partsNamedAfter(const Shape& whole, std::vector<Geometry> parts) {
    const bool numbered = parts.size() > 1 && !whole.name.empty();
    Scene result;
    for (Geometry& part : parts)
        result.add(numbered ? message(whole.name, ' ', result.size() + 1) : whole.name, std::move(part));
    return std::move(result.shapes);
}

Box boxOf(const Scene& scene) {
    Box box;
    for (const ShapePtr& shape : scene.shapes)
        box.extend(controlsOf(shape->geometry).box());
    return box;
}

bool sameContent(const Scene& first, const Scene& second) {
    return first.units == second.units &&
           std::equal(first.shapes.begin(), first.shapes.end(), second.shapes.begin(), second.shapes.end(),
                      [](const ShapePtr& a, const ShapePtr& b) { return a == b || *a == *b; });
}

std::optional<CurveView> asCurve(const Geometry& geometry) {
    if (const auto* spline = std::get_if<BSpline>(&geometry))
        return *spline;
    if (const auto* chain = std::get_if<BezierChain>(&geometry))
        return *chain;
    return std::nullopt;
}

CurveView requireCurve(const Geometry& geometry) {
    const auto curve = asCurve(geometry);
    if (!curve)
        fail("this applies to curves, and the shape is a patch");
    return *curve;
}

const ControlPoints& controlsOf(const Geometry& geometry) {
    return match(geometry, [](const auto& shape) -> const ControlPoints& { return shape.controls(); });
}

Geometry withControls(const Geometry& geometry, ControlPoints controls) {
    return match(
        geometry, [&](const BSpline& spline) -> Geometry { return BSpline(std::move(controls), spline.knots()); },
        [&](const BezierChain& chain) -> Geometry { return detail::Access::withControls(chain, std::move(controls)); },
        [&](const TrianglePatch&) -> Geometry { return TrianglePatch(std::move(controls)); },
        [&](const RectanglePatch& patch) -> Geometry {
            return RectanglePatch(std::move(controls), patch.degreeS(), patch.degreeT());
        },
        [&](const BSplineSurface& surface) -> Geometry {
            return BSplineSurface(std::move(controls), surface.knotsS(), surface.knotsT());
        });
}

Geometry transformed(const Geometry& geometry, const Affine& map) {
    const ControlPoints& controls = controlsOf(geometry);
    const bool flat = controls.dimension() == 2 && map(2, 0) == 0 && map(2, 1) == 0 && map(2, 3) == 0;
    Points positions(controls.size(), flat ? 2 : 3);
    for (Index i = 0; i < controls.size(); ++i) {
        // Adding zero turns the −0 of a mirror image into 0.
        const Point image = map.leftCols<3>() * controls.point(i) + map.col(3) + Point::Zero();
        positions.row(i) = image.head(positions.cols());
    }
    return withControls(geometry, {std::move(positions), controls.weights()});
}

std::string typeName(const Geometry& geometry) {
    constexpr std::array names{"bspline", "bezier", "triangle", "rectangle", "bspline-surface"};
    static_assert(names.size() == std::variant_size_v<Geometry>);
    return names[geometry.index()];
}

std::string shapePlace(Index index, const std::string& name) {
    std::string shown = name;
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return name.empty() ? message("shape ", index) : message("shape ", index, " (\"", shown, "\")");
}

} // namespace spanwise
