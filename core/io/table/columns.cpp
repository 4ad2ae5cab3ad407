#include "core/io/table/columns.h"

#include "core/base/units.h"
#include "core/io/text/parsing.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace spanwise {
namespace {

/// The layout is guessed from this many rows, so that guessing costs little in a long table.
constexpr int sampleRows = 2000;

using Names = std::vector<std::string>;

/// What the first rows that hold two numbers or more have in common.
struct Survey {
    std::vector<int> pattern;
    int width = 0;
    std::set<int> everNumeric;
    /// The first column goes up by one from row to row, or is not a number at all.
    bool firstLabelsRows = true;
    /// The first column holds whole numbers that never fall, and go up by one at most.
    bool firstCounts = true;
    /// A column that starts like a number in most rows, and is not one.
    std::optional<int> nearlyNumeric;
};

Survey survey(TableRows rows) {
    std::map<std::pair<std::vector<int>, int>, int> counts;
    std::map<int, int> nearly;
    Survey result;
    std::optional<double> previous;
    int seen = 0;
    while (seen < sampleRows && rows.next()) {
        const std::vector<int> pattern = numericColumns(rows);
        if (pattern.size() < 2 || rows.isComment())
            continue;
        ++seen;
        ++counts[{pattern, std::ssize(rows.cells())}];
        result.everNumeric.insert(pattern.begin(), pattern.end());
        const auto first = parseTypedNumber(rows.cell(0));
        result.firstLabelsRows = result.firstLabelsRows && (!first || !previous || *first == *previous + 1);
        result.firstCounts = result.firstCounts && first && *first == std::floor(*first) &&
                             (!previous || *first == *previous || *first == *previous + 1);
        previous = first;
        for (int i = 0; i < std::ssize(rows.cells()); ++i)
            if (!std::binary_search(pattern.begin(), pattern.end(), i) &&
                rows.cell(i).find_first_of("0123456789") <= 2 && rows.cell(i).find_first_not_of("0123456789+-.[({") > 0)
                ++nearly[i];
    }
    for (const auto& [column, count] : nearly)
        if (2 * count > seen)
            result.nearlyNumeric = column;
    const auto best =
        std::ranges::max_element(counts, [](const auto& a, const auto& b) { return a.second < b.second; });
    if (best != counts.end())
        std::tie(result.pattern, result.width) = best->first;
    return result;
}

Names headingsOf(const TableRows& rows, char separator) {
    TableRows words(rows.cell(0), ' ');
    const bool spaced = separator == ' ' || (rows.cells().size() == 1 && words.next());
    Names names;
    for (const std::string_view cell : separator != ' ' && spaced ? words.cells() : rows.cells()) {
        std::string name = headingName(cell);
        // In a space-separated header, units and the "No" of "Point No" belong to the heading before.
        if (!spaced || !(name.empty() || (!names.empty() && isAmong(name, {"mm", "cm", "m", "in", "no", "no."}))))
            names.push_back(std::move(name));
    }
    return names;
}

std::optional<Columns> namedColumns(const Names& names, long long line) {
    Columns columns{.headerLine = line};
    std::string twice;
    for (int i = 0; i < std::ssize(names); ++i) {
        const std::size_t slot = isAmong(names[i], {"weight", "weights"}) ? 3
                                 : names[i].size() == 1                   ? std::string_view("xyzw").find(names[i])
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

Columns fitHeader(Columns columns, int headings, const Survey& rows, Report& report) {
    const std::string place = linePlace(columns.headerLine);
    const int extra = rows.pattern.back() + 1 - headings;
    if (extra > 1)
        fail(place, ": the header names ", headings, " columns, but the rows have ", rows.pattern.back() + 1,
             "; if commas are decimal marks here, separate the columns with semicolons");
    if (extra == 1 && rows.firstLabelsRows) {
        report.assumed("the first column has no heading, and labels the rows", place);
        for (int& column : columns.of)
            column += column >= 0 ? 1 : 0;
    } else if (extra == 1) {
        report.skipped("a last column without a heading", place);
    }
    for (const int slot : {2, 3})
        if (columns.of[slot] >= 0 && !rows.everNumeric.contains(columns.of[slot])) {
            report.skipped(message("the column ", "xyzw"[slot], ", which holds no numbers"), place);
            columns.of[slot] = -1;
        }
    return columns;
}

bool namesCurves(const std::string& heading) {
    std::string name = heading;
    for (const std::string_view ending : {"id", "no", "no.", "nr", "name", "number", "index"})
        if (name.size() > ending.size() && name.ends_with(ending))
            name.erase(name.find_last_not_of(" _-", name.size() - ending.size() - 1) + 1);
    return isAmong(name, {"curve", "shape",   "path",    "contour", "spline",  "line",    "polyline",
                          "loop",  "part",    "series",  "stroke",  "section", "profile", "group",
                          "layer", "segment", "element", "object",  "name",    "id",      "label"});
}

/// The first column with a heading such as "curve" in which most rows repeat the cell above, or −1.
int curveColumn(TableRows rows, const Names& headings, int shift, const Columns& columns) {
    std::map<int, std::pair<std::string_view, int>> repeats;
    for (int i = 0; i < std::ssize(headings); ++i)
        if (namesCurves(headings[i]))
            repeats[i + shift];
    int seen = 0;
    while (!repeats.empty() && seen < sampleRows && rows.next())
        if (!rows.isComment() && quantityIn(rows.cell(columns.of[0])) && quantityIn(rows.cell(columns.of[1]))) {
            for (auto& [column, run] : repeats) {
                // Under these headings, a word among empty cells labels a point and not a curve.
                const bool marks = isAmong(headings[column - shift], {"name", "label", "id"});
                const std::string_view cell = rows.cell(column);
                run.second += seen > 0 && (cell.empty() ? !marks : std::exchange(run.first, cell) == cell) ? 1 : 0;
            }
            for (auto& [column, run] : repeats)
                run.first = seen == 0 ? rows.cell(column) : run.first;
            ++seen;
        }
    for (const auto& [column, run] : repeats)
        if (2 * run.second >= seen)
            return column;
    return -1;
}

/// The line of a header such as 0, 1, 2, which data frames write, or else 0. Such a row may also be a point, so it is a
/// header only if an index column follows, or if the other rows write even whole numbers with a decimal mark.
long long headerOfNumbers(TableRows rows, const Survey& found, Names& headings, Report& report) {
    while (rows.next() && (rows.isComment() || numericColumns(rows).size() < 2)) {
    }
    const std::vector<int> columns = numericColumns(rows);
    const int first = columns.empty() || rows.cell(columns.front()) != "1" ? 0 : 1;
    for (int i = 0; i < std::ssize(columns); ++i)
        if (rows.cell(columns[i]) != std::to_string(first + i))
            return 0;
    const long long line = rows.line();
    const bool indexed = rows.cell(0).empty() && found.pattern.front() == 0 && std::ssize(rows.cells()) == found.width;
    const Names names = headingsOf(rows, ',');
    bool allMarked = true;
    bool wholeMarked = false;
    for (int seen = 0; seen < sampleRows && rows.next(); ++seen)
        for (const int column : columns)
            if (const auto cell = rows.isComment() ? std::nullopt : quantityIn(rows.cell(column))) {
                allMarked = allMarked && cell->digits.find_first_of(".,eE") != std::string_view::npos;
                wholeMarked = wholeMarked || cell->value == std::floor(cell->value);
            }
    if (!indexed && !(allMarked && wholeMarked)) {
        if (allMarked)
            report.assumed("the first row is a point, although it may be a header that numbers the columns",
                           linePlace(line));
        return 0;
    }
    report.assumed("the first row numbers the columns, and is not a point", linePlace(line));
    headings = names;
    return line;
}

/// Reads the columns' units from the headings, or from a row under them.
void readUnits(TableRows rows, char separator, Columns& columns, int shift) {
    while (rows.next() && rows.line() < columns.headerLine) {
    }
    const TableRows header = rows;
    const bool under = rows.next();
    for (int axis = 0; axis < 3 && columns.of[axis] >= 0; ++axis) {
        columns.units[axis] = under ? headingUnit(rows.cell(columns.of[axis])) : "";
        if (quantityIn(rows.cell(columns.of[axis])))
            columns.units[axis] = {};
        if (separator != ' ' && !headingUnit(header.cell(columns.of[axis] - shift)).empty())
            columns.units[axis] = headingUnit(header.cell(columns.of[axis] - shift));
        // In a space-separated header, a unit is the word after its heading.
        for (int i = 0; separator == ' ' && i < std::ssize(header.cells()); ++i)
            if (headingName(header.cell(i)) == std::string(1, "xyz"[axis]))
                for (const int at : {i + 1, i})
                    if (!headingUnit(header.cell(at)).empty() &&
                        (at == i || headingName(header.cell(at)).size() != 1 || header.cell(at) == "m"))
                        columns.units[axis] = headingUnit(header.cell(at));
    }
}

Columns byPosition(const Names& headings, const Survey& rows, Report& report) {
    if (rows.nearlyNumeric)
        report.skipped(message("column ", *rows.nearlyNumeric + 1, ", whose cells are not plain numbers"));
    std::vector<int> used = rows.pattern;
    const bool headed = std::ssize(headings) == rows.width;
    if (used.size() > 2 && headed &&
        isAmong(headings[used[0]], {"", "#", "i", "id", "index", "n", "no", "no.", "nr", "nr.", "point", "pt"})) {
        report.skipped("a column that numbers the rows");
        used.erase(used.begin());
    } else if (used.size() > 2 && headed && namesCurves(headings[used[0]])) {
        report.assumed("the column " + excerpt(headings[used[0]]) + " holds no coordinate");
        used.erase(used.begin());
    } else if (used.size() == 3 && !headed && used[0] == 0 && rows.firstCounts) {
        report.assumed("the columns are x, y and z, although the first may number the rows or the curves; a header "
                       "such as id,x,y or curve,x,y says so");
    }
    if (used.size() > 4)
        fail("the rows have ", used.size(), " numbers; add a header that names the columns x, y, z and weight");
    if (used.size() == 4 || (used.size() == 3 && headed))
        report.assumed(message("no header names x and y, so the columns are x, y, z",
                               used.size() == 4 ? " and weight" : "", " in that order"));
    Columns columns{.pattern = rows.pattern, .width = rows.width};
    std::copy(used.begin(), used.end(), columns.of.begin());
    return columns;
}

} // namespace

std::vector<int> numericColumns(const TableRows& rows) {
    std::vector<int> columns;
    for (int i = 0; i < std::ssize(rows.cells()); ++i)
        if (quantityIn(rows.cell(i)))
            columns.push_back(i);
    return columns;
}

Columns findColumns(std::string_view text, char separator, Report& report) {
    const Survey found = survey({text, separator});
    if (found.pattern.empty())
        fail(trimmed(text).empty() ? "the file is empty" : "no row has two numbers, so there are no points");
    std::optional<Columns> named;
    int namedCount = 0;
    Names header;
    Names headings;
    // Titles may hold numbers too, so a header still counts just after the first row that looks like a point.
    int pointRows = 0;
    for (TableRows rows(text, separator); pointRows < (named ? 1 : 2) && rows.next();) {
        if (!rows.isComment() && numericColumns(rows) == found.pattern) {
            ++pointRows;
            continue;
        }
        Names names = headingsOf(rows, separator);
        // A sentence may mention x and y too, but is not as wide as the rows.
        const bool loose = separator == ' ' || rows.cells().size() == 1;
        const bool fits = !loose || (std::ssize(names) >= found.pattern.back() &&
                                     std::ssize(names) <= found.width + (rows.isComment() ? 0 : 1));
        if (const auto columns = fits ? namedColumns(names, rows.line()) : std::nullopt) {
            named = columns;
            header = names;
            namedCount = static_cast<int>(names.size());
            pointRows = 0;
        }
        if (pointRows == 0)
            headings = std::move(names);
    }
    const long long numbers = named ? 0 : headerOfNumbers({text, separator}, found, headings, report);
    Columns columns = named ? fitHeader(*named, namedCount, found, report) : byPosition(headings, found, report);
    const int shift = named ? columns.of[0] - named->of[0] : 0;
    if (named)
        readUnits({text, separator}, separator, columns, shift);
    else
        columns.headerLine = numbers;
    if (named || std::ssize(headings) == found.width)
        columns.curve = curveColumn({text, separator}, named ? header : headings, shift, columns);
    return columns;
}

} // namespace spanwise
