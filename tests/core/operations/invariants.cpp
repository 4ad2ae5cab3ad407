// To give a new operation its invariant, add a line to the table at the end of this file. Most lines only name checks
// that exist: `sameCurve`, `withinStated` and `sameSurface` cover every conversion.

#include "tests/core/operations/invariants.h"

#include "tests/core/shaping/awkward_curves.h"
#include "tests/support/plane_judge.h"

#include <spanwise/convert.h>

namespace spanwise::test {
namespace {

using std::numbers::pi;

// What checks share.

/// What rounding may cost, which is more at survey coordinates.
double slack(const Trial& trial) {
    return 1e-8 + 3e-14 * boxOf(trial.before.scene).max.norm();
}

#define CHECK_SAME_POINT(got, wanted) CHECK_BELOW((Point(got) - Point(wanted)).norm(), slack(trial))

CurveView inputCurve(const Trial& trial) {
    return requireCurve(trial.input());
}

CurveView resultCurve(const Trial& trial) {
    return requireCurve(trial.result());
}

Curves inputCurves(const Trial& trial) {
    Curves curves;
    curves.reserve(trial.before.scene.shapes.size());
    for (const ShapePtr& shape : trial.before.scene.shapes)
        curves.push_back(requireCurve(shape->geometry));
    return curves;
}

Curves resultCurves(const Trial& trial) {
    Curves curves;
    curves.reserve(trial.results().size());
    for (const Geometry& geometry : trial.results())
        curves.push_back(requireCurve(geometry));
    return curves;
}

Point endOf(CurveView curve, bool last) {
    return referencePoint(curve, last ? CurvePosition{curve.pieceCount() - 1, 1} : CurvePosition{});
}

/// At a B-spline's knot parameter, or at a chain's piece number plus t.
Point pointAt(CurveView curve, double at) {
    return curve.spline() ? referencePoint(*curve.spline(), at)
                          : referencePoint(curve, {static_cast<Index>(at), at - std::floor(at)});
}

/// At parameters from 0 to 1, whatever the knots.
Point pointAt(const Geometry& patch, double s, double t) {
    if (const auto* surface = patch.get<BSplineSurface>())
        return referencePoint(*surface, std::lerp(surface->knotsS().start(), surface->knotsS().end(), s),
                              std::lerp(surface->knotsT().start(), surface->knotsT().end(), t));
    return is<TrianglePatch>(patch) ? referencePoint(patch.as<TrianglePatch>(), s, t)
                                    : referencePoint(patch.as<RectanglePatch>(), s, t);
}

BezierChain bezierOn(const std::vector<Point>& points) {
    return BezierChain(controlsFrom(points, 3));
}

double stated(const Trial& trial) {
    return worse(trial.outcome.deviation.value_or(0), trial.outcome.movement.value_or(0));
}

bool statesABound(const Trial& trial) {
    return trial.outcome.deviation && !trial.outcome.sampled;
}

/// A figure that was measured at samples may fall a little short of the truth.
double allowedMovement(const Trial& trial) {
    return (statesABound(trial) ? 1 : 1.02) * stated(trial) + slack(trial);
}

// The same curve, or nearly.

void sameCurve(const Trial& trial) {
    CHECK_BELOW(shapeDistance(inputCurves(trial), resultCurves(trial)), slack(trial));
}

void samePieces(const Trial& trial) {
    CHECK_BELOW(pieceDistance(inputCurve(trial), resultCurve(trial)), slack(trial));
}

void samePolygon(const Trial& trial) {
    QVERIFY(controlsOf(trial.result()) == controlsOf(trial.input()));
}

/// Its polygon goes on along x, so no stretch of it comes back beside another.
bool isUntangled(CurveView curve) {
    return !curve.isClosed() &&
           std::ranges::is_sorted(listOf(curve.controls()), {}, [](const Point& p) { return p.x(); });
}

/// The curve has moved no farther than the outcome says, and at the place that it names, not much less.
void withinStated(const Trial& trial) {
    const Curves before = inputCurves(trial);
    const Curves after = resultCurves(trial);
    QVERIFY(std::isfinite(stated(trial)));
    // The new stretch that closes a loop is no movement.
    const bool closes = trial.operation.reshapes && after.at(0).isClosed() && !before[0].isClosed();
    CHECK_BELOW(closes ? reach(samplePoints(before), after) : shapeDistance(before, after), allowedMovement(trial));
    // A side effect is measured on the changed stretch alone, which in a tangle may lie beside another stretch.
    if (trial.outcome.farthest && (!trial.operation.reshapes || (isUntangled(before[0]) && isUntangled(after[0])))) {
        const std::vector there{*trial.outcome.farthest};
        const double excess = statesABound(trial) || !trial.operation.reshapes ? 2 : 1.02;
        CHECK_BELOW(stated(trial), excess * worse(reach(there, before), reach(there, after)) + slack(trial));
    }
}

void withinTolerance(const Trial& trial) {
    CHECK_BELOW(stated(trial),
                trial.arguments.optionalNumber("tolerance").value_or(1e-3 * boxOf(trial.before.scene).size()) +
                    slack(trial));
}

// The form of the result.

template <class Type>
void makes(const Trial& trial) {
    QVERIFY(!trial.results().empty());
    for (const Geometry& geometry : trial.results())
        QVERIFY(is<Type>(geometry));
}

Check resultCount(std::size_t count) {
    return [=](const Trial& trial) { QCOMPARE(trial.results().size(), count); };
}

Check morePieces(Index count) {
    return
        [=](const Trial& trial) { QCOMPARE(resultCurve(trial).pieceCount(), inputCurve(trial).pieceCount() + count); };
}

Check morePoints(Index count) {
    return [=](const Trial& trial) {
        QCOMPARE(trial.result()->distinctPointCount(), trial.input()->distinctPointCount() + count);
    };
}

Check degreeChange(int by) {
    return
        [=](const Trial& trial) { QCOMPARE(highestDegree(resultCurve(trial)), highestDegree(inputCurve(trial)) + by); };
}

void hasTheDegreeAskedFor(const Trial& trial) {
    QVERIFY(!trial.result()->degrees().empty());
    for (const int degree : trial.result()->degrees())
        QCOMPARE(degree, trial.arguments.integer("degree"));
}

Check polynomialUpTo(int degree) {
    return [=](const Trial& trial) {
        QVERIFY(highestDegree(resultCurve(trial)) <= degree);
        QVERIFY(!needsWeights(controlsOf(trial.result())));
    };
}

/// The circle through the ends and the middle of each piece passes through a fourth point of it, by Ptolemy's theorem.
/// That holds for a line too.
void circularPieces(const Trial& trial) {
    for (Index i = 0; i < resultCurve(trial).pieceCount(); ++i) {
        const auto chord = [&](double from, double to) {
            return (referencePoint(resultCurve(trial), {i, from}) - referencePoint(resultCurve(trial), {i, to})).norm();
        };
        CHECK_BELOW(chord(0, 0.2) * chord(0.5, 1) + chord(0, 1) * chord(0.2, 0.5) - chord(0, 0.5) * chord(0.2, 1),
                    slack(trial));
    }
}

void evenKnots(const Trial& trial) {
    for (const Geometry& geometry : trial.results()) {
        const auto knots = geometry.as<BSpline>().knots().values();
        for (std::size_t i = 2; i < knots.size(); ++i)
            QCOMPARE(knots[i] - knots[i - 1], knots[1] - knots[0]);
    }
}

Check closed(bool wanted) {
    return [=](const Trial& trial) { QCOMPARE(resultCurve(trial).isClosed(), wanted); };
}

void closedIfAsked(const Trial& trial) {
    closed(trial.arguments.flag("closed"))(trial);
}

/// Of a plane loop, with either sign.
Check area(const std::function<double(const Arguments&)>& wanted) {
    return [=](const Trial& trial) {
        std::vector<BezierChain> loops;
        loops.reserve(trial.results().size());
        for (const Geometry& geometry : trial.results())
            loops.push_back(geometry.as<BezierChain>());
        CHECK_BELOW(std::abs(std::abs(areaOf(loops)) - wanted(trial.arguments)), 1e-7);
    };
}

// New shapes.

void onThePathAsPolygon(const Trial& trial) {
    std::vector<Point> polygon = listOf(controlsOf(trial.result()));
    // A chain lists each joint twice, and the seam of a loop at both ends.
    polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
    polygon.resize(polygon.size() - (polygon.front() == polygon.back() ? 1 : 0));
    QVERIFY(polygon == trial.arguments.path("path"));
}

void throughThePath(const Trial& trial) {
    CHECK_BELOW(reach(trial.arguments.path("path"), resultCurves(trial)),
                trial.arguments.optionalNumber("tolerance").value_or(0) + slack(trial));
}

void penPieces(const Trial& trial) {
    const std::vector<Point>& path = trial.arguments.path("path");
    QCOMPARE(resultCurve(trial).pieceCount(), std::ssize(path) / 3 - (trial.arguments.flag("closed") ? 0 : 1));
    for (Index piece = 0; piece < resultCurve(trial).pieceCount(); ++piece)
        for (Index k = 0; k < 4; ++k)
            CHECK_SAME_POINT(controlsOf(trial.result()).point(4 * piece + k), path[(3 * piece + 1 + k) % path.size()]);
}

void penGoesOn(const Trial& trial) {
    const std::vector<Point>& path = trial.arguments.path("path");
    const BezierChain first =
        bezierOn({endOf(inputCurve(trial), trial.arguments.flag("end")), path[0], path[1], path[2]});
    CHECK_BELOW(reach(samplePoints({inputCurve(trial), first}), resultCurves(trial)), slack(trial));
}

void lineBetween(const Trial& trial) {
    QVERIFY(listOf(controlsOf(trial.result())) ==
            std::vector({trial.arguments.vector("from"), trial.arguments.vector("to")}));
}

void rectangleBetween(const Trial& trial) {
    const Point& from = trial.arguments.vector("from");
    const Point& to = trial.arguments.vector("to");
    const BSpline outline(points({{from.x(), from.y()}, {to.x(), from.y()}, {to.x(), to.y()}, {from.x(), to.y()}}),
                          KnotVector::periodic(1, 4));
    CHECK_BELOW(shapeDistance(outline, resultCurve(trial)), slack(trial));
}

void wholeEllipse(const Trial& trial) {
    const Arguments& given = trial.arguments;
    const Point radii = given.has("radii") ? given.vector("radii") : Point::Constant(given.number("radius"));
    for (const Point& point : samplePoints(resultCurves(trial))) {
        const Point from = point - given.vector("centre");
        CHECK_BELOW(std::abs(std::hypot(from.x() / radii.x(), from.y() / radii.y()) - 1), slack(trial));
    }
    area([&](const Arguments&) { return pi * radii.x() * radii.y(); })(trial);
}

void besideTheOthers(const Trial& trial) {
    QVERIFY(controlsOf(trial.result()).box().min.x() > boxOf(trial.before.scene).max.x());
}

// Moved points.

/// The selected points are at their images. If none is selected, all control points are, and keep their weights.
void checkImages(const Trial& trial, const std::function<Point(const Point&)>& image, double allowed = 0) {
    const bool whole = !trial.before.selection.hasPoints();
    for (const auto& [shape, handles] : trial.before.selection.shapes) {
        const Geometry& before = trial.input(shape);
        const Geometry& after = trial.after.scene[shape].geometry;
        for (const Handle& handle : handles)
            CHECK_BELOW((after->locate(handle).position - image(before->locate(handle).position)).norm(),
                        allowed + slack(trial));
        for (Index row = 0; whole && row < controlsOf(before).size(); ++row) {
            CHECK_BELOW((controlsOf(after).point(row) - image(controlsOf(before).point(row))).norm(),
                        allowed + slack(trial));
            QCOMPARE(controlsOf(after).weight(row), controlsOf(before).weight(row));
        }
    }
}

/// Of the selected points, or else of the curves and the patches' nets. A curve's is sampled, to about 1e-4.
Box sampledExtent(const SceneState& state) {
    constexpr int steps = 200;
    Box box;
    for (const auto& [shape, handles] : state.selection.shapes) {
        const Geometry& geometry = state.scene[shape].geometry;
        for (const Handle& handle : handles)
            box.extend(geometry->locate(handle).position);
        if (state.selection.hasPoints())
            continue;
        const std::optional<CurveView> curve = asCurve(geometry);
        if (!curve)
            box.extend(controlsOf(geometry).box());
        for (Index piece = 0; curve && piece < curve->pieceCount(); ++piece) {
            const ReferencePiece stretch(*curve, piece);
            for (int i = 0; i <= steps; ++i) {
                const auto [x, y, z] = stretch.at(1.0 * i / steps);
                box.extend(Point(x, y, z));
            }
        }
    }
    return box;
}

void transformedInOrder(const Trial& trial) {
    const Arguments& given = trial.arguments;
    checkImages(trial, [&](const Point& point) -> Point {
        Point p = (point - given.vector("about")) * given.number("scale");
        if (given.has("stretch"))
            p = {p.x() * given.vector("stretch").x(), p.y() * given.vector("stretch").y(), p.z()};
        if (given.flag("mirror"))
            p[given.integer("mirror") - 1] *= -1;
        const double angle = given.number("rotate") * pi / 180;
        return Point(p.x() * std::cos(angle) - p.y() * std::sin(angle),
                     p.x() * std::sin(angle) + p.y() * std::cos(angle), p.z()) +
               given.vector("about") + given.vector("move");
    });
}

void resized(const Trial& trial) {
    const Box before = sampledExtent(trial.before);
    const Box after = sampledExtent(trial.after);
    const Point old = before.max - before.min;
    const std::array asked{trial.arguments.optionalNumber("width"), trial.arguments.optionalNumber("height")};
    for (const int axis : {0, 1}) {
        const double wanted =
            asked[axis] ? *asked[axis]
                        : old[axis] * (trial.arguments.flag("stretch") ? 1 : asked[1 - axis].value() / old[1 - axis]);
        CHECK_BELOW(std::abs((after.max - after.min)[axis] / wanted - 1), 1e-3);
    }
}

Check flipped(int axis) {
    return [=](const Trial& trial) {
        const Box box = sampledExtent(trial.before);
        const auto image = [&](Point point) {
            point[axis] = box.min[axis] + box.max[axis] - point[axis];
            return point;
        };
        checkImages(trial, image, 1e-3 * box.size());
    };
}

void symmetricAboutItsAxis(const Trial& trial) {
    const Point first = endOf(inputCurve(trial), false);
    const Point last = endOf(inputCurve(trial), true);
    const std::array normals{Point(first.y() - last.y(), last.x() - first.x(), 0), Point(1, 0, 0), Point(0, 1, 0)};
    const Point normal = normals[trial.arguments.integer("axis")].normalized();
    std::vector<Point> images = samplePoints(resultCurves(trial));
    for (Point& point : images)
        point -= 2 * normal * normal.dot(point - (first + last) / 2);
    CHECK_BELOW(reach(images, resultCurves(trial)), 10 * slack(trial));
}

void containsTheInput(const Trial& trial) {
    CHECK_BELOW(reach(samplePoints(inputCurves(trial)), resultCurves(trial)), slack(trial));
}

Handle selectedPoint(const SceneState& state) {
    return state.selection.firstPoint().value().handle;
}

void movedBy(const Trial& trial) {
    checkImages(trial, [&](const Point& point) -> Point { return point + trial.arguments.vector("by"); });
}

void placeFollows(const Trial& trial) {
    const double at = trial.arguments.number("at");
    CHECK_SAME_POINT(pointAt(resultCurve(trial), at), pointAt(inputCurve(trial), at) + trial.arguments.vector("by"));
}

void pointPlaced(const Trial& trial) {
    checkImages(trial, [&](const Point&) { return trial.arguments.vector("to"); });
}

void weightSetInPlace(const Trial& trial) {
    checkImages(trial, [](const Point& point) { return point; });
    CHECK_BELOW(std::abs(trial.result()->locate(selectedPoint(trial.before)).weight - trial.arguments.number("weight")),
                1e-9);
}

void deleted(const Trial& trial) {
    if (trial.results().empty() || !trial.before.selection.hasPoints()) {
        QCOMPARE(trial.after.scene.size(), 0);
        return;
    }
    QVERIFY(trial.result()->distinctPointCount() < trial.input()->distinctPointCount());
    withinStated(trial);
}

/// By default the new point halves its leg in homogeneous coordinates.
void pointInserted(const Trial& trial) {
    const ControlPoints& controls = controlsOf(trial.result());
    const Index row = selectedPoint(trial.after).row;
    const Index next = (row + 1) % controls.size();
    const double sum = controls.weight(row - 1) + controls.weight(next);
    const Point middle =
        (controls.weight(row - 1) * controls.point(row - 1) + controls.weight(next) * controls.point(next)) / sum;
    CHECK_SAME_POINT(controls.point(row), trial.arguments.has("to") ? trial.arguments.vector("to") : middle);
    QCOMPARE(controls.weight(row), sum / 2);
}

void extendedByThePath(const Trial& trial) {
    const auto polygonOf = [&](const Geometry& curve) {
        std::vector<Point> polygon = listOf(controlsOf(curve));
        polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
        if (!trial.arguments.flag("end"))
            std::ranges::reverse(polygon);
        return polygon;
    };
    std::vector<Point> wanted = polygonOf(trial.input());
    std::ranges::copy(trial.arguments.path("path"), std::back_inserter(wanted));
    QVERIFY(polygonOf(trial.result()) == wanted);
}

// Joints.

/// The two handles at the first joint of a chain of cubics, as steps in the direction of travel.
std::array<Point, 2> handlesOf(const Geometry& chain) {
    const ControlPoints& controls = controlsOf(chain);
    return {controls.point(3) - controls.point(2), controls.point(5) - controls.point(4)};
}

/// The handles are in line, and have the lengths that `lengths` makes of their old ones.
Check handlesInLine(std::array<double, 2> (*lengths)(double, double)) {
    return [=](const Trial& trial) {
        const auto [oldIn, oldOut] = handlesOf(trial.input());
        const auto [in, out] = handlesOf(trial.result());
        const auto [inLength, outLength] = lengths(oldIn.norm(), oldOut.norm());
        CHECK_SAME_POINT(in, inLength * out.normalized());
        CHECK_SAME_POINT(out, outLength * in.normalized());
    };
}

void handlesOut(const Trial& trial) {
    for (const Point& handle : handlesOf(trial.result()))
        QVERIFY(handle.norm() > 1e-3);
}

/// Polynomials that meet C^order part as the next power of the distance h from their joint, if both are continued.
void checkContact(int order, const std::function<Point(double)>& gap) {
    constexpr double h = 1e-5;
    constexpr double largestCoefficient = 1e3;
    CHECK_BELOW(gap(h).norm(), largestCoefficient * std::pow(h, order + 1));
}

Check jointsAreC(int order) {
    return [=](const Trial& trial) {
        const CurveView curve = resultCurve(trial);
        QVERIFY(curve.pieceCount() > 1);
        for (Index i = 1; i < curve.pieceCount(); ++i)
            checkContact(order, [&](double h) -> Point {
                return referencePoint(curve, {i - 1, 1 + h}) - referencePoint(curve, {i, h});
            });
    };
}

void seamIsC2(const Trial& trial) {
    for (const double t : {0.0, 0.4, 1.0})
        checkContact(
            2, [&](double h) -> Point { return pointAt(trial.result(0), 1 + h, t) - pointAt(trial.result(1), h, t); });
}

void spansTheGap(const Trial& trial) {
    CHECK_SAME_POINT(endOf(resultCurve(trial), false),
                     endOf(inputCurves(trial).front(), trial.arguments.flag("first")));
    CHECK_SAME_POINT(endOf(resultCurve(trial), true), endOf(inputCurves(trial).back(), trial.arguments.flag("second")));
}

/// The bridge continues each curve C2, at that curve's speed times the tension.
void continuesBothCurves(const Trial& trial) {
    const Curves curves = inputCurves(trial);
    checkContact(2, [&](double h) -> Point {
        return referencePoint(resultCurve(trial), {0, h}) -
               referencePoint(curves[0], {0, 1 + h * trial.arguments.number("first-tension")});
    });
    checkContact(2, [&](double h) -> Point {
        return referencePoint(resultCurve(trial), {0, 1 + h}) -
               referencePoint(curves[1], {0, h * trial.arguments.number("second-tension")});
    });
}

// Cuts, knots and samples.

void cutAtThePlace(const Trial& trial) {
    const Point place = pointAt(inputCurve(trial), trial.arguments.number("at"));
    QCOMPARE(trial.results().size(), inputCurve(trial).isClosed() ? 1U : 2U);
    CHECK_SAME_POINT(endOf(resultCurves(trial).front(), true), place);
    CHECK_SAME_POINT(endOf(resultCurves(trial).back(), false), place);
}

void runsBackwards(const Trial& trial) {
    const Index count = inputCurve(trial).pieceCount();
    for (Index i = 0; i < count; ++i)
        CHECK_SAME_POINT(referencePoint(resultCurve(trial), {i, 0.3}),
                         referencePoint(inputCurve(trial), {count - 1 - i, 0.7}));
}

void knotIsAtTheStatedPlace(const Trial& trial) {
    QVERIFY(std::ranges::count(trial.result().as<BSpline>().knots().values(), trial.outcome.place.value()) > 0);
}

void knotHasItsValue(const Trial& trial) {
    QCOMPARE(trial.result().as<BSpline>().knots().values()[trial.arguments.integer("knot")],
             trial.arguments.number("to"));
}

void endsOnItsPolygon(const Trial& trial) {
    CHECK_SAME_POINT(endOf(resultCurve(trial), false), listOf(controlsOf(trial.result())).front());
    CHECK_SAME_POINT(endOf(resultCurve(trial), true), listOf(controlsOf(trial.result())).back());
}

void nearTheJoints(const Trial& trial) {
    const DistanceTo toFit(resultCurve(trial));
    for (Index piece = 0; piece < inputCurve(trial).pieceCount(); ++piece)
        CHECK_BELOW(toFit(referencePoint(inputCurve(trial), {piece, 1})), allowedMovement(trial));
}

void pointsOnTheCurve(const Trial& trial) {
    CHECK_BELOW(reach(listOf(controlsOf(trial.result())), inputCurves(trial)), slack(trial));
}

void evenlyRoundTheCircle(const Trial& trial) {
    const int count = trial.arguments.integer("count");
    QCOMPARE(controlsOf(trial.result()).size(), count);
    for (int i = 0; i < count; ++i) {
        const double angle = 2 * pi * i / (count - 1);
        CHECK_SAME_POINT(controlsOf(trial.result()).point(i), Point(std::cos(angle), std::sin(angle), 0));
    }
}

void atTheDistance(const Trial& trial) {
    const DistanceTo toInput(inputCurve(trial));
    for (const Point& point : samplePoints(resultCurves(trial)))
        CHECK_BELOW(std::abs(toInput(point) - trial.arguments.number("distance")), allowedMovement(trial));
}

// Patches.

using Place = std::array<double, 2>;
/// Inside a triangle's domain, and so a rectangle's too.
constexpr std::array<Place, 5> patchPlaces{{{0, 0}, {0, 1}, {0.3, 0.6}, {0.1, 0.2}, {0.85, 0.1}}};

/// Result number `part`, at (s, t), is the point of the input at `place(trial, part, s, t)`.
Check sameSurface(Place (*place)(const Trial&, int, double, double)) {
    return [=](const Trial& trial) {
        for (int part = 0; part < std::ssize(trial.results()); ++part)
            for (const auto& [s, t] : patchPlaces) {
                const auto [a, b] = place(trial, part, s, t);
                CHECK_BELOW((pointAt(trial.result(part), s, t) - pointAt(trial.input(), a, b)).norm(),
                            allowedMovement(trial));
            }
    };
}

Place samePlace(const Trial& /*trial*/, int /*part*/, double s, double t) {
    return {s, t};
}

/// Bilinear between a corner of the triangle, the middles of the two edges there, and the centre.
Place inThirdOfTriangle(const Trial& /*trial*/, int corner, double s, double t) {
    Point at;
    at[(corner + 1) % 3] = s * (1 - t) / 2 + s * t / 3;
    at[(corner + 2) % 3] = (1 - s) * t / 2 + s * t / 3;
    at[corner] = 1 - at[(corner + 1) % 3] - at[(corner + 2) % 3];
    return {at[0], at[1]};
}

Place inSpanOfSurface(const Trial& trial, int part, double s, double t) {
    const auto fraction = [](const KnotVector& knots, Index span, double at) {
        return (std::lerp(knots.spanStart(span), knots.spanEnd(span), at) - knots.start()) /
               (knots.end() - knots.start());
    };
    const auto& surface = trial.input().as<BSplineSurface>();
    const Index across = surface.knotsT().spanCount();
    return {fraction(surface.knotsS(), part / across, s), fraction(surface.knotsT(), part % across, t)};
}

void holdsTheRectanglesInARow(const Trial& trial) {
    const auto count = static_cast<double>(trial.before.scene.size());
    for (int i = 0; i < trial.before.scene.size(); ++i)
        for (const auto& [s, t] : patchPlaces)
            CHECK_BELOW((pointAt(trial.result(), (i + s) / count, t) - pointAt(trial.input(i), s, t)).norm(),
                        allowedMovement(trial));
}

void curveOrSurfaceWithinStated(const Trial& trial) {
    asCurve(trial.input()) ? withinStated(trial) : sameSurface(samePlace)(trial);
}

// Attributes.

void sameGeometry(const Trial& trial) {
    QCOMPARE(trial.after.scene.size(), trial.before.scene.size());
    for (Index i = 0; i < trial.after.scene.size(); ++i)
        QVERIFY(trial.after.scene[i].geometry == trial.input(i));
}

/// The attributes of the shape, or of the scene, change as `change` says and in no other way. The geometry stays.
template <class Type>
Check sets(void (*change)(Type&, const Arguments&)) {
    return [=](const Trial& trial) {
        const auto of = [](const Scene& scene) -> const Type& {
            if constexpr (std::is_same_v<Type, Attributes>)
                return scene[0];
            else
                return scene;
        };
        Type wanted = of(trial.before.scene);
        change(wanted, trial.arguments);
        QVERIFY(of(trial.after.scene) == wanted);
        sameGeometry(trial);
    };
}

/// The one colour that random arguments name.
constexpr Colour teal{0x008080};

void restyle(Attributes& shape, const Arguments& given) {
    Style& style = shape.style;
    shape.layer = given.has("layer") ? given.text("layer") : shape.layer;
    style.stroke = given.has("stroke") ? teal : style.stroke;
    style.fill = given.has("fill") ? teal : style.fill;
    style.width = given.optionalNumber("width").value_or(style.width);
    style.opacity = given.optionalNumber("opacity").value_or(style.opacity);
    style.evenOdd = given.has("rule") ? given.flag("rule") : style.evenOdd;
}

void hideOrLock(Attributes& shape, const Arguments& given) {
    shape.hidden = given.has("hidden") ? given.flag("hidden") : shape.hidden;
    shape.locked = given.has("locked") ? given.flag("locked") : shape.locked;
}

void placePicture(SceneAttributes& scene, const Arguments& given) {
    Picture& picture = scene.picture.value();
    picture.left = given.optionalNumber("left").value_or(picture.left);
    picture.top = given.optionalNumber("top").value_or(picture.top);
    picture.opacity = given.optionalNumber("opacity").value_or(picture.opacity);
    const double width = given.optionalNumber("width").value_or(picture.width);
    picture.height *= width / picture.width;
    picture.width = width;
}

void layerEdited(const Trial& trial) {
    const Arguments& given = trial.arguments;
    const Scene& scene = trial.after.scene;
    const std::string& name = given.text(given.has("name") ? "name" : "layer");
    QCOMPARE(scene[0].layer, name);
    QCOMPARE(scene.isHidden({.layer = name}), given.flag("hidden"));
    QCOMPARE(scene.isLocked({.layer = name}), given.flag("locked"));
    QVERIFY(scene.strokeOf({.layer = name}) == (given.has("colour") ? teal : inkColour));
}

void fromMillimetresToInches(const Trial& trial) {
    QCOMPARE(trial.after.scene.units, "in");
    checkImages(trial, [](const Point& point) -> Point { return point / 25.4; });
}

// Shapes for the invariants that random ones would seldom meet.

Scene cubicChain(Random& random) {
    return sceneOf({random.chain(3, 3)});
}

Scene polyline(Random& random) {
    return sceneOf({random.chain(1, 3)});
}

Scene twoCubics(Random& random) {
    return sceneOf({random.chain(3, 1), random.chain(3, 1)});
}

Scene touchingPieces(Random& random) {
    const BezierChain chain = random.chain(3, 3);
    return sceneOf({BezierChain(chain.piece(2)), BezierChain(chain.piece(0)), BezierChain(chain.piece(1))});
}

Scene piecesOfUniformSpline(Random& random) {
    return sceneOf({toBezier(BSpline(random.controls(7), KnotVector::uniform(3, 7))).front()});
}

Scene unitCircle(Random& /*random*/) {
    return sceneOf({ellipse(1, 1)});
}

Scene circleAndSecant(Random& random) {
    return sceneOf({ellipse(1, 1), bezierOn({{-2, random.number(), 0}, {2, random.number(-0.5, 0.5), 0}})});
}

/// Of the areas 8 and 9, which overlap by 1.
Scene twoBoxes(Random& /*random*/) {
    const KnotVector knots = KnotVector::periodic(1, 4);
    return sceneOf({BSpline(points({{0, 0}, {4, 0}, {4, 2}, {0, 2}}), knots),
                    BSpline(points({{3, 1}, {6, 1}, {6, 4}, {3, 4}}), knots)});
}

double areaOfCombinedBoxes(const Arguments& given) {
    return std::array{16.0, given.flag("from-last") ? 8.0 : 7.0, 1.0, 15.0}[given.integer("mode")];
}

Scene twoBicubics(Random& random) {
    return sceneOf({random.rectangle(3, 3), random.rectangle(3, 3)});
}

Scene twoSpansOfASurface(Random& random) {
    const auto halves =
        toBezier(BSplineSurface(random.controls(15, 3), KnotVector::clamped(3, 5), KnotVector::clamped(2, 3)));
    return sceneOf({halves[0], halves[1]});
}

} // namespace

std::vector<Invariant> invariants() {
    using Lengths = std::array<double, 2>;
    using Given = const Arguments&;
    const std::string c2 = "2";
    // A choice is fixed by its place among the parameter's names.
    // clang-format off
    return {
        {"duplicate", {[](const Trial& trial) { QVERIFY(trial.result() == trial.input()); }}},
        {"draw", {makes<BSpline>, onThePathAsPolygon, closedIfAsked}, {{"kind", 0.0}, {"ends", 0.0}}},
        {"draw", {makes<BezierChain>, onThePathAsPolygon, closedIfAsked}, {{"kind", 1.0}}},
        {"draw", {throughThePath, closedIfAsked}, {{"kind", 2.0}}},
        {"pen", {penPieces, closedIfAsked}},
        {"pen-onward", {penGoesOn, closedIfAsked}},
        {"freehand", {throughThePath, closedIfAsked}, {{"tolerance", 0.01}}},
        {"line", {lineBetween}},
        {"rectangle", {rectangleBetween, closed(true)}},
        {"circle", {wholeEllipse, closed(true)}},
        {"ellipse", {wholeEllipse, closed(true)}},

        {"transform", {transformedInOrder}},
        {"resize", {resized}},
        {"flip-x", {flipped(0)}},
        {"flip-y", {flipped(1)}},
        {"mirror", {symmetricAboutItsAxis, closed(true)}},
        {"mirror", {containsTheInput}, {{"axis", 0.0}}},

        {"place-picture", {sets(placePicture)}},
        {"remove-picture", {sets(+[](SceneAttributes& scene, Given) { scene.picture.reset(); })}},
        {"rename", {sets(+[](Attributes& shape, Given given) { shape.name = given.text("name"); })}},
        {"set-style", {sets(restyle)}},
        {"set-state", {sets(hideOrLock)}},
        {"edit-layer", {sameGeometry, layerEdited}},
        {"set-units", {sets(+[](SceneAttributes& scene, Given) { scene.units = "in"; })}, {{"units", 6.0}}},
        {"convert-units", {fromMillimetresToInches}, {{"units", 6.0}}},

        {"delete", {deleted}},
        {"move", {movedBy}},
        {"pull", {placeFollows}},
        {"place-point", {pointPlaced}},
        {"set-weight", {weightSetInPlace}},
        {"insert-point", {pointInserted, morePoints(1), withinStated}},
        {"extend", {extendedByThePath}},

        {"remove-kink", {withinStated}},
        {"remove-kink", {handlesInLine([](double in, double out) { return Lengths{in, out}; })},
         {{"at", 1.1}}, cubicChain},
        {"symmetric-joint", {withinStated}},
        {"symmetric-joint", {handlesInLine([](double a, double b) { return Lengths{(a + b) / 2, (a + b) / 2}; })},
         {{"at", 1.1}}, cubicChain},
        {"corner-joint", {withinStated}},
        {"corner-joint", {handlesInLine([](double, double) { return Lengths{}; })}, {{"at", 1.1}}, cubicChain},
        {"pull-handles", {withinStated}},
        {"pull-handles", {handlesOut}, {{"at", 1.1}}, polyline},

        {"join", {withinStated, resultCount(1)}},
        {"join", {jointsAreC(2)}, {{"continuity", c2}, {"keep-joints", 0.0}}, twoCubics},
        {"bridge", {spansTheGap}},
        {"bridge", {continuesBothCurves}, {{"continuity", c2}, {"first", 1.0}, {"second", 0.0}}, twoCubics},
        {"smooth", {withinStated}},
        {"smooth", {jointsAreC(2)}, {{"continuity", 2.0}}, cubicChain},
        {"smooth-c1", {withinStated}},
        {"smooth-c1", {jointsAreC(1)}, {}, cubicChain},

        {"connect", {withinStated}},
        {"connect", {resultCount(1), sameCurve}, {{"tolerance", 1e-6}}, touchingPieces},
        {"split-at-crossings", {sameCurve}},
        {"split-at-crossings", {resultCount(5)}, {{"only-first", 0.0}, {"tolerance", 1e-6}}, circleAndSecant},
        {"sample", {pointsOnTheCurve}},
        {"sample", {evenlyRoundTheCircle}, {{"spacing", 0.0}}, unitCircle},
        {"offset", {atTheDistance, withinTolerance}, {{"side", 0.0}}},
        {"offset", {area([](Given given) { return pi * std::pow(1 + given.number("distance"), 2); })},
         {{"side", 1.0}}, unitCircle},
        {"combine", {area(areaOfCombinedBoxes)}, {}, twoBoxes},

        {"to-bezier", {makes<BezierChain>, samePieces}},
        {"to-bspline", {makes<BSpline>, withinStated, sameCurve}},
        {"to-polygon", {makes<BSpline>, withinStated}},
        {"to-uniform", {makes<BSpline>, evenKnots, sameCurve}},
        {"to-one-uniform", {makes<BSpline>, evenKnots, samePieces}},
        {"to-one-uniform", {resultCount(1)}, {}, piecesOfUniformSpline},
        {"to-cubics", {polynomialUpTo(3), withinStated, withinTolerance}},
        {"to-quadratics", {polynomialUpTo(2), withinStated, withinTolerance}},
        {"to-arcs", {circularPieces, withinStated, withinTolerance}},
        {"to-lines", {polynomialUpTo(1), withinStated, withinTolerance}},
        {"fit", {makes<BSpline>, withinStated, withinTolerance}, {{"joints", 0.0}, {"keep", 0.0}, {"points", 0.0}}},
        {"fit", {makes<BSpline>, nearTheJoints}, {{"joints", 1.0}, {"keep", 0.0}}},
        {"simplify", {makes<BSpline>, withinStated, withinTolerance}},

        {"insert-knot", {sameCurve, morePieces(1)}},
        {"raise-multiplicity", {samePieces, morePoints(1)}},
        {"lower-multiplicity", {withinStated, morePoints(-1)}},
        {"remove-knot", {withinStated, morePieces(-1)}},
        {"move-knot", {withinStated, samePolygon, knotIsAtTheStatedPlace}},
        {"set-knot", {withinStated, samePolygon, knotHasItsValue}},
        {"set-ends", {withinStated}},
        {"set-ends", {endsOnItsPolygon}, {{"ends", 0.0}}},
        {"set-ends", {samePolygon, evenKnots, closed(false)}, {{"ends", 1.0}, {"keep-shape", 0.0}}},
        {"set-ends", {closed(true)}, {{"ends", 2.0}}},

        {"raise-degree", {samePieces, degreeChange(1)}},
        {"lower-degree", {withinStated, degreeChange(-1)}},
        {"set-degree", {curveOrSurfaceWithinStated, hasTheDegreeAskedFor}},
        {"split", {sameCurve, cutAtThePlace}},
        {"reverse", {runsBackwards}},
        {"close", {withinStated, closed(true)}},
        {"open", {samePieces, closed(false)}},

        {"new-triangle", {makes<TrianglePatch>, hasTheDegreeAskedFor, besideTheOthers}},
        {"new-rectangle", {makes<RectanglePatch>, hasTheDegreeAskedFor, besideTheOthers}},
        {"new-surface", {makes<BSplineSurface>, hasTheDegreeAskedFor, besideTheOthers}},
        {"to-rectangle", {makes<RectanglePatch>,
                          sameSurface([](const Trial&, int, double s, double t) { return Place{s, (1 - s) * t}; })}},
        {"to-quads", {makes<RectanglePatch>, resultCount(3), sameSurface(inThirdOfTriangle)}},
        {"next-corner", {makes<TrianglePatch>,
                         sameSurface([](const Trial&, int, double u, double v) { return Place{1 - u - v, u}; })}},
        {"to-triangle", {makes<TrianglePatch>,
                         sameSurface([](const Trial&, int, double u, double v) { return Place{u, v / (1 - u)}; })}},
        {"to-two-triangles", {makes<TrianglePatch>, resultCount(2),
                              sameSurface([](const Trial&, int half, double u, double v) {
                                  return half == 0 ? Place{u, v} : Place{1 - u, 1 - v};
                              })}},
        {"to-uniform-surface", {makes<BSplineSurface>, sameSurface(samePlace)}},
        {"to-surface", {makes<BSplineSurface>, holdsTheRectanglesInARow}, {}, twoSpansOfASurface},
        {"join-rectangles", {seamIsC2},
         {{"continuity", c2}, {"first", 1.0}, {"second", 0.0}, {"opposed", 0.0}}, twoBicubics},
        {"to-bezier-rectangles", {makes<RectanglePatch>, sameSurface(inSpanOfSurface)}},
    };
    // clang-format on
}

} // namespace spanwise::test
