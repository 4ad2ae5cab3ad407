#include "core/curve/measures/flatten.h"

#include "core/curve/conversion/polygons.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"

#include <spanwise/matrices.h>

#include <array>

namespace spanwise {
namespace {

/// Rounding can keep the halves of an absurdly large piece from shrinking, so the work on one piece is limited.
constexpr int halvingsPerPiece = 2000;
/// `addJoints` pays from this degree on, needs this many spans to judge the bending, and clips nothing.
constexpr int gentleDegree = 10;
constexpr Index fewestSpans = 4;
constexpr double farthestPixel = 1e5;

/// A piece in pixels, as (wx, wy, w). Plain arrays, since a frame may flatten a hundred thousand.
using LiftedPixel = std::array<double, 3>;
using PixelPiece = std::array<LiftedPixel, maxDegree + 1>;

class Flattener {
public:
    Flattener(FlatLines& lines, const PixelView& view, bool rational)
        : lines_(lines), view_(view), rational_(rational) {}

    void add(const PixelPiece& piece, int n, int depth = 0) {
        double left = std::numeric_limits<double>::infinity();
        double top = left;
        double right = -left;
        double bottom = -left;
        for (int i = 0; i <= n; ++i) {
            const Pixel point = projected(piece[i]);
            left = std::min(left, point.x());
            right = std::max(right, point.x());
            top = std::min(top, point.y());
            bottom = std::max(bottom, point.y());
        }
        const double extent = std::max(right - left, bottom - top);
        if (right < view_.low.x() || left > view_.high.x() || bottom < view_.low.y() || top > view_.high.y() ||
            !std::isfinite(extent))
            return view_.unbroken && std::isfinite(extent) ? addSteps(piece, n, 1) : void();
        // Halving also brings a piece that is far larger than the view down to the part that shows.
        constexpr double mostSteps = 24; // Beyond this, halving saves steps, since each half gets its own bound.
        constexpr double largest = 8192; // Pixels: more than any screen.
        constexpr int deepest = 50;      // Further halving is lost in rounding.
        const double steps =
            extent <= view_.flatness ? 1 : stepsFor(piece, n, {(left + right) / 2, (top + bottom) / 2}, extent);
        if (steps <= mostSteps && extent <= largest)
            addSteps(piece, n, static_cast<int>(steps));
        else if (depth < deepest && budget_-- > 0)
            addHalves(piece, n, depth + 1);
    }

    void startPiece() { budget_ = halvingsPerPiece; }

private:
    Pixel projected(const LiftedPixel& point) const {
        return rational_ ? Pixel(point[0] / point[2], point[1] / point[2]) : Pixel(point[0], point[1]);
    }

    /// The number of equal steps that keeps a polyline within the flatness, by Wang's formula on the second differences
    /// (see Goldman, "Pyramid Algorithms"), with a term added for the weights.
    double stepsFor(const PixelPiece& piece, int n, const Pixel& middle, double extent) const {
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
        const double bend = n * (n - 1) * (std::sqrt(squared) + extent * weightBend) / (8 * view_.flatness * lightest);
        return bend <= 1 ? 1 : std::ceil(std::sqrt(bend));
    }

    void addSteps(const PixelPiece& piece, int n, int steps) {
        lines_.continueFrom(projected(piece[0]));
        for (int step = 1; step < steps; ++step) {
            const double t = static_cast<double>(step) / steps;
            LiftedPixel sum = piece[0];
            double factor = 1;
            for (int i = 1; i <= n; ++i) {
                factor *= t * (n + 1 - i) / i;
                for (int axis = 0; axis < 3; ++axis)
                    sum[axis] = (1 - t) * sum[axis] + factor * piece[i][axis];
            }
            lines_.points.push_back(projected(sum));
        }
        lines_.points.push_back(projected(piece[n]));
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

    FlatLines& lines_;
    PixelView view_;
    bool rational_;
    int budget_ = 0;
};

/// Seen from afar, the polyline through the joints of a uniform B-spline of high degree is often flat enough. A joint
/// takes only one row of the matrix S. Returns false, and adds nothing, if that polyline is too coarse.
bool addJoints(FlatLines& lines, const PixelView& view, const BSpline& spline, Index firstSpan, Index count) {
    const int n = spline.degree();
    const Points& points = spline.controls().positions();
    const auto run = detail::Access::table(spline.knots()).runOf(firstSpan);
    const Index first = spline.knots().firstPoint(firstSpan);
    if (n < gentleDegree || count < fewestSpans || spline.controls().isRational() || !run->even ||
        firstSpan + count > run->firstSpan + run->count || first + count + n > points.rows())
        return false;
    const Eigen::RowVectorXd row = bsplineToBezierMatrix(n).row(0);
    std::vector<Pixel> joints;
    for (Index i = 0; i <= count; ++i) {
        Eigen::Array2d sum = Eigen::Array2d::Zero();
        for (int j = 0; j < n; ++j)
            sum += row[j] * Eigen::Array2d::Map(&points(first + i + j, 0));
        joints.push_back(view.toPixel(sum.x(), sum.y()));
        // A chord strays from its arc by an eighth of the second difference.
        if (i >= 2 && !((joints[i] - 2 * joints[i - 1] + joints[i - 2]).lpNorm<1>() < 8 * view.flatness &&
                        joints[i].lpNorm<1>() < farthestPixel))
            return false;
    }
    lines.continueFrom(joints.front());
    lines.points.insert(lines.points.end(), joints.begin() + 1, joints.end());
    return true;
}

} // namespace

void flatten(CurveView curve, Index first, Index last, const PixelView& view, FlatLines& lines) {
    if (curve.spline() && !view.axes && addJoints(lines, view, *curve.spline(), first, last - first))
        return;
    const ControlPoints& controls = curve.controls();
    const Index offset = firstRow(curve, first);
    const Index rows = firstRow(curve, last) - offset;
    const bool rational = controls.isRational();
    const int width = rational ? 4 : controls.dimension();
    thread_local std::vector<double> buffer;
    Lifted lifted;
    const double* source = nullptr;
    if (rational) {
        lifted = curve.spline() ? liftedSpans(*curve.spline(), first, last - first) : lift(controls, offset, rows);
        source = lifted.data();
    } else if (curve.spline()) {
        buffer.resize(rows * width);
        extractSpans(*curve.spline(), first, last - first, {width, buffer.data()});
        source = buffer.data();
    } else {
        source = controls.positions().row(offset).data();
    }

    Flattener flattener(lines, view, rational);
    PixelPiece piece;
    int n = curve.degree(first);
    for (Index i = first; i < last; ++i) {
        n = curve.chain() ? curve.degree(i) : n;
        for (int k = 0; k <= n; ++k, source += width) {
            const double w = rational ? source[3] : 1;
            Eigen::Vector2d seen(source[0], source[1]);
            if (view.axes)
                seen = view.axes->topRows<2>() * Point(source[0], source[1], width > 2 ? source[2] : 0);
            const Pixel pixel = rational ? view.toPixel(seen.x() / w, seen.y() / w) : view.toPixel(seen.x(), seen.y());
            piece[k] = {pixel.x() * w, pixel.y() * w, w};
        }
        flattener.startPiece();
        flattener.add(piece, n);
    }
}

} // namespace spanwise
