#include "ui/commands/export_check.h"

#include "ui/dialogs/export_dialog.h"
#include "ui/widgets/background_job.h"

#include <QIODevice>
#include <QMessageBox>
#include <QPushButton>

namespace spanwise {
namespace {

class Nowhere : public QIODevice {
protected:
    qint64 readData(char* /*data*/, qint64 /*size*/) override { return -1; }
    qint64 writeData(const char* /*data*/, qint64 size) override { return size; }
};

} // namespace

bool confirmLosses(QWidget& window, const Scene& scene, const ExportOptions& options) {
    constexpr qsizetype mostLines = 16;
    Report report;
    const auto job = [&](Progress& progress) {
        Nowhere nowhere;
        nowhere.open(QIODevice::WriteOnly);
        report = exportTo(nowhere, scene, options, progress);
    };
    if (options.format->write != nativeFormat().write && !runInBackground(window, ExportDialog::tr("Checking…"), job))
        return false;
    const QStringList lines = consequencesOf(report, scene);
    if (lines.isEmpty())
        return true;
    QMessageBox box(QMessageBox::Information, ExportDialog::tr("Export"),
                    ExportDialog::tr("As %1:").arg(labelOf(*options.format)) + "\n\n" +
                        lines.mid(0, mostLines).join('\n'),
                    QMessageBox::Cancel, &window);
    box.setTextFormat(Qt::PlainText);
    if (lines.size() > mostLines)
        box.setDetailedText(lines.join('\n'));
    QPushButton* write = box.addButton(ExportDialog::tr("&Write"), QMessageBox::AcceptRole);
    box.setDefaultButton(write);
    box.exec();
    return box.clickedButton() == write;
}

} // namespace spanwise
