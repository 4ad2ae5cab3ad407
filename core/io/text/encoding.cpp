#include "core/io/text/encoding.h"

#include "core/base/message.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>
#include <cerrno>
#include <iconv.h>

namespace spanwise {
namespace {

// In a sample of UTF-16, over half of the characters are ASCII, and few have a zero in their other byte.
constexpr qsizetype utf16SampleBytes = 512;
constexpr qsizetype bytesPerAsciiZero = 4;
constexpr qsizetype bytesPerStrayZero = 16;

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
std::optional<QStringConverter::Encoding> unmarkedUtf16(const QByteArray& bytes) {
    const qsizetype sample = std::min(bytes.size(), utf16SampleBytes);
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < sample; ++i)
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (sample < 2 || std::min(zeros[0], zeros[1]) > sample / bytesPerStrayZero ||
        std::max(zeros[0], zeros[1]) <= sample / bytesPerAsciiZero)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

} // namespace

QByteArray repairedUtf8(const QByteArray& bytes) {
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

std::optional<DecodedText> decodeCodePage(std::string_view text, const std::string& codePage) {
    // Qt 6.4 has no legacy code pages, and iconv has them all.
    const iconv_t converter = iconv_open("UTF-8", codePage.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string source(text);
    char* in = source.data();
    std::size_t inLeft = source.size();
    DecodedText result;
    // A call without input flushes the letter that iconv holds back in case a combining accent follows.
    const auto convertsSome = [&](char** from) {
        std::array<char, 1024> buffer;
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        const bool valid = iconv(converter, from, &inLeft, &out, &outLeft) != std::size_t(-1) || errno == E2BIG;
        result.text.append(buffer.data(), out - buffer.data());
        return valid;
    };
    while (inLeft > 0)
        if (!convertsSome(&in) && inLeft > 0) {
            result.firstFault = result.firstFault.value_or(source.size() - inLeft);
            result.text.append("\xef\xbf\xbd");
            ++in;
            --inLeft;
        }
    convertsSome(nullptr);
    iconv_close(converter);
    return result;
}

std::optional<QByteArray> fromCodePage(std::string_view text, const std::string& codePage) {
    const auto decoded = decodeCodePage(text, codePage);
    return decoded && !decoded->firstFault ? std::optional(decoded->text) : std::nullopt;
}

std::optional<QStringConverter::Encoding> unicodeFormOf(const QByteArray& bytes) {
    // Markup starts with "<", however few of the later characters are ASCII.
    const auto marked = QStringConverter::encodingForData(bytes, u'<');
    return marked ? marked : unmarkedUtf16(bytes);
}

QByteArray decodeText(const QByteArray& bytes) {
    const QByteArray text = narrowText(bytes);
    return text.isValidUtf8() ? text : repairedUtf8(text);
}

QByteArray narrowText(const QByteArray& bytes) {
    const auto encoding = unicodeFormOf(bytes);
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
