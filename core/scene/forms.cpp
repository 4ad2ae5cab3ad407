#include "forms.h"

#include "message.h"
#include "tolerances.h"

#include <spanwise/convert.h>

#include <algorithm>

namespace spanwise {
namespace {

struct Parts {
    std::vector<Geometry> geometries;
    double deviation = 0;

    template <class T>
    void add(Approximation<T> part) {
        geometries.emplace_back(std::move(part.shape));
        deviation = std::max(deviation, part.deviation);
    }

    template <class List>
    void addAll(List parts) {
        for (auto& part : parts)
            geometries.emplace_back(std::move(part));
    }
};

Parts convertCurve(CurveView curve, const Conversion& conversion) {
    const auto allowed = [&](double fraction) {
        return tolerance::distance(curve.controls().box(), conversion.tolerance, fraction);
    };
    Parts parts;
    if (conversion.form == Form::Bezier && curve.spline()) {
        parts.addAll(toBezier(*curve.spline()));
    } else if (conversion.form == Form::BSpline && curve.chain()) {
        parts.add(toBSpline(*curve.chain(), conversion.tolerance));
    } else if (conversion.form == Form::Uniform && curve.chain()) {
        const double distance = allowed(tolerance::same);
        for (Index i = 0; i < curve.pieceCount(); ++i)
            parts.add(
                within([=] { return message("piece ", i); }, [&] { return toUniform(*curve.chain(), i, distance); }));
    } else if (conversion.form == Form::Cubic) {
        const double distance = allowed(tolerance::approximation);
        for (const BezierChain& chain : chainsOf(curve))
            parts.add(toCubics(chain, distance));
    }
    return parts;
}

} // namespace

std::optional<Form> formNamed(std::string_view name) {
    const auto found = std::find(formNames.begin(), formNames.end(), name);
    return found == formNames.end() ? std::nullopt : std::optional(static_cast<Form>(found - formNames.begin()));
}

std::vector<BezierChain> chainsOf(CurveView curve) {
    return curve.spline() ? toBezier(*curve.spline()) : std::vector{*curve.chain()};
}

Approximation<std::vector<ShapePtr>> convertShape(const ShapePtr& shape, const Conversion& conversion) {
    Parts parts = convertCurve(requireCurve(shape->geometry), conversion);
    if (parts.geometries.empty())
        return {{shape}, 0};
    Scene result;
    for (Geometry& geometry : parts.geometries) {
        const bool numbered = parts.geometries.size() > 1 && !shape->name.empty();
        result.add(numbered ? message(shape->name, ' ', result.size() + 1) : shape->name, std::move(geometry));
    }
    return {std::move(result.shapes), parts.deviation};
}

Scene convertScene(const Scene& scene, const Conversion& conversion, Report& report, Progress& progress) {
    Scene result{{}, scene.units};
    for (Index i = 0; i < scene.size(); ++i) {
        progress.reach(i, scene.size());
        const auto parts = within([&] { return shapePlace(i, scene[i].name); },
                                  [&] { return convertShape(scene.shapes[i], conversion); });
        result.shapes.insert(result.shapes.end(), parts.shape.begin(), parts.shape.end());
        report.deviated(parts.deviation);
    }
    return result;
}

} // namespace spanwise
