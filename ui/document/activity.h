#pragma once

#include "core/scene/selection.h"

namespace spanwise {

/// Work under way that the document does not hold yet: a drawing, a previewed operation, a cell being typed in. The
/// document has one at most, and settles it before anything else changes. It forgets an activity before it calls
/// `settle` or `cancel`, so those may edit.
class Activity {
public:
    virtual ~Activity() = default;

    /// Ends it, and keeps whatever the user would miss.
    virtual void settle() = 0;
    /// Ends it without a trace.
    virtual void cancel() = 0;

    /// Undo and Redo within it. Each returns false if it has no step to take, and Undo then cancels it.
    virtual bool takeBack() { return false; }
    virtual bool putBack() { return false; }
    virtual bool canPutBack() const { return false; }

    /// The state that settling would leave, if that is not the document's.
    virtual const SceneState* upcoming() const { return nullptr; }
};

} // namespace spanwise
