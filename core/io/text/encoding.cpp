#include "core/io/text/encoding.h"

#include "core/base/message.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>
#include <iconv.h>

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

std::optional<QByteArray> fromCodePage(std::string_view text, const std::string& codePage) {
    // Qt 6.4 has no legacy code pages, and the C library has them all.
    const iconv_t converter = iconv_open("UTF-8", codePage.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string source(text);
    QByteArray result(4 * std::ssize(text) + 4, 0);
    char* in = source.data();
    char* out = result.data();
    std::size_t inLeft = source.size();
    auto outLeft = static_cast<std::size_t>(result.size());
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv(converter, nullptr, nullptr, &out, &outLeft);
    iconv_close(converter);
    return inLeft == 0 ? std::optional(result.left(out - result.data())) : std::nullopt;
}

QByteArray decodeText(const QByteArray& bytes) {
    const QByteArray text = narrowText(bytes);
    return text.isValidUtf8() ? text : mendedUtf8(text);
}

QByteArray narrowText(const QByteArray& bytes) {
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
    return text;
}

} // namespace spanwise
