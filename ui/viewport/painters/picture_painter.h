#pragma once

#include "ui/viewport/paint_context.h"

#include <QImage>

#include <vector>

class QPainter;

namespace spanwise {

/// Draws the picture for tracing. It keeps the decoded image, and halves of it for small zooms.
class PicturePainter {
public:
    void paint(QPainter& painter, const PaintContext& context, const Picture& picture);

private:
    const QImage& imageFor(const Picture& picture, double pixelsWide);

    SharedText data_;
    std::vector<QImage> halves_;
};

/// A picture of an image file's content, as large as fits in `room`. Throws `Error` if that is no image.
Picture pictureOf(const QByteArray& file, const Box& room);

} // namespace spanwise
