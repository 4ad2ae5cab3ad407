#pragma once

#include "core/shaping/fit/spline_fitter.h"

#include <optional>

// Chooses how many knots a fit gets, and where.
namespace spanwise {

Index fewestSpans(const Stretch& stretch, int degree);

/// A thorough one takes twice as long, and saves some points.
enum class Search { Quick, Thorough };

/// The fewest spans found that come within `allowed`. Nothing, if it would take more than interpolation does.
std::optional<SplineFitter> fitWithin(const Stretch& stretch, int degree, int dimension, double allowed, Search search,
                                      const Progress& progress);

/// Changes the number of spans, and moves the knots towards the errors for some tries. It keeps the best.
void redistributeKnots(SplineFitter& fitter, Index spans, int tries);

} // namespace spanwise
