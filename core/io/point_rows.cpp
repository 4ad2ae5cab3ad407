#include "table_format.h"

#include "size_limits.h"
#include "table_rows.h"
#include "text.h"

#include <algorithm>
#include <array>
#include <map>

namespace spanwise {
namespace {

constexpr int sampleRows = 2000;

/// The columns of x, y, z and the weight; −1 for one that the table lacks.
struct Columns {
    std::array<int, 4> of{-1, -1, -1, -1};
    long long headerLine = 0;
    /// Without names for the columns, a row must have its numbers in just these.
    std::vector<int> pattern;
};

std::vector<int> numericColumns(const TableRows& rows) {
    std::vector<int> columns;
    for (int i = 0; i < std::ssize(rows.cells()); ++i)
        if (parseTypedNumber(rows.cell(i)))
            columns.push_back(i);
    return columns;
}

std::vector<std::string> headingsOf(const TableRows& rows, char separator) {
    std::vector<std::string> names;
    for (const std::string_view cell : rows.cells())
        if (std::string name = headingName(cell); separator != ' ' || !name.empty())
            names.push_back(std::move(name));
    return names;
}

std::optional<Columns> namedColumns(const std::vector<std::string>& names, long long line) {
    Columns columns{.headerLine = line};
    std::string twice;
    for (int i = 0; i < std::ssize(names); ++i) {
        const std::size_t slot = names[i] == "weight" || names[i] == "weights" ? 3
                                 : names[i].size() == 1                        ? std::string_view("xyzw").find(names[i])
                                                                               : 4;
        if (slot < 4 && std::exchange(columns.of[slot], i) >= 0)
            twice = names[i];
    }
    if (columns.of[0] < 0 || columns.of[1] < 0)
        return std::nullopt;
    if (!twice.empty())
        fail(linePlace(line), ": two columns are named ", excerpt(twice));
    return columns;
}

std::vector<int> commonestPattern(TableRows rows) {
    std::map<std::vector<int>, int> counts;
    for (int seen = 0; seen < sampleRows && rows.next();)
        if (std::vector<int> pattern = numericColumns(rows); pattern.size() >= 2 && !rows.isComment()) {
            ++counts[pattern];
            ++seen;
        }
    const auto best = std::max_element(counts.begin(), counts.end(),
                                       [](const auto& a, const auto& b) { return a.second < b.second; });
    return best == counts.end() ? std::vector<int>() : best->first;
}

Columns findColumns(std::string_view text, char separator, Report& report) {
    Columns columns{.pattern = commonestPattern({text, separator})};
    if (columns.pattern.empty())
        fail(trimmed(text).empty() ? "the file is empty" : "no row has two numbers, so there are no points");
    std::optional<Columns> named;
    std::vector<std::string> headings;
    // Titles may hold numbers too, so a header still counts a few rows after the first that looks like a point.
    int pointRows = 0;
    for (TableRows rows(text, separator); pointRows < (named ? 1 : 2) && rows.next();) {
        if (!rows.isComment() && numericColumns(rows) == columns.pattern) {
            ++pointRows;
            continue;
        }
        std::vector<std::string> names = headingsOf(rows, separator);
        const bool fits = separator != ' ' || std::ssize(names) == columns.pattern.back() + 1 || !rows.isComment();
        const auto found = fits ? namedColumns(names, rows.line()) : std::nullopt;
        const auto numeric = [&](int column) {
            return std::binary_search(columns.pattern.begin(), columns.pattern.end(), column);
        };
        if (found && (separator != ' ' || (numeric(found->of[0]) && numeric(found->of[1])))) {
            named = found;
            pointRows = 0;
        }
        if (pointRows == 0)
            headings = std::move(names);
    }
    if (named)
        return *named;

    std::vector<int> used = columns.pattern;
    constexpr std::array counters{"", "#", "i", "id", "index", "n", "no", "no.", "nr", "nr.", "point", "pt"};
    if (used.size() > 2 && std::ssize(headings) == used.back() + 1 &&
        std::find(counters.begin(), counters.end(), headings[used[0]]) != counters.end()) {
        report.skipped("a column that numbers the rows");
        used.erase(used.begin());
    }
    if (used.size() > 4)
        fail("the rows have ", used.size(), " numbers; add a header that names the columns x, y, z and weight");
    if (used.size() == 4)
        report.assumed("four columns without a header are x, y, z and weight");
    std::copy(used.begin(), used.end(), columns.of.begin());
    return columns;
}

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

/// Empty if the row is a point, and otherwise why not.
std::string readRow(const TableRows& rows, const Columns& columns, Row& row) {
    row = {0, 0, 0, 1};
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

/// Lednicer's airfoil files start with two counts, then list each side from the nose. Gives the usual single loop.
void unfoldLednicer(std::vector<Row>& rows, Report& report) {
    const Row counts = rows.front();
    const auto isCount = [](double x) { return x >= 2 && x == std::floor(x); };
    const auto falls = [](const Row& a, const Row& b) { return b[0] < a[0]; };
    if (rows.size() < 7 || !isCount(counts[0]) || !isCount(counts[1]))
        return;
    const auto upperEnd = std::adjacent_find(rows.begin() + 1, rows.end(), falls);
    if (upperEnd == rows.end() || std::adjacent_find(upperEnd + 1, rows.end(), falls) != rows.end())
        return;
    const double chord = (*upperEnd)[0] - rows[1][0];
    const bool countsFit = counts[0] == static_cast<double>(upperEnd - rows.begin()) &&
                           counts[1] == static_cast<double>(rows.end() - upperEnd - 1);
    const bool farOutside = std::min(counts[0], counts[1]) > 2 * std::abs((*upperEnd)[0]);
    if (std::abs(upperEnd[1][0] - rows[1][0]) > chord / 20 || std::abs(rows.back()[0] - (*upperEnd)[0]) > chord / 20 ||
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
    std::string unread; // The first row since the last point that is not one.
    for (TableRows rows(text, separator); rows.next();) {
        progress.reach(rows.offset(), text.size());
        if (rows.isComment() || rows.line() == columns.headerLine)
            continue;
        Row row;
        const std::string place = linePlace(rows.line());
        if (const std::string why = rows.line() < columns.headerLine ? "title" : readRow(rows, columns, row);
            !why.empty()) {
            // At either end of the table, only a row that starts like a point and is as wide as one is an error.
            const bool damaged = rows.line() > columns.headerLine && parseTypedNumber(rows.cell(firstColumn)) &&
                                 separator != ' ' && (!points.empty() || rows.cells().size() > 1);
            if (damaged)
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
        points.push_back(row);
        checkPointCount(std::ssize(points));
    }
    if (points.empty())
        fail(linePlace(columns.headerLine), ": no row below this header has a number in each of its columns");
    marks.reportDoubt(separator, report);
    if (columns.of[2] < 0 && columns.of[3] < 0)
        unfoldLednicer(points, report);
    const Eigen::Map<const Lifted> table(points.front().data(), std::ssize(points), 4);
    return {table.leftCols(columns.of[2] < 0 ? 2 : 3), columns.of[3] < 0 ? Eigen::VectorXd() : table.col(3).eval()};
}

} // namespace spanwise
