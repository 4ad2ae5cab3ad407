#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace spanwise {

/// Iterates over the rows of a table that are not blank. A separator of ' ' means any run of spaces and tabs.
class TableRows {
public:
    TableRows(std::string_view text, char separator) : text_(text), separator_(separator) {}

    bool next();

    /// Trimmed, without their quotes, and without the empty ones at the end.
    const std::vector<std::string_view>& cells() const { return cells_; }
    std::string_view cell(int column) const {
        return column >= 0 && column < std::ssize(cells_) ? cells_[column] : std::string_view();
    }
    std::string_view rowText() const { return row_; }
    long long line() const { return line_; }
    std::size_t offset() const { return at_; }
    /// The row began with #, % or //, which its first cell no longer has.
    bool isComment() const { return comment_; }

private:
    std::string_view readCell();
    void stripSourceSyntax();
    bool endsCell(std::size_t at) const;

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    long long line_ = 0;
    long long nextLine_ = 1;
    std::vector<std::string_view> cells_;
    std::string_view row_;
    bool comment_ = false;
};

/// A cell's number, and the unit that follows it in the cell, if any.
struct Quantity {
    double value = 0;
    std::string_view unit;
    /// The number as it is written, after its last thousands separator.
    std::string_view digits;
};
std::optional<Quantity> quantityIn(std::string_view cell);

/// The unit that a heading such as "X (mm)" or "x_in" names. Empty if it names none.
std::string_view headingUnit(std::string_view cell);

/// The table with its rows as columns, if its rows are labelled x and y; and otherwise nothing.
std::optional<std::string> transposedTable(std::string_view text);

/// The separator under which most rows have two numbers or more.
char detectSeparator(std::string_view text);

/// A heading in lower case and without its unit: "X (mm)" and "Position X" both give "x".
std::string headingName(std::string_view cell);

} // namespace spanwise
