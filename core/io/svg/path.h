#pragma once

#include "core/curve/types/path_builder.h"

#include <string_view>

namespace spanwise {

/// Builds subpaths by SVG's rules. Zero-length lines are dropped, but a zero-length subpath can be kept as a dot, which
/// is a line from a point to itself (SVG 1.1, section 11.4).
class SvgPen {
public:
    /// Only a stroke with round or square caps shows dots.
    explicit SvgPen(bool makesDots) : makesDots_(makesDots) {}

    const Point& position() const { return path_.position(); }

    void moveTo(const Point& point);
    void lineTo(const Point& point);
    void curveTo(std::initializer_list<Point> points);
    /// An elliptical arc in endpoint parameterization.
    void arcTo(double radiusX, double radiusY, double degrees, bool large, bool sweep, const Point& end);
    void close();

    /// For basic shapes, which need none of these rules.
    PathBuilder& builder() { return path_; }
    std::vector<BezierChain> finish();

private:
    enum class Subpath { Closed, Begun, OfNoLength, Drawn };

    void endSubpath();

    PathBuilder path_;
    bool makesDots_;
    Subpath subpath_ = Subpath::Closed;
};

/// Draws SVG path data. At an error it throws, and `pen` keeps all that came before.
void drawSvgPath(std::string_view data, SvgPen& pen);

} // namespace spanwise
