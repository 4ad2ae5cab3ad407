#pragma once

#include <QByteArray>

#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

inline std::string_view viewOf(const QByteArray& bytes) {
    return {bytes.constData(), static_cast<std::size_t>(bytes.size())};
}

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. Throws on binary data.
QByteArray decodeText(const QByteArray& bytes);

/// Keeps what is valid UTF-8, and reads each other byte as Windows-1252.
QByteArray mendedUtf8(const QByteArray& bytes);

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);

/// A short piece of a file, in quotes and safe to print in a message.
std::string excerpt(std::string_view text);

/// "line 7", for the place of a byte.
std::string lineAt(std::string_view text, std::size_t offset);
std::string linePlace(long long line);

/// The whole text as a number, whatever the locale. NaN and infinity are numbers here; overflow gives infinity.
std::optional<double> parseNumber(std::string_view text);

/// As people type numbers: also with a decimal comma, a true minus sign, or Fortran's D for E.
std::optional<double> parseTypedNumber(std::string_view text);

/// The shortest text that reads back to the same bits.
std::string numberText(double value);

} // namespace spanwise
