#pragma once

#include <QFile>

#include <functional>
#include <memory>

// File access for any name, even one that is not UTF-8 (see file_names.h). "-" is a standard stream.
namespace spanwise {

/// Also opens the program's resources. Throws with the reason.
std::unique_ptr<QFile> openToRead(const QString& name);

/// Replaces the file only once `write` has succeeded and the data is on the disk. Throws with the reason.
void replaceFile(const QString& name, const std::function<void(QIODevice&)>& write);

} // namespace spanwise
