#pragma once

#include <QSize>
#include <QString>

#include <functional>

class QPainter;

namespace spanwise {

/// Draws a figure of the given size.
using FigurePainter = std::function<void(QPainter&, QSizeF)>;

/// Writes a PNG at twice `size`, an SVG or a PDF, as the extension says. Throws `Error`.
void exportFigure(const QString& path, QSize size, const FigurePainter& paint);

} // namespace spanwise
