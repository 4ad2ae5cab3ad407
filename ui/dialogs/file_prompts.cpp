#include "ui/dialogs/file_prompts.h"

#include "core/io/file_names.h"
#include "core/io/formats.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace spanwise {
namespace {

struct FilePrompts {
    Q_DECLARE_TR_FUNCTIONS(FilePrompts)
};

QString lastFolder() {
    return QSettings().value("folder", QDir::currentPath()).toString();
}

QString extensionOf(const QString& filter) {
    return filter.section("*.", -1).chopped(1);
}

bool confirmReplacing(const QFileDialog& dialog, const QString& path) {
    QMessageBox box(QMessageBox::Warning, dialog.windowTitle(),
                    FilePrompts::tr("“%1” already exists. Replace it?").arg(fileTitle(path)),
                    QMessageBox::Yes | QMessageBox::No, dialog.parentWidget());
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

QString chosen(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().front();
    // The dialog has taken such a typed name for a resource, and so has not looked for it in its folder.
    if (path.startsWith(':')) {
        path = QDir::cleanPath(dialog.directory().absolutePath() + '/' + path);
        if (dialog.acceptMode() == QFileDialog::AcceptSave && fileExists(path) && !confirmReplacing(dialog, path))
            return chosen(dialog);
    }
    rememberFolderOf(path);
    return path;
}

} // namespace

void rememberFolderOf(const QString& path) {
    // Qt's dialogs cannot show a folder whose name is not UTF-8.
    if (const QString folder = QFileInfo(absoluteName(path)).path(); !hasRawBytes(folder))
        QSettings().setValue("folder", folder);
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
    if (path.isEmpty() || formatForFile(path) || std::ranges::any_of(filters, fits))
        return path;
    // The dialog has asked about replacing another name than the one that will be written, so it must ask again.
    const QString completed = path + '.' + dialog.defaultSuffix();
    return QFileInfo::exists(completed) ? askFileToWrite(window, title, QFileInfo(path).fileName(), filters)
                                        : completed;
}

std::optional<CadContent> askCadContent(QWidget& window, const Scene& model) {
    const auto curves =
        std::ranges::count_if(model.shapes, [](const ShapePtr& shape) { return asCurve(shape->geometry).has_value(); });
    if (curves == 0 || curves == model.size())
        return CadContent::Both;
    QMessageBox box(QMessageBox::Question, FilePrompts::tr("Curves or Surfaces"),
                    FilePrompts::tr("Which do you want of this model?"), QMessageBox::Cancel, &window);
    box.setInformativeText(
        FilePrompts::tr("Surfaces: its faces (%1), untrimmed.\nCurves: its free curves, and the edges of every face.\n"
                        "Both: the faces, the free curves, and the edges that trim.")
            .arg(model.size() - curves));
    const std::array buttons{box.addButton(FilePrompts::tr("&Both"), QMessageBox::AcceptRole),
                             box.addButton(FilePrompts::tr("C&urves"), QMessageBox::AcceptRole),
                             box.addButton(FilePrompts::tr("&Surfaces"), QMessageBox::AcceptRole)};
    box.setDefaultButton(buttons[0]);
    box.exec();
    const auto chosen = std::ranges::find(buttons, box.clickedButton());
    return chosen == buttons.end() ? std::nullopt : std::optional(static_cast<CadContent>(chosen - buttons.begin()));
}

} // namespace spanwise
