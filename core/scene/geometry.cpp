#include "core/scene/geometry.h"

#include "core/base/message.h"
#include "core/base/text.h"

#include <algorithm>

namespace spanwise {

ShapeKind::ShapeKind(AnyShape shape)
    : shape_(std::move(shape)),
      controls_(std::visit([](const auto& own) -> const ControlPoints& { return own.controls(); }, shape_)) {}

const char* ShapeKind::polygonTitle(Polygon polygon) const {
    return polygon == Polygon::Bezier ? "Bézier points" : "B-spline points";
}

void ShapeKind::weighPositions(std::vector<Link>& links, Handle handle, bool isRecipe) const {
    if (!controls_.isRational())
        return;
    const double own = locate(handle).weight;
    for (Link& link : links)
        link.weight *= isRecipe ? locate(link.handle).weight / own : own / locate(link.handle).weight;
}

CurveView requireCurve(const Geometry& geometry) {
    const auto curve = asCurve(geometry);
    if (!curve)
        fail("this applies to curves, and the shape is a patch");
    return *curve;
}

Geometry transformed(const Geometry& geometry, const Affine& map) {
    return std::visit([&](const auto& shape) -> Geometry { return transformed(shape, map); }, geometry->shape());
}

int highestDegreeOf(const Geometry& geometry) {
    return std::ranges::max(geometry->degrees());
}

Polygon bsplinePolygon(const Geometry& geometry, bool eachPiece) {
    return !eachPiece && geometry->merged() ? Polygon::Merged : Polygon::Coarse;
}

Handle handleNamed(const Geometry& geometry, std::string_view label) {
    for (const Polygon polygon : {Polygon::Coarse, Polygon::Bezier, Polygon::Merged})
        for (Index row = 0, count = geometry->rowCount(polygon); row < count; ++row)
            if (const HandleName name = geometry->nameOf({polygon, row}); name.letter + name.index == label)
                return geometry->canonical({polygon, row});
    fail("the shape has no point ", excerpt(label));
}

} // namespace spanwise
