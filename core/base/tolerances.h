#pragma once

#include <spanwise/point.h>

#include <optional>

/// The tolerances that say what counts as equal, smooth or close enough throughout the geometry. None is a length: each
/// is relative to something in the data. A number that tunes a single algorithm is a named constant beside it.
namespace spanwise::tolerance {

/// Of a shape's size: closer than this is the same place.
inline constexpr double same = 1e-9;

/// Of a shape's size: a curve this close to a line or a conic is one. Files print weights to twelve digits or so.
inline constexpr double conic = 1e-10;

/// Of a shape's size: the default where a form or format calls for approximation. A tenth of a pixel on a screen.
inline constexpr double approximation = 1e-4;

/// Of a shape's size: a deviation below this is rounding, and not worth a word to the user.
inline constexpr double negligible = 1e-12;

/// Of the largest coordinate: what rounding alone can do over a few dozen operations.
inline constexpr double rounding = 32 * std::numeric_limits<double>::epsilon();

/// Of a span's length: knot intervals that differ by less count as uniform. That moves a point by about as little.
inline constexpr double evenSpacing = 1e-13;

/// Of the largest knot: imported knots this close were equal before they were printed to 13 or more digits.
inline constexpr double knotNoise = 2e-13;

/// Of a derivative or a curvature, and in radians for tangents: two sides of a joint agree.
inline constexpr double smooth = 1e-6;

/// In radians: a sharper kink is a corner, which no approximation may round. A lesser one may be a file's rounding.
inline constexpr double corner = 0.0175;

/// Of a drawing's size: the default within which loose ends count as touching.
inline constexpr double touching = 1e-6;

/// Of an arc length: where quadrature stops.
inline constexpr double quadrature = 1e-11;

/// The distance that rounding alone can put between two points in `box`.
double noise(const Box& box);

/// `given` if there is one, which must be positive; else `fraction` of the size of `box`. Never below its noise.
double distance(const Box& box, std::optional<double> given = {}, double fraction = same);

} // namespace spanwise::tolerance
