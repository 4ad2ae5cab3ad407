#include "core/curve/types/path_builder.h"

#include "core/base/size_limits.h"
#include "core/base/tolerances.h"

#include <algorithm>
#include <numbers>
#include <utility>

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
        // Going along the tangent, and not out from the centre, stays accurate when the centre is far away.
        const Point tangent = Ellipse{Point::Zero(), ellipse.second, -ellipse.first}.at(start + i * step);
        const double reach =
            std::abs(std::cos(step)) < tolerance::rounding ? std::copysign(1.0, step) : std::tan(step / 2);
        const Point corner = position_ + reach * tangent;
        add({position_, corner, i + 1 == count ? end : ellipse.at(start + (i + 1) * step)}, {1, weight, 1});
    }
}

void PathBuilder::addArc(const Ellipse& ellipse, double start, double sweep) {
    const bool whole = std::abs(sweep) >= 2 * std::numbers::pi * (1 - tolerance::same);
    moveTo(ellipse.at(start));
    arcTo(ellipse, start, whole ? std::copysign(2 * std::numbers::pi, sweep) : sweep,
          whole ? start_ : ellipse.at(start + sweep));
    endChain(whole);
}

void PathBuilder::close() {
    // Relative coordinates seldom add up to exactly the start, and a sliver of a line would show as a corner.
    constexpr double mostMoves = 1e3; // Whose rounding may have added up.
    const double noise = mostMoves * tolerance::rounding * std::max(start_.norm(), position_.norm());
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
