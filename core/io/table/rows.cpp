#include "core/io/table/rows.h"

#include "core/base/units.h"
#include "core/io/text/parsing.h"

#include <QRegularExpression>

#include <algorithm>

namespace spanwise {
namespace {

constexpr std::size_t widest = 16384;       // A spreadsheet's own limit of columns.
constexpr std::size_t longestUnitWord = 12; // Longer words are not looked up, which keeps text cheap.
constexpr std::size_t longestErrorCode = 8; // "#DIV/0!" and its like show their punctuation within this length.

bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

/// A number with unambiguous thousands separators: "1,234.5", "1.234,5", "1'234", or no-break spaces.
std::optional<Quantity> groupedNumber(std::string_view cell) {
    constexpr std::size_t shortest = 5;
    if (cell.size() < shortest || cell.back() < '0' || cell.back() > '9')
        return std::nullopt;
    static const QRegularExpression grouped(QStringLiteral(
        R"(^[-+−]?[1-9]\d{0,2}(?|(,)\d{3}(?:,\d{3})*\.\d+|(\.)\d{3}(?:\.\d{3})*,\d+|(['’\x{a0}\x{202f}\x{2009}])\d{3}(?:\1\d{3})*(?:[.,]\d+)?)$)"));
    // A cheap test first: most such cells are whole rows under the wrong separator, which the pattern is slow to
    // reject.
    const std::size_t mark = cell.find_first_not_of("+-0123456789");
    if (mark > shortest - 1)
        return std::nullopt;
    QString text = QString::fromUtf8(cell.data(), std::ssize(cell));
    const QString separator = grouped.match(text).captured(1);
    const auto value = separator.isEmpty() ? std::nullopt : parseTypedNumber(text.remove(separator).toStdString());
    if (!value)
        return std::nullopt;
    const std::string spelled = separator.toStdString();
    return Quantity{*value, {}, cell.substr(cell.rfind(spelled) + spelled.size())};
}

} // namespace

bool TableRows::endsCell(std::size_t at) const {
    return at >= text_.size() || isLineEnd(text_[at]) || text_[at] == separator_ ||
           (separator_ == ' ' && text_[at] == '\t');
}

std::string_view TableRows::readCell() {
    while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && separator_ != '\t')))
        ++at_;
    const std::size_t start = at_;
    if (text_.substr(at_).starts_with('"') && !comment_) {
        std::size_t close = text_.find('"', at_ + 1);
        while (close != std::string_view::npos && text_.substr(close + 1).starts_with('"'))
            close = text_.find('"', close + 2);
        std::size_t after = close + 1;
        while (close != std::string_view::npos && !endsCell(after) && text_[after] == ' ')
            ++after;
        // Quoting follows RFC 4180, but a quote that closes no cell is a plain character, such as an inch mark. So is a
        // ditto mark, which stands alone in its cell and would otherwise quote the text up to the next line's.
        const bool ditto = start > 0 && endsCell(start + 1) && close != std::string_view::npos && close > start + 2 &&
                           endsCell(close - 1) && !isLineEnd(text_[close - 1]) &&
                           text_.substr(start, close - start).find_first_of("0123456789") != std::string_view::npos &&
                           text_.substr(start, close - start).find('\n') != std::string_view::npos;
        if (close != std::string_view::npos && endsCell(after) && !ditto) {
            const std::string_view cell = text_.substr(start + 1, close - start - 1);
            nextLine_ += std::count(cell.begin(), cell.end(), '\n');
            at_ = after;
            return cell;
        }
    }
    while (!endsCell(at_))
        ++at_;
    return trimmed(text_.substr(start, at_ - start));
}

/// Strips the brackets, terminators and comments of rows copied from source code, such as "[1, 2, 3]," or "1 2 3;".
void TableRows::stripSourceSyntax() {
    if (cells_.size() < 2 || row_.find('"') != std::string_view::npos)
        return;
    std::string_view first = cells_.front();
    std::string_view last = trimmed(cells_.back().substr(0, cells_.back().find(" #")));
    last = last.substr(0, last.find_last_not_of(",;") + 1);
    if (first.find_first_of("[({") == 0 && first.find_first_of("])}") == std::string_view::npos) {
        first.remove_prefix(std::min(first.find_first_not_of("[({"), first.size()));
        last = last.substr(0, last.find_last_not_of("])}") + 1);
    }
    if (parseTypedNumber(last)) {
        cells_.front() = first;
        cells_.back() = last;
    }
}

bool TableRows::next() {
    for (cells_.clear(); cells_.empty() && at_ < text_.size();) {
        line_ = nextLine_++;
        const std::size_t start = at_;
        const std::size_t first = std::min(text_.find_first_not_of(' ', at_), text_.size());
        const std::string_view rest = text_.substr(first);
        // "#," heads a column of numbers, and "#N/A" is a spreadsheet's error; neither starts a comment.
        const bool error = rest.size() > 2 && rest[1] >= 'A' && rest[1] <= 'Z' &&
                           rest.substr(0, longestErrorCode).find_first_of("/!?") != std::string_view::npos;
        const bool heading = separator_ != ' ' && rest.size() > 1 && rest[1] == separator_;
        comment_ = (rest.starts_with('#') && !error && !heading) || rest.starts_with('%') || rest.starts_with("//");
        if (comment_)
            at_ = std::min(text_.find_first_not_of("#%/", first), text_.size());
        for (;; ++at_) {
            const std::string_view cell = readCell();
            if (separator_ == ' ' && cell.starts_with('#') && !cells_.empty())
                at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
            else if (cells_.size() <= widest)
                cells_.push_back(cell);
            if (at_ == text_.size() || isLineEnd(text_[at_]))
                break;
        }
        row_ = text_.substr(start, at_ - start);
        at_ = std::min(at_ + (text_.substr(at_).starts_with("\r\n") ? 2 : 1), text_.size());
        while (!cells_.empty() && trimmed(cells_.back()).empty())
            cells_.pop_back();
    }
    stripSourceSyntax();
    return !cells_.empty();
}

std::optional<Quantity> quantityIn(std::string_view cell) {
    if (const auto plain = parseTypedNumber(cell))
        return Quantity{*plain, {}, trimmed(cell)};
    if (const auto grouped = groupedNumber(trimmed(cell)))
        return grouped;
    const std::size_t end = cell.find_last_of("0123456789.") + 1;
    const std::string_view word = trimmed(cell.substr(end));
    const std::string_view unit = end == 0 || word.size() > longestUnitWord ? ""
                                  : word == "\""                            ? "in"
                                                                            : unitMeantBy(word);
    const auto value = unit.empty() ? std::nullopt : parseTypedNumber(cell.substr(0, end));
    return value ? std::optional(Quantity{*value, unit, trimmed(cell.substr(0, end))}) : std::nullopt;
}

std::string_view headingUnit(std::string_view cell) {
    cell = trimmed(cell.substr(0, cell.find_last_not_of(")] ") + 1));
    return unitMeantBy(cell.substr(cell.find_last_of("([/ _-") + 1));
}

std::optional<std::string> transposedTable(std::string_view text) {
    constexpr int mostRows = 30;
    for (const char separator : {'\t', ';', ',', ' '}) {
        std::vector<std::vector<std::string_view>> columns;
        std::string axes;
        int count = 0;
        for (TableRows rows(text, separator); count <= mostRows && rows.next(); ++count) {
            const std::string_view label = rows.cell(0).substr(0, rows.cell(0).find_last_not_of(":= ") + 1);
            const std::string name = headingName(label);
            if (!isAmong(name, {"x", "y", "z", "w", "weight"}) || !quantityIn(rows.cell(1)) ||
                axes.find(name.front()) != std::string::npos)
                continue;
            axes += name.front();
            columns.push_back(rows.cells());
            columns.back().front() = label;
        }
        if (count > mostRows || axes.find('x') == std::string::npos || axes.find('y') == std::string::npos)
            continue;
        std::string table;
        for (const auto& column : columns)
            if (column.size() != columns.front().size())
                fail("the row ", excerpt(column.front()), " has ", counted(std::ssize(column) - 1, "number"),
                     ", and the row ", excerpt(columns.front().front()), " has ", columns.front().size() - 1);
        for (std::size_t i = 0; i < columns.front().size(); ++i)
            for (const auto& column : columns)
                table.append(column[i]) += &column == &columns.back() ? '\n' : '\t';
        return table;
    }
    return std::nullopt;
}

char detectSeparator(std::string_view text) {
    constexpr std::size_t sampleBytes = 1 << 18;
    char best = ',';
    std::pair<long long, long long> bestScore;
    for (const char separator : {',', ';', '\t', '|', ' '}) {
        // Rows with two numbers count first; then, the fewer cells in them that are not numbers the better.
        std::pair<long long, long long> score;
        for (TableRows rows(text.substr(0, sampleBytes), separator); rows.next();) {
            long long numbers = 0;
            long long others = 0;
            for (const std::string_view cell : rows.cells())
                ++(quantityIn(cell) ? numbers : others);
            if (numbers >= 2 && !rows.isComment())
                score = {score.first + 1,
                         score.second - others + std::count(rows.cells().begin(), rows.cells().end(), "")};
        }
        // Spaces need half as many rows again, because a title may happen to hold two numbers.
        const bool fullTabs =
            best == '\t' && text.substr(0, sampleBytes).find("\t\t") == std::string_view::npos && score.second == 0;
        const bool clearlyMore =
            separator == ' ' && !fullTabs ? score.first > bestScore.first * 3 / 2 : score.first > bestScore.first;
        if (clearlyMore || (score.first >= bestScore.first && score.second > bestScore.second)) {
            best = separator;
            bestScore = score;
        }
    }
    return best;
}

std::string headingName(std::string_view cell) {
    std::string name = lowered(trimmed(cell.substr(0, cell.find_first_of("([/"))));
    const auto isAxis = [&](std::size_t at, std::size_t gap) {
        return std::string_view("xyz").find(name[at]) != std::string_view::npos &&
               std::string_view(" _-.").find(name[gap]) != std::string_view::npos;
    };
    for (const std::string_view word : {"mm", "cm", "m", "in", "ft", "km", "um", "inch", "inches", "coord",
                                        "coordinate", "pos", "position", "point", "value"})
        if (name.size() == word.size() + 2 && ((name.ends_with(word) && isAxis(0, 1)) ||
                                               (name.starts_with(word) && isAxis(word.size() + 1, word.size()))))
            return name.substr(name.ends_with(word) ? 0 : word.size() + 1, 1);
    return name;
}

} // namespace spanwise
