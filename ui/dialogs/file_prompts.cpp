#include "ui/dialogs/file_prompts.h"

#include "core/io/formats.h"

#include <QFileDialog>
#include <QSettings>

namespace spanwise {
namespace {

QString lastFolder() {
    return QSettings().value("folder", QDir::currentPath()).toString();
}

QString extensionOf(const QString& filter) {
    return filter.section("*.", -1).chopped(1);
}

QString chosen(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    rememberFolderOf(dialog.selectedFiles().front());
    return dialog.selectedFiles().front();
}

} // namespace

void rememberFolderOf(const QString& path) {
    QSettings().setValue("folder", QFileInfo(path).absolutePath());
}

QString askFileToOpen(QWidget& window, const QString& title, const QStringList& filters) {
    QFileDialog dialog(&window, title, lastFolder());
    dialog.setNameFilters(filters);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosen(dialog);
}

QString askFileToWrite(QWidget& window, const QString& title, const QString& stem, const QStringList& filters) {
    QFileDialog dialog(&window, title, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(extensionOf(filters.front()));
    dialog.selectFile(stem + '.' + extensionOf(filters.front()));
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&](const QString& filter) { dialog.setDefaultSuffix(extensionOf(filter)); });
    QString path = chosen(dialog);
    const auto fits = [&](const QString& filter) {
        return path.endsWith('.' + extensionOf(filter), Qt::CaseInsensitive);
    };
    if (path.isEmpty() || formatForFile(path) || std::any_of(filters.begin(), filters.end(), fits))
        return path;
    // The dialog has asked about replacing another name than the one that will be written, so it must ask again.
    const QString completed = path + '.' + dialog.defaultSuffix();
    return QFileInfo::exists(completed) ? askFileToWrite(window, title, QFileInfo(path).fileName(), filters)
                                        : completed;
}

} // namespace spanwise
