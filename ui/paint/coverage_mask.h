#pragma once

#include <QRect>

#include <cstdint>
#include <vector>

class QColor;
class QPainter;

namespace spanwise {

/// Draws antialiased lines by each pixel's distance from each segment. QPainter first turns a wide line into an
/// outline and then fills that, which takes it a hundred times as long for a dense curve.
class CoverageMask {
public:
    /// `area` and all that follows are in device pixels.
    void begin(const QRect& area, float width);
    /// Both ends must be finite, and near enough for floats.
    void addSegment(QPointF from, QPointF to);
    /// Paints through the mask with the painter's clip, and leaves the mask empty.
    void flush(QPainter& painter, const QColor& colour);

private:
    QRect area_;
    float radius_ = 0;
    int stride_ = 0;
    std::vector<std::uint8_t> coverage_;
    /// Which square tiles have been drawn on.
    std::vector<std::uint8_t> touched_;
};

/// Makes the painter's coordinates those of its device's pixels.
void useDevicePixels(QPainter& painter);

/// Whether it paints pixels, upright and equally scaled, and not a vector figure.
bool paintsPixels(const QPainter& painter);

} // namespace spanwise
