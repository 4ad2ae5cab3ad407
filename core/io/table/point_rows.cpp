#include "core/io/table/format.h"

#include "core/base/size_limits.h"
#include "core/io/table/columns.h"
#include "core/io/text/encoding.h"

#include <algorithm>
#include <array>

#include <utility>

namespace spanwise {
namespace {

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

using Row = std::array<double, 4>;

bool isTotal(const TableRows& rows) {
    const std::string label = lowered(rows.cell(0).substr(0, 12));
    return label.starts_with("total") || label == "sum" || label == "summe" || label == "average" || label == "mean";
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
        const auto number = parseTypedNumber(cell);
        if (!number)
            return message(slot == 3 ? "the weight" : std::string(1, "xyz"[slot]),
                           cell.empty() ? " is missing" : " must be a number, but is " + excerpt(cell));
        row[slot] = *number;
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
           std::any_of(rows.cells().begin(), rows.cells().end(), garbled);
}

/// A title or a last remark may start with two numbers. It has words that other rows lack, and lies far from them.
void dropWordyEnd(std::vector<Row>& rows, bool first, long long line, Report& report) {
    Box others;
    for (std::size_t i = 1; i + 1 < rows.size(); ++i)
        others.extend(Point(rows[i].data()));
    const Point end((first ? rows.front() : rows.back()).data());
    if (rows.size() > 4 && (end - others.min).norm() > 4 * others.size()) {
        rows.erase(first ? rows.begin() : rows.end() - 1);
        report.skipped(first ? "text before the points" : "text after the points", linePlace(line));
    }
}

/// Lednicer's airfoil files start with two counts, then list each side from the nose. Gives the usual single loop.
void unfoldLednicer(std::vector<Row>& rows, Report& report) {
    const Row counts = rows.front();
    const auto isCount = [](double x) { return x >= 2 && x == std::floor(x); };

    if (rows.size() < 7 || !isCount(counts[0]) || !isCount(counts[1]))
        return;
    // The counts are sometimes wrong, and then the second side starts where x falls furthest.
    auto upperEnd = rows.begin() + 1;
    for (auto row = upperEnd; row + 1 != rows.end(); ++row)
        upperEnd = row[0][0] - row[1][0] > upperEnd[0][0] - upperEnd[1][0] ? row : upperEnd;
    const double chord = (*upperEnd)[0] - rows[1][0];
    const bool countsFit = counts[0] == static_cast<double>(upperEnd - rows.begin()) &&
                           counts[1] == static_cast<double>(rows.end() - upperEnd - 1);
    const bool farOutside = std::min(counts[0], counts[1]) > 2 * std::abs((*upperEnd)[0]);
    if (!(chord > 0) || std::abs(upperEnd[1][0] - rows[1][0]) > chord / 20 || rows.back()[0] - rows[1][0] < chord / 2 ||
        !(countsFit || farOutside))
        return;
    const bool sharedNose = upperEnd[1] == rows[1];
    std::reverse(rows.begin(), upperEnd + 1);
    rows.erase(upperEnd, upperEnd + (sharedNose ? 2 : 1));
    report.repaired("a Lednicer airfoil: its counts are not a point, and its two sides now run as one loop");
}

} // namespace

ControlPoints readPointRows(std::string_view text, char separator, Report& report, Progress& progress) {
    const Columns columns = findColumns(text, separator, report);
    const int firstColumn = std::min(columns.of[0], columns.of[1]);
    std::vector<Row> points;
    DecimalMarks marks;
    std::array<long long, 2> wordyEnds{};
    std::string unread; // The first row since the last point that is not one.
    for (TableRows rows(text, separator); rows.next();) {
        progress.reach(rows.offset(), text.size());
        if (rows.isComment() || rows.line() == columns.headerLine)
            continue;
        Row row;
        const std::string place = linePlace(rows.line());
        if (const std::string why = rows.line() < columns.headerLine ? "title" : readRow(rows, columns, row);
            !why.empty()) {
            // At either end of the table, only a row that looks partly like a point is an error.
            const auto isNumber = [&](int column) { return parseTypedNumber(rows.cell(column)).has_value(); };
            const bool partly = isNumber(firstColumn) ||
                                (columns.headerLine > 0 && std::any_of(columns.of.begin(), columns.of.end(), isNumber));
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
        for (int slot = 0; slot < 4; ++slot) {
            marks.see(trimmed(rows.cell(columns.of[slot])), rows.line());
            if (!std::isfinite(row[slot]))
                fail(place, ": ", excerpt(rows.cell(columns.of[slot])), " is not a finite number");
        }
        if (!(row[3] > 0))
            fail(place, ": a weight must be positive, and this is ", row[3]);
        if (constexpr Row msesSeparator{999, 999, 0, 1};
            row == msesSeparator && !points.empty() && std::abs(points.back()[0]) < 10) {
            report.skipped("the row 999 999, which separates an airfoil's elements; they are read as one curve", place);
            continue;
        }
        const long long wordy = columns.width > 0 && std::ssize(rows.cells()) > columns.width ? rows.line() : 0;
        wordyEnds = {points.empty() ? wordy : wordyEnds[0], wordy};
        points.push_back(row);
        checkPointCount(std::ssize(points));
    }
    if (points.empty())
        fail(linePlace(columns.headerLine), ": no row below this header has a number in each of its columns");
    marks.reportDoubt(separator, report);
    for (const int end : {0, 1})
        if (wordyEnds[end] > 0)
            dropWordyEnd(points, end == 0, wordyEnds[end], report);
    if (columns.of[2] < 0 && columns.of[3] < 0)
        unfoldLednicer(points, report);
    const Eigen::Map<const Lifted> table(points.front().data(), std::ssize(points), 4);
    return {table.leftCols(columns.of[2] < 0 ? 2 : 3), columns.of[3] < 0 ? Eigen::VectorXd() : table.col(3).eval()};
}

} // namespace spanwise
