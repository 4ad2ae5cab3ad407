#pragma once

#include "core/curve/types/lifted.h"

#include <spanwise/affine.h>
#include <spanwise/curves.h>

#include <set>
#include <vector>

namespace spanwise {

/// The one B-spline that holds a chain's pieces, a span to a piece. Unlike `toBSpline` it takes a joint for smooth that
/// is so but for a file's rounding, and each point depends only on the pieces near it.
class MergedSpline {
public:
    /// Throws if doubles cannot hold it.
    explicit MergedSpline(const BezierChain& chain);
    /// For a chain that differs from that of `earlier` only in these pieces' positions and degrees. With `keepKnots`,
    /// they have moved by columns of its extraction.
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

/// Whether the chain's B-spline view is one B-spline, and not the uniform polygon of its one piece.
inline bool hasMergedSpline(const BezierChain& chain) {
    return chain.pieceCount() > 1;
}

} // namespace spanwise
