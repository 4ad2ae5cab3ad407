#include "core/operations/operation.h"
#include "tests/core/shaping/awkward_curves.h"

#include <spanwise/approximate.h>
#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr double noise = 0.05;
constexpr double allowed = 0.25;

enum class Spacing { Repeats, Random, Pauses, Bursts };

/// The fractions of a curve's parameter range at which readings are taken, in order.
std::vector<double> placesOf(Spacing spacing, Random& random) {
    std::vector<double> places{0, 1};
    if (spacing == Spacing::Repeats)
        for (int i = 0, repeats = random.integer(2, 5); i <= 60; ++i)
            places.insert(places.end(), repeats, i / 60.0);
    if (spacing == Spacing::Random)
        for (int i = 0; i < 250; ++i)
            places.push_back(random.number(0, 1));
    if (spacing == Spacing::Pauses) {
        for (int i = 1; i < 120; ++i)
            places.push_back(i / 120.0);
        for (const double pause : {0.0, random.number(0, 1), 1.0})
            places.insert(places.end(), random.integer(10, 100), pause);
    }
    if (spacing == Spacing::Bursts)
        for (int burst = 0; burst < 40; ++burst) {
            const double start = (burst + random.number(0, 0.6)) / 40;
            for (int i = 0; i < 6; ++i)
                places.push_back(start + random.number(0, 0.003));
        }
    std::sort(places.begin(), places.end());
    return places;
}

/// A gentle cubic of eight control points, about 100 across.
BSpline gentleCurve(bool closed, int dimension, const Point& origin, Random& random) {
    std::vector<Point> controls;
    for (int i = 0; i < 8; ++i) {
        const double angle = i * std::numbers::pi / 4;
        const double swing = random.number(-15, 15);
        const Point plan =
            closed ? Point((45 + swing) * Point(std::cos(angle), std::sin(angle), 0)) : Point(17 * i, swing, 0);
        controls.emplace_back(origin + plan + Point(0, 0, dimension == 3 ? random.number(-10, 10) : 0));
    }
    return {controlsFrom(controls, dimension), closed ? KnotVector::periodic(3, 8) : KnotVector::clamped(3, 8)};
}

ControlPoints readingsOf(const BSpline& curve, const std::vector<double>& places, double error, Random& random) {
    const int dimension = curve.controls().dimension();
    std::vector<Point> readings;
    for (const double place : places) {
        Point reading = evaluate(curve, positionAt(curve, place * curve.knots().end()));
        for (int axis = 0; axis < dimension; ++axis)
            reading[axis] += random.number(-error, error);
        readings.push_back(reading);
    }
    return controlsFrom(readings, dimension);
}

QString textOf(const std::vector<std::string>& notes) {
    QString text;
    for (const std::string& note : notes)
        text += QString::fromStdString(note) + '\n';
    return text;
}

} // namespace

class FitReadingsTest : public QObject {
    Q_OBJECT
private slots:
    void repeatsAtExactAbscissaeMakeNoCorners() {
        Random random(8);
        for (int trial = 0; trial < 20; ++trial) {
            std::vector<Point> readings;
            for (int step = 0; step < 40; ++step)
                for (int repeats = random.integer(3, 5); repeats > 0; --repeats)
                    readings.emplace_back(2.5 * step, 10 * std::sin(step / 6.0) + 0.5 * random.number(), 0);
            const ControlPoints data = controlsFrom(readings, 2);
            CHECK_BELOW(fitPoints(data, false, {1.0}).shape.controls().size(), 10);
            CHECK_BELOW(fitPoints(data, false, {.pointCount = 8}).deviation, 1);
        }
    }

    void aFitNeitherSwingsOutNorGivesUpAmongJitter() {
        Random random(7);
        for (int trial = 0; trial < 150; ++trial) {
            // A few places on an L, each read up to six times, with a tolerance that may be below the noise.
            std::vector<Point> readings;
            for (double along = 0; along < 100; along += random.number(3, 25))
                for (int repeats = random.integer(1, 6); repeats > 0; --repeats)
                    readings.emplace_back(std::min(along, 50.0) + 0.02 * random.number(),
                                          std::max(along - 50, 0.0) + 0.02 * random.number(), 0);
            const double tolerance = std::array{0.02, 0.005, 0.0001}[trial % 3];
            const ControlPoints data = controlsFrom(readings, 2);
            const auto [spline, deviation] = fitPoints(data, false, {tolerance});
            CHECK_BELOW(deviation, tolerance);
            const DistanceTo toPolyline(BSpline(data, KnotVector::clamped(1, data.size())));
            for (Index span = 0; span < spline.knots().spanCount(); ++span)
                CHECK_BELOW(toPolyline(referencePoint(spline, {span, 0.5})), 16);
        }
    }

    void anySpacingGivesALeanSmoothCurve_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < 32; ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    /// The seed's bits choose the spacing, open or closed, 2D or 3D, and survey coordinates.
    void anySpacingGivesALeanSmoothCurve() {
        QFETCH(int, seed);
        Random random(seed);
        const bool closed = seed & 4;
        const BSpline truth = gentleCurve(closed, seed & 8 ? 3 : 2,
                                          seed & 16 ? Point(512345.678, 5123456.789, 0) : Point::Zero(), random);
        const ControlPoints readings =
            readingsOf(truth, placesOf(static_cast<Spacing>(seed % 4), random), noise, random);
        const NotedFit fitted = fitPointsWithNotes(readings, closed, {.tolerance = allowed});
        const auto& [spline, deviation] = fitted.fit;
        CHECK_BELOW(deviation, allowed);
        CHECK_BELOW(std::abs(reach(listOf(readings), {spline}) / deviation - 1), 0.01);
        CHECK_BELOW(spline.controls().size(), 2 * truth.controls().size());
        CHECK_BELOW(shapeDistance(truth, spline), 2 * allowed);
        QCOMPARE(spline.knots().isPeriodic(), closed);
        QCOMPARE(cornersOf(singleChain(spline), 1e-3).size(), 0U);
        QCOMPARE(textOf(fitted.notes), "");

        const BSpline counted = fitPoints(readings, closed, {.pointCount = 14}).shape;
        QCOMPARE(counted.controls().size(), 14);
        CHECK_BELOW(shapeDistance(truth, counted), 2 * allowed);
    }

    void aPauseAtACornerKeepsTheCorner() {
        const BSpline outline(points({{0, 0}, {60, 0}, {60, 40}, {0, 40}}), KnotVector::periodic(1, 4));
        for (int seed = 0; seed < 8; ++seed) {
            Random random(seed);
            std::vector<double> places;
            for (int i = 0; i < 160; ++i)
                places.insert(places.end(), i % 40 == 0 ? 30 : random.integer(1, 3), i / 160.0);
            const BSpline spline =
                fitPoints(readingsOf(outline, places, noise, random), true, {.tolerance = allowed}).shape;
            QCOMPARE(cornersOf(singleChain(spline), 1e-3).size(), 4U);
            QCOMPARE(spline.controls().size(), 12);
            CHECK_BELOW(shapeDistance(outline, spline), allowed);
        }
    }

    void exactRepeatsLeaveTheEndsWhereTheyAre() {
        Random random(1);
        const BSpline truth = gentleCurve(false, 2, Point::Zero(), random);
        const ControlPoints readings = readingsOf(truth, placesOf(Spacing::Repeats, random), 0, random);
        const ControlPoints controls = fitPoints(readings, false, {.tolerance = 0.01}).shape.controls();
        CHECK_BELOW((controls.point(0) - truth.controls().point(0)).norm(), 1e-12);
        CHECK_BELOW((controls.point(controls.size() - 1) - truth.controls().point(7)).norm(), 1e-12);
    }

    void aToleranceBelowTheNoiseIsKeptAndNoted() {
        for (int seed = 0; seed < 4; ++seed) {
            Random random(seed);
            const bool closed = seed % 2 == 1;
            const ControlPoints readings = readingsOf(gentleCurve(closed, 2, Point::Zero(), random),
                                                      placesOf(Spacing::Pauses, random), noise, random);
            const NotedFit fitted = fitPointsWithNotes(readings, closed, {.tolerance = noise / 10});
            CHECK_BELOW(reach(listOf(readings), {fitted.fit.shape}), noise / 10);
            CHECK_CONTAINS(textOf(fitted.notes), "interpolates");
            // Uniform noise of ±0.05 has a standard deviation of 0.029.
            CHECK_CONTAINS(textOf(fitted.notes), "standard deviation of about 0.0");
        }
    }

    void asManyControlPointsAsReadingsAreNoted() {
        const ControlPoints few = points({{0, 0}, {1, 0.5}, {2, 0.7}, {3, 0.6}, {4, 0.3}, {5, 0.2}});
        CHECK_CONTAINS(textOf(fitPointsWithNotes(few, false, {.pointCount = 6}).notes), "in effect interpolates");
        QCOMPARE(textOf(fitPointsWithNotes(few, false, {.pointCount = 4}).notes), "");
    }

    void theOperationTellsOfAToleranceThatItsPointsMiss() {
        Random random(1);
        const ControlPoints readings =
            readingsOf(gentleCurve(false, 2, Point::Zero(), random), placesOf(Spacing::Repeats, random), noise, random);
        const auto notesWith = [&](double tolerance) {
            SceneState state{sceneOf({BSpline(readings, KnotVector::clamped(1, readings.size()))}), Selection::of(0)};
            return textOf(
                applyOperation("fit", {{"joints", 1.0}, {"points", 12.0}, {"tolerance", tolerance}}, state).notes);
        };
        CHECK_CONTAINS(notesWith(noise / 10), "with 12 control points the fit misses the tolerance of 0.005");
        QCOMPARE(notesWith(10), "");
    }

    void theFarthestReadingIsNamed() {
        std::vector<Point> line;
        for (int i = 0; i <= 100; ++i)
            line.emplace_back(i, i == 37 ? 0.01 : 0, 0);
        const NotedFit fitted = fitPointsWithNotes(controlsFrom(line, 2), false, {.pointCount = 2, .degree = 1});
        QVERIFY(fitted.farthest == line[37]);
        CHECK_BELOW(std::abs(fitted.fit.deviation - 0.01), 1e-12);
    }
};

QTEST_GUILESS_MAIN(FitReadingsTest)
#include "fit_readings_test.moc"
