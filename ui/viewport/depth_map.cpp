#include "ui/viewport/depth_map.h"

#include "ui/paint/theme.h"

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

/// In pixels.
constexpr double depthCell = 4;
/// Of the model's size: about how far a coarse mesh stands out from its surface.
constexpr double meshError = 0.004;
/// The most samples at which a segment is tested, however far it reaches out of the view.
constexpr double mostSteps = 400;

} // namespace

void stroke(QPainter& painter, const SplitLines& lines, const QColor& colour, double width) {
    stroke(painter, lines.hidden, faded(colour, colour.alphaF() * hiddenOpacity), width);
    stroke(painter, lines.visible, colour, width);
}

DepthMap::DepthMap(const Camera& camera)
    : camera_(camera), columns_(static_cast<int>(camera.viewport.width() / depthCell) + 1),
      rows_(static_cast<int>(camera.viewport.height() / depthCell) + 1),
      depths_(static_cast<std::size_t>(columns_) * rows_, -std::numeric_limits<float>::infinity()) {}

void DepthMap::add(const Mesh& mesh, const Box& box) {
    if (all_.isEmpty())
        origin_ = camera_.turned(box.min).z();
    all_.extend(box);
    slack_ = 1 + meshError * all_.size() * camera_.scale;
    std::vector<Point> seen;
    seen.reserve(mesh.vertices.size());
    for (const MeshVertex& vertex : mesh.vertices) {
        const Point turned = camera_.turned(vertex.position);
        const QPointF cell = camera_.toPixel(turned.x(), turned.y()) / depthCell;
        seen.emplace_back(cell.x(), cell.y(), camera_.scale * (turned.z() - origin_));
    }
    for (const auto& face : mesh.faces)
        addFace({seen[face[0]], seen[face[1]], seen[face[2]]});
}

void DepthMap::addFace(const std::array<Point, 3>& corners) {
    const auto& [a, b, c] = corners;
    const double area = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    const double top = std::max(0.0, std::ceil(std::min({a.y(), b.y(), c.y()})));
    const double bottom = std::min(rows_ - 1.0, std::max({a.y(), b.y(), c.y()}));
    if (!std::isnormal(area) || !(top <= bottom))
        return;
    const double alongX = ((b.z() - a.z()) * (c.y() - a.y()) - (c.z() - a.z()) * (b.y() - a.y())) / area;
    const double alongY = ((c.z() - a.z()) * (b.x() - a.x()) - (b.z() - a.z()) * (c.x() - a.x())) / area;
    for (int y = static_cast<int>(top); y <= bottom; ++y) {
        double left = columns_;
        double right = -1;
        for (int k = 0; k < 3; ++k)
            if (const Point &from = corners[k], &to = corners[(k + 1) % 3]; (from.y() <= y) != (to.y() <= y)) {
                const double x = from.x() + (to.x() - from.x()) * (y - from.y()) / (to.y() - from.y());
                left = std::min(left, x);
                right = std::max(right, x);
            }
        for (int x = static_cast<int>(std::ceil(std::max(left, 0.0))); x <= std::min(right, columns_ - 1.0); ++x) {
            float& depth = depths_[y * columns_ + x];
            depth = std::max(depth, static_cast<float>(a.z() + alongX * (x - a.x()) + alongY * (y - a.y())));
        }
    }
}

bool DepthMap::hides(const Point& point) const {
    const QPointF cell = camera_.toPixel(point) / depthCell;
    if (!(cell.x() >= 0 && cell.y() >= 0 && cell.x() < columns_ - 1 && cell.y() < rows_ - 1))
        return false;
    // Of the four grid points around a point on a surface, one at least has that surface farther away.
    const float* first = &depths_[static_cast<int>(cell.y()) * columns_ + static_cast<int>(cell.x())];
    return std::min({first[0], first[1], first[columns_], first[columns_ + 1]}) > depthOf(point) + slack_;
}

void DepthMap::addSegment(SplitLines& lines, const Point& from, const Point& to, double dash) const {
    const QPointF start = camera_.toPixel(from);
    const QPointF leg = camera_.toPixel(to) - start;
    if (!std::isfinite(lengthOf(leg)))
        return;
    const int steps = static_cast<int>(std::min(lengthOf(leg) / depthCell, mostSteps)) + 1;
    const auto isHidden = [&](int step) { return hides(from + (to - from) * (step + 0.5) / steps); };
    for (int first = 0, last = 1; first < steps; first = last++) {
        const bool hidden = isHidden(first);
        while (last < steps && isHidden(last) == hidden)
            ++last;
        (hidden ? lines.hidden : lines.visible)
            .addSegment(start + leg * first / steps, start + leg * last / steps, grown(camera_.rect(), 20), dash);
    }
}

} // namespace spanwise
