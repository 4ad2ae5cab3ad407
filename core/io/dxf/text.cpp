#include "core/io/dxf/text.h"

#include "core/io/text/encoding.h"

#include <QString>

namespace spanwise {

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

std::string dxfDecoded(std::string_view text) {
    const QString source = QString::fromUtf8(mendedUtf8(QByteArray(text.data(), std::ssize(text))));
    QString result;
    for (qsizetype i = 0; i < source.size(); ++i) {
        const QStringView rest = QStringView(source).mid(i);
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
