#pragma once

#include "core/base/text.h"

#include <QByteArray>
#include <QStringConverter>

#include <string_view>

namespace spanwise {

inline std::string_view viewOf(const QByteArray& bytes) {
    return {bytes.constData(), static_cast<std::size_t>(bytes.size())};
}

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. Throws on binary data.
QByteArray decodeText(const QByteArray& bytes);

/// As `decodeText`, but text in a legacy code page stays as it is.
QByteArray narrowText(const QByteArray& bytes);

/// The Unicode encoding, as detected from a byte-order mark or the positions of zero bytes.
std::optional<QStringConverter::Encoding> unicodeFormOf(const QByteArray& bytes);

struct DecodedText {
    /// UTF-8, with U+FFFD for each byte that is not in the code page.
    QByteArray text;
    /// The offset of the first such byte.
    std::optional<std::size_t> firstFault;
};

/// Nothing, if the code page is unknown.
std::optional<DecodedText> decodeCodePage(std::string_view text, const std::string& codePage);

/// UTF-8 from a code page such as "CP1251". Nothing, if the code page is unknown or the text is not in it.
std::optional<QByteArray> fromCodePage(std::string_view text, const std::string& codePage);

/// Keeps what is valid UTF-8, and reads each other byte as Windows-1252.
QByteArray repairedUtf8(const QByteArray& bytes);

} // namespace spanwise
