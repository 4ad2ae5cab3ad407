#pragma once

#include "core/scene/selection.h"

namespace spanwise {

/// An unfinished edit that the document does not hold yet: a drawing, a previewed operation, a cell being typed in. The
/// document has at most one, and settles it before any other change. The document drops its pointer before it calls
/// `settle` or `cancel`, so those may edit.
class Activity {
public:
    virtual ~Activity() = default;

    /// Ends the activity, and commits what the user has done so far.
    virtual void settle() = 0;
    /// Ends the activity, and discards its work.
    virtual void cancel() = 0;

    /// Undo and Redo within it. Each returns false if it has no step to take, and Undo then cancels it.
    virtual bool takeBack() { return false; }
    virtual bool putBack() { return false; }
    virtual bool canPutBack() const { return false; }

    /// The state that settling would leave, if that is not the document's.
    virtual const SceneState* upcoming() const { return nullptr; }
};

} // namespace spanwise
