#include "core/io/svg/css/syntax.h"

#include "core/base/size_limits.h"
#include "core/base/text.h"

#include <QString>

#include <algorithm>
#include <charconv>

namespace spanwise::css {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool startsName(char c) {
    return ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

bool continuesName(char c) {
    return startsName(c) || c == '-' || (c >= '0' && c <= '9');
}

bool opensAt(std::string_view text, std::size_t at, std::string_view opening) {
    return (text[at] | ' ') == opening.front() && (at == 0 || !continuesName(text[at - 1])) &&
           lowered(text.substr(at, opening.size())) == opening;
}

/// The position after the escape, string, unquoted url() or single character that starts at `at`.
std::size_t afterToken(std::string_view text, std::size_t at) {
    const auto through = [&](std::size_t end, char closing, char breaking) {
        for (; end < text.size() && text[end] != closing && text[end] != breaking; ++end)
            end += text[end] == '\\' ? 1 : 0;
        return std::min(end + 1, text.size());
    };
    if (text[at] == '"' || text[at] == '\'')
        return through(at + 1, text[at], '\n');
    if (constexpr std::string_view url = "url("; opensAt(text, at, url))
        if (const std::size_t first = text.find_first_not_of(spaces, at + url.size());
            first != nowhere && text[first] != '"' && text[first] != '\'')
            return through(first, ')', ')');
    return std::min(at + (text[at] == '\\' ? 2 : 1), text.size());
}

char closingBracket(char bracket) {
    return bracket == '(' ? ')' : bracket == '[' ? ']' : bracket == '{' ? '}' : '\0';
}

} // namespace

std::string withoutComments(std::string_view text) {
    if (text.find("/*") == nowhere)
        return std::string(text);
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        if (text.substr(at, 2) != "/*") {
            const std::size_t end = afterToken(text, at);
            result += text.substr(at, end - at);
            at = end;
            continue;
        }
        at = std::min(text.find("*/", at + 2), text.size() - 2) + 2;
        // A comment is not white space, but it does separate two identifiers.
        if (at < text.size() && !result.empty() && continuesName(result.back()) && continuesName(text[at]))
            result += ' ';
    }
    return result;
}

std::size_t findOutside(std::string_view text, std::string_view stops) {
    std::string awaited;
    for (std::size_t at = 0; at < text.size(); at = afterToken(text, at)) {
        if (awaited.empty() && stops.find(text[at]) != nowhere)
            return at;
        if (const char partner = closingBracket(text[at]))
            awaited += partner;
        else if (awaited.ends_with(text[at]))
            awaited.pop_back();
    }
    return text.size();
}

std::vector<std::string_view> commaParts(std::string_view text) {
    std::vector<std::string_view> parts;
    Scanner scanner(trimmed(text));
    for (bool more = !scanner.atEnd(); more; more = scanner.take(","))
        parts.push_back(trimmed(scanner.until(",")));
    return parts;
}

std::vector<std::string_view> words(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    while (!text.empty()) {
        const std::size_t end = findOutside(text, separators);
        if (end > 0)
            parts.push_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return parts;
}

std::size_t findFunction(std::string_view text, std::string_view opening) {
    for (std::size_t at = 0; at < text.size(); at = afterToken(text, at))
        if (opensAt(text, at, opening))
            return at;
    return nowhere;
}

void checkDepth(std::size_t depth) {
    constexpr std::size_t deepest = 32;
    if (depth > deepest)
        throw LimitError("a style is nested deeper than the limit of 32 levels");
}

bool Scanner::take(std::string_view wanted) {
    const bool there = rest_.starts_with(wanted);
    rest_.remove_prefix(there ? wanted.size() : 0);
    return there;
}

bool Scanner::skipSpace() {
    const std::size_t count = std::min(rest_.find_first_not_of(spaces), rest_.size());
    rest_.remove_prefix(count);
    return count > 0;
}

void Scanner::takeEscape(std::string& into) {
    constexpr std::size_t mostDigits = 6;
    std::uint32_t code = 0;
    const char* end = std::from_chars(rest_.data(), rest_.data() + std::min(rest_.size(), mostDigits), code, 16).ptr;
    if (end == rest_.data()) {
        into += rest_.substr(0, 1);
        rest_.remove_prefix(atEnd() ? 0 : 1);
        return;
    }
    rest_.remove_prefix(end - rest_.data());
    const bool valid = code > 0 && code <= QChar::LastValidCodePoint && !QChar::isSurrogate(code);
    const char32_t character = valid ? static_cast<char32_t>(code) : U'\ufffd';
    into += QString::fromUcs4(&character, 1).toStdString();
    // One space after the digits belongs to the escape (CSS Syntax Level 3, "Consume an escaped code point").
    rest_.remove_prefix(!atEnd() && spaces.find(peek()) != nowhere ? 1 : 0);
}

std::string Scanner::identifier() {
    std::string name;
    const char first = peek() == '-' && rest_.size() > 1 ? rest_[1] : peek();
    if (!startsName(first) && first != '\\' && !rest_.starts_with("--"))
        return name;
    while (continuesName(peek()) || peek() == '\\') {
        if (take("\\")) {
            takeEscape(name);
        } else {
            name += peek();
            rest_.remove_prefix(1);
        }
    }
    return name;
}

std::optional<std::string> Scanner::string() {
    const std::string_view quote = rest_.substr(0, 1);
    if (!take("\"") && !take("'"))
        return std::nullopt;
    std::string text;
    while (!atEnd() && !take(quote)) {
        if (peek() == '\n')
            return std::nullopt;
        if (!take("\\")) {
            text += peek();
            rest_.remove_prefix(1);
        } else if (!take("\n")) {
            takeEscape(text);
        }
    }
    return text;
}

std::string Scanner::url() {
    if (const auto quoted = string())
        return *quoted;
    identifier();
    take("(");
    skipSpace();
    const auto quoted = string();
    const std::string_view bare = rest_.substr(0, rest_.find(')'));
    take(bare);
    take(")");
    return quoted.value_or(std::string(trimmed(bare)));
}

std::string_view Scanner::block() {
    const char partner = closingBracket(peek());
    if (partner == 0)
        return {};
    rest_.remove_prefix(1);
    const std::string_view inside = until({&partner, 1});
    take({&partner, 1});
    return inside;
}

std::string_view Scanner::until(std::string_view stops) {
    const std::string_view before = rest_.substr(0, findOutside(rest_, stops));
    rest_.remove_prefix(before.size());
    return before;
}

} // namespace spanwise::css
