#include "core/io/dxf/text.h"

#include "core/io/text/encoding.h"
#include "core/io/text/parsing.h"

#include <QString>

#include <algorithm>
#include <array>
#include <map>

namespace spanwise {

namespace {

/// \M+nXXXX is two bytes of the nth of five East Asian code pages.
std::optional<QByteArray> multiByteEscape(QStringView text) {
    constexpr std::array pages{"CP932", "CP950", "CP949", "CP1361", "CP936"};
    if (text.size() < 8 || !text.startsWith(u"\\M+") || text[3] < u'1' || text[3] > u'5')
        return std::nullopt;
    const QByteArray bytes = QByteArray::fromHex(text.mid(4, 4).toLatin1());
    return bytes.size() == 2 ? fromCodePage(viewOf(bytes), pages[text[3].digitValue() - 1]) : std::nullopt;
}

} // namespace

std::vector<std::string> dxfEncoded(const std::string& text) {
    constexpr std::size_t longest = 240;
    std::vector<std::string> parts;
    for (const QChar c : QString::fromStdString(text)) {
        if (parts.empty() || parts.back().size() > longest)
            parts.emplace_back();
        const bool plain = c.unicode() >= ' ' && c.unicode() < 0x7f && c != u'\\' && c != u'^';
        parts.back() += plain
                            ? std::string(1, c.toLatin1())
                            : "\\U+" + QString::number(c.unicode(), 16).toUpper().rightJustified(4, '0').toStdString();
    }
    return parts;
}

void DxfDecoder::setCodePage(std::string_view name) {
    static const std::map<std::string, std::string> odd{
        {"big5", "CP950"},   {"gb2312", "CP936"},        {"ksc5601", "CP949"},
        {"johab", "CP1361"}, {"mac-roman", "MACINTOSH"}, {"macintosh", "MACINTOSH"},
        {"ansi_1200", ""},   {"undefined", ""},          {"ascii", ""}};
    const std::string given = lowered(name);
    const std::string number = given.substr(std::min(given.find_first_of("0123456789"), given.size()));
    const bool numbered = !number.empty() && number.find_first_not_of("0123456789-_") == std::string::npos;
    if (const auto found = odd.find(given); found != odd.end())
        codePage_ = found->second;
    else if (numbered && !given.starts_with("utf"))
        codePage_ =
            number.starts_with("8859") ? "ISO-8859-" + number.substr(number.find_last_of("-_") + 1) : "CP" + number;
}

QByteArray DxfDecoder::toUtf8(std::string_view text) const {
    QByteArray bytes(text.data(), std::ssize(text));
    const auto startsLongUtf8 = [](unsigned char c) { return c >= 0xe0; };
    // Many programs write UTF-8 whatever the header says. But two bytes of a Chinese name may pass for UTF-8.
    const bool doubleByte = isAmong(codePage_, {"CP932", "CP936", "CP949", "CP950"});
    if (isAscii(text) ||
        (bytes.isValidUtf8() && (unicode_ || !doubleByte || std::ranges::any_of(text, startsLongUtf8))))
        return bytes;
    if (auto decoded = codePage_.empty() ? std::nullopt : fromCodePage(text, codePage_))
        return *decoded;
    report_.assumed("a name is neither UTF-8 nor in a code page that the file names, and is read as Windows-1252");
    return repairedUtf8(bytes);
}

std::string DxfDecoder::operator()(std::string_view text) const {
    if (std::ranges::none_of(text, [](unsigned char c) { return c >= 0x80 || c == '\\' || c == '^'; }))
        return std::string(text);
    const QString source = QString::fromUtf8(toUtf8(text));
    QString result;
    for (qsizetype i = 0; i < source.size(); ++i) {
        const QStringView rest = QStringView(source).mid(i);
        if (const auto character = multiByteEscape(rest)) {
            result += QString::fromUtf8(*character);
            i += 7;
            continue;
        }
        bool escaped = rest.size() >= 7 && rest.startsWith(u"\\U+");
        const char16_t code = escaped ? rest.mid(3, 4).toUShort(&escaped, 16) : 0;
        const bool control =
            rest.size() >= 2 && rest[0] == u'^' && (rest[1] == u' ' || (rest[1] >= u'@' && rest[1] <= u'_'));
        result += escaped ? QChar(code) : control && rest[1] != u' ' ? QChar(rest[1].unicode() - '@') : rest[0];
        i += escaped ? 6 : control ? 1 : 0;
    }
    return result.toStdString();
}

} // namespace spanwise
