#include "ui/viewport/depth_map.h"

#include <algorithm>
#include <cmath>

namespace spanwise {
namespace {

constexpr double depthCell = 4;

} // namespace

DepthMap::DepthMap(const Meshes& meshes, const OrbitCamera& camera)
    : projection_(camera), view_(camera.rect()), columns_(static_cast<int>(view_.width() / depthCell) + 1),
      rows_(static_cast<int>(view_.height() / depthCell) + 1), scale_(camera.scale),
      depths_(static_cast<std::size_t>(columns_) * rows_, -std::numeric_limits<float>::infinity()) {
    Box all;
    std::vector<Point> seen;
    for (const auto& patch : meshes) {
        if (!patch)
            continue;
        all.extend(patch->box);
        seen.clear();
        for (const MeshVertex& vertex : patch->mesh.vertices) {
            const QPointF cell = projection_.pixel(vertex.position) / depthCell;
            seen.emplace_back(cell.x(), cell.y(), scale_ * projection_.depth(vertex.position));
        }
        for (const auto& face : patch->mesh.faces)
            addFace({seen[face[0]], seen[face[1]], seen[face[2]]});
    }
    slack_ = 1 + 0.004 * all.size() * scale_;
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
    const QPointF cell = projection_.pixel(point) / depthCell;
    if (!(cell.x() >= 0 && cell.y() >= 0 && cell.x() < columns_ - 1 && cell.y() < rows_ - 1))
        return false;
    // Of the four grid points around a point on a surface, one at least has that surface farther away.
    const float* first = &depths_[static_cast<int>(cell.y()) * columns_ + static_cast<int>(cell.x())];
    return std::min({first[0], first[1], first[columns_], first[columns_ + 1]}) >
           scale_ * projection_.depth(point) + slack_;
}

void DepthMap::addSegment(std::array<Polylines, 2>& lines, const Point& from, const Point& to, double dash) const {
    const QPointF start = projection_.pixel(from);
    const QPointF leg = projection_.pixel(to) - start;
    if (!std::isfinite(lengthOf(leg)))
        return;
    const int steps = static_cast<int>(std::min(lengthOf(leg) / depthCell, 400.0)) + 1;
    const auto isHidden = [&](int step) { return hides(from + (to - from) * (step + 0.5) / steps); };
    for (int first = 0, last = 1; first < steps; first = last++) {
        const bool hidden = isHidden(first);
        while (last < steps && isHidden(last) == hidden)
            ++last;
        lines[hidden ? 0 : 1].addSegment(start + leg * first / steps, start + leg * last / steps, grown(view_, 20),
                                         dash);
    }
}

} // namespace spanwise
