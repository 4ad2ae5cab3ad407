#pragma once

#include "core/curve/types/lifted.h"
#include "core/io/job.h"

namespace spanwise {

/// x, y, z and the weight.
using Row = std::array<double, 4>;

/// A point of a table, with the signs that a new curve may start there.
struct PointRow {
    Row values;
    long long line = 0;
    /// Its cell in the column that names the curves.
    std::string_view curve;
    /// What lies between the previous point and this one.
    int blankRows = 0;
    bool afterSeparator = false;

    Point point() const { return Point(values.data()); }
};

/// Sorts a table's points into curves, and reports each guess. An airfoil is named by the table's `title`.
BareTable curvesIn(std::vector<PointRow> rows, Layout layout, const std::string& title, Report& report);

} // namespace spanwise
