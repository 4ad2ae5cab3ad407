#pragma once

#include "core/shaping/fit/spline_fitter.h"

#include <optional>

// Chooses how many knots a fit gets, and where.
namespace spanwise {

Index fewestSpans(const Stretch& stretch, int degree);

/// A thorough search takes twice as long, and saves some points.
enum class Search { Quick, Thorough };

/// A fit within `allowed`, with the fewest spans that the search finds: it adds knots until the fit holds, and then
/// removes knots while it still does. Empty if the fit would need more spans than interpolation, or overshoots.
std::optional<SplineFitter> fitWithin(const Stretch& stretch, int degree, int dimension, double allowed, Search search,
                                      const Progress& progress);

/// Sets the number of spans, moves the knots towards the errors `tries` times, and keeps the best result.
void redistributeKnots(SplineFitter& fitter, Index spans, int tries);

} // namespace spanwise
