#include "core/io/svg/path.h"

#include "core/base/message.h"
#include "core/io/drawing/group.h"
#include "core/io/svg/values.h"
#include "core/io/text/encoding.h"

#include <numbers>

namespace spanwise {
namespace {

class PathReader {
public:
    PathReader(std::string_view data, PathBuilder& path) : scanner_(data), path_(path) {}

    void read() {
        if (const char first = scanner_.peek(); first != 0 && first != 'M' && first != 'm')
            fail("a path must start with M");
        for (char command = 0; scanner_.peek() != 0;) {
            // Numbers without a letter repeat the command before, and after a move they draw lines.
            if (!scanner_.atNumber() || (command | ' ') == 'z')
                scanner_.take(command = scanner_.peek());
            else if ((command | ' ') == 'm')
                command = command == 'M' ? 'L' : 'l';
            draw(command);
        }
    }

private:
    Point point() { return origin_ + Point{scanner_.number(), scanner_.number(), 0}; }

    /// The last handle turned about the pen, if the command before was of the same family.
    Point mirrored(std::string_view family) const {
        return family.find(previous_) == std::string_view::npos ? path_.position()
                                                                : Point(2 * path_.position() - handle_);
    }

    void draw(char command) {
        const char kind = static_cast<char>(command & ~' ');
        const Point from = path_.position();
        origin_ = command == kind ? Point::Zero() : from;
        switch (kind) {
        case 'M': path_.moveTo(point()); break;
        case 'Z': path_.close(); break;
        case 'L': line(point()); break;
        case 'H': line({origin_.x() + scanner_.number(), from.y(), 0}); break;
        case 'V': line({from.x(), origin_.y() + scanner_.number(), 0}); break;
        case 'C': path_.curveTo({point(), handle_ = point(), point()}); break;
        case 'S': path_.curveTo({mirrored("CS"), handle_ = point(), point()}); break;
        case 'Q': path_.curveTo({handle_ = point(), point()}); break;
        case 'T': path_.curveTo({handle_ = mirrored("QT"), point()}); break;
        case 'A': arc(); break;
        default: fail(excerpt({&command, 1}), " is not a path command");
        }
        previous_ = kind;
    }

    void line(const Point& to) {
        if (to != path_.position())
            path_.curveTo({to});
    }

    void arc() {
        const std::array numbers{scanner_.number(), scanner_.number(), scanner_.number()};
        const std::array flags{scanner_.flag(), scanner_.flag()};
        drawSvgArc(path_, numbers[0], numbers[1], numbers[2], flags[0], flags[1], point());
    }

    SvgScanner scanner_;
    PathBuilder& path_;
    Point origin_ = Point::Zero();
    Point handle_ = Point::Zero();
    char previous_ = 'M';
};

} // namespace

void drawSvgArc(PathBuilder& path, double radiusX, double radiusY, double degrees, bool large, bool sweep,
                const Point& end) {
    const Point start = path.position();
    if (end == start)
        return;
    if (radiusX == 0 || radiusY == 0)
        return path.curveTo({end});
    // Seen in units of the radii the ellipse is a unit circle. Radii too small for the chord grow until they reach.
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
    path.arcTo({(start + end) / 2 + centre.x() * first + centre.y() * second, first, second},
               std::atan2(half.y() - centre.y(), half.x() - centre.x()),
               (large ? 2 * std::numbers::pi - small : small) * (sweep ? 1 : -1), end);
}

void drawSvgPath(std::string_view data, PathBuilder& path) {
    PathReader(data, path).read();
}

} // namespace spanwise
