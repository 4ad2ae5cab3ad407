#include "ui/paint/figure_export.h"

#include "core/base/message.h"
#include "ui/paint/stroke.h"
#include "ui/paint/tikz_device.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace spanwise {

Figure cropped(Figure figure) {
    constexpr double margin = 14;
    QImage image(figure.area.size().toSize(), QImage::Format_RGB32);
    {
        QPainter painter(&image);
        figure.paint(painter, true);
    }
    QRect ink;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            if (image.pixel(x, y) != image.pixel(0, 0))
                ink |= QRect(x, y, 1, 1);
    if (!ink.isEmpty())
        figure.area &= grown(ink, margin);
    return figure;
}

QByteArray figureBytes(const Figure& figure, const QString& kind, double width) {
    constexpr int dotsPerInch = 96;
    constexpr double mostPixels = 5000;
    const double scale = width / figure.area.width();
    const QSizeF size = figure.area.size() * scale;
    if (!(std::min(size.width(), size.height()) >= 1 && std::max(size.width(), size.height()) <= mostPixels))
        fail("a figure's sides must be from 1 to ", mostPixels, " pixels, and these would be ", size.width(), " and ",
             size.height());
    const auto paintOn = [&](QPaintDevice& device, double factor) {
        QPainter painter(&device);
        painter.scale(factor, factor);
        painter.translate(-figure.area.topLeft());
        figure.paint(painter, false);
    };
    // Qt's writers do not report a failed write, so they fill a buffer.
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (kind == "png") {
        QImage image((size * 2).toSize(), QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        paintOn(image, scale);
        image.save(&buffer, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(dotsPerInch);
        svg.setSize(size.toSize());
        svg.setViewBox(QRectF({}, figure.area.size()));
        svg.setTitle("Spanwise");
        svg.setDescription("Spanwise");
        paintOn(svg, 1);
    } else if (kind == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setCreator("Spanwise");
        pdf.setResolution(dotsPerInch);
        pdf.setPageSize(QPageSize(size * 72 / dotsPerInch, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf, scale);
    } else if (kind == "tex" || kind == "tikz") {
        TikzDevice tikz(figure.area.size(), width * 72.27 / dotsPerInch);
        paintOn(tikz, 1);
        return kind == "tikz" ? "% Needs \\usepackage{tikz}.\n" + tikz.picture()
                              : R"(\documentclass{article}
\usepackage{tikz}
\usepackage[margin=0pt, papersize={)" +
                                    QByteArray::number(size.width() * 0.753 + 2) + "pt," +
                                    QByteArray::number(size.height() * 0.753 + 2) + R"(pt}]{geometry}
\pagestyle{empty}
\begin{document}
\noindent
)" + tikz.picture() + "\\end{document}\n";
    } else {
        fail("a figure's name must end in .png, .svg, .pdf, .tex or .tikz");
    }
    return buffer.data();
}

} // namespace spanwise
