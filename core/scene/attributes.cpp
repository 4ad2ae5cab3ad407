#include "core/scene/attributes.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"
#include "core/base/tolerances.h"

#include <Eigen/LU>

#include <algorithm>

namespace spanwise {
namespace {

template <class Holds>
bool anyLayerAround(const SceneAttributes& scene, const std::string& name, Holds holds) {
    for (const Layer* layer = &scene.layer(name);; layer = &scene.layer(layer->parent))
        if (holds(*layer) || layer->parent.empty())
            return holds(*layer);
}

} // namespace

Style transformed(Style style, const Affine& map) {
    using Pen = Eigen::Matrix<double, 2, 2, Eigen::RowMajor>;
    const Pen pen = map.topLeftCorner<2, 2>() * (style.pen ? Pen(style.pen->data()) : Pen::Identity());
    const double scale = std::sqrt(std::abs(pen.determinant()));
    if ((style.width == 0 && style.dashes.empty()) || !(scale > 0) || !std::isfinite(scale))
        return style;
    const auto grown = [=](double length) {
        // A rotation must not change a length, even in its last digit.
        return std::abs(scale - 1) < tolerance::rounding || !std::isfinite(length * scale) ? length : length * scale;
    };
    style.width = grown(style.width);
    style.dashOffset = grown(style.dashOffset);
    style.dashes = style.dashes.scaled(grown(1));
    Pen unit = pen / scale;
    // A round pen's mirror image is the same pen.
    if (pen.determinant() < 0)
        unit.col(1) = Eigen::Vector2d::Zero() - unit.col(1);
    const auto isRound = [](const Pen& shape) { return (shape.transpose() * shape).isIdentity(tolerance::smooth); };
    // A pen matrix that only rotates is kept for square caps, since it orients the dots.
    const bool turns = style.cap == LineCap::Square && style.pen && isRound(Pen(style.pen->data()));
    const bool round = (isRound(unit) && !turns) || !unit.allFinite();
    style.pen = round ? std::nullopt : std::optional(std::array{unit(0, 0), unit(0, 1), unit(1, 0), unit(1, 1)});
    return style;
}

const Layer& SceneAttributes::layer(const std::string& name) const {
    static const Layer plain;
    const auto found = layers.find(name);
    return found == layers.end() ? plain : found->second;
}

std::vector<std::string> SceneAttributes::pathTo(const std::string& name) const {
    std::vector<std::string> path;
    for (const std::string* at = &name; !at->empty(); at = &layer(*at).parent) {
        path.push_back(*at);
        checkNesting(std::ssize(path));
    }
    std::ranges::reverse(path);
    return path;
}

bool SceneAttributes::isLayerHidden(const std::string& name) const {
    return anyLayerAround(*this, name, [](const Layer& around) { return around.off || around.frozen; });
}

bool SceneAttributes::isHidden(const Attributes& shape) const {
    return shape.hidden || isLayerHidden(shape.layer);
}

bool SceneAttributes::isLocked(const Attributes& shape) const {
    return shape.locked || anyLayerAround(*this, shape.layer, [](const Layer& around) { return around.locked; });
}

std::vector<double> SceneAttributes::dashesOf(const Attributes& shape) const {
    const auto type = lineTypes.find(shape.style.lineType.empty() ? layer(shape.layer).lineType : shape.style.lineType);
    if (!shape.style.dashes.empty() || type == lineTypes.end())
        return shape.style.dashes.lengths();
    std::vector<double> dashes;
    for (const double length : type->second.pattern) {
        // Dashes and gaps must take turns.
        if ((length < 0) != (dashes.size() % 2 == 1))
            dashes.push_back(0);
        dashes.push_back(std::abs(length * lineTypeScale * shape.style.lineTypeScale));
    }
    if (dashes.size() % 2 == 1)
        dashes.push_back(0);
    return dashes;
}

void SceneAttributes::checkLayers() const {
    for (const auto& entry : layers)
        within([&] { return "the layer " + excerpt(entry.first); }, [&] { pathTo(entry.first); });
    if (!layer({}).parent.empty())
        fail("the layer without a name cannot lie in another");
}

Picture Picture::scaled(double factor, const Point& about, const Point& shift) const {
    const Point corner = about + factor * (Point(left, top, 0) - about) + shift;
    Picture result{corner.x(), corner.y(), factor * width, factor * height, opacity, data};
    if (!(result.width > 0 && result.height > 0 && std::isfinite(result.box().size())))
        fail("the picture would have no size, or too great a one");
    return result;
}

} // namespace spanwise
