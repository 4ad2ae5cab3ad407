#pragma once

#include <QByteArray>

#include <string_view>

// Recognises a format by the start of a file, and not by words in its comments or names.
namespace spanwise {

/// The format's id, or an empty string.
std::string_view recognisedFormat(const QByteArray& bytes);

/// "step" or "iges" if such a file follows some lines of text, or else empty. Both formats are full of numbers, and
/// would otherwise be read as a table with a title.
std::string_view exchangeFormatUnderTitle(const QByteArray& bytes);

} // namespace spanwise
