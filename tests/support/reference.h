#pragma once

#include "core/io/files.h"
#include "tests/support/distances.h"

#include <QTest>

#include <random>

// Geometry computed without the library's algorithms, and seeded random shapes.
namespace spanwise::test {

ControlPoints points(std::initializer_list<std::initializer_list<double>> rows,
                     std::initializer_list<double> weights = {});

// Points by the definitions of the basis functions. Beyond the ends, the polynomials go on.

Point referencePoint(const BSpline& spline, double u);
Point referencePoint(CurveView curve, CurvePosition position);
Point referencePoint(const TrianglePatch& triangle, double u, double v);
Point referencePoint(const RectanglePatch& rectangle, double s, double t);
Point referencePoint(const BSplineSurface& surface, double s, double t);

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double number(double low = -1, double high = 1) { return std::uniform_real_distribution(low, high)(engine_); }
    int integer(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
    ControlPoints controls(Index count, int dimension = 2, bool rational = false);
    /// Of any kind: uniform, clamped, uneven or periodic, with repeated knots, 2D or 3D, rational or not.
    BSpline spline(int degree);
    BezierChain chain(int degree, int pieces, bool closed = false, bool rational = false);
    TrianglePatch triangle(int degree, bool rational = false);
    RectanglePatch rectangle(int degreeS, int degreeT, bool rational = false);
    /// From 0 to just below `count`.
    Index below(Index count) { return integer(0, static_cast<int>(count) - 1); }
    /// A point of that polygon of the shape.
    Handle handle(const Geometry& geometry, Polygon polygon);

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
