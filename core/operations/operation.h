#pragma once

#include "core/operations/parameters.h"
#include "core/operations/result.h"
#include "core/scene/selection.h"
#include <spanwise/progress.h>

#include <functional>

namespace spanwise {

// Every edit of a shape is one row of one table. Menus, option bars, lessons, help and the command line all read it.

/// A shape to work on, and its selected points.
struct Input {
    Geometry geometry;
    std::vector<Handle> points;
    const Attributes* attributes = nullptr;
    /// For the whole call of the row's function, so all inputs of one call have the same.
    Progress progress;
};

/// The shapes that an operation takes. Others pass through.
struct Accepts {
    bool (*holds)(const Geometry&) = nullptr;
    /// Such as "a curve".
    const char* noun = "";
};

struct Operation {
    /// Replaces each shape by the parts of its result.
    using Each = std::function<Result(const Input&, const Arguments&)>;
    /// Replaces all the shapes by one result. The current shape comes first, and the result gets its attributes.
    using Together = std::function<Result(std::span<const Input>, const Arguments&)>;
    /// Gets several shapes at once, and returns a result for each. A shape whose result is empty stays as it is.
    using Among = std::function<std::vector<std::optional<Result>>(std::span<const Input>, const Arguments&)>;
    /// Makes new shapes for a scene.
    using Create = std::function<Result(const Scene&, const Arguments&)>;
    /// Changes each shape's attributes, and leaves its geometry.
    using Relabel = std::function<void(Attributes&, const Arguments&)>;

    /// Changes the scene as a whole, and keeps every shape in its place in the list.
    using Whole = std::function<Scene(const Scene&, const Arguments&)>;

    /// What the operation takes from the selection. `Any` takes the points if some are selected, and else the shapes.
    /// `Compounds` takes the shapes together with the rest of their compounds.
    enum class Target { Shapes, Points, Any, Compounds };

    /// The order in which an `Among` gets its shapes: with the current shape first, or as in the scene.
    enum class Inputs { CurrentFirst, InOrder };

    /// Divides the shapes of an `Among` into groups, each of which gets a call of its own.
    using Partition = std::vector<std::vector<Index>> (*)(const Scene&, const std::vector<Index>& shapes,
                                                          const Arguments&, const Progress&);

    /// The family under which the window offers it. An operation without a group is reached by a gesture, a field or a
    /// tool.
    enum class Group {
        None,
        Edit,
        Transform,
        Picture,
        Look,
        Units,
        Handles,
        Joints,
        Shaping,
        Convert,
        Knots,
        Degree,
        Topology,
        NewPatch,
        Triangle,
        Rectangle,
        Surface
    };

    /// Stable: scripts and lessons use it.
    std::string_view id;
    /// For menus, with & before the letter that picks it.
    const char* title = "";
    const char* tip = "";
    Accepts accepts;
    std::vector<Parameter> parameters;
    std::variant<Each, Together, Among, Create, Relabel, Whole> run;
    Group group = Group::None;
    const char* keys = "";
    const char* icon = nullptr;
    Target target = Target::Shapes;
    Inputs inputs = Inputs::CurrentFirst;
    /// If null, one call gets all the shapes.
    Partition partition = nullptr;
    /// The shapes stay, and the results are added after all others.
    bool adds = false;
    /// It moves points or a place on a curve. The touching ends of other curves follow, unless the flag "alone" is set.
    bool drags = false;
    /// It moves patches in place, so a note says how many of their seams with others it has opened.
    bool opensSeams = false;
    /// It may move the shape as a side effect. Unless its result says how far, that is measured.
    bool reshapes = false;

    /// Such as "a curve" or "a point of a curve".
    std::string needs() const;
    bool takesPoints() const { return target == Target::Points || target == Target::Any; }
    /// Throws if there is none.
    const Parameter& parameter(std::string_view name) const;
    /// The parameter that is a place on a curve, or null.
    const Parameter* place() const;
};

std::span<const Operation> operations();

/// Null if there is none.
const Operation* findOperation(std::string_view id);
/// Throws if there is none.
const Operation& operationNamed(std::string_view id);

/// Whether the selection has something for the operation to work on.
bool applies(const Operation& operation, const SceneState& state);

/// Runs it on the selection, and selects the results. If it throws, as on cancelling, `state` is as it was. It uses no
/// shared state, and so may run on any thread.
Outcome applyOperation(const Operation& operation, const Arguments& arguments, SceneState& state, Progress& progress);
Outcome applyOperation(std::string_view id, const Arguments& arguments, SceneState& state);

} // namespace spanwise
