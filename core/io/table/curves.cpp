#include "core/io/table/curves.h"

#include "core/base/text.h"

#include <algorithm>

namespace spanwise {
namespace {

// The proportions by which a table is taken for an airfoil. They are our own, and generous. Lengths are in chords.
constexpr std::size_t fewestLednicerRows = 7; // The counts, and three points on each side.
constexpr std::size_t fewestAirfoilRows = 15;
constexpr double thickestAirfoil = 0.6;
constexpr double airfoilEndSlack = 0.05;
/// A gap this many times the longest step between other rows separates two curves.
constexpr double jumpFactor = 2;

/// Converts Lednicer's airfoil format, two counts and then each side from the nose, to Selig's single loop.
bool unfoldLednicer(std::vector<Row>& rows, Report& report) {
    const Row counts = rows.front();
    const auto isCount = [](double x) { return x >= 2 && x == std::floor(x); };

    if (rows.size() < fewestLednicerRows || !isCount(counts[0]) || !isCount(counts[1]))
        return false;
    // The counts are sometimes wrong, and then the second side starts where x falls furthest.
    auto upperEnd = rows.begin() + 1;
    for (auto row = upperEnd; row + 1 != rows.end(); ++row)
        upperEnd = row[0][0] - row[1][0] > upperEnd[0][0] - upperEnd[1][0] ? row : upperEnd;
    const double chord = (*upperEnd)[0] - rows[1][0];
    const bool countsFit = counts[0] == static_cast<double>(upperEnd - rows.begin()) &&
                           counts[1] == static_cast<double>(rows.end() - upperEnd - 1);
    const bool farOutside = std::min(counts[0], counts[1]) > 2 * std::abs((*upperEnd)[0]);
    if (!(chord > 0) || std::abs(upperEnd[1][0] - rows[1][0]) > airfoilEndSlack * chord ||
        rows.back()[0] - rows[1][0] < chord / 2 || !(countsFit || farOutside))
        return false;
    const bool sharedNose = upperEnd[1] == rows[1];
    std::reverse(rows.begin(), upperEnd + 1);
    rows.erase(upperEnd, upperEnd + (sharedNose ? 2 : 1));
    report.repaired("a Lednicer airfoil: its counts are not a point, and its two sides now run as one loop");
    return true;
}

/// Whether the points are slim, and run from the trailing edge to the nose at x = 0 and back.
bool isAirfoil(const std::vector<Row>& rows) {
    Box box;
    for (const Row& row : rows)
        box.extend(Point(row.data()));
    const Point extent = box.max - box.min;
    const bool unitChord = std::abs(box.min.x()) < airfoilEndSlack * extent.x();
    return rows.size() >= fewestAirfoilRows && extent.y() < thickestAirfoil * extent.x() && unitChord &&
           std::min(rows.front()[0], rows.back()[0]) > box.max.x() - airfoilEndSlack * extent.x();
}

/// The rows that start a new curve: those after two blank rows, or after one if the points jump there.
std::vector<std::size_t> startsAfterBlanks(const std::vector<PointRow>& rows, Report& report) {
    std::vector<std::size_t> blanks;
    double longest = 0;
    const auto step = [&](std::size_t i) { return (rows[i].point() - rows[i - 1].point()).norm(); };
    for (std::size_t i = 1; i < rows.size(); ++i)
        rows[i].blankRows > 0 ? blanks.push_back(i) : void(longest = std::max(longest, step(i)));
    // A table may be double-spaced.
    if (2 * blanks.size() >= rows.size() - 1 && rows.size() > 3)
        return {};
    std::vector<std::size_t> starts;
    for (std::size_t k = 0; k < blanks.size(); ++k) {
        const std::size_t i = blanks[k];
        const bool hasTwoPointsEachSide =
            i - (k > 0 ? blanks[k - 1] : 0) >= 2 && (k + 1 < blanks.size() ? blanks[k + 1] : rows.size()) - i >= 2;
        const bool splits = hasTwoPointsEachSide && (rows[i].blankRows > 1 || step(i) > jumpFactor * longest);
        if (splits)
            starts.push_back(i);
        report.assumed(splits ? "blank rows start a new curve"
                              : "the curve goes on after a blank row; two would start a new one",
                       linePlace(rows[i].line));
    }
    return starts;
}

} // namespace

BareTable curvesIn(std::vector<PointRow> rows, Layout layout, const std::string& title, Report& report) {
    const auto valuesOf = [&](std::size_t first, std::size_t last) {
        std::vector<Row> values;
        values.reserve(last - first);
        for (std::size_t i = first; i < last; ++i)
            values.push_back(rows[i].values);
        return values;
    };
    BareTable table;
    const auto add = [&](const std::vector<Row>& values, const std::string& name) {
        const Eigen::Map<const Lifted> points(values.front().data(), std::ssize(values), 4);
        if (table.curves.empty())
            table.airfoil = layout.dimension == 2 && !layout.rational && isAirfoil(values);
        table.curves.push_back(
            {table.airfoil && name.empty() ? title : name,
             {points.leftCols(layout.dimension), layout.rational ? points.col(3).eval() : Eigen::VectorXd()}});
    };
    if (std::vector<Row> all = valuesOf(0, rows.size());
        layout.dimension == 2 && !layout.rational && unfoldLednicer(all, report)) {
        add(all, title);
        table.airfoil = true;
        return table;
    }

    std::vector<std::size_t> starts;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        rows[i].curve = rows[i].curve.empty() ? rows[i - 1].curve : rows[i].curve;
        if (rows[i].curve != rows[i - 1].curve || rows[i].afterSeparator)
            starts.push_back(i);
    }
    const auto isSingle = [&](std::size_t start) {
        return !rows[start].afterSeparator &&
               (start == 1 || start + 1 == rows.size() || rows[start].curve != rows[start + 1].curve);
    };
    if (const auto single = std::ranges::find_if(starts, isSingle); single != starts.end()) {
        report.assumed("a column seems to name curves, but one would have a single point, so the rows are one curve",
                       linePlace(rows[*single].line));
        add(valuesOf(0, rows.size()), {});
        return table;
    }
    if (starts.empty())
        starts = startsAfterBlanks(rows, report);
    else if (!rows[starts.front()].afterSeparator)
        report.assumed("a column names the curves, and a new name starts a new one",
                       linePlace(rows[starts.front()].line));
    starts.push_back(rows.size());
    std::size_t first = 0;
    for (const std::size_t last : starts) {
        if (last - first == 1 && starts.size() > 1)
            fail(linePlace(rows[first].line), ": a curve needs at least 2 points, but this one has 1");
        add(valuesOf(first, last), std::string(rows[first].curve));
        first = last;
    }
    return table;
}

} // namespace spanwise
