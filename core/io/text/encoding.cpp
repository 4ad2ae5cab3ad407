#include "core/io/text/encoding.h"

#include "core/base/message.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>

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

} // namespace spanwise
