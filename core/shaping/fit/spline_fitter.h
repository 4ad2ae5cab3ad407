#pragma once

#include "core/shaping/fit/fit_data.h"

namespace spanwise {

/// A B-spline on its way to fitting a stretch, with each datum's nearest place on it. The ends of an open one are the
/// stretch's.
class SplineFitter {
public:
    /// A datum's nearest place.
    struct Foot {
        Index datum = 0;
        double u = 0;
        double distance = 0;
        /// Lawson's weight, which grows while the datum is among the worst off.
        double lawsonWeight = 1;
    };

    /// With knots evenly spaced along the data. The stretch must outlive it. It checks the progress, and reports none.
    SplineFitter(const Stretch& stretch, int degree, int dimension, Index spans, Progress progress);

    /// The spans' ends, from 0 to 1.
    const std::vector<double>& breaks() const { return breaks_; }
    Index spanCount() const { return std::ssize(breaks_) - 1; }
    /// Of the working set, which is all the data unless they were thinned. So are the errors.
    const std::vector<Foot>& feet() const { return state_.feet; }
    /// The farthest that a datum lies beyond its slack: in each span, and in all.
    const std::vector<double>& spanErrors() const { return state_.spanErrors; }
    double error() const { return state_.error; }

    static constexpr double resetAll = -1;
    /// Starts from about the same curve on other knots. Where a span's error is gross, or past `resetAbove`, the data
    /// may be paired with the wrong places, and are spread out evenly again.
    void setBreaks(std::vector<double> breaks, double resetAbove = std::numeric_limits<double>::infinity());
    /// Moves the control points in up to `rounds` steps, and stays with the best. It stops when the error is below
    /// `enough`. It returns its work, in data times rounds.
    double optimise(int rounds, double enough);

    /// Cuts each span into parts, and keeps in the working set only the datum of each part that is worst off.
    void thin(Index partsPerSpan);
    /// The same curve, measured against all the data.
    SplineFitter withAllData() const;
    /// Takes into the working set the peaks of error past `allowed` that `withAllData` has found.
    void addWorstMisses(const SplineFitter& whole, double allowed);

    /// Its parameter range is as long as the stretch.
    BSpline spline() const;

private:
    /// What a step of `optimise` changes.
    struct State {
        std::vector<Point> controls;
        /// For each span and axis, the coefficients of the powers of a parameter that runs from −1 to 1.
        std::vector<double> polynomials;
        std::vector<Foot> feet;
        std::vector<double> spanErrors;
        double error = 0;
    };
    /// The loops over the data, which are compiled apart for cubics.
    template <int Dimension, int Order>
    struct Kernel;

    Index spanAt(double u, Index guess) const;
    Point pointAt(double u, Index guess) const;
    /// The parameter brought into the range from 0 to 1.
    double inRange(double u) const;
    /// How far a foot is ahead of where even spacing along the data would put it.
    double parameterShift(const Foot& foot) const;
    void resetParameters(double level);
    void setKnots();
    /// Greville's grevilleAbscissa: where a control point has most say.
    double grevilleAbscissa(Index point) const;
    void setPolynomials();
    void moveControls(double tangentWeight, const std::vector<double>& weights);
    void findFeet();
    /// Where the feet gap from one datum to the next, the curve may make an overshoot that no datum sees.
    void checkBetween(const Foot& before, const Foot& after, Index span);

    const Stretch* stretch_;
    int degree_;
    int dimension_;
    std::vector<double> breaks_;
    std::vector<double> knots_;
    /// For each span, its basis functions as polynomials: a matrix with a column for each power.
    std::vector<double> bases_;
    State state_;
    Progress progress_;
};

} // namespace spanwise
