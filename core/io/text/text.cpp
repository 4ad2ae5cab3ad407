#include "core/io/text/text.h"

#include "core/base/message.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace spanwise {
namespace {

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
std::optional<QStringConverter::Encoding> unmarkedUtf16(const QByteArray& bytes) {
    const qsizetype sample = std::min<qsizetype>(bytes.size(), 512);
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < sample; ++i)
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (sample < 2 || std::min(zeros[0], zeros[1]) > sample / 16 || std::max(zeros[0], zeros[1]) <= sample / 4)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

} // namespace
QByteArray mendedUtf8(const QByteArray& bytes) {
    // Qt 6.4 has only Latin-1, which differs in these 32 characters.
    constexpr std::u16string_view upper = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    QByteArray text;
    text.reserve(bytes.size());
    for (qsizetype i = 0; i < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[i]);
        const QByteArrayView character = QByteArrayView(bytes).sliced(i, std::min<qsizetype>(lead < 0xc0   ? 1
                                                                                             : lead < 0xe0 ? 2
                                                                                             : lead < 0xf0 ? 3
                                                                                                           : 4,
                                                                                             bytes.size() - i));
        const bool valid = lead < 0x80 || character.isValidUtf8();
        text.append(valid ? character
                          : QByteArrayView(QString(QChar(lead < 0xa0 ? upper[lead - 0x80] : lead)).toUtf8()));
        i += valid ? character.size() : 1;
    }
    return text;
}

QByteArray decodeText(const QByteArray& bytes) {
    auto encoding = QStringConverter::encodingForData(bytes);
    if (!encoding)
        encoding = unmarkedUtf16(bytes);
    QByteArray text = bytes;
    if (encoding && *encoding != QStringConverter::Utf8)
        text = QString(QStringDecoder(*encoding).decode(bytes)).toUtf8();
    while (text.startsWith("\xef\xbb\xbf"))
        text = text.mid(3);
    // DOS ended files with Ctrl-Z, and some writers pad them with zeros.
    while (text.endsWith('\x1a') || text.endsWith('\0'))
        text.chop(1);
    if (const qsizetype zero = text.indexOf('\0'); zero >= 0)
        fail(lineAt(viewOf(text), zero), ": this is binary data, not text",
             text.startsWith("PK") ? "; save a workbook as CSV first" : "");
    return text.isValidUtf8() ? text : mendedUtf8(text);
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xc2\xa0";
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(blank(text.front()) ? 1 : 2);
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(blank(text.back()) ? 1 : 2);
    return text;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    QString shown = QString::fromUtf8(text.data(), static_cast<qsizetype>(std::min(text.size(), longest)));
    for (QChar& character : shown)
        if (!character.isPrint())
            character = u' ';
    return '"' + shown.toStdString() + (text.size() > longest ? "…\"" : "\"");
}

std::string lineAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return linePlace(
        1 + std::max(std::count(before.begin(), before.end(), '\n'), std::count(before.begin(), before.end(), '\r')));
}

std::string linePlace(long long line) {
    return "line " + std::to_string(line);
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size())
        return std::nullopt;
    if (error == std::errc::result_out_of_range) {
        const bool tiny = text.find("e-") != std::string_view::npos || text.find("E-") != std::string_view::npos;
        return (text.starts_with('-') ? -1 : 1) * (tiny ? 0.0 : std::numeric_limits<double>::infinity());
    }
    return value;
}

std::optional<double> parseTypedNumber(std::string_view text) {
    text = trimmed(text);
    if (const auto plain = parseNumber(text))
        return plain;
    constexpr std::size_t longest = 80;
    if (text.empty() || text.size() > longest || text.ends_with(','))
        return std::nullopt;
    std::string spelled(text);
    for (const std::string_view minus : {"−", "–"})
        for (std::size_t at = 0; (at = spelled.find(minus)) != std::string::npos;)
            spelled.replace(at, minus.size(), "-");
    for (char& c : spelled)
        c = c == ',' ? '.' : c == 'D' || c == 'd' ? 'e' : c;
    return parseNumber(spelled);
}

std::string numberText(double value) {
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

} // namespace spanwise
