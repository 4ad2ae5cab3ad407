#include "core/io/dxf/transparency.h"

#include "core/base/text.h"

#include <cmath>

namespace spanwise {
namespace {

// The highest byte says where the transparency comes from. The lowest is the alpha.
constexpr long long byBlockFlag = 0x01000000;
constexpr long long ownAlphaFlag = 0x02000000;
constexpr long long fullAlpha = 0xff;

} // namespace

double layerOpacityFromDxf(long long transparency) {
    return (transparency & ownAlphaFlag) != 0 ? static_cast<double>(transparency & fullAlpha) / fullAlpha : 1;
}

double entityOpacityFromDxf(long long transparency) {
    if ((transparency & ownAlphaFlag) == 0)
        return (transparency & byBlockFlag) != 0 ? byBlockOpacity : byLayerOpacity;
    const double opacity = layerOpacityFromDxf(transparency);
    return opacity < 1 ? opacity : ownFullOpacity;
}

long long dxfTransparency(double opacity) {
    return ownAlphaFlag + std::llround(opacity * fullAlpha);
}

void multiplyOutOpacities(Scene& scene, Report& report) {
    // A product cannot exceed the layer's opacity. If a shape does, the layer becomes opaque and its BYLAYER shapes
    // take over its opacity.
    std::map<std::string, double> handedDown;
    for (const ShapePtr& shape : scene.shapes)
        if (const double own = shape->style.opacity;
            own != byLayerOpacity && std::min(own, 1.0) > scene.layer(shape->layer).opacity) {
            handedDown[shape->layer] = std::exchange(scene.layers[shape->layer].opacity, 1);
            report.repaired("a layer's transparency is now that of its shapes, since one is more opaque than the layer",
                            excerpt(shape->layer.empty() ? "0" : shape->layer));
        }
    for (ShapePtr& shape : scene.shapes) {
        double factor = 1;
        if (shape->style.opacity != byLayerOpacity) {
            const double layer = scene.layer(shape->layer).opacity;
            factor = layer > 0 ? std::min(shape->style.opacity, 1.0) / layer : 1;
        } else if (const auto found = handedDown.find(shape->layer); found != handedDown.end()) {
            factor = found->second;
        }
        if (factor == shape->style.opacity)
            continue;
        Attributes attributes = shape->attributes();
        attributes.style.opacity = factor;
        shape = makeShape(std::move(attributes), shape->geometry);
    }
}

double nestedOpacity(const Scene& scene, const std::string& layer) {
    double opacity = scene.layer(layer).opacity;
    for (const std::string& outer : scene.pathTo(scene.layer(layer).parent))
        opacity *= scene.layer(outer).opacity;
    return opacity;
}

} // namespace spanwise
