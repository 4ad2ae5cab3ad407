#include "tests/support/reference.h"

namespace spanwise::test {
namespace {

Point asPoint(const Xyz& point) {
    return {point.x, point.y, point.z};
}

Index spanHolding(const KnotVector& knots, double u) {
    Index span = 0;
    while (span + 1 < knots.spanCount() && u >= knots.spanEnd(span))
        ++span;
    return span;
}

} // namespace

ControlPoints points(std::initializer_list<std::initializer_list<double>> rows, std::initializer_list<double> weights) {
    return {Points(rows), Eigen::Map<const Eigen::VectorXd>(weights.begin(), std::ssize(weights))};
}

Point referencePoint(const BSpline& spline, double u) {
    const KnotVector& knots = spline.knots();
    if (knots.isPeriodic() && (u > knots.end() || u < knots.start()))
        u += (u > knots.end() ? -1 : 1) * (knots.end() - knots.start());
    return asPoint(ReferencePiece(spline, spanHolding(knots, u)).atParameter(u));
}

Point referencePoint(CurveView curve, CurvePosition position) {
    return asPoint(ReferencePiece(curve, position.piece).at(position.t));
}

Point referencePoint(const TrianglePatch& triangle, double u, double v) {
    const int n = triangle.degree();
    Point sum = Point::Zero();
    double total = 0;
    Index row = 0;
    for (int i = 0; i <= n; ++i)
        for (int j = 0; i + j <= n; ++j, ++row) {
            const int k = n - i - j;
            const double share = std::tgamma(n + 1) / std::tgamma(i + 1) / std::tgamma(j + 1) / std::tgamma(k + 1) *
                                 std::pow(u, i) * std::pow(v, j) * std::pow(1 - u - v, k) *
                                 triangle.controls().weight(row);
            sum += share * triangle.controls().point(row);
            total += share;
        }
    return sum / total;
}

Point referencePoint(const RectanglePatch& rectangle, double s, double t) {
    const auto knots = [](int n) { return KnotVector::clamped(n, n + 1); };
    return referencePoint(BSplineSurface(rectangle.controls(), knots(rectangle.degreeS()), knots(rectangle.degreeT())),
                          s, t);
}

Point referencePoint(const BSplineSurface& surface, double s, double t) {
    const KnotVector& knotsS = surface.knotsS();
    const KnotVector& knotsT = surface.knotsT();
    const Index spanS = spanHolding(knotsS, s);
    const Index spanT = spanHolding(knotsT, t);
    const auto alongS = ReferenceBasis(knotsS, spanS).at(s);
    const auto alongT = ReferenceBasis(knotsT, spanT).at(t);
    Point sum = Point::Zero();
    double total = 0;
    for (int i = 0; i <= knotsS.degree(); ++i)
        for (int j = 0; j <= knotsT.degree(); ++j) {
            const Index row = (knotsS.firstPoint(spanS) + i) * knotsT.pointCount() + knotsT.firstPoint(spanT) + j;
            const double share = alongS[i] * alongT[j] * surface.controls().weight(row);
            sum += share * surface.controls().point(row);
            total += share;
        }
    return sum / total;
}

ControlPoints Random::controls(Index count, int dimension, bool rational) {
    Points positions(count, dimension);
    Eigen::VectorXd weights(rational ? count : 0);
    std::generate_n(positions.data(), positions.size(), [this] { return number(); });
    std::generate_n(weights.data(), weights.size(), [this] { return number(0.5, 2); });
    return {positions, weights};
}

BSpline Random::spline(int degree) {
    const int kind = integer(0, 5);
    const bool periodic = kind >= 4;
    const Index count = periodic ? integer(3, degree + 8) : degree + integer(1, 8);
    const int dimension = integer(2, 3);
    ControlPoints polygon = controls(count, dimension, integer(0, 2) == 0);
    if (kind == 0 || kind == 1 || kind == 4)
        return {polygon, kind == 0   ? KnotVector::uniform(degree, count)
                         : kind == 1 ? KnotVector::clamped(degree, count)
                                     : KnotVector::periodic(degree, count)};
    std::vector<double> values{number(-5, 5)};
    for (int repeats = 1; std::ssize(values) < count + 1 + (periodic ? 0 : degree);) {
        const Index k = std::ssize(values);
        const bool clamped = kind == 2 && (k <= degree || k > count);
        const bool free = periodic ? k < count : k > degree + 1 && k < count;
        const bool repeat = clamped || (free && repeats < degree && integer(0, 3) == 0);
        repeats = repeat ? repeats + 1 : 1;
        values.push_back(values.back() + (repeat ? 0 : number(0.3, 2)));
    }
    return {polygon, periodic ? KnotVector::periodic(degree, values) : KnotVector(degree, values)};
}

BezierChain Random::chain(int degree, int pieces, bool closed, bool rational) {
    const ControlPoints loose = controls(pieces * (degree + 1), 2, rational);
    Points positions = loose.positions();
    for (int i = 1; i < pieces + (closed ? 1 : 0); ++i)
        positions.row(i * (degree + 1) - 1) = positions.row(i * (degree + 1) % positions.rows());
    return {{positions, loose.weights()}, std::vector(pieces, degree), closed};
}

TrianglePatch Random::triangle(int degree, bool rational) {
    return TrianglePatch(controls((degree + 1) * (degree + 2) / 2, 3, rational));
}

RectanglePatch Random::rectangle(int degreeS, int degreeT, bool rational) {
    return {controls((degreeS + 1) * (degreeT + 1), 3, rational), degreeS, degreeT};
}

Handle Random::handle(const Geometry& geometry, Polygon polygon) {
    return geometry->canonical({polygon, below(geometry->rowCount(polygon))});
}

QString errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return QString::fromUtf8(error.what());
    }
    return "no error";
}

Loaded load(const QByteArray& bytes, const QString& name, const TableOptions& table) {
    Progress progress;
    return loadBytes(bytes, name, table, progress);
}

QByteArray written(const Scene& scene, const char* format, Report* report) {
    Report ignored;
    return exportBytes(scene, {formatNamed(format)}, report ? *report : ignored);
}

QString notesIn(const Report& report) {
    QString text;
    for (const Report::Note& note : report.notes())
        text += QString::fromStdString(note.text()) + '\n';
    return text;
}

Scene sceneOf(std::initializer_list<Geometry> geometries) {
    Scene scene;
    for (const Geometry& geometry : geometries)
        scene.add({}, geometry);
    return scene;
}

} // namespace spanwise::test
