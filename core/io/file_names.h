#pragma once

#include <QStringList>
#include <QUrl>

#include <filesystem>

// On Unix a file name is any bytes, but Qt can open only UTF-8 names. As in Python's PEP 383 (surrogateescape), each
// other byte is kept in a QString as a lone surrogate, U+DC80 to U+DCFF.
namespace spanwise {

/// The program's arguments, without loss.
QStringList argumentsOf(int argc, char** argv);

/// Puts "./" before a name that starts with a colon, which Qt would take for a resource.
QString nameOnDisk(const QString& typed);

/// Whether the name has bytes that are not UTF-8.
bool hasRawBytes(const QString& name);

std::filesystem::path nativePath(const QString& name);
QString nameOf(const std::filesystem::path& path);

/// The file that a local URL names.
QString nameOf(const QUrl& url);

/// For messages: a byte that is not UTF-8 shows as \xE8.
QString shownName(const QString& name);

/// The name without its folder, for a title. Bytes that are not UTF-8 are read as Windows-1252.
QString fileTitle(const QString& name);

/// An absolute name as text that a settings file can hold, and back.
QString storedName(const QString& absolute);
QString nameFromStored(const QString& stored);

// Replacements for QFileInfo's functions, which fail if a name or the working folder is not UTF-8.
QString absoluteName(const QString& name);
bool fileExists(const QString& name);
bool isSameFile(const QString& first, const QString& second);

} // namespace spanwise
