#include "core/operations/forms.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/patch/net.h"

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

Parts convertPatch(const Geometry& patch, const Conversion& conversion) {
    const auto* triangle = std::get_if<TrianglePatch>(&patch);
    const auto* rectangle = std::get_if<RectanglePatch>(&patch);
    const auto* surface = std::get_if<BSplineSurface>(&patch);
    Parts parts;
    if (conversion.form == Form::Bezier && surface) {
        parts.addAll(toBezier(*surface));
    } else if (conversion.form == Form::Uniform && rectangle) {
        parts.add(toUniform(*rectangle, conversion.tolerance));
    } else if (conversion.form == Form::Rectangles && triangle) {
        parts.geometries.emplace_back(toRectangle(*triangle, conversion.corner));
    } else if (conversion.form == Form::Quads && triangle) {
        parts.addAll(splitIntoRectangles(*triangle));
    } else if (conversion.form == Form::Triangles && rectangle) {
        auto fit = fitTriangle(*rectangle);
        if (fit && fit->deviation <= tolerance::distance(rectangle->controls().box(), conversion.tolerance))
            parts.add(std::move(*fit));
        else
            parts.addAll(splitIntoTriangles(*rectangle));
    }
    return parts;
}

} // namespace

std::vector<BezierChain> chainsOf(CurveView curve) {
    return curve.spline() ? toBezier(*curve.spline()) : std::vector{*curve.chain()};
}

Approximation<std::vector<ShapePtr>> convertShape(const ShapePtr& shape, const Conversion& conversion) {
    const auto curve = asCurve(shape->geometry);
    Parts parts = curve ? convertCurve(*curve, conversion) : convertPatch(shape->geometry, conversion);
    if (parts.geometries.empty())
        return {{shape}, 0};
    return {partsNamedAfter(*shape, std::move(parts.geometries)), parts.deviation};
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
