#pragma once

#include "core/io/job.h"

#include <QString>

class QWidget;

// The questions of opening and writing files. File dialogs start in the folder that was last used.
namespace spanwise {

/// Empty if the user cancels.
QString askFileToOpen(QWidget& window, const QString& title, const QStringList& filters);

/// Each filter ends in "(*.ext)". A typed extension of any format stands, and another name gets that of the filter.
QString askFileToWrite(QWidget& window, const QString& title, const QString& stem, const QStringList& filters);

void rememberFolderOf(const QString& path);

/// Asks only if the model has both curves and surfaces. Nothing, if the user cancels.
std::optional<CadContent> askCadContent(QWidget& window, const Scene& model);

} // namespace spanwise
