#pragma once

#include "core/base/text.h"

#include <QByteArray>

#include <string_view>

namespace spanwise {

inline std::string_view viewOf(const QByteArray& bytes) {
    return {bytes.constData(), static_cast<std::size_t>(bytes.size())};
}

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. Throws on binary data.
QByteArray decodeText(const QByteArray& bytes);

/// Keeps what is valid UTF-8, and reads each other byte as Windows-1252.
QByteArray mendedUtf8(const QByteArray& bytes);

} // namespace spanwise
