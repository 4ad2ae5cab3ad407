#include "core/io/table/naca.h"

#include "core/base/text.h"
#include "core/io/table/rows.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>

namespace spanwise {
namespace {

/// Of the chord: how far the nose may be from station 0, and the tail from station 1 or 100.
constexpr double stationSlack = 0.05;

struct PrintedLine {
    QString text;
    long long number = 0;
    /// Each is a number, or nothing for dots. Empty for a line of words.
    std::vector<std::optional<double>> cells;
    bool bracketed = false;
    /// The row has station 100 in a table whose chord is 1.
    bool stray = false;

    std::optional<double> cell(std::size_t column) const {
        return column < cells.size() ? cells[column] : std::nullopt;
    }
    bool hasGap() const { return std::find(cells.begin(), cells.end(), std::nullopt) != cells.end(); }
    bool hasStation() const { return cell(0) && !stray; }
};

using PrintedLines = std::vector<PrintedLine>;
/// Pairs of a station and an ordinate.
using Surface = std::vector<std::array<double, 2>>;

/// Parses a line. If it is a row of numbers, their brackets are removed from its text.
PrintedLine printedLine(const QString& text, long long number, char separator) {
    static const QRegularExpression brackets(
        QStringLiteral(R"(([-−–]?)[(\[] *([-−–+]?) *([\d.,]+(?:[eEdD][-+]?\d+)?) *[)\]])"));
    static const QRegularExpression spacedRun(QStringLiteral(R"((?<![\d.])([-.·])(?: \1(?![\d.]))+)"));
    static const QRegularExpression gap(QStringLiteral("^[-.·…–—−_ ]+$"));
    // Between commas, "(1,5)" is a point.
    const bool tuple = separator == ',' && text.count(',') == 1 && text.count('(') + text.count('[') == 1 &&
                       brackets.match(text).captured(3).contains(',');
    const QString plain = tuple ? text : QString(text).replace(brackets, QStringLiteral(" \\1\\2\\3 "));
    const std::string row = QString(plain).replace(spacedRun, QStringLiteral("...")).toStdString();
    PrintedLine line{plain, number, {}, plain != text};
    TableRows rows(row, separator);
    if (!rows.next() || rows.isComment())
        return {text, number};
    for (const std::string_view cell : rows.cells()) {
        const auto value = parseTypedNumber(cell);
        if (value ? !std::isfinite(*value) : !QString::fromUtf8(cell.data(), std::ssize(cell)).contains(gap))
            return {text, number};
        line.cells.push_back(value);
    }
    return line.cells.size() > 1 || line.hasGap() ? line : PrintedLine{text, number};
}

bool isPointRow(const PrintedLine& line) {
    return line.hasStation() && line.cells.size() > 1;
}

/// Tables that were scaled from per cent to a chord of 1 sometimes keep an end row as it was.
void markStrayEnds(PrintedLines& lines) {
    std::vector<PrintedLine*> beyond;
    for (PrintedLine& line : lines)
        if (isPointRow(line) && *line.cell(0) > 1 + stationSlack)
            beyond.push_back(&line);
    const auto first = std::ranges::find_if(lines, isPointRow);
    const auto last = std::find_if(lines.rbegin(), lines.rend(), isPointRow);
    const auto isEnd = [&](const PrintedLine* line) {
        return line->cell(0) == 100 && (line == &*first || line == &*last);
    };
    if (std::ranges::all_of(beyond, isEnd))
        for (PrintedLine* line : beyond)
            line->stray = true;
}

/// The largest station, if the rows have the proportions of an airfoil with its nose at 0.
std::optional<double> chordOf(const PrintedLines& lines) {
    constexpr std::size_t fewestRows = 4;
    constexpr double thickest = 0.4;
    Surface rows;
    for (const PrintedLine& line : lines)
        if (isPointRow(line))
            rows.push_back({*line.cell(0), line.cell(1).value_or(0)});
    // Lednicer's layout starts with two counts.
    if (rows.size() > fewestRows && rows[0][1] >= 2 && rows[0][1] == std::floor(rows[0][1]) && rows[1][0] == 0)
        rows.erase(rows.begin());
    if (rows.size() < fewestRows)
        return std::nullopt;
    const auto [nose, tail] = std::minmax_element(rows.begin(), rows.end());
    const double chord = (*tail)[0];
    const auto isSlim = [=](const std::array<double, 2>& row) { return std::abs(row[1]) < thickest * chord; };
    return std::abs((*nose)[0]) < stationSlack * chord && std::ranges::all_of(rows, isSlim) ? std::optional(chord)
                                                                                            : std::nullopt;
}

/// A spreadsheet may put negative numbers in brackets. Then no number has a minus, and rows other than the trailing
/// edge have brackets.
bool bracketsMayMeanMinus(const PrintedLines& lines, double chord) {
    const auto hasMinus = [](const PrintedLine& line) {
        return std::ranges::any_of(line.cells, [](const auto& cell) { return cell && *cell < 0; });
    };
    return std::ranges::none_of(lines, hasMinus) &&
           std::ranges::any_of(lines, [=](const PrintedLine& line) { return line.bracketed && line.cell(0) != chord; });
}

/// From the nose to the tail. Empty if the stations go back and forth.
Surface surfaceIn(const PrintedLines& lines, std::size_t stations, std::size_t ordinates) {
    Surface surface;
    for (const PrintedLine& line : lines)
        if (!line.stray && line.cell(stations) && line.cell(ordinates))
            surface.push_back({*line.cell(stations), *line.cell(ordinates)});
    if (!surface.empty() && surface.front()[0] > surface.back()[0])
        std::ranges::reverse(surface);
    // A cambered nose may reach a little ahead of station 0.
    const auto turnsBack = [&](const auto& a, const auto& b) { return a[0] - b[0] > stationSlack * surface.back()[0]; };
    return std::ranges::adjacent_find(surface, turnsBack) == surface.end() ? surface : Surface();
}

/// Whether a header calls the columns x, y and z, whatever else the file says about wings.
bool namesThreeAxes(const PrintedLines& lines) {
    static const QRegularExpression axes(QStringLiteral(R"(^\W*x\b.*\by\b.*\bz\b)"),
                                         QRegularExpression::CaseInsensitiveOption);
    constexpr qsizetype longestHeader = 200;
    return std::ranges::any_of(lines,
                               [](const PrintedLine& line) { return line.text.left(longestHeader).contains(axes); });
}

/// Whether the two columns of ordinates cross by more than a misprint, which a wing's surfaces never do.
bool ordinatesCross(const PrintedLines& lines, double chord) {
    constexpr double misprint = 0.01;
    const auto isAbove = [&](std::size_t high, std::size_t low) {
        return std::ranges::any_of(lines, [&](const PrintedLine& line) {
            return line.cells.size() == 3 && line.cell(high) && line.cell(low) &&
                   *line.cell(high) - *line.cell(low) > misprint * chord;
        });
    };
    return isAbove(1, 2) && isAbove(2, 1);
}

/// The rows of one loop from tail to tail, if each line has a station and two ordinates, or two of each.
std::optional<std::string> loopOfBothSurfaces(const PrintedLines& lines) {
    const auto first = std::ranges::find_if(lines, isPointRow);
    const auto last = std::find_if(lines.rbegin(), lines.rend(), isPointRow).base();
    std::size_t width = 0;
    for (auto line = first; line != last; ++line)
        width = std::max(width, line->hasGap() ? 0 : line->cells.size());
    const auto fits = [=](const PrintedLine& line) {
        return line.cells.size() == width || (line.hasGap() && line.cells.size() < width) ||
               line.text.trimmed().isEmpty();
    };
    if ((width != 3 && width != 4) || !std::all_of(first, last, fits))
        return std::nullopt;
    Surface loop = surfaceIn(lines, 0, 1);
    const Surface lower = surfaceIn(lines, width == 3 ? 0 : 2, width - 1);
    if (loop.empty() || lower.empty())
        return std::nullopt;
    std::ranges::reverse(loop);
    loop.insert(loop.end(), lower.begin() + (lower.front() == loop.back() ? 1 : 0), lower.end());
    std::string rows;
    for (const auto& [station, ordinate] : loop)
        rows += numberText(station) + '\t' + numberText(ordinate) + '\n';
    return rows;
}

/// Corrects the two counts of Lednicer's format for the rows without an ordinate, which are dropped.
void recountSurfaces(PrintedLines& lines, char separator) {
    std::vector<PrintedLine*> rows;
    for (PrintedLine& line : lines)
        if (isPointRow(line))
            rows.push_back(&line);
    const double upper = *rows.front()->cell(0);
    const double lower = rows.front()->cell(1).value_or(0);
    if (std::min(upper, lower) < 2 || upper != std::floor(upper) ||
        upper + lower != static_cast<double>(rows.size() - 1))
        return;
    const auto isKept = [](const PrintedLine* line) { return !line->hasGap(); };
    const auto nose = rows.begin() + 1 + static_cast<std::ptrdiff_t>(upper);
    if (std::abs(*(*nose)->cell(0)) < stationSlack && std::abs(*rows[1]->cell(0)) < stationSlack)
        rows.front()->text = QString::number(std::count_if(rows.begin() + 1, nose, isKept)) + separator +
                             QString::number(std::count_if(nose, rows.end(), isKept));
}

void reportMarks(const PrintedLines& lines, Report& report) {
    for (const PrintedLine& line : lines) {
        if (line.stray)
            report.skipped("a row at station 100, in a table whose chord is 1", linePlace(line.number));
        else if (line.hasGap())
            report.skipped("dots or dashes, which stand where there is no ordinate", linePlace(line.number));
        if (line.bracketed)
            report.assumed("a number in brackets is used with the sign that it shows, as in NACA's tables",
                           linePlace(line.number));
    }
}

/// Puts the title and the headings' unit before the rows of `loop`. Reports the other text.
std::string withHeading(const PrintedLines& lines, char separator, const std::string& loop, Report& report) {
    std::string title;
    std::string unit;
    bool before = true;
    for (const PrintedLine& line : lines) {
        before = before && !isPointRow(line);
        const std::string text = line.text.trimmed().toStdString();
        if (!line.cells.empty() || text.empty())
            continue;
        report.skipped(before ? "text before the points" : "text after the points", linePlace(line.number));
        if (before && title.empty() && !line.text.contains(u"upper", Qt::CaseInsensitive))
            title = text;
        else if (TableRows headings(text, separator); before && headings.next())
            for (const std::string_view heading : headings.cells())
                if (unit.empty() && heading.find_first_of("([_") != std::string_view::npos)
                    unit = headingUnit(heading);
    }
    return (title.empty() ? "" : "# " + title + '\n') + (unit.empty() ? "" : "x (" + unit + ")\ty (" + unit + ")\n") +
           loop;
}

} // namespace

std::optional<std::string> plainNacaTable(std::string_view text, Report& report) {
    // These tables were printed on one page.
    constexpr std::size_t longest = 1 << 15;
    if (text.size() > longest)
        return std::nullopt;
    static const QRegularExpression lineEnd(QStringLiteral("\r\n|\r|\n"));
    static const QRegularExpression wing(QStringLiteral(R"(n\.?a\.?c\.?a|foil)"),
                                         QRegularExpression::CaseInsensitiveOption);
    const QString whole = QString::fromUtf8(text.data(), std::ssize(text));
    const char separator = detectSeparator(text);
    PrintedLines lines;
    for (const QString& line : whole.split(lineEnd))
        lines.push_back(printedLine(line, std::ssize(lines) + 1, separator));
    const bool marked = std::ranges::any_of(
        lines, [](const PrintedLine& line) { return line.hasStation() && (line.bracketed || line.hasGap()); });
    const bool twoSided =
        whole.contains(u"upper", Qt::CaseInsensitive) && whole.contains(u"lower", Qt::CaseInsensitive);
    if (!marked && !twoSided)
        return std::nullopt;
    markStrayEnds(lines);
    const auto chord = chordOf(lines);
    if (!chord || bracketsMayMeanMinus(lines, *chord))
        return std::nullopt;
    const bool named = whole.contains(wing);
    if (!named && std::abs(*chord - 1) > stationSlack && std::abs(*chord / 100 - 1) > stationSlack)
        return std::nullopt;

    const bool spatial = namesThreeAxes(lines) || (!named && ordinatesCross(lines, *chord));
    if (const auto loop = (twoSided || named) && !spatial ? loopOfBothSurfaces(lines) : std::nullopt) {
        reportMarks(lines, report);
        report.assumed("the columns are an airfoil's upper and lower surface, which now run as one loop");
        return withHeading(lines, separator, *loop, report);
    }
    if (!marked)
        return std::nullopt;
    reportMarks(lines, report);
    recountSurfaces(lines, separator);
    std::string plain;
    // A dropped row becomes "# 0", which keeps the line numbers, and neither starts a curve nor reads as a title.
    for (const PrintedLine& line : lines)
        plain += line.stray || line.hasGap() ? "# 0\n" : line.text.toStdString() + '\n';
    return plain;
}

} // namespace spanwise
