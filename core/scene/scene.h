#pragma once

#include <spanwise/curves.h>
#include <spanwise/patches.h>

#include <memory>
#include <optional>
#include <string>
#include <variant>

namespace spanwise {

using Geometry = std::variant<BSpline, BezierChain, TrianglePatch, RectanglePatch, BSplineSurface>;

struct Shape {
    std::string name;
    Geometry geometry;

    bool operator==(const Shape& other) const = default;
};

/// Shapes never change. An edit makes a new one, so an unchanged pointer means an unchanged shape.
using ShapePtr = std::shared_ptr<const Shape>;

struct Scene {
    std::vector<ShapePtr> shapes;
    /// "mm", "in" and so on; empty if unknown.
    std::string units;

    const Shape& operator[](Index i) const { return *shapes[i]; }
    Index size() const { return std::ssize(shapes); }
    void add(std::string name, Geometry geometry);
    /// Gives shape `i` other geometry under the same name.
    void replace(Index i, Geometry geometry);
};

/// Shapes for the parts into which one has been converted, numbered after its name if there are several.
std::vector<ShapePtr> partsNamedAfter(const Shape& whole, std::vector<Geometry> parts);

/// The box of all control points.
Box boxOf(const Scene& scene);

/// Equal in every name and number.
bool sameContent(const Scene& first, const Scene& second);

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

/// Calls the case that takes the geometry's type.
template <class... Cases>
decltype(auto) match(const Geometry& geometry, Cases... cases) {
    return std::visit(Overloaded<Cases...>{cases...}, geometry);
}

template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

std::optional<CurveView> asCurve(const Geometry& geometry);

/// Throws, for an edit that only a curve can take.
CurveView requireCurve(const Geometry& geometry);

const ControlPoints& controlsOf(const Geometry& geometry);

/// The same structure on as many other points.
Geometry withControls(const Geometry& geometry, ControlPoints controls);

/// The image under a 3×4 affine map. A 2D shape stays 2D if it stays in the plane.
using Affine = Eigen::Matrix<double, 3, 4>;
Geometry transformed(const Geometry& geometry, const Affine& map);

/// The document format's word for the type.
std::string typeName(const Geometry& geometry);

/// `shape 2 ("arch")`, for messages.
std::string shapePlace(Index index, const std::string& name);

} // namespace spanwise
