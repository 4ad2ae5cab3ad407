#pragma once

#include <spanwise/approximate.h>
#include <spanwise/progress.h>
#include <spanwise/regions.h>
#include <spanwise/shaping.h>

// The functions that can take long, with a `Progress`. Each gives the same result as the function of its name in
// `spanwise`, and leaves the fraction at 1; or it throws `Cancelled`. They are no overloads of those functions, because
// an overloaded name cannot be passed to `std::function` or an algorithm.
namespace spanwise::cancellable {

Approximation<BezierChain> toCubics(const BezierChain& chain, std::optional<double> tolerance,
                                    const Progress& progress);
Approximation<BezierChain> toQuadratics(const BezierChain& chain, std::optional<double> tolerance,
                                        const Progress& progress);
Approximation<BezierChain> toArcs(const BezierChain& chain, std::optional<double> tolerance, const Progress& progress);
Approximation<BezierChain> toLines(const BezierChain& chain, std::optional<double> tolerance, const Progress& progress);

NotedFit fitWithNotes(const BezierChain& chain, const FitOptions& options, const Progress& progress);
NotedFit fitPointsWithNotes(const ControlPoints& points, bool closed, const FitOptions& options,
                            const Progress& progress);
Approximation<BSpline> simplify(const BezierChain& chain, std::optional<double> tolerance, const Progress& progress);

Approximation<std::vector<BezierChain>> offset(const BezierChain& chain, double distance,
                                               std::optional<double> tolerance, const Progress& progress);
Approximation<std::vector<BezierChain>> grow(const Region& region, double distance, std::optional<double> tolerance,
                                             const Progress& progress);
Approximation<std::vector<BezierChain>> combine(const std::vector<Region>& regions, Combination combination,
                                                std::optional<double> tolerance, const Progress& progress);

std::vector<Contour> connectCurves(const std::vector<BezierChain>& curves, std::optional<double> tolerance,
                                   const Progress& progress);
std::vector<std::vector<CurvePosition>> crossings(const std::vector<CurveView>& curves, std::optional<double> tolerance,
                                                  const Progress& progress);

} // namespace spanwise::cancellable
