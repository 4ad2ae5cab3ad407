#include "tests/bench/samples.h"

#include <QDir>

#include <random>

namespace spanwise::bench {

BSpline windingCurve(int degree, Index spans, bool uneven) {
    std::mt19937 engine(1);
    std::uniform_real_distribution noise(-1.0, 1.0);
    const Index count = spans + degree;
    const double step = 1 / std::sqrt(static_cast<double>(count));
    Points points(count, 2);
    for (Index i = 0; i < count; ++i) {
        // A spiral that fills the view, with its turns four points' spacing apart.
        const double radius = std::sqrt(static_cast<double>(i + 1)) * step;
        const double angle = 1.8 * radius / step;
        points.row(i) << 1.6 * radius * std::cos(angle) + 0.3 * step * noise(engine),
            radius * std::sin(angle) + 0.3 * step * noise(engine);
    }
    if (!uneven)
        return {points, KnotVector::clamped(degree, count)};
    std::vector<double> knots(degree + 1, 0);
    for (Index i = 0; i < spans; ++i)
        knots.push_back(knots.back() + 1 + 0.7 * noise(engine));
    knots.insert(knots.end(), degree, knots.back());
    return {points, {degree, knots}};
}

BSpline inSpace(const BSpline& plan, bool rational) {
    std::mt19937 engine(2);
    std::uniform_real_distribution noise(0.5, 2.0);
    Points points(plan.controls().size(), 3);
    Eigen::VectorXd weights(rational ? points.rows() : 0);
    for (Index i = 0; i < points.rows(); ++i)
        points.row(i) << plan.controls().positions().row(i), 0.1 * noise(engine);
    for (double& weight : weights)
        weight = noise(engine);
    return {{points, weights}, plan.knots()};
}

BSplineSurface rollingSurface(Index spans) {
    const KnotVector knots = windingCurve(3, spans, true).knots();
    const Index size = knots.pointCount();
    Points points(size * size, 3);
    for (Index i = 0; i < points.rows(); ++i) {
        const auto [row, column] = std::div(i, size);
        const Eigen::Vector2d at(row, column);
        points.row(i) << at.x(), at.y(), std::sin(0.3 * at.x()) * std::cos(0.7 * at.y());
    }
    return {points, knots, knots};
}

ControlPoints wavePoints(Index count) {
    const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(count, 0, 100);
    Points points(count, 2);
    points << x.matrix(), (6 * (x / 7).sin() + 1.5 * (x / 2.7).sin()).matrix();
    return points;
}

QStringList realFiles(const QString& pattern) {
    const QFileInfo wanted(QDir(qEnvironmentVariable("SPANWISE_CORPUS")).filePath(pattern));
    QStringList paths;
    for (const QFileInfo& file : wanted.dir().entryInfoList({wanted.fileName()}, QDir::Files, QDir::Size))
        paths.append(file.filePath());
    return paths;
}

} // namespace spanwise::bench
