#pragma once

#include "core/shaping/detail/fit_data.h"

namespace spanwise {

/// A B-spline on its way to fitting a stretch, with each datum's nearest place on it. The ends of an open one are the
/// stretch's.
class TrialSpline {
public:
    /// With knots evenly spaced along the data. The stretch must outlive it.
    TrialSpline(const Stretch& stretch, int degree, int dimension, Index spans);

    /// The spans' ends, from 0 to 1.
    const std::vector<double>& breaks() const { return breaks_; }
    Index spanCount() const { return std::ssize(breaks_) - 1; }
    /// The farthest that a datum lies beyond its slack: in each span, and in all.
    const std::vector<double>& spanErrors() const { return spanErrors_; }
    double error() const { return error_; }

    /// Starts from about the same curve on other knots. Where a span's error is gross, or past `distrusted`, the data
    /// may be paired with the wrong places, and are spread out evenly again.
    void setBreaks(std::vector<double> breaks, double distrusted = std::numeric_limits<double>::infinity());
    /// Moves the control points in `rounds` steps, and stays with the best. It stops when the error is below `enough`.
    void settle(int rounds, double enough);

    /// Its parameter range is as long as the stretch.
    BSpline spline() const;

private:
    struct Basis;
    Basis basisAt(double u, Index guess) const;
    Index spanAt(double u, Index guess) const;
    void untangle(double level);
    void setKnots();
    /// Where a control point has most say.
    double abscissa(Index point) const;
    void moveControls(double drag, const std::vector<double>& weights);
    void findFeet();
    /// Where the feet leap from the datum before, the curve may make an excursion that no datum sees.
    void checkBetween(std::size_t datum, Index span);

    const Stretch* stretch_;
    int degree_;
    int dimension_;
    std::vector<double> breaks_;
    std::vector<double> knots_;
    std::vector<Point> controls_;
    /// For each datum.
    std::vector<double> feet_;
    std::vector<double> distances_;
    std::vector<double> spanErrors_;
    double error_ = 0;
};

} // namespace spanwise
