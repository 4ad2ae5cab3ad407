#include "core/io/svg/xml_text.h"

#include "core/io/text/encoding.h"
#include "core/io/text/parsing.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <algorithm>

namespace spanwise {
namespace {

std::string declaredEncoding(const QByteArray& text) {
    constexpr qsizetype longestDeclaration = 1024;
    static const QRegularExpression declaration(
        QStringLiteral(R"(^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.:-]*)["'])"));
    return declaration.match(QString::fromLatin1(text.left(longestDeclaration))).captured(1).toStdString();
}

/// The name for iconv. As in the WHATWG Encoding Standard, some labels mean a superset of the code page they name.
std::string codePageCalled(const std::string& name) {
    std::string label = lowered(name);
    std::ranges::replace(label, '_', '-');
    if (isAmong(label, {"iso-8859-1", "iso8859-1", "latin1", "latin-1", "windows-1252"}))
        return "CP1252";
    if (isAmong(label, {"shift-jis", "sjis", "x-sjis", "windows-31j", "ms932"}))
        return "CP932";
    if (isAmong(label, {"gb2312", "gbk", "x-gbk"}))
        return "GB18030";
    if (isAmong(label, {"euc-kr", "ks-c-5601-1987", "windows-949"}))
        return "CP949";
    for (const auto& [alias, codePage] : {std::pair("big5", "CP950"),
                                          {"windows-874", "CP874"},
                                          {"x-euc-jp", "EUC-JP"},
                                          {"x-mac-roman", "MACINTOSH"},
                                          {"iso-8859-8-i", "ISO-8859-8"}})
        if (label == alias)
            return codePage;
    return label;
}

QByteArray asUtf8(const QByteArray& text, Report& report) {
    if (text.isValidUtf8())
        return text;
    QByteArray mended = repairedUtf8(text);
    const auto fault = std::mismatch(text.begin(), text.end(), mended.cbegin(), mended.cend()).first - text.begin();
    report.assumed("the file is not all UTF-8, so its other bytes are read as Windows-1252",
                   lineAt(viewOf(text), fault));
    return mended;
}

} // namespace

QByteArray decodeXml(const QByteArray& bytes, Report& report) {
    const QByteArray text = narrowText(bytes);
    if (const auto shown = unicodeFormOf(bytes)) {
        if (*shown != QStringConverter::Utf8) {
            QStringDecoder decoder(*shown, QStringConverter::Flag::Stateless);
            if (const QString whole = decoder.decode(bytes); decoder.hasError() || !whole.isValidUtf16())
                report.repaired(message("bytes that are not valid in the file's encoding, ",
                                        QStringConverter::nameForEncoding(*shown), ", are replaced"));
        }
        return asUtf8(text, report);
    }
    const std::string declared = declaredEncoding(text);
    const std::string codePage = codePageCalled(declared);
    if (declared.empty() || codePage == "utf-8" || codePage == "utf8")
        return asUtf8(text, report);
    // The declaration could be read byte by byte, so the file is not in a wide encoding, whatever it says.
    const bool wide = codePage.starts_with("utf-16") || codePage.starts_with("utf-32") || codePage == "utf16" ||
                      codePage.find("ucs") != std::string::npos || codePage == "unicode";
    if (wide || codePage == "us-ascii" || codePage == "ascii") {
        if (!isAscii(viewOf(text)))
            report.assumed("the file is not in the encoding " + excerpt(declared) + " that it names; UTF-8 is tried");
        return asUtf8(text, report);
    }
    const std::optional<DecodedText> decoded = decodeCodePage(viewOf(text), codePage);
    if (!decoded) {
        report.assumed("the encoding " + excerpt(declared) + " is unknown; UTF-8 is tried");
        return asUtf8(text, report);
    }
    if (decoded->firstFault)
        report.repaired("bytes that are not valid in the encoding " + excerpt(declared) + " are replaced",
                        lineAt(viewOf(text), *decoded->firstFault));
    if (codePage == "CP1252" && !isAscii(viewOf(text)) && text.isValidUtf8())
        report.assumed("the file is read in the encoding " + excerpt(declared) +
                       " that it names, though it looks like UTF-8");
    return decoded->text;
}

} // namespace spanwise
