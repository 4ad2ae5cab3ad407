#include "tests/bench/jobs.h"

#include <spanwise/approximate.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>
#include <spanwise/shaping.h>

#include <benchmark/benchmark.h>

namespace spanwise::bench {
namespace {

template <class Shapes>
void deliver(const Shapes& shapes, Answer* answer) {
    benchmark::DoNotOptimize(shapes.data());
    for (std::size_t i = 0; answer && i < shapes.size(); ++i)
        answer->add(shapes[i].controls());
}

template <class Shape>
Job convertShape(const Shape& shape) {
    return [=](Answer* answer) { deliver(toBezier(shape), answer); };
}

Job convertRaw(const std::vector<RawSpline>& splines) {
    return [=](Answer* answer) {
        for (const RawSpline& raw : splines) {
            Points positions(raw.pointCount(), raw.dimension);
            std::copy(raw.coordinates.begin(), raw.coordinates.end(), positions.data());
            const BSpline spline(std::move(positions), {raw.degree, raw.knots});
            Points points;
            bezierPoints(spline, points);
            benchmark::DoNotOptimize(points.data());
            if (answer)
                answer->add(ControlPoints(points));
        }
    };
}

Job evaluateEach(const BSpline& spline, const std::vector<double>& parameters) {
    return [=](Answer* answer) {
        for (const double u : parameters) {
            const Point point = evaluate(spline, positionAt(spline, u));
            benchmark::DoNotOptimize(point);
            if (answer)
                answer->add(point);
        }
    };
}

Job measureLength(const BSpline& spline, double /*tolerance*/) {
    return [=](Answer* answer) {
        const double length = arcLength(spline);
        benchmark::DoNotOptimize(length);
        if (answer)
            answer->numbers = {length};
    };
}

Job raiseOnce(const BSpline& spline) {
    return [=](Answer* answer) { deliver(std::array{raiseDegree(spline)}, answer); };
}

Job fitCubic(const ControlPoints& points, double tolerance) {
    return [=](Answer* answer) {
        const BSpline spline = fitPoints(points, false, {.tolerance = tolerance}).shape;
        if (answer)
            answer->set(spline);
    };
}

Job offsetCurve(const BSpline& spline, double distance, double tolerance) {
    return [=](Answer* answer) {
        const std::vector<BezierChain> chains = offset(toBezier(spline).front(), distance, tolerance).shape;
        if (answer) {
            answer->curve = chains.at(0);
            // Its pieces share their joints.
            answer->pointCount = chains[0].controls().size() - chains[0].pieceCount() + 1;
        }
    };
}

} // namespace

void Answer::add(const ControlPoints& controls) {
    for (Index i = 0; i < controls.size(); ++i)
        add(controls.point(i), controls.weight(i));
}

void Answer::set(const BSpline& spline) {
    curve = toBezier(spline).front();
    pointCount = spline.controls().size();
}

RawSpline::RawSpline(const BSpline& spline)
    : degree(spline.degree()), dimension(spline.controls().dimension()),
      knots(spline.knots().values().begin(), spline.knots().values().end()),
      coordinates(spline.controls().positions().data(),
                  spline.controls().positions().data() + spline.controls().positions().size()),
      weights(spline.controls().weights().begin(), spline.controls().weights().end()) {}

Library spanwiseLibrary() {
    return {"Spanwise",
            convertShape<BSpline>,
            convertShape<BSplineSurface>,
            convertRaw,
            evaluateEach,
            measureLength,
            raiseOnce,
            fitCubic,
            offsetCurve};
}

Job surfaceIntoBuffer(const BSplineSurface& surface) {
    return [surface, buffer = std::make_shared<Points>()](Answer* answer) {
        bezierPoints(surface, *buffer);
        if (answer)
            answer->add(ControlPoints(*buffer));
    };
}

Job evaluateAll(const BSpline& spline, const std::vector<double>& parameters) {
    return [=](Answer* answer) {
        const Points points = pointsAt(spline, parameters);
        benchmark::DoNotOptimize(points.data());
        if (answer)
            answer->add(ControlPoints(points));
    };
}

} // namespace spanwise::bench
