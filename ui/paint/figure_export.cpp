#include "ui/paint/figure_export.h"

#include "core/io/files.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace spanwise {

void exportFigure(const QString& path, QSize size, const FigurePainter& paint) {
    constexpr int dotsPerInch = 96;
    const QString kind = QFileInfo(path).suffix().toLower();
    const auto paintOn = [&](QPaintDevice& device) {
        QPainter painter(&device);
        paint(painter, size);
    };
    // Qt's writers do not report a failed write, so they fill a buffer first.
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (kind == "png") {
        QImage image(size * 2, QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        paintOn(image);
        image.save(&buffer, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(dotsPerInch);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        svg.setTitle("Spanwise");
        svg.setDescription("Spanwise");
        paintOn(svg);
    } else if (kind == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setCreator("Spanwise");
        pdf.setResolution(dotsPerInch);
        pdf.setPageSize(QPageSize(QSizeF(size) * 72 / dotsPerInch, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf);
    } else {
        fail(path.toStdString(), ": a figure's name must end in .png, .svg, .pdf or .tex");
    }
    writeBytes(path, buffer.data());
}

} // namespace spanwise
