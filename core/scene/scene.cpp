#include "core/scene/scene.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/curve/types/chain_builder.h"

#include <algorithm>
#include <array>

namespace spanwise {

ShapePtr makeShape(Attributes attributes, Geometry geometry) {
    return std::make_shared<const Shape>(std::move(attributes), std::move(geometry));
}

void Scene::add(Attributes attributes, Geometry geometry) {
    shapes.push_back(makeShape(std::move(attributes), std::move(geometry)));
}

void Scene::replace(Index i, Geometry geometry) {
    shapes[i] = makeShape(shapes[i]->attributes(), std::move(geometry));
}

std::vector<ShapePtr> partsOf(const Attributes& whole, std::vector<Geometry> parts) {
    std::vector<ShapePtr> shapes;
    for (Geometry& part : parts) {
        Attributes attributes = whole;
        if (!shapes.empty())
            attributes.number = {};
        if (parts.size() > 1 && whole.isNamed())
            attributes.name = message(whole.name, ' ', shapes.size() + 1);
        shapes.push_back(makeShape(std::move(attributes), std::move(part)));
    }
    return shapes;
}

ShapePtr transformed(const Shape& shape, const Affine& map) {
    Attributes attributes = shape;
    attributes.style = transformed(shape.style, map);
    return makeShape(std::move(attributes), transformed(shape.geometry, map));
}

Scene inUnits(const Scene& scene, const std::string& units) {
    const auto ratio = unitRatio(scene.units, units);
    if (!ratio)
        fail(scene.units.empty() ? "the drawing has no units to convert from; set them first"
                                 : message("there is no converting ", excerpt(scene.units), " to ", excerpt(units)));
    Scene result = scene.emptied();
    result.units = units;
    result.lineTypeScale *= *ratio;
    if (const auto& page = scene.page)
        result.page = {page->left * *ratio, page->top * *ratio, page->width * *ratio, page->height * *ratio,
                       page->pixels / *ratio};
    if (scene.picture)
        result.picture = scene.picture->scaled(*ratio, Point::Zero());
    if (!std::isfinite(result.lineTypeScale + (result.page ? result.page->box().size() + result.page->pixels : 0)))
        fail("the drawing is too large for these units");
    for (const ShapePtr& shape : scene.shapes)
        result.shapes.push_back(*ratio == 1 ? shape : transformed(*shape, scaling(Point::Constant(*ratio))));
    return result;
}

void checkPointCount(const Scene& scene) {
    double count = 0;
    for (const ShapePtr& shape : scene.shapes)
        count += static_cast<double>(distinctPointCount(shape->geometry));
    checkPointCount(count);
}

void checkDashCount(const Scene& scene) {
    constexpr std::size_t maxDashCount = 20'000'000;
    std::size_t count = 0;
    for (const ShapePtr& shape : scene.shapes)
        count += shape->style.dashes.size();
    if (count > maxDashCount)
        throw LimitError("the shapes have more than the limit of twenty million (20000000) dash lengths to write");
}

Index distinctPointCount(const Geometry& geometry) {
    const auto* chain = std::get_if<BezierChain>(&geometry);
    return controlsOf(geometry).size() - (chain ? chain->pieceCount() - 1 : 0);
}

Box boxOf(const Scene& scene) {
    Box box;
    for (const ShapePtr& shape : scene.shapes)
        box.extend(controlsOf(shape->geometry).box());
    return box;
}

bool sameContent(const Scene& first, const Scene& second) {
    return first.attributes() == second.attributes() &&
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
        [&](const BezierChain& chain) -> Geometry { return withPoints(chain, std::move(controls)); },
        [&](const TrianglePatch&) -> Geometry { return TrianglePatch(std::move(controls)); },
        [&](const RectanglePatch& patch) -> Geometry {
            return RectanglePatch(std::move(controls), patch.degreeS(), patch.degreeT());
        },
        [&](const BSplineSurface& surface) -> Geometry {
            return BSplineSurface(std::move(controls), surface.knotsS(), surface.knotsT());
        });
}

Geometry transformed(const Geometry& geometry, const Affine& map) {
    Geometry image = match(geometry, [&](const auto& shape) -> Geometry { return transformed(shape, map); });
    // A stretch changes the angles that were taken for rounding.
    if (const MergedSpline* known = geometry.knownMerged(); known && map.leftCols<3>().isIdentity(0))
        image.deriveMerged([&] { return known->transformedBy(map); });
    return image;
}

std::string typeName(const Geometry& geometry) {
    constexpr std::array names{"bspline", "bezier", "triangle", "rectangle", "bspline-surface"};
    static_assert(names.size() == std::variant_size_v<GeometryKinds>);
    return names[geometry.index()];
}

std::string shapePlace(Index index, const std::string& name) {
    std::string shown = name;
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return name.empty() ? message("shape ", index) : message("shape ", index, " (\"", shown, "\")");
}

} // namespace spanwise
