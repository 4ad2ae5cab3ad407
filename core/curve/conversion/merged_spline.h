#pragma once

#include "core/curve/types/lifted.h"

#include <spanwise/affine.h>
#include <spanwise/curves.h>

#include <set>
#include <vector>

namespace spanwise {

/// A chain's pieces merged into one B-spline, a span to a piece, with knots removed where joints are smooth. Unlike
/// `toBSpline` it counts a joint as smooth that only a file's rounding has kinked. Each de Boor point is a blossom of
/// one nearby piece, so a local edit changes few of them.
class MergedSpline {
public:
    /// Throws if doubles cannot hold it.
    explicit MergedSpline(const BezierChain& chain);
    /// A quicker way for a chain that differs from the one behind `earlier` only in the `changed` pieces. `keepKnots`
    /// promises that those have moved by columns of the extraction matrix, so the old knots still fit.
    MergedSpline(const MergedSpline& earlier, const BezierChain& chain, const std::set<Index>& changed, bool keepKnots);

    const BSpline& spline() const { return spline_; }
    MergedSpline transformedBy(const Affine& map) const;
    /// A bound on its distance from the chain.
    double deviationFrom(const BezierChain& chain) const;

    struct Joint {
        int multiplicity = 0;
        /// How much longer the span after it is than the one before.
        double ratio = 1;
    };

private:
    std::vector<Joint> joints_;
    BSpline spline_;
};

} // namespace spanwise
