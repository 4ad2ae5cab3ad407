#include "core/io/table/format.h"

#include "core/curve/types/knot_windows.h"
#include "core/io/table/naca.h"
#include "core/io/table/rows.h"
#include "core/io/text/encoding.h"
#include <spanwise/interpolate.h>

namespace spanwise {
namespace {

/// Neighbouring pieces share a row. Rows that list each joint twice are understood too.
BezierChain chainFromRows(const ControlPoints& points, int n, bool close) {
    const Index count = points.size();
    bool doubled = count > n + 1 && count % (n + 1) == 0;
    for (Index row = n + 1; doubled && row < count; row += n + 1)
        doubled = points.point(row) == points.point(row - 1);
    if (doubled && (count - 1) % n != 0)
        return {points, std::vector(count / (n + 1), n), close && points.point(0) == points.point(count - 1)};
    const Index steps = count - (close && points.point(0) != points.point(count - 1) ? 0 : 1);
    if (steps % n != 0)
        fail("Bézier pieces of degree ", n, " need ", n + 1, ", ", 2 * n + 1, ", ", 3 * n + 1,
             ", … points, but there are ", steps + 1,
             steps <= maxDegree ? message("; degree ", steps, " would make them one piece") : "");
    std::vector<Index> rows;
    for (Index first = 0; first < steps; first += n)
        for (int k = 0; k <= n; ++k)
            rows.push_back((first + k) % count);
    return {gather(points, rows), std::vector(steps / n, n), close};
}

Geometry curveFromTable(const ControlPoints& points, const TableOptions& options, Report& report) {
    if (points.size() < 2)
        fail("a curve needs at least 2 points, but there is 1");
    const int degree = options.degree.value_or(static_cast<int>(std::min<Index>(3, points.size() - 1)));
    checkDegree(degree);
    if (degree >= points.size())
        fail("degree ", degree, " needs at least ", degree + 1, " points, but there are ", points.size());
    if (options.meaning == TableOptions::Meaning::Bezier)
        return chainFromRows(points, degree, options.ends == Ends::Periodic);
    if (options.meaning == TableOptions::Meaning::BSpline)
        return bsplineOn(points, degree, options.ends);
    if (needsWeights(points))
        report.skipped("the weights, which a curve through points does not use");
    return interpolate(points, {.degree = degree,
                                .periodic = options.ends == Ends::Periodic,
                                .chordLength = options.ends != Ends::Uniform,
                                .centripetal = options.centripetal});
}

} // namespace

Scene curvesFromTable(const BareTable& table, const TableOptions& options, Report& report) {
    Scene scene{{table.units}, {}};
    for (const BareTable::Curve& curve : table.curves) {
        const auto make = [&] { return curveFromTable(curve.points, options, report); };
        scene.add({curve.name}, table.curves.size() == 1
                                    ? make()
                                    : within([&] { return shapePlace(scene.size(), curve.name); }, make));
    }
    return scene;
}

Scene readTable(ReadJob& job) {
    const QByteArray decoded = decodeText(job.bytes);
    const std::string_view text = viewOf(decoded);
    for (const char separator : {',', '\t', ';', '|', ' '})
        if (auto scene = readShapeTable(text, separator, job.progress))
            return std::move(*scene);
    const auto turned = transposedTable(text);
    if (turned)
        job.report.assumed("the rows are labelled x and y, so each column is a point");
    const auto naca = turned ? std::nullopt : plainNacaTable(text, job.report);
    const std::string_view rows = naca ? *naca : text;
    job.bareTable = turned ? within([] { return "with its columns as lines"; },
                                    [&] { return readPointRows(*turned, '\t', job.report, job.progress); })
                           : readPointRows(rows, detectSeparator(rows), job.report, job.progress);
    return curvesFromTable(*job.bareTable, job.table, job.report);
}

} // namespace spanwise
