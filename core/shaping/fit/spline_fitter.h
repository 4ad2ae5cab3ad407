#pragma once

#include "core/shaping/fit/fit_data.h"

namespace spanwise {

/// Fits a B-spline on given knots to a stretch, by turns solving for the control points and projecting the data onto
/// the curve. The ends of an open spline stay on the stretch's ends.
class SplineFitter {
public:
    /// The foot point of a data point: its nearest place on the spline.
    struct Foot {
        Index datum = 0;
        double u = 0;
        double distance = 0;
        /// It grows while the data point has one of the greatest errors.
        double lawsonWeight = 1;
    };

    /// Starts with knots evenly spaced by chord length. The stretch must outlive the fitter. `progress` is only checked
    /// for cancellation.
    SplineFitter(const Stretch& stretch, int degree, int dimension, Index spans, Progress progress);

    /// The spans' ends, from 0 to 1.
    const std::vector<double>& breaks() const { return breaks_; }
    Index spanCount() const { return std::ssize(breaks_) - 1; }
    /// The foot points of the working set, which is all the data unless `thin` was called. The errors refer to it too.
    const std::vector<Foot>& feet() const { return state_.feet; }
    /// The greatest distance of a data point, less its slack: in each span, and over all spans.
    const std::vector<double>& spanErrors() const { return state_.spanErrors; }
    double error() const { return state_.error; }

    static constexpr double resetAll = -1;
    /// Changes the knots, and keeps about the same curve. Where a span's error is gross, or above `resetAbove`, its
    /// foot points may be wrong, and are reset by chord length.
    void setBreaks(std::vector<double> breaks, double resetAbove = std::numeric_limits<double>::infinity());
    /// Runs up to `rounds` iterations and keeps the best, or stops when the error is below `enough`. The first is plain
    /// least squares, and later ones approach a minimax fit by Lawson's reweighting (Lawson, "Contributions to the
    /// theory of linear least maximum approximation", 1961). Returns the work, in data points times rounds.
    double optimise(int rounds, double enough);

    /// Cuts each span into parts, and keeps in the working set only the data point with the greatest error in each.
    void thin(Index partsPerSpan);
    /// The same curve, measured against all the data.
    SplineFitter withAllData() const;
    /// Adds to the working set the peaks of error above `allowed` in `whole`, which is a result of `withAllData`.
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
    /// The inner loops, which are compiled separately for cubics.
    template <int Dimension, int Order>
    struct Kernel;

    Index spanAt(double u, Index guess) const;
    Point pointAt(double u, Index guess) const;
    /// The parameter brought into the range from 0 to 1.
    double inRange(double u) const;
    /// How far a foot point's parameter is ahead of its chord-length parameter.
    double parameterShift(const Foot& foot) const;
    void resetParameters(double level);
    void setKnots();
    /// The parameter near which a control point has most influence.
    double grevilleAbscissa(Index point) const;
    void setPolynomials();
    void moveControls(double tangentWeight, const std::vector<double>& weights);
    void findFeet();
    /// Between two distant foot points the curve could overshoot unseen. This adds any overshoot to the spans' errors.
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
