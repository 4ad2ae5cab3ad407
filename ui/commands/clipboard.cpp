#include "ui/commands/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

namespace spanwise {
namespace {

constexpr const char* documentType = "application/x-spanwise";

} // namespace

void copyToClipboard(const Scene& shapes, std::optional<Form> form) {
    Report report;
    auto data = std::make_unique<QMimeData>();
    data->setText(QString::fromUtf8(exportBytes(shapes, {formatNamed("tsv"), form}, report)));
    data->setData(documentType, exportBytes(shapes, {&nativeFormat(), form}, report));
    QGuiApplication::clipboard()->setMimeData(data.release());
}

QByteArray clipboardContent() {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    return !data ? QByteArray() : data->hasFormat(documentType) ? data->data(documentType) : data->text().toUtf8();
}

} // namespace spanwise
