#pragma once

#include "core/scene/attributes.h"
#include "core/scene/geometry.h"

namespace spanwise {

struct Shape : Attributes {
    Shape(Attributes given, Geometry shaped) : Attributes(std::move(given)), geometry(std::move(shaped)) {}

    const Attributes& attributes() const { return *this; }
    bool operator==(const Shape& other) const = default;

    Geometry geometry;
};

/// Shapes never change. An edit makes a new one, so an unchanged pointer means an unchanged shape.
using ShapePtr = std::shared_ptr<const Shape>;

ShapePtr makeShape(Attributes attributes, Geometry geometry);

struct Scene : SceneAttributes {
    std::vector<ShapePtr> shapes;

    const SceneAttributes& attributes() const { return *this; }
    const Shape& operator[](Index i) const { return *shapes[i]; }
    Index size() const { return std::ssize(shapes); }
    /// The same attributes, and no shapes.
    Scene emptied() const { return {attributes(), {}}; }
    void add(Attributes given, Geometry geometry) {
        shapes.push_back(makeShape(std::move(given), std::move(geometry)));
    }
    /// Whether shape `i` is shown and not locked, which is when the window may select it.
    bool isEditable(Index i) const { return !isHidden(*shapes[i]) && !isLocked(*shapes[i]); }
    /// Gives shape `i` other geometry under the same attributes.
    void replace(Index i, Geometry geometry) { shapes[i] = makeShape(*shapes[i], std::move(geometry)); }
};

/// The parts that replace a shape, with its attributes. Several parts get numbers after the shape's name.
std::vector<ShapePtr> partsOf(const Attributes& whole, std::vector<Geometry> parts);

/// The image of a shape, with its stroke style mapped too.
ShapePtr transformed(const Shape& shape, const Affine& map);

/// The same drawing in other units, at the same true size. Throws if either unit is unknown.
Scene inUnits(const Scene& scene, const std::string& units);

/// Throws if a document could not hold so many control points.
void checkPointCount(const Scene& scene);

/// For a format that spells out the dashes of each shape. Throws if they are too many, as shared ones can be.
void checkDashCount(const Scene& scene);

/// The box of all control points.
Box boxOf(const Scene& scene);

/// Equal in every attribute and number.
bool sameContent(const Scene& first, const Scene& second);

/// `shape 2 ("arch")`, for messages.
std::string shapePlace(Index index, const std::string& name);

} // namespace spanwise
