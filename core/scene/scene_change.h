#pragma once

#include "core/scene/scene.h"

#include <array>

namespace spanwise {

/// The difference between two scenes, which turns either into the other bit for bit. Of a large curve it keeps only
/// the numbers that changed, so that a long undo history stays small.
class SceneChange {
public:
    SceneChange(const Scene& before, const Scene& after);

    enum class Direction { Undo, Redo };
    void apply(Scene& scene, Direction direction) const;

    /// A stretch of a list, before and after. `values` is indexed by `Direction`.
    template <class T>
    struct Splice {
        Index at = 0;
        std::array<std::vector<T>, 2> values;
    };
    /// The splices of each array of a curve.
    using CurveSplices = std::vector<std::vector<Splice<double>>>;

private:
    std::vector<Splice<ShapePtr>> replacements_;
    std::vector<std::pair<Index, CurveSplices>> curveEdits_;
    std::optional<std::array<SceneAttributes, 2>> attributes_;
};

} // namespace spanwise
