#include "core/io/table/format.h"

#include "core/base/units.h"
#include "core/io/table/columns.h"
#include "core/io/table/curves.h"
#include "core/io/text/parsing.h"

#include <algorithm>
#include <array>

#include <utility>

namespace spanwise {
namespace {

/// A first or last row is text if it lies this many times the size of the other points away from them.
constexpr double outlierFactor = 4;
/// Fewer rows than this say too little of the points' size.
constexpr std::size_t fewestRowsForOutlier = 5;
/// An airfoil's coordinates are about 1. Among larger ones, "999 999" is a point and not the separator of MSES files.
constexpr double largestAirfoilStation = 10;

/// Refuses a table in which a comma or a point may be separating thousands.
class DecimalMarks {
public:
    void see(std::string_view cell, long long line) {
        const std::size_t at = cell.find_first_of(",.");
        if (at == std::string_view::npos)
            return;
        if (mark_ != 0 && mark_ != cell[at])
            fail(linePlace(line), ": ", excerpt(cell), " has another decimal mark than line ", line_,
                 "; use one mark throughout, and no thousands separators");
        const std::size_t digits = cell.find_first_not_of("+-");
        const bool likeThousands = cell.size() - at == 4 && at > digits && at - digits <= 3 && cell[digits] != '0';
        allLikeThousands_ = (mark_ == 0 || allLikeThousands_) && likeThousands;
        if (mark_ == 0)
            line_ = line;
        mark_ = cell[at];
    }

    void reportDoubt(char separator, Report& report) const {
        if (allLikeThousands_ && (mark_ == ',') != (separator == ';'))
            report.assumed(message("the '", mark_, "' in numbers is a decimal mark, not a thousands separator"),
                           linePlace(line_));
    }

private:
    char mark_ = 0;
    long long line_ = 0;
    bool allLikeThousands_ = false;
};

/// Brings every coordinate into the first unit that the table names.
class TableUnits {
public:
    void convert(const TableRows& rows, const Columns& columns, Row& row, Report& report) {
        for (int axis = 0; axis < 3 && columns.of[axis] >= 0; ++axis) {
            std::string_view unit = quantityIn(rows.cell(columns.of[axis]))->unit;
            // In a space-separated table, a unit is a cell of its own.
            if (const std::string_view next = rows.cell(columns.of[axis] + 1);
                unit.empty() && !next.empty() && next.front() > '9')
                unit = unitMeantBy(next);
            unit = unit.empty() ? columns.units[axis] : unit;
            unit_ = unit_.empty() ? unit : unit_;
            if (unit.empty() || unit == unit_)
                continue;
            row[axis] *= *unitRatio(unit, unit_);
            report.repaired(message("a number in ", unitInWords(unit), ", converted to ", unitInWords(unit_)),
                            linePlace(rows.line()));
        }
    }

    std::string unit() const { return std::string(unit_); }

private:
    std::string_view unit_;
};

bool isTotal(const TableRows& rows) {
    constexpr std::size_t longerThanAny = 12;
    const std::string label = lowered(rows.cell(0).substr(0, longerThanAny));
    return label.starts_with("total") || isAmong(label, {"sum", "summe", "average", "mean"});
}

/// Empty if the row is a point, and otherwise why not.
std::string readRow(const TableRows& rows, const Columns& columns, Row& row) {
    row = {0, 0, 0, 1};
    if (isTotal(rows))
        return "a total is not a point";
    for (int slot = 0; slot < 4; ++slot) {
        if (columns.of[slot] < 0)
            continue;
        const std::string_view cell = trimmed(rows.cell(columns.of[slot]));
        const auto number = quantityIn(cell);
        if (!number)
            return message(slot == 3 ? "the weight" : std::string(1, "xyz"[slot]),
                           cell.empty() ? " is missing" : " must be a number, but is " + excerpt(cell));
        row[slot] = number->value;
    }
    if (!columns.pattern.empty() && std::ssize(rows.cells()) > columns.pattern.back() + 1 &&
        numericColumns(rows) != columns.pattern)
        return message("the row has ", numericColumns(rows).size(), " numbers, and the others have ",
                       columns.pattern.size());
    return {};
}

/// Whether a cell is numbers that have run together, as Fortran prints "0.5-0.05".
bool hasGarbledNumber(const TableRows& rows) {
    const auto garbled = [](std::string_view cell) {
        return cell.find_first_of("0123456789") != std::string_view::npos && cell.find('.') != cell.rfind('.') &&
               cell.find_first_of("+-", 1) != std::string_view::npos;
    };
    return rows.rowText().find_first_not_of("0123456789+-.,;eE \t") == std::string_view::npos &&
           std::ranges::any_of(rows.cells(), garbled);
}

/// Drops a first or last row with extra words if it is an outlier, since a title or a remark may start with two
/// numbers.
void dropOutlierEnd(std::vector<PointRow>& rows, bool first, Report& report) {
    Box others;
    for (std::size_t i = 1; i + 1 < rows.size(); ++i)
        others.extend(rows[i].point());
    const PointRow end = first ? rows.front() : rows.back();
    if (rows.size() >= fewestRowsForOutlier && (end.point() - others.min).norm() > outlierFactor * others.size()) {
        rows.erase(first ? rows.begin() : rows.end() - 1);
        report.skipped(first ? "text before the points" : "text after the points", linePlace(end.line));
    }
}

} // namespace

BareTable readPointRows(std::string_view text, char separator, Report& report, Progress& progress) {
    const Columns columns = findColumns(text, separator, report);
    const int firstColumn = std::min(columns.of[0], columns.of[1]);
    std::vector<PointRow> points;
    TableUnits units;
    std::string title;
    long long lastLine = 0;
    int blanks = 0;
    bool separated = false;
    DecimalMarks marks;
    std::array<bool, 2> endsHaveText{};
    std::string unread; // The first row since the last point that is not one.
    for (TableRows rows(text, separator); rows.next();) {
        progress.reach(rows.offset(), text.size());
        blanks += static_cast<int>(std::min(rows.line() - std::exchange(lastLine, rows.line()) - 1, 2LL));
        if (title.empty() && points.empty() && rows.line() != columns.headerLine &&
            numericColumns(rows).size() < rows.cells().size())
            title = trimmed(
                rows.rowText().substr(std::min(rows.rowText().find_first_not_of("#%/ "), rows.rowText().size())));
        if (rows.isComment() || rows.line() == columns.headerLine)
            continue;
        Row row;
        const std::string place = linePlace(rows.line());
        if (const std::string why = rows.line() < columns.headerLine ? "title" : readRow(rows, columns, row);
            !why.empty()) {
            // At either end of the table, only a row that looks partly like a point is an error.
            const auto isNumber = [&](int column) { return quantityIn(rows.cell(column)).has_value(); };
            const bool partly =
                isNumber(firstColumn) || (columns.headerLine > 0 && std::ranges::any_of(columns.of, isNumber));
            const bool damaged = rows.line() > columns.headerLine && partly && separator != ' ' && !isTotal(rows) &&
                                 (!points.empty() || rows.cells().size() > 1);
            if (damaged || hasGarbledNumber(rows))
                fail(place, ": ", why);
            if (!points.empty() && unread.empty())
                unread = message(place, ": ", why);
            report.skipped(points.empty() ? "text before the points" : "text after the points", place);
            continue;
        }
        if (!unread.empty())
            fail(unread);
        units.convert(rows, columns, row, report);
        for (int slot = 0; slot < 4; ++slot) {
            if (columns.of[slot] >= 0)
                marks.see(quantityIn(rows.cell(columns.of[slot]))->digits, rows.line());
            if (!std::isfinite(row[slot]))
                fail(place, ": ", excerpt(rows.cell(columns.of[slot])), " is not a finite number");
        }
        if (!(row[3] > 0))
            fail(place, ": a weight must be positive, and this is ", row[3]);
        if (constexpr Row msesSeparator{999, 999, 0, 1};
            row == msesSeparator && !points.empty() && std::abs(points.back().values[0]) < largestAirfoilStation) {
            report.assumed("the row 999 999 separates an airfoil's elements", place);
            separated = true;
            continue;
        }
        const bool hasExtraCells = columns.width > 0 && std::ssize(rows.cells()) > columns.width;
        endsHaveText = {points.empty() ? hasExtraCells : endsHaveText[0], hasExtraCells};
        points.push_back(
            {row, rows.line(), rows.cell(columns.curve), std::exchange(blanks, 0), std::exchange(separated, false)});
        checkPointCount(std::ssize(points));
    }
    if (points.empty())
        fail(linePlace(columns.headerLine), ": no row below this header has a number in each of its columns");
    marks.reportDoubt(separator, report);
    for (const int end : {0, 1})
        if (endsHaveText[end])
            dropOutlierEnd(points, end == 0, report);
    BareTable table = curvesIn(std::move(points), {columns.of[2] < 0 ? 2 : 3, columns.of[3] >= 0}, title, report);
    table.units = units.unit();
    return table;
}

} // namespace spanwise
