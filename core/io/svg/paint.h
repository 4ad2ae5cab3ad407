#pragma once

#include "core/io/svg/shapes.h"
#include "core/io/svg/values.h"
#include "core/scene/attributes.h"

namespace spanwise {

/// A value of SVG's <paint> type.
struct SvgPaint {
    enum class Kind { None, Plain, CurrentColour, ContextFill, ContextStroke, Gradient, Pattern };

    Kind kind = Kind::None;
    /// For a gradient or a pattern, the plain colour that replaces it.
    Colour colour;
    double alpha = 1;

    auto operator<=>(const SvgPaint& other) const = default;
};

struct SvgDashArray {
    bool valid = false;
    std::vector<SvgLength> lengths;
    bool hasPercentages = false;
};

/// The inherited properties of fills and strokes.
struct SvgPaintStyle {
    SvgPaint fill{SvgPaint::Kind::Plain};
    SvgPaint stroke;
    SvgPaint colour{SvgPaint::Kind::Plain};
    /// The fill and the stroke of the nearest <use>.
    SvgPaint contextFill;
    SvgPaint contextStroke;
    double fillOpacity = 1;
    double strokeOpacity = 1;
    bool evenOdd = false;
    bool strokeFirst = false;
    SvgLength width{1};
    LineCap cap = LineCap::Butt;
    LineJoin join = LineJoin::Miter;
    double miterLimit = 4;
    /// Null for none. The `SvgPaintReader` owns the array.
    const SvgDashArray* dashes = nullptr;
    SvgLength dashOffset;

    auto operator<=>(const SvgPaintStyle& other) const = default;
};

bool isPaintProperty(std::string_view name);
/// Also takes the property "opacity".
bool isValidPaintProperty(std::string_view name, std::string_view value);

/// Reads fills and strokes. Each dash array is parsed once, and shared by all the shapes that have it.
class SvgPaintReader {
public:
    /// Gradients take their variables from `root`.
    SvgPaintReader(const SvgInstance& root, SvgInstance::Store& store) : root_(root), store_(store) {}

    /// Overrides the inherited properties with the element's own, and reports those that cannot be read.
    SvgPaintStyle paintStyleAt(const SvgInstance& element, SvgPaintStyle inherited);

    /// The style in the element's own coordinates. A gradient or a pattern is reported, and becomes a plain colour.
    Style styleOf(const SvgPaintStyle& paint, SvgViewportSize size, long long line);

private:
    SvgPaint paintOf(std::string_view value, long long line);
    SvgPaint fallbackFor(const SvgElement& server);
    const SvgDashArray& dashArrayAt(std::string_view text);
    Dashes dashesOf(const SvgDashArray& array, double whole);

    const SvgInstance& root_;
    SvgInstance::Store& store_;
    std::map<const SvgElement*, SvgPaint> fallbacks_;
    std::map<std::string_view, SvgDashArray> dashArrays_;
    std::map<const char*, const SvgDashArray*> dashArraysByAddress_;
    std::map<std::pair<const SvgDashArray*, double>, Dashes> dashes_;
};

/// Scales the dashes by the ratio of the path's length to its pathLength attribute.
void fitDashesToPathLength(const SvgInstance& element, const std::vector<BezierChain>& chains, Style& style,
                           Report& report);

double opacityOf(const SvgInstance& element);

} // namespace spanwise
