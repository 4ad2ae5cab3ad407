#pragma once

#include <QString>

class QWidget;

// Qt's file dialogs, starting in the folder that was last used.
namespace spanwise {

/// Empty if the user cancels.
QString askFileToOpen(QWidget& window, const QString& title, const QStringList& filters);

/// Each filter ends in "(*.ext)". A typed extension of any format stands, and another name gets that of the filter.
QString askFileToWrite(QWidget& window, const QString& title, const QString& stem, const QStringList& filters);

void rememberFolderOf(const QString& path);

} // namespace spanwise
