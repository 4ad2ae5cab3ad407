#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"
#include "core/curve/detail/extraction.h"
#include "core/curve/detail/uniform_form.h"
#include "core/matrix/fractions.h"
#include "core/patch/net.h"

#include <spanwise/matrices.h>

namespace spanwise {
namespace {

/// Converts each column of the net as a curve, and then each row of the result.
class SurfaceConverter {
public:
    explicit SurfaceConverter(const BSplineSurface& surface)
        : surface_(surface), orderS_(surface.knotsS().degree() + 1), orderT_(surface.knotsT().degree() + 1),
          columns_(surface.knotsT().pointCount()), risky_(mayOverflow(surface.controls())) {
        const KnotVector& knots = surface.knotsS();
        kernel::Source from = rowsOf(surface.controls()) + knots.firstPoint(0) * columns_;
        kernel::Sink to = halfway_.resize(knots.spanCount() * orderS_ * columns_, surface.controls());
        from.stride = to.stride = columns_;
        for (Index column = 0; column < columns_; ++column)
            extractSpans(knots, 0, knots.spanCount(), from + column, to + column, orderS_ * columns_);
    }

    Index rectangleSize() const { return orderS_ * orderT_; }
    Index stripSize() const { return rectangleSize() * surface_.knotsT().spanCount(); }

    /// The rectangles of one span in s.
    void convertStrip(Index span, const kernel::Sink& out) const {
        const KnotVector& knots = surface_.knotsT();
        const kernel::Source rows{out.width, halfway_.positions.data(),
                                  out.weights ? halfway_.weights.data() : nullptr};
        for (Index i = 0; i < orderS_; ++i)
            extractSpans(knots, 0, knots.spanCount(), rows + ((span * orderS_ + i) * columns_ + knots.firstPoint(0)),
                         out + i * orderT_, rectangleSize());
    }

    /// `room` is reused if it fits. If this throws, it is as it was.
    ResultRows convertAll(Points&& room = {}) const {
        ResultRows rows{risky_ ? Points() : std::move(room)};
        const kernel::Sink out = rows.resize(surface_.knotsS().spanCount() * stripSize(), surface_.controls());
        for (Index span = 0; span < surface_.knotsS().spanCount(); ++span)
            convertStrip(span, out + span * stripSize());
        check(rows);
        return rows;
    }

    void check(const ResultRows& rows) const {
        if (risky_)
            rows.validate();
    }

private:
    const BSplineSurface& surface_;
    Index orderS_;
    Index orderT_;
    Index columns_;
    bool risky_;
    ResultRows halfway_;
};

exact::Matrix exactTranspose(const exact::Matrix& matrix) {
    exact::Matrix result(matrix.columns(), matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result(j, i) = matrix(i, j);
    return result;
}

} // namespace

ControlPoints bezierControls(const BSplineSurface& surface) {
    ResultRows rows = SurfaceConverter(surface).convertAll();
    return detail::Access::controls(std::move(rows.positions), std::move(rows.weights));
}

void bezierPoints(const BSplineSurface& surface, Points& out) {
    out = SurfaceConverter(surface).convertAll(std::move(out)).positions;
}

std::vector<RectanglePatch> toBezier(const BSplineSurface& surface) {
    const SurfaceConverter converter(surface);
    const Index size = converter.rectangleSize();
    const int m = surface.knotsS().degree();
    const int n = surface.knotsT().degree();
    std::vector<RectanglePatch> rectangles;
    rectangles.reserve(surface.knotsS().spanCount() * surface.knotsT().spanCount());
    ResultRows strip;
    const kernel::Sink out = strip.resize(converter.stripSize(), surface.controls());
    for (Index span = 0; span < surface.knotsS().spanCount(); ++span) {
        converter.convertStrip(span, out);
        converter.check(strip);
        for (Index first = 0; first < strip.positions.rows(); first += size) {
            Points positions(size, out.width);
            std::copy_n(out.positions + first * out.width, size * out.width, positions.data());
            rectangles.emplace_back(
                detail::Access::controls(std::move(positions),
                                         out.weights ? strip.weights.segment(first, size).eval() : Eigen::VectorXd()),
                m, n);
        }
    }
    return rectangles;
}

Approximation<BSplineSurface> toUniform(const RectanglePatch& rectangle, std::optional<double> tolerance) {
    const int m = rectangle.degreeS();
    const int n = rectangle.degreeT();
    const Layout layout = layoutOf(rectangle.controls());
    const Lifted bezier = lift(rectangle.controls());
    const exact::Matrix right = exactTranspose(exactInverse(n));
    Lifted uniform(bezier.rows(), 4);
    for (int axis = 0; axis < 4; ++axis) {
        const Eigen::MatrixXd values = bezier.col(axis).reshaped<Eigen::RowMajor>(m + 1, n + 1);
        uniform.col(axis) =
            (exactInverse(m) * exact::fromDoubles(values) * right).rounded().reshaped<Eigen::RowMajor>();
    }
    BSplineSurface surface(storableUniform(uniform, layout), KnotVector::uniform(m, m + 1),
                           KnotVector::uniform(n, n + 1));
    const double deviation = checkUniformDeviation(bezier, lift(bezierControls(surface)), layout,
                                                   tolerance::distance(rectangle.controls().box(), tolerance));
    return {std::move(surface), deviation};
}

} // namespace spanwise
