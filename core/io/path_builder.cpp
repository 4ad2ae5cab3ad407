#include "path_builder.h"

#include "size_limits.h"
#include "tolerances.h"

#include <algorithm>
#include <numbers>

namespace spanwise {

Point Ellipse::at(double angle) const {
    // π is rounded, and a quarter turn should still land exactly on an axis.
    const auto tidy = [](double value) { return std::abs(value) < tolerance::rounding ? 0 : value; };
    return centre + tidy(std::cos(angle)) * first + tidy(std::sin(angle)) * second;
}

ControlPoints flattenedControls(const std::vector<Point>& points, const std::vector<double>& weights) {
    const bool flat = std::all_of(points.begin(), points.end(), [](const Point& point) { return point.z() == 0; });
    return controlsFrom(points, flat ? 2 : 3, weights);
}

void PathBuilder::add(const std::vector<Point>& points, const std::vector<double>& weights) {
    checkPointCount(pointCount_ += std::ssize(points) - (pieces_.isEmpty() ? 0 : 1));
    pieces_.add(flattenedControls(points, weights));
    position_ = points.back();
}

void PathBuilder::endChain(bool closed) {
    if (!pieces_.isEmpty())
        chains_.push_back(std::exchange(pieces_, {}).build(closed));
}

void PathBuilder::moveTo(const Point& point) {
    endChain(false);
    start_ = position_ = point;
}

void PathBuilder::curveTo(std::initializer_list<Point> points) {
    std::vector all{position_};
    all.insert(all.end(), points);
    add(all, {});
}

void PathBuilder::arcTo(const Ellipse& ellipse, double start, double sweep, const Point& end) {
    if (!std::isfinite(start + sweep))
        throw Error("an arc's numbers are too large");
    const int count =
        std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - tolerance::same)));
    const double step = sweep / count;
    const double weight = std::cos(step / 2);
    for (int i = 0; i < count; ++i) {
        // The tangents at a piece's ends meet on the sum of its two radii.
        const Ellipse radii{Point::Zero(), ellipse.first, ellipse.second};
        const double stretch = std::abs(std::cos(step)) < tolerance::rounding ? 1 : 1 + std::cos(step);
        const Point corner = ellipse.centre + (radii.at(start + i * step) + radii.at(start + (i + 1) * step)) / stretch;
        add({position_, corner, i + 1 == count ? end : ellipse.at(start + (i + 1) * step)}, {1, weight, 1});
    }
}

void PathBuilder::addArc(const Ellipse& ellipse, double start, double sweep) {
    const bool whole = sweep >= 2 * std::numbers::pi * (1 - tolerance::same);
    moveTo(ellipse.at(start));
    arcTo(ellipse, start, whole ? 2 * std::numbers::pi : sweep, whole ? start_ : ellipse.at(start + sweep));
    endChain(whole);
}

void PathBuilder::close() {
    // Relative coordinates seldom add up to exactly the start, and a sliver of a line would show as a corner.
    const double noise = 1e3 * tolerance::rounding * std::max(start_.norm(), position_.norm());
    if ((position_ - start_).norm() > noise)
        curveTo({start_});
    else if (!pieces_.isEmpty())
        pieces_.weldEnds();
    endChain(true);
    position_ = start_;
}

std::vector<BezierChain> PathBuilder::finish() {
    endChain(false);
    return std::move(chains_);
}

} // namespace spanwise
