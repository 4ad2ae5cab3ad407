#pragma once

#include "core/curve/detail/kernels.h"

#include <spanwise/control_points.h>

namespace spanwise {

/// Whether weights and coordinates are so extreme that the results of a conversion need validating. Without weights,
/// no step of a conversion exceeds the coordinates.
inline bool mayOverflow(const ControlPoints& controls) {
    constexpr double safe = 1e150;
    return controls.isRational() && (controls.positions().cwiseAbs().maxCoeff() > safe ||
                                     controls.weights().maxCoeff() > safe || controls.weights().minCoeff() < 1 / safe);
}

/// Most of the time of a large conversion goes into the system handing over memory, page by page.
void preferHugePages(Points& points);
inline constexpr std::size_t hugePage = 2 << 20;

/// Where a kernel's results go. Moving them there afterwards would take as long as converting a short curve.
struct ResultRows {
    /// Makes room for `count` points in the layout of `like`, and allocates only if that is another size.
    [[gnu::always_inline, gnu::flatten]] kernel::Sink resize(Index count, const ControlPoints& like) const {
        const double* const old = positions.data();
        // Eigen divides by the number of columns, which is slow unless it is a constant.
        like.dimension() == 2 ? positions.resize(count, 2) : positions.resize(count, 3);
        if (like.isRational())
            weights.resize(count);
        if (positions.size() * sizeof(double) >= 2 * hugePage && positions.data() != old)
            preferHugePages(positions);
        return {like.dimension(), positions.data(), like.isRational() ? weights.data() : nullptr};
    }

    /// Throws if a number has overflowed.
    void validate() const { const ControlPoints valid(positions, weights); }

    /// Has `write` fill `count` rows from the points `from`. If a result overflows, this throws and changes nothing.
    template <class Write>
    void fill(Index count, const ControlPoints& from, Write write) const {
        if (!mayOverflow(from))
            return write(resize(count, from));
        Points ownPositions;
        Eigen::VectorXd ownWeights;
        const ResultRows own{ownPositions, ownWeights};
        write(own.resize(count, from));
        own.validate();
        positions = ownPositions;
        weights = ownWeights;
    }

    Points& positions;
    Eigen::VectorXd& weights;
};

} // namespace spanwise
