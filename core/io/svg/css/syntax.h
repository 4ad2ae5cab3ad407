#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Tokens and blocks of CSS Syntax Level 3. All but `withoutComments` take text without comments.
namespace spanwise::css {

inline constexpr std::string_view spaces = " \t\r\n\f";

std::string withoutComments(std::string_view text);

/// The place of the first of `stops` that is not escaped, in a string or in brackets; or else the text's size.
std::size_t findOutside(std::string_view text, std::string_view stops);

/// The trimmed parts between commas, empty ones included. None for a blank text.
std::vector<std::string_view> commaParts(std::string_view text);

/// The parts between runs of separators.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = spaces);

/// The place of the first call of a function, such as "var(", outside strings; or `npos`.
std::size_t findFunction(std::string_view text, std::string_view opening);

/// Throws `LimitError` if rules, selectors or conditions are nested too deeply.
void checkDepth(std::size_t depth);

class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    std::string_view rest() const { return rest_; }
    bool atEnd() const { return rest_.empty(); }
    /// 0 at the end.
    char peek() const { return atEnd() ? '\0' : rest_.front(); }
    bool take(std::string_view wanted);
    /// Returns whether there was white space.
    bool skipSpace();

    /// With its escapes resolved. Empty if none starts here.
    std::string identifier();
    std::optional<std::string> string();
    /// A string, or the argument of url() with or without quotes.
    std::string url();
    /// The text between the bracket here and the matching one, or the end of the text.
    std::string_view block();
    /// Takes the text up to the position that `findOutside` gives.
    std::string_view until(std::string_view stops);

private:
    void takeEscape(std::string& into);

    std::string_view rest_;
};

} // namespace spanwise::css
