#pragma once

#include <spanwise/curves.h>
#include <spanwise/progress.h>

#include <span>

// Predicts whether an approximation will exceed the limit of control points, so that it can be refused before long
// work.
namespace spanwise {

enum class SimpleForm { Lines, Arcs, Quadratics, Cubics };

struct ChainToFollow {
    const BezierChain* chain = nullptr;
    /// The tolerance, which is no less than the rounding of the chain's coordinates.
    double allowed = 0;
};

/// Whether the limit is for each chain, or for all together too, as in a document.
enum class Budget { PerChain, Shared };

/// Throws, and names a tolerance that would do, if even a low estimate of the points exceeds the limit. A result that
/// is only just over the limit is not caught here.
void checkPointBudget(std::span<const ChainToFollow> chains, SimpleForm form, Budget budget,
                      const Progress& progress = {});

/// The least power of ten that is `distance` or more: a tolerance to suggest.
double roundTolerance(double distance);

} // namespace spanwise
