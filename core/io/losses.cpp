#include "core/io/losses.h"

#include <algorithm>
#include <utility>

namespace spanwise {
namespace {

void reportAttributes(const Scene& scene, const Format& format, Report& report) {
    const auto loses = [&](const char* what, auto has) {
        if (std::ranges::any_of(scene.shapes, [&](const ShapePtr& shape) { return has(*shape); }))
            report.lost(message(what, ", which this format cannot hold"));
    };
    if (!format.has(Format::Units))
        loses("the units", [&](const Shape&) { return !scene.units.empty(); });
    if (!format.has(Format::Names))
        loses("names", [](const Shape& shape) { return shape.isNamed(); });
    if (format.has(Format::Layers))
        return;
    loses("layers and groups", [](const Shape& shape) { return !shape.layer.empty(); });
    loses("colours, fills and strokes", [&](const Shape& shape) {
        return shape.style != Style() || scene.strokeOf(shape) != inkColour || !scene.dashesOf(shape).empty() ||
               scene.layer(shape.layer).opacity < 1;
    });
    loses("the page", [&](const Shape&) { return scene.page.has_value(); });
}

/// SVG has no group for the shapes without a layer, so they take over the opacity of DXF's layer 0.
void handDownBaseOpacity(Scene& scene) {
    if (scene.layer({}).opacity == 1)
        return;
    const double opacity = std::exchange(scene.layers[{}].opacity, 1);
    for (ShapePtr& shape : scene.shapes)
        if (shape->layer.empty()) {
            Attributes attributes = shape->attributes();
            attributes.style.opacity *= opacity;
            shape = makeShape(std::move(attributes), shape->geometry);
        }
}

} // namespace

Scene writable(const Scene& scene, const Format& format, Report& report) {
    if (format.write == nativeFormat().write)
        return scene;
    Scene kept = scene.emptied();
    bool anyHidden = false;
    for (Index i = 0; i < scene.size(); ++i) {
        const bool curve = asCurve(scene[i].geometry).has_value();
        if (!format.has(curve ? Format::Curves : Format::Patches)) {
            report.lost(message(curve ? "a curve" : "a patch", ", which this format cannot hold"),
                        shapePlace(i, scene[i].name));
        } else if (scene.isHidden(scene[i]) && !format.has(Format::Layers)) {
            report.lost("a hidden shape, which this format cannot hide", shapePlace(i, scene[i].name));
            anyHidden = true;
        } else {
            kept.shapes.push_back(scene.shapes[i]);
        }
    }
    if (kept.shapes.empty() && anyHidden)
        fail("every shape is hidden, and this format (", format.label,
             ") cannot hide shapes; show some first, in the Shapes panel or with the operation set-state");
    if (kept.shapes.empty() && !scene.shapes.empty())
        fail("this format (", format.label, ") holds only ", format.has(Format::Curves) ? "curves" : "patches",
             ", and there are none");
    if (format.id == "svg")
        handDownBaseOpacity(kept);
    reportAttributes(kept, format, report);
    if (scene.picture)
        report.lost("the picture for tracing, which only a Spanwise document holds");
    for (const std::string& reason : scene.leftOut)
        report.lost("of the imported file, " + reason);
    return kept;
}

} // namespace spanwise
