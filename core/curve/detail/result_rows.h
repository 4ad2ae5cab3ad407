#pragma once

#include "core/curve/detail/kernels.h"

#include <spanwise/control_points.h>

namespace spanwise {

/// Whether the numbers are so extreme that the results of a conversion need validating.
inline bool mayOverflow(const ControlPoints& controls) {
    constexpr double safe = 1e150; // The product of two such numbers still fits in a double.
    return controls.positions().cwiseAbs().maxCoeff() > safe ||
           (controls.isRational() &&
            (controls.weights().maxCoeff() > safe || controls.weights().minCoeff() < 1 / safe));
}

/// Asks the system for huge pages, since page faults take most of the time of a large conversion.
void preferHugePages(Points& points);
inline constexpr std::size_t hugePage = 2 << 20;

/// The final storage of a kernel's results. Moving them there afterwards would double the time for a short curve.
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

    /// Lets `write` fill `count` rows in the layout of `from`. If `risky`, they are validated first, so that an
    /// overflow throws and changes nothing.
    template <class Write>
    void fill(Index count, const ControlPoints& from, bool risky, Write write) const {
        if (!risky)
            return write(resize(count, from));
        Points ownPositions;
        Eigen::VectorXd ownWeights;
        write(ResultRows{ownPositions, ownWeights}.resize(count, from));
        const ControlPoints valid(std::move(ownPositions), std::move(ownWeights));
        positions = valid.positions();
        weights = valid.weights();
    }

    Points& positions;
    Eigen::VectorXd& weights;
};

} // namespace spanwise
