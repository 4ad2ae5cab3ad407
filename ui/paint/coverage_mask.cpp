#include "ui/paint/coverage_mask.h"

#include <QImage>
#include <QPaintEngine>
#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace spanwise {
namespace {

constexpr int tile = 32;
/// Pixels are worked out this many at a time, which the compiler turns into vector instructions.
constexpr int chunk = 8;

struct Capsule {
    float x = 0;
    float y = 0;
    float dx = 0;
    float dy = 0;
    /// The distance at which coverage falls to nothing.
    float reach = 0;
};

struct Target {
    std::uint8_t* coverage = nullptr;
    std::uint8_t* touched = nullptr;
    int stride = 0;
    int width = 0;
    int height = 0;
};

#if defined(__x86_64__) && defined(__GLIBC__)
__attribute__((target_clones("avx2", "default")))
#endif
void cover(Capsule c, Target target) {
    const float squared = c.dx * c.dx + c.dy * c.dy;
    const float inverse = squared > 1e-12F ? 1 / squared : 0;
    const float left = std::max(c.x + std::min(c.dx, 0.0F) - c.reach + 1, 0.0F);
    const float right = std::min(c.x + std::max(c.dx, 0.0F) + c.reach, static_cast<float>(target.width - 1));
    const int top = static_cast<int>(std::max(c.y + std::min(c.dy, 0.0F) - c.reach + 1, 0.0F));
    const int bottom =
        static_cast<int>(std::min(c.y + std::max(c.dy, 0.0F) + c.reach, static_cast<float>(target.height - 1)));
    // Of a long slanted segment, each row needs only the stretch around the line.
    const bool slanted = right - left > chunk && std::abs(c.dy) > 1;
    const float slope = slanted ? c.dx / c.dy : 0;
    const float halfRow = slanted ? c.reach * std::sqrt(squared) / std::abs(c.dy) : 0;
    for (int row = top; row <= bottom; ++row) {
        const float y = static_cast<float>(row) - c.y;
        const int first = static_cast<int>(slanted ? std::max(left, c.x + slope * y - halfRow) : left);
        const int last = static_cast<int>(slanted ? std::min(right, c.x + slope * y + halfRow) : right);
        for (int column = first; column <= last; column += chunk) {
            std::array<std::int32_t, chunk> values;
            for (int k = 0; k < chunk; ++k) {
                const float x = static_cast<float>(column + k) - c.x;
                const float t = std::min(std::max((x * c.dx + y * c.dy) * inverse, 0.0F), 1.0F);
                const float distance = std::sqrt((x - t * c.dx) * (x - t * c.dx) + (y - t * c.dy) * (y - t * c.dy));
                values[k] = static_cast<std::int32_t>(255 * std::min(std::max(c.reach - distance, 0.0F), 1.0F));
            }
            std::uint8_t* pixels = target.coverage + row * target.stride + column;
            for (int k = 0; k < chunk; ++k)
                pixels[k] = std::max(pixels[k], static_cast<std::uint8_t>(values[k]));
            std::uint8_t* tiles = target.touched + row / tile * (target.stride / tile);
            tiles[column / tile] = tiles[(column + chunk - 1) / tile] = 1;
        }
    }
}

int roundedUp(int pixels) {
    return (pixels + tile - 1) / tile * tile;
}

} // namespace

void useDevicePixels(QPainter& painter) {
    painter.setWorldTransform(painter.deviceTransform().inverted() * painter.worldTransform());
}

bool paintsPixels(const QPainter& painter) {
    const QTransform& map = painter.deviceTransform();
    return painter.paintEngine()->type() == QPaintEngine::Raster && map.type() <= QTransform::TxScale &&
           map.m11() == map.m22();
}

void CoverageMask::begin(const QRect& area, float width) {
    area_ = area;
    radius_ = width / 2;
    stride_ = roundedUp(area.width() + chunk);
    const auto size = static_cast<std::size_t>(stride_) * roundedUp(area.height());
    coverage_.resize(std::max(coverage_.size(), size));
    touched_.assign(size / tile / tile, 0);
}

void CoverageMask::addSegment(QPointF from, QPointF to) {
    const QPointF start = from - area_.topLeft() - QPointF(0.5, 0.5);
    const QPointF along = to - from;
    const double reach = radius_ + 0.5;

    if (start.x() + std::max(along.x(), 0.0) > -reach && start.x() + std::min(along.x(), 0.0) < area_.width() + reach &&
        start.y() + std::max(along.y(), 0.0) > -reach && start.y() + std::min(along.y(), 0.0) < area_.height() + reach)
        cover({static_cast<float>(start.x()), static_cast<float>(start.y()), static_cast<float>(along.x()),
               static_cast<float>(along.y()), static_cast<float>(reach)},
              {coverage_.data(), touched_.data(), stride_, area_.width(), area_.height()});
}

void CoverageMask::flush(QPainter& painter, const QColor& colour) {
    std::array<QRgb, 256> shades{};
    for (int value = 0; value < 256; ++value)
        shades[value] = qPremultiply(qRgba(colour.red(), colour.green(), colour.blue(), colour.alpha() * value / 255));
    std::array<QRgb, static_cast<std::size_t>(tile) * tile> pixels{};
    const QImage image(reinterpret_cast<uchar*>(pixels.data()), tile, tile, QImage::Format_ARGB32_Premultiplied);
    const int across = stride_ / tile;
    painter.save();
    useDevicePixels(painter);
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int i = 0; i < std::ssize(touched_); ++i) {
        if (touched_[i] == 0)
            continue;
        const QPoint corner(i % across * tile, i / across * tile);
        for (int row = 0; row < tile; ++row) {
            std::uint8_t* values = &coverage_[(corner.y() + row) * stride_ + corner.x()];
            std::transform(values, values + tile, &pixels[row * tile],
                           [&](std::uint8_t value) { return shades[value]; });
            std::memset(values, 0, tile);
        }
        painter.drawImage(area_.topLeft() + corner, image);
    }
    painter.restore();
}

} // namespace spanwise
