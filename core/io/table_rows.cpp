#include "table_rows.h"

#include "message.h"
#include "text.h"

#include <algorithm>

namespace spanwise {
namespace {

constexpr std::size_t widest = 16384; // A spreadsheet's own limit.

bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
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
        // A quote that does not close a cell is just a character, such as an inch mark.
        if (close != std::string_view::npos && endsCell(after)) {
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

bool TableRows::next() {
    for (cells_.clear(); cells_.empty() && at_ < text_.size();) {
        line_ = nextLine_++;
        const std::size_t start = at_;
        const std::size_t first = std::min(text_.find_first_not_of(' ', at_), text_.size());
        const std::string_view rest = text_.substr(first);
        // "#," heads a column of numbers, and "#N/A" is a spreadsheet's error; neither starts a comment.
        const bool error = rest.size() > 2 && rest[1] >= 'A' && rest[1] <= 'Z' &&
                           rest.substr(0, 8).find_first_of("/!?") != std::string_view::npos;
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
    return !cells_.empty();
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
                ++(parseTypedNumber(cell) ? numbers : others);
            if (numbers >= 2 && !rows.isComment())
                score = {score.first + 1,
                         score.second - others + std::count(rows.cells().begin(), rows.cells().end(), "")};
        }
        // A title that happens to hold two numbers must not tip the balance towards spaces.
        const bool clearlyMore =
            separator == ' ' ? score.first > bestScore.first * 3 / 2 : score.first > bestScore.first;
        if (clearlyMore || (score.first >= bestScore.first && score.second > bestScore.second)) {
            best = separator;
            bestScore = score;
        }
    }
    return best;
}

std::string headingName(std::string_view cell) {
    std::string name = lowered(trimmed(cell.substr(0, cell.find_first_of("([/"))));
    for (const std::string_view unit : {"mm", "cm", "m", "in", "coord", "coordinate", "pos"})
        if (name.size() == unit.size() + 2 && name.ends_with(unit) &&
            (name[1] == '_' || name[1] == ' ' || name[1] == '-'))
            name.resize(1);
    return name;
}

} // namespace spanwise
