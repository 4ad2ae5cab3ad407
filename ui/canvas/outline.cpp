#include "ui/canvas/outline.h"

#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"
#include "core/scene/curve_polygons.h"

#include <spanwise/matrices.h>

#include <array>

namespace spanwise {
namespace {

/// A piece in pixels, as (wx, wy, w). Plain arrays, since a frame may flatten a hundred thousand.
using Pixel = std::array<double, 3>;
using PixelPiece = std::array<Pixel, maxDegree + 1>;

class Flattener {
public:
    Flattener(Polylines& lines, const PaintContext& context, bool rational)
        : lines_(lines), cull_(context.cull()), flatness_(context.flatness), rational_(rational) {}

    void add(const PixelPiece& piece, int n, int depth = 0) {
        double left = std::numeric_limits<double>::infinity();
        double top = left;
        double right = -left;
        double bottom = -left;
        for (int i = 0; i <= n; ++i) {
            const QPointF point = projected(piece[i]);
            left = std::min(left, point.x());
            right = std::max(right, point.x());
            top = std::min(top, point.y());
            bottom = std::max(bottom, point.y());
        }
        const double extent = std::max(right - left, bottom - top);
        if (right < cull_.left() || left > cull_.right() || bottom < cull_.top() || top > cull_.bottom() ||
            !std::isfinite(extent))
            return;
        // Halving also brings a piece that is far larger than the view down to the part that shows.
        constexpr double mostSteps = 24;
        constexpr double largest = 8192;
        constexpr int deepest = 50;
        const double steps =
            extent <= flatness_ ? 1 : stepsFor(piece, n, {(left + right) / 2, (top + bottom) / 2}, extent);
        if (steps <= mostSteps && extent <= largest)
            addSteps(piece, n, static_cast<int>(steps));
        else if (depth < deepest && budget_-- > 0)
            addHalves(piece, n, depth + 1);
    }

    /// Rounding can keep the halves of an absurdly large piece from shrinking; this bounds the work on one.
    void startPiece() { budget_ = 2000; }

private:
    QPointF projected(const Pixel& point) const {
        return rational_ ? QPointF(point[0] / point[2], point[1] / point[2]) : QPointF(point[0], point[1]);
    }

    /// Wang's bound on the even steps that a polyline needs, from the second differences.
    double stepsFor(const PixelPiece& piece, int n, QPointF middle, double extent) const {
        double squared = 0;
        double weightBend = 0;
        double lightest = std::min(piece[0][2], piece[n][2]);
        for (int i = 1; i < n; ++i) {
            const auto bend = [&](int axis) { return piece[i - 1][axis] - 2 * piece[i][axis] + piece[i + 1][axis]; };
            const double x = bend(0) - middle.x() * bend(2);
            const double y = bend(1) - middle.y() * bend(2);
            squared = std::max(squared, x * x + y * y);
            weightBend = std::max(weightBend, std::abs(bend(2)));
            lightest = std::min(lightest, piece[i][2]);
        }
        const double bend = n * (n - 1) * (std::sqrt(squared) + extent * weightBend) / (8 * flatness_ * lightest);
        return bend <= 1 ? 1 : std::ceil(std::sqrt(bend));
    }

    void addSteps(const PixelPiece& piece, int n, int steps) {
        lines_.continueFrom(projected(piece[0]));
        for (int step = 1; step < steps; ++step) {
            const double t = static_cast<double>(step) / steps;
            Pixel sum = piece[0];
            double factor = 1;
            for (int i = 1; i <= n; ++i) {
                factor *= t * (n + 1 - i) / i;
                for (int axis = 0; axis < 3; ++axis)
                    sum[axis] = (1 - t) * sum[axis] + factor * piece[i][axis];
            }
            lines_.lineTo(projected(sum));
        }
        lines_.lineTo(projected(piece[n]));
    }

    void addHalves(const PixelPiece& piece, int n, int depth) {
        PixelPiece before;
        PixelPiece after;
        std::copy_n(piece.begin(), n + 1, after.begin());
        for (int level = 0; level <= n; ++level) {
            before[level] = after[0];
            for (int i = 0; i < n - level; ++i)
                for (int axis = 0; axis < 3; ++axis)
                    after[i][axis] = (after[i][axis] + after[i + 1][axis]) / 2;
        }
        add(before, n, depth);
        add(after, n, depth);
    }

    Polylines& lines_;
    QRectF cull_;
    double flatness_;
    bool rational_;
    int budget_ = 0;
};

/// A uniform B-spline of high degree bends so gently that, seen from afar, its joints alone give its outline. Those
/// take one row of S a span, not the whole matrix. Returns false, and adds nothing, if they are not enough.
bool addJoints(Polylines& lines, const PaintContext& context, const BSpline& spline, PieceRange range) {
    constexpr int gentleDegree = 10;
    const int n = spline.degree();
    const Points& points = spline.controls().positions();
    const auto run = detail::Access::table(spline.knots()).runOf(range.first);
    const Index first = spline.knots().firstPoint(range.first);
    const Index count = range.last - range.first;
    if (n < gentleDegree || count < 4 || spline.controls().isRational() || !run->even ||
        range.last > run->firstSpan + run->count || first + count + n > points.rows())
        return false;
    const Eigen::RowVectorXd row = bsplineToBezierMatrix(n).row(0);
    std::vector<QPointF> joints;
    for (Index i = 0; i <= count; ++i) {
        Eigen::Array2d sum = Eigen::Array2d::Zero();
        for (int j = 0; j < n; ++j)
            sum += row[j] * Eigen::Array2d::Map(&points(first + i + j, 0));
        joints.push_back(context.camera.toPixel(sum.x(), sum.y()));
        // A chord strays from its arc by an eighth of the second difference.
        if (i >= 2 && !((joints[i] - 2 * joints[i - 1] + joints[i - 2]).manhattanLength() < 8 * context.flatness &&
                        joints[i].manhattanLength() < 1e5))
            return false;
    }
    lines.continueFrom(joints.front());
    std::for_each(joints.begin() + 1, joints.end(), [&](QPointF joint) { lines.lineTo(joint); });
    return true;
}

} // namespace

void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, PieceRange range) {
    if (curve.spline() && addJoints(lines, context, *curve.spline(), range))
        return;
    const ControlPoints& controls = curve.controls();
    const Index offset = firstRow(curve, range.first);
    const Index rows = firstRow(curve, range.last) - offset;
    const bool rational = controls.isRational();
    const int width = rational ? 4 : controls.dimension();
    thread_local std::vector<double> buffer;
    Lifted lifted;
    const double* source = nullptr;
    if (rational) {
        lifted = curve.spline() ? liftedSpans(*curve.spline(), range.first, range.last - range.first)
                                : lift(controls, offset, rows);
        source = lifted.data();
    } else if (curve.spline()) {
        buffer.resize(rows * width);
        extractSpans(curve.spline()->knots(), controls.positions().data(), width, range.first, range.last - range.first,
                     buffer.data());
        source = buffer.data();
    } else {
        source = controls.positions().row(offset).data();
    }

    Flattener flattener(lines, context, rational);
    PixelPiece piece;
    int n = curve.degree(range.first);
    for (Index i = range.first; i < range.last; ++i) {
        n = curve.chain() ? curve.degree(i) : n;
        for (int k = 0; k <= n; ++k, source += width) {
            const double w = rational ? source[3] : 1;
            const QPointF pixel = rational ? context.camera.toPixel(source[0] / w, source[1] / w)
                                           : context.camera.toPixel(source[0], source[1]);
            piece[k] = {pixel.x() * w, pixel.y() * w, w};
        }
        flattener.startPiece();
        flattener.add(piece, n);
    }
}

void addOutline(Polylines& lines, const PaintContext& context, CurveView curve, const CurveIndex& index) {
    index.forEachBlock(context.camera.toWorld(context.cull()),
                       [&](PieceRange range, const Box&) { addOutline(lines, context, curve, range); });
}

Polylines outlineOf(const PaintContext& context, CurveView curve) {
    Polylines lines;
    addOutline(lines, context, curve, CurveIndex(curve));
    return lines;
}

void addLegs(Polylines& lines, const PaintContext& context, const Lifted& points, double dash) {
    for (Index i = 1; i < points.rows(); ++i)
        lines.addSegment(context.camera.toPixel(project(points.row(i - 1))),
                         context.camera.toPixel(project(points.row(i))), context.cull(), dash);
}

} // namespace spanwise
