#pragma once

#include <spanwise/curves.h>
#include <spanwise/progress.h>

#include <span>

// Refuses at once an approximation that would pass the limit of control points only after long work.
namespace spanwise {

enum class SimpleForm { Lines, Arcs, Quadratics, Cubics };

struct ChainToFollow {
    const BezierChain* chain = nullptr;
    /// The distance to keep, which is no less than the chain's rounding.
    double allowed = 0;
};

/// Whether the limit is for each chain, or for all together too, as in a document.
enum class Budget { PerChain, Shared };

/// Throws, and names a tolerance that would do, if even a low estimate of the points is past the limit. So what is just
/// past it is not refused here.
void checkPointBudget(std::span<const ChainToFollow> chains, SimpleForm form, Budget budget,
                      const Progress& progress = {});

/// The least power of ten that is `distance` or more: a tolerance to suggest.
double roundTolerance(double distance);

} // namespace spanwise
