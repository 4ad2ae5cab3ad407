#include "ui/viewport/painters/picture_painter.h"

#include "core/base/message.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QImageReader>
#include <QPainter>

namespace spanwise {
namespace {

QImage decodeImage(QByteArray file, QString* error = nullptr) {
    QBuffer buffer(&file);
    QImageReader reader(&buffer);
    reader.setAutoTransform(true);
    // An SVG could name other files, and a document opens none.
    QImage image = reader.format().startsWith("svg") ? QImage() : reader.read();
    if (error)
        *error = reader.format().startsWith("svg") ? QStringLiteral("it is a drawing, which File ▸ Import reads")
                                                   : reader.errorString();
    return image;
}

} // namespace

const QImage& PicturePainter::imageFor(const Picture& picture, double pixelsWide) {
    if (halves_.empty() || data_ != picture.data) {
        const QImage image = decodeImage(QByteArray::fromBase64(QByteArray::fromStdString(picture.data.text())));
        halves_ = {image.convertToFormat(image.hasAlphaChannel() ? QImage::Format_ARGB32_Premultiplied
                                                                 : QImage::Format_RGB32)};
    }
    data_ = picture.data;
    std::size_t level = 0;
    for (; halves_[level].width() > 2 * pixelsWide && std::min(halves_[level].width(), halves_[level].height()) > 1;
         ++level)
        if (level + 1 == halves_.size())
            halves_.push_back(
                halves_[level].scaled(halves_[level].size() / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    return halves_[level];
}

void PicturePainter::paint(QPainter& painter, const PaintContext& context, const Picture& picture) {
    const QRectF whole =
        QRectF(context.camera.toPixel(picture.box().min), context.camera.toPixel(picture.box().max)).normalized();
    const QRectF seen = whole & context.camera.rect();
    if (!std::isfinite(whole.width() + whole.height()) || !seen.intersects(context.clip))
        return;
    const QImage& image = imageFor(picture, whole.width() * std::abs(painter.deviceTransform().m11()));
    if (image.isNull())
        return drawTag(painter, context.look, seen.topLeft(),
                       QCoreApplication::translate("Picture", "The picture cannot be read"), context.theme().bad);
    // Qt scales in fixed point, which a whole image at a high zoom would overflow.
    const QTransform toImage = QTransform::fromTranslate(-whole.left(), -whole.top()) *
                               QTransform::fromScale(image.width() / whole.width(), image.height() / whole.height());
    painter.save();
    painter.setOpacity(picture.opacity);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(seen, image, toImage.mapRect(seen));
    painter.restore();
}

Picture pictureOf(const QByteArray& file, const Box& room) {
    // Every save and every recovery copy holds the picture, so a large one is made smaller.
    constexpr int mostPixels = 4096;
    constexpr qsizetype mostBytes = 8 << 20;
    QString error;
    const QImage image = decodeImage(file, &error);
    if (image.isNull())
        fail("this cannot be read as a picture: ", error.toStdString());
    QByteArray kept = file;
    if (const int side = std::max(image.width(), image.height()); side > mostPixels || file.size() > mostBytes) {
        kept.clear();
        QBuffer buffer(&kept);
        const QSize size = image.size()
                               .scaled(QSize(side, side).boundedTo({mostPixels, mostPixels}), Qt::KeepAspectRatio)
                               .expandedTo({1, 1});
        if (!image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                 .save(&buffer, image.hasAlphaChannel() ? "PNG" : "JPEG", image.hasAlphaChannel() ? -1 : 90))
            fail("the picture is too large, and cannot be made smaller");
    }
    const double scale =
        std::min((room.max.x() - room.min.x()) / image.width(), (room.max.y() - room.min.y()) / image.height());
    const double width = scale * image.width();
    const double height = scale * image.height();
    return {.left = (room.min.x() + room.max.x() - width) / 2,
            .top = (room.min.y() + room.max.y() + height) / 2,
            .width = width,
            .height = height,
            .data = kept.toBase64().toStdString()};
}

} // namespace spanwise
