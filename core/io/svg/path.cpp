#include "core/io/svg/path.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/io/svg/values.h"

#include <numbers>

namespace spanwise {
namespace {

class PathReader {
public:
    PathReader(std::string_view data, SvgPen& pen) : scanner_(data), pen_(pen) {}

    void read() {
        if (const char first = scanner_.peek(); first != 0 && first != 'M' && first != 'm')
            fail("a path must start with M");
        for (char command = 0; scanner_.peek() != 0;) {
            // Numbers without a letter repeat the last command, or draw lines after a moveto (SVG 1.1, section 8.3).
            if (!scanner_.atNumber() || (command | ' ') == 'z')
                scanner_.take(command = scanner_.peek());
            else if ((command | ' ') == 'm')
                command = command == 'M' ? 'L' : 'l';
            draw(command);
        }
    }

private:
    Point point() { return origin_ + Point{scanner_.number(), scanner_.number(), 0}; }

    /// The last control point reflected in the current point, if the previous command is in `family`.
    Point reflectedControl(std::string_view family) const {
        return family.find(previous_) == std::string_view::npos ? pen_.position()
                                                                : Point(2 * pen_.position() - lastControl_);
    }

    void draw(char command) {
        const char kind = static_cast<char>(command & ~' ');
        const Point from = pen_.position();
        origin_ = command == kind ? Point::Zero() : from;
        switch (kind) {
        case 'M': pen_.moveTo(point()); break;
        case 'Z': pen_.close(); break;
        case 'L': pen_.lineTo(point()); break;
        case 'H': pen_.lineTo({origin_.x() + scanner_.number(), from.y(), 0}); break;
        case 'V': pen_.lineTo({from.x(), origin_.y() + scanner_.number(), 0}); break;
        case 'C': pen_.curveTo({point(), lastControl_ = point(), point()}); break;
        case 'S': pen_.curveTo({reflectedControl("CS"), lastControl_ = point(), point()}); break;
        case 'Q': pen_.curveTo({lastControl_ = point(), point()}); break;
        case 'T': pen_.curveTo({lastControl_ = reflectedControl("QT"), point()}); break;
        case 'A': arc(); break;
        default: fail(excerpt({&command, 1}), " is not a path command");
        }
        previous_ = kind;
    }

    void arc() {
        const std::array numbers{scanner_.number(), scanner_.number(), scanner_.number()};
        const std::array flags{scanner_.flag(), scanner_.flag()};
        pen_.arcTo(numbers[0], numbers[1], numbers[2], flags[0], flags[1], point());
    }

    SvgScanner scanner_;
    SvgPen& pen_;
    Point origin_ = Point::Zero();
    Point lastControl_ = Point::Zero();
    char previous_ = 'M';
};

} // namespace

void SvgPen::endSubpath() {
    if (subpath_ == Subpath::OfNoLength && makesDots_) {
        path_.curveTo({position()});
        path_.moveTo(position());
    }
    subpath_ = Subpath::Closed;
}

void SvgPen::moveTo(const Point& point) {
    endSubpath();
    path_.moveTo(point);
    subpath_ = Subpath::Begun;
}

void SvgPen::lineTo(const Point& point) {
    if (point != position())
        curveTo({point});
    else if (subpath_ != Subpath::Drawn)
        subpath_ = Subpath::OfNoLength;
}

void SvgPen::curveTo(std::initializer_list<Point> points) {
    path_.curveTo(points);
    subpath_ = Subpath::Drawn;
}

void SvgPen::close() {
    if (subpath_ == Subpath::Begun)
        subpath_ = Subpath::OfNoLength;
    endSubpath();
    path_.close();
}

std::vector<BezierChain> SvgPen::finish() {
    endSubpath();
    return path_.finish();
}

void SvgPen::arcTo(double radiusX, double radiusY, double degrees, bool large, bool sweep, const Point& end) {
    const Point start = position();
    // SVG 1.1, appendix F.6.2: an arc with equal ends is omitted, and one with a zero radius is a line.
    if (end == start)
        return;
    if (radiusX == 0 || radiusY == 0)
        return lineTo(end);
    // Conversion to centre parameterization (F.6.5), in units of the radii, where the ellipse is a unit circle. Radii
    // too small for the chord are scaled up (F.6.6).
    const Affine axes = rotation(degrees);
    const Point chord = (start - end) / 2;
    Eigen::Vector2d half(axes.col(0).dot(chord) / std::abs(radiusX), axes.col(1).dot(chord) / std::abs(radiusY));
    const double growth = std::max(half.norm(), 1.0);
    half /= growth;
    const Point first = axes.col(0) * std::abs(radiusX) * growth;
    const Point second = axes.col(1) * std::abs(radiusY) * growth;
    const double depth = growth > 1 ? 0 : std::sqrt(std::max(0.0, 1 - half.squaredNorm()));
    const Eigen::Vector2d centre =
        Eigen::Vector2d(half.y(), -half.x()).normalized() * (large != sweep ? depth : -depth);
    const double small = 2 * std::atan2(half.norm(), depth);
    subpath_ = Subpath::Drawn;
    path_.arcTo({(start + end) / 2 + centre.x() * first + centre.y() * second, first, second},
                std::atan2(half.y() - centre.y(), half.x() - centre.x()),
                (large ? 2 * std::numbers::pi - small : small) * (sweep ? 1 : -1), end);
}

void drawSvgPath(std::string_view data, SvgPen& pen) {
    PathReader(data, pen).read();
}

} // namespace spanwise
