#pragma once

#include "core/io/svg/instance.h"
#include "core/scene/scene.h"

// The transform attribute, and the properties of CSS Transforms Levels 1 and 2.
namespace spanwise {

/// For a value in lower case, of transform, transform-origin, transform-box, translate, rotate or scale.
bool isValidTransformProperty(std::string_view name, std::string_view value);

/// What an element's transform-origin and percentages refer to.
enum class TransformBox { View, Fill, Stroke };

/// `View` also if the element has no transform.
TransformBox transformBoxOf(const SvgInstance& element);

/// Whether CSS, and not just an attribute, moves the element.
bool hasCssTransform(const SvgInstance& element);

/// `reference` is the element's transform box, and `origin` the transform-origin unless it has its own. What cannot be
/// read is reported and ignored.
Affine transformOf(const SvgInstance& element, const Box& reference, std::string_view origin, Report& report);

} // namespace spanwise
