#pragma once

#include "core/base/tolerances.h"

#include <spanwise/knot_vector.h>

namespace spanwise {

/// All knots, with a period continued by n knots each way. Basis function j has its support on knots j … j+n+1.
const std::vector<double>& unrolledKnots(const KnotVector& knots);

/// The 2n+2 knots around a span, which runs from entry n to entry n+1.
inline const double* knotWindow(const KnotVector& knots, Index span) {
    return unrolledKnots(knots).data() + knots.firstPoint(span);
}

/// Whether the knots around a span are uniform, so that the matrix S converts it.
bool isEvenSpan(const KnotVector& knots, Index span);

/// What rounding alone can do to a parameter in the range of these knots.
inline double parameterNoise(const KnotVector& knots) {
    return tolerance::rounding * std::max(std::abs(knots.start()), std::abs(knots.end()));
}

/// A knot vector with these values, and the degree and periodicity of `like`.
inline KnotVector withValues(const KnotVector& like, std::vector<double> values) {
    return like.isPeriodic() ? KnotVector::periodic(like.degree(), values)
                             : KnotVector(like.degree(), std::move(values));
}

/// Throws unless the degree is from 1 to `maxDegree`.
void checkDegree(Index degree);

} // namespace spanwise
