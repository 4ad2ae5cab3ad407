#pragma once

#include "core/curve/types/lifted.h"

// Blossoms, or polar forms (Ramshaw, "Blossoming: a connect-the-dots approach to splines"). A span of degree n is
// described by its knot window: 2n+2 knots, of which entries n and n+1 bound it.
namespace spanwise {

/// The coefficients of the span's n+1 de Boor points in its blossom at n arguments, by the Cox–de Boor recurrence.
Eigen::VectorXd blossomWeights(int degree, const double* window, const double* arguments);

/// The span's n+1 basis functions at u.
Eigen::VectorXd basisAt(int degree, const double* window, double u);

/// The weights of the span's de Boor points in its Bézier point `index`: a row of its extraction matrix.
Eigen::VectorXd extractionRow(const KnotVector& knots, Index span, int index);

/// Derivatives 0 … order of the lifted curve at u, one a row, from the span's de Boor points.
Lifted liftedDerivatives(const double* window, Lifted points, double u, int order);

/// The derivatives of the curve itself, by Leibniz's rule (Piegl and Tiller, "The NURBS Book", algorithm A4.2).
std::vector<Point> projectDerivatives(const Lifted& lifted, bool rational);

/// A piece of either kind of curve as de Boor points and a window. A Bézier piece has knots 0 … 0 1 … 1.
struct LocalSpan {
    Lifted points;
    std::vector<double> window;

    double parameter(double t) const { return (1 - t) * window[points.rows() - 1] + t * window[points.rows()]; }
};

LocalSpan localSpan(CurveView curve, Index piece);

} // namespace spanwise
