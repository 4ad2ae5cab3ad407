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

    /// Some numbers of an array before and after; indexed by `Direction`.
    struct Splice {
        std::size_t at = 0;
        std::array<std::vector<double>, 2> values;
    };

private:
    struct Replacement {
        Index at = 0;
        std::array<std::vector<ShapePtr>, 2> shapes;
    };

    struct CurveEdit {
        Index shape = 0;
        std::vector<std::vector<Splice>> arrays;
    };

    std::vector<Replacement> replacements_;
    std::vector<CurveEdit> curveEdits_;
    std::optional<std::array<SceneAttributes, 2>> attributes_;
};

} // namespace spanwise
