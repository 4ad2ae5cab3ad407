#pragma once

#include "core/io/files.h"

#include <QTest>

#include <random>

// Geometry computed without the library's algorithms, and seeded random shapes.
namespace spanwise::test {

ControlPoints points(std::initializer_list<std::initializer_list<double>> rows,
                     std::initializer_list<double> weights = {});

/// By the recursive definition of the basis functions.
Point referencePoint(const BSpline& spline, double u);
/// By the definition of the Bernstein polynomials, or of the basis functions.
Point referencePoint(CurveView curve, CurvePosition position);

/// The largest distance between corresponding points of corresponding pieces; infinite if their numbers differ.
double pieceDistance(CurveView first, CurveView second);
/// The largest distance at equal knot parameters, over the range of `second`.
double parameterDistance(const BSpline& first, const BSpline& second);
/// How far the farthest sample of either curve is from the other curve.
double shapeDistance(CurveView first, CurveView second);

double pointDistance(const ControlPoints& first, const ControlPoints& second);

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double number(double low = -1, double high = 1) { return std::uniform_real_distribution(low, high)(engine_); }
    int integer(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
    ControlPoints controls(Index count, int dimension = 2, bool rational = false);
    /// Of any kind: uniform, clamped, uneven or periodic, with repeated knots, 2D or 3D, rational or not.
    BSpline spline(int degree);
    BezierChain chain(int degree, int pieces, bool closed = false, bool rational = false);

private:
    std::mt19937 engine_;
};

/// The message of the `Error` that `work` throws, or "no error".
QString errorOf(const std::function<void()>& work);

Loaded load(const QByteArray& bytes, const QString& name, const TableOptions& table = {});
QByteArray written(const Scene& scene, const char* format, Report* report = nullptr);
QString notesIn(const Report& report);
Scene sceneOf(std::initializer_list<Geometry> geometries);

} // namespace spanwise::test

#define CHECK_BELOW(value, limit)                                                                                      \
    do {                                                                                                               \
        const double measured = (value);                                                                               \
        QVERIFY2(measured <= (limit), qPrintable(QString(#value " is %1").arg(measured)));                             \
    } while (false)

#define CHECK_CONTAINS(text, part)                                                                                     \
    do {                                                                                                               \
        const QString whole = (text);                                                                                  \
        QVERIFY2(whole.contains(part), qPrintable(whole.left(600)));                                                   \
    } while (false)

#define CHECK_ERROR(expression, part) CHECK_CONTAINS(spanwise::test::errorOf([&] { (void)(expression); }), part)
