#pragma once

#include "core/base/report.h"
#include "core/io/table/rows.h"

#include <array>

namespace spanwise {

/// Where a bare table has its x, y, z and weight.
struct Columns {
    /// −1 for one that the table lacks.
    std::array<int, 4> of{-1, -1, -1, -1};
    /// 0 if no header names them.
    long long headerLine = 0;
    /// For a table without a header: the columns in which a row must have numbers.
    std::vector<int> pattern;
    /// The column that says which curve a row belongs to, or −1.
    int curve = -1;
    /// The units of x, y and z that the header names.
    std::array<std::string_view, 3> units;
    /// How many cells most rows have.
    int width = 0;
};

Columns findColumns(std::string_view text, char separator, Report& report);

std::vector<int> numericColumns(const TableRows& rows);

} // namespace spanwise
