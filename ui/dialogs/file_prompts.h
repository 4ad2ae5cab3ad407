#pragma once

#include <QString>

class QWidget;

// Qt's file dialogs, starting in the folder that was last used.
namespace spanwise {

/// Empty if the user cancels.
QString askFileToOpen(QWidget& window, const QString& title, const QStringList& filters);

/// Each filter ends in "(*.ext)". A name without one of their extensions gets that of the chosen filter.
QString askFileToWrite(QWidget& window, const QString& title, const QString& stem, const QStringList& filters);

void rememberFolderOf(const QString& path);

} // namespace spanwise
