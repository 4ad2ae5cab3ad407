#include "tests/support/reference.h"

#include <spanwise/measure.h>

namespace spanwise::test {
namespace {

constexpr std::array samples{0.0, 0.21, 0.5, 0.83, 1.0};

/// The polynomial of span `span`, also at and beyond its ends.
Point onSpan(const BSpline& spline, Index span, double u) {
    const int n = spline.degree();
    const Index m = spline.controls().size();
    const auto values = spline.knots().values();
    const auto knot = [&](Index k) {
        if (!spline.knots().isPeriodic())
            return values[k];
        const Index index = k - n + n * m;
        const Index turns = index / m - n;
        return values[index % m] + static_cast<double>(turns) * (values[m] - values[0]);
    };
    const Index first = spline.knots().firstPoint(span);
    std::vector<double> basis(n + 2);
    basis[n] = 1;
    for (int d = 1; d <= n; ++d)
        for (int j = 0; j <= n; ++j) {
            const Index i = first + j;
            const double rising = basis[j] == 0 ? 0 : basis[j] * (u - knot(i)) / (knot(i + d) - knot(i));
            const double falling =
                basis[j + 1] == 0 ? 0 : basis[j + 1] * (knot(i + d + 1) - u) / (knot(i + d + 1) - knot(i + 1));
            basis[j] = rising + falling;
        }
    Point sum = Point::Zero();
    double weight = 0;
    for (int j = 0; j <= n; ++j) {
        const double share = basis[j] * spline.controls().weight((first + j) % m);
        sum += share * spline.controls().point((first + j) % m);
        weight += share;
    }
    return sum / weight;
}

} // namespace

ControlPoints points(std::initializer_list<std::initializer_list<double>> rows, std::initializer_list<double> weights) {
    return {Points(rows), Eigen::Map<const Eigen::VectorXd>(weights.begin(), std::ssize(weights))};
}

Point referencePoint(const BSpline& spline, double u) {
    const KnotVector& knots = spline.knots();
    if (knots.isPeriodic() && (u > knots.end() || u < knots.start()))
        u += (u > knots.end() ? -1 : 1) * (knots.end() - knots.start());
    Index span = 0;
    while (span + 1 < knots.spanCount() && u >= knots.spanEnd(span))
        ++span;
    return onSpan(spline, span, u);
}

Point referencePoint(CurveView curve, CurvePosition position) {
    const double t = position.t;
    if (const BSpline* spline = curve.spline())
        return onSpan(*spline, position.piece,
                      (1 - t) * spline->knots().spanStart(position.piece) +
                          t * spline->knots().spanEnd(position.piece));
    const ControlPoints piece = curve.chain()->piece(position.piece);
    const int n = curve.degree(position.piece);
    Point sum = Point::Zero();
    double weight = 0;
    double binomial = 1;
    for (int i = 0; i <= n; ++i) {
        const double share = binomial * std::pow(t, i) * std::pow(1 - t, n - i) * piece.weight(i);
        sum += share * piece.point(i);
        weight += share;
        binomial = binomial * (n - i) / (i + 1);
    }
    return sum / weight;
}

double pieceDistance(CurveView first, CurveView second) {
    if (first.pieceCount() != second.pieceCount())
        return std::numeric_limits<double>::infinity();
    double worst = 0;
    for (Index i = 0; i < first.pieceCount(); ++i)
        for (const double t : samples)
            worst = std::max((referencePoint(first, {i, t}) - referencePoint(second, {i, t})).norm(), worst);
    return worst;
}

double parameterDistance(const BSpline& first, const BSpline& second) {
    double worst = 0;
    for (Index i = 0; i < second.knots().spanCount(); ++i)
        for (const double t : samples) {
            const double u = (1 - t) * second.knots().spanStart(i) + t * second.knots().spanEnd(i);
            worst = std::max((referencePoint(first, u) - referencePoint(second, u)).norm(), worst);
        }
    return worst;
}

double shapeDistance(CurveView first, CurveView second) {
    double worst = 0;
    for (const auto& [from, to] : {std::pair(first, second), std::pair(second, first)})
        for (Index i = 0; i < from.pieceCount(); ++i)
            for (const double t : samples)
                worst = std::max(nearestPoint(to, referencePoint(from, {i, t})).distance, worst);
    return worst;
}

double pointDistance(const ControlPoints& first, const ControlPoints& second) {
    if (first.size() != second.size())
        return std::numeric_limits<double>::infinity();
    double worst = 0;
    for (Index i = 0; i < first.size(); ++i)
        worst =
            std::max({worst, (first.point(i) - second.point(i)).norm(), std::abs(first.weight(i) - second.weight(i))});
    return worst;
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
