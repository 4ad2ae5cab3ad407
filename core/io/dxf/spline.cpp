#include "core/io/dxf/spline.h"

#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/types/knot_windows.h"
#include "core/curve/types/path_builder.h"
#include "core/io/native/format.h"
#include <spanwise/interpolate.h>

#include <algorithm>
#include <utility>

namespace spanwise {
namespace {

/// The groups before a HELIX's own subclass, which reuses the same codes for its axis and radius.
DxfRecord splinePart(const DxfRecord& record) {
    const auto end = std::ranges::find_if(
        record.tags, [](const DxfTag& tag) { return tag.code == 100 && tag.text.starts_with("AcDbHelix"); });
    return {record.type, record.place, {record.tags.begin(), end}};
}

BSpline throughFitPoints(const DxfRecord& spline) {
    const std::vector<Point> points = spline.points(11);
    if (points.empty())
        fail("it has neither control points nor fit points");
    spline.requireCount(74, std::ssize(points), "fit points");
    const auto tangent = [&](int code) {
        return spline.point(code).isZero(0) ? std::nullopt : std::optional(spline.point(code));
    };
    const bool closed = (spline.integer(70) & 1) != 0 && points.size() > (points.front() == points.back() ? 3 : 2);
    return interpolate(flattenedControls(points),
                       {.periodic = closed, .startTangent = tangent(12), .endTangent = tangent(13)});
}

/// Writers may leave out the weights that are 1, and then each weight follows its own point.
std::vector<double> readWeights(const DxfRecord& spline, std::size_t pointCount, Report& report) {
    std::vector<double> weights = spline.numbers(41);
    const auto allAre = [&](double value) {
        return std::ranges::all_of(weights, [=](double w) { return w == value; });
    };
    if (allAre(1) || allAre(-1))
        return {};
    if (weights.size() >= pointCount)
        return weights;
    std::vector<double> spread;
    bool taken = true;
    for (const DxfTag& tag : spline.tags) {
        if (tag.code == 10) {
            spread.push_back(1);
            taken = false;
        } else if (tag.code == 41) {
            if (std::exchange(taken, true))
                return weights;
            spread.back() = tag.number();
        }
    }
    report.repaired("a spline with weights for only some points; the others are 1", spline.place);
    return spread;
}

/// Makes knots equal that differ only in their last digits. Returns whether any did.
bool mergeNoisyKnots(std::vector<double>& knots) {
    const double noise = tolerance::knotNoise * std::max(std::abs(knots.front()), std::abs(knots.back()));
    // Decreasing knots are invalid, so they were meant to be equal even if only nine digits agree.
    constexpr double fallingAllowance = 1e4;
    bool merged = false;
    for (std::size_t k = 1; k < knots.size(); ++k)
        if (knots[k] != knots[k - 1] &&
            std::abs(knots[k] - knots[k - 1]) <= noise * (knots[k] < knots[k - 1] ? fallingAllowance : 1)) {
            knots[k] = knots[k - 1];
            merged = true;
        }
    return merged;
}

/// At degree 2, m + 1 knots may be one period, or a full knot vector without its first and last. This decides which.
bool looksPeriodic(const DxfRecord& spline, const std::vector<Point>& points, const std::vector<double>& knots) {
    const bool clamped = knots[0] == knots[1] && knots.back() == knots.rbegin()[1];
    const bool wrapped = points.size() > 3 && points[0] == points.rbegin()[1] && points[1] == points.back();
    return !clamped && !wrapped && (spline.integer(70) & 3) != 0;
}

KnotVector readSplineKnots(const DxfRecord& spline, const std::vector<Point>& points, Report& report) {
    std::vector<double> knots = spline.numbers(40);
    const Index m = std::ssize(points);
    const Index count = std::ssize(knots);
    int n = spline.integer(71);
    if (count == 0) {
        KnotVector clamped = KnotVector::clamped(static_cast<int>(std::clamp<Index>(m - 1, 1, n > 0 ? n : 3)), m);
        report.repaired(message("a spline without knots, which got clamped uniform ones of degree ", clamped.degree()),
                        spline.place);
        return clamped;
    }
    if (n == 0 && count > m + 1) {
        n = static_cast<int>(count - m - 1);
        report.repaired("a spline without a degree, which follows from its number of knots", spline.place);
    }
    checkDegree(n);
    if (mergeNoisyKnots(knots))
        report.repaired("knots that differed only in their last digits, made equal", spline.place);
    if (count == m + 1 && (n != 2 || looksPeriodic(spline, points, knots))) {
        KnotVector period = KnotVector::periodic(n, knots);
        report.repaired("a spline with one more knot than points, read as periodic", spline.place);
        return period;
    }
    if (count == m + n - 1) {
        knots.insert(knots.begin(), knots.front());
        knots.push_back(knots.back());
        report.repaired("a spline without its first and last knot", spline.place);
    }
    return knotsFromFile(n, m, false, {}, std::move(knots));
}

} // namespace

BSpline readDxfSpline(const DxfRecord& record, Report& report) {
    const DxfRecord spline = splinePart(record);
    checkPointCount(std::max({spline.number(72) - maxDegree - 1, spline.number(73), spline.number(74)}));
    const std::vector<Point> points = spline.points(10);
    if (points.empty())
        return throughFitPoints(spline);
    ControlPoints controls = flattenedControls(points, readWeights(spline, points.size(), report));
    // With a point missing, the knots could pass for those of another repair.
    if (std::ssize(spline.numbers(40)) != std::ssize(points) + spline.integer(71) + 1)
        spline.requireCount(73, std::ssize(points), "control points");
    return {std::move(controls), readSplineKnots(spline, points, report)};
}

} // namespace spanwise
