#include "core/io/recognition.h"

#include "core/io/dxf/records.h"
#include "core/io/text/encoding.h"

#include <QRegularExpression>

#include <algorithm>

namespace spanwise {
namespace {

/// Without its byte-order mark and its zeros, the start of any Unicode text reads as ASCII.
QByteArray headOf(const QByteArray& bytes) {
    constexpr qsizetype sampleBytes = 1 << 18;
    QByteArray head = bytes.left(sampleBytes);
    head.removeIf([](char c) { return c == 0; });
    return head.mid(
        static_cast<qsizetype>(std::min(viewOf(head).find_first_not_of("\xef\xbb\xbf\xfe\xff"), viewOf(head).size())));
}

bool beginsLike(std::string_view text, const QRegularExpression& pattern) {
    constexpr std::size_t sampleBytes = 2048;
    text = text.substr(0, sampleBytes);
    return pattern
        .match(QString::fromLatin1(text.data(), std::ssize(text)), 0, QRegularExpression::NormalMatch,
               QRegularExpression::AnchorAtOffsetMatchOption)
        .hasMatch();
}

std::string_view afterStepComments(std::string_view text) {
    for (text = trimmed(text); text.starts_with("/*");) {
        const std::size_t end = text.find("*/", 2);
        text = end == std::string_view::npos ? std::string_view() : trimmed(text.substr(end + 2));
    }
    return text;
}

/// A STEP file (ISO 10303-21) starts with that name. So might a table's title, so a section must follow, unless the
/// file ends there.
bool beginsAsStep(std::string_view text) {
    for (const std::string_view token : {"ISO-10303-21", ";"}) {
        if (text = afterStepComments(text); !text.starts_with(token))
            return false;
        text.remove_prefix(token.size());
    }
    text = afterStepComments(text);
    return text.empty() || text.starts_with("HEADER") || text.starts_with("DATA");
}

/// An IGES line has its section's letter in column 73, and then its number; UTF-8 text may shift both. One such line
/// may be chance, so a second section must start too, unless the file has only that line.
bool beginsAsIges(std::string_view text) {
    static const QRegularExpression firstLine(QStringLiteral(R"([\r\n\t ]*[^\r\n]{64,144}[SG][ 0]{6}1)"));
    if (!beginsLike(text, firstLine))
        return false;
    const auto has = [=](std::string_view mark) { return text.find(mark) != std::string_view::npos; };
    const bool global = has("G      1") || has("G0000001");
    const bool other = has("S      1") || has("S0000001") || has("D      1") || has("D0000001");
    return (global && other) || trimmed(text).find_first_of("\r\n") == std::string_view::npos;
}

} // namespace

std::string_view recognisedFormat(const QByteArray& bytes) {
    static const QRegularExpression json(QStringLiteral(R"(\{\s*")"));
    static const QRegularExpression dxf(
        QStringLiteral(R"((999\s*[\r\n][^\r\n]*\s+)*0 *[\r\n]\s*(SECTION|SPLINE)(\s|$))"));
    static const QRegularExpression svg(QStringLiteral(R"(<(\?xml|!--|!DOCTYPE|([\w.-]+:)?svg))"));
    if (DxfRecords::isBinary(viewOf(bytes)))
        return "dxf";
    const QByteArray head = headOf(bytes);
    const std::string_view start = trimmed(viewOf(head));
    if (beginsLike(start, json))
        return "json";
    if (beginsLike(start, dxf))
        return "dxf";
    if (beginsLike(start, svg))
        return "svg";
    if (beginsAsStep(start))
        return "step";
    return beginsAsIges(viewOf(head)) ? "iges" : "";
}

std::string_view exchangeFormatUnderTitle(const QByteArray& bytes) {
    constexpr int mostTitleLines = 200;
    const QByteArray head = headOf(bytes);
    std::string_view rest = viewOf(head);
    for (int count = 0; count < mostTitleLines && !rest.empty(); ++count) {
        const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
        const std::string_view line = trimmed(rest.substr(0, end));
        if (line.find_first_not_of("0123456789+-.,;|eE\" \t") == std::string_view::npos &&
            line.find_first_of("0123456789") != std::string_view::npos)
            break;
        // A table's last line may be a remark that resembles a truncated STEP or IGES file.
        if (trimmed(rest.substr(end)).empty())
            break;
        if (beginsAsStep(rest))
            return "step";
        if (beginsAsIges(rest))
            return "iges";
        rest.remove_prefix(end + 1);
    }
    return {};
}

} // namespace spanwise
