#pragma once

#include "ui/patchview/backdrop.h"

#include <QThreadPool>

#include <functional>
#include <future>

namespace spanwise {

/// Keeps the last backdrop, and draws the next one either at once or on a worker thread.
class BackdropKeeper {
public:
    /// The caches and the renderer must outlive it. `onReady` is called from the worker thread.
    BackdropKeeper(MeshCache& meshes, SeamFinder& seams, SurfaceRenderer& renderer, std::function<void()> onReady);

    /// Takes over what the worker has finished, if it has succeeded. Null before the first backdrop.
    const Backdrop* latest();
    /// The same without taking anything over.
    const Backdrop* last() const { return latest_ ? &*latest_ : nullptr; }
    /// Draws it now, unless it is the latest.
    const Backdrop& drawNow(BackdropSubject subject);
    /// Starts the worker on it, unless that is busy. False if this platform can shade on no other thread.
    bool drawLater(BackdropSubject subject);

private:
    /// The worker has its own copies of the caches, and hands them back.
    struct Result {
        Backdrop backdrop;
        MeshCache meshes;
        SeamFinder seams;
    };

    SurfaceRenderer* usableRenderer();

    MeshCache& meshes_;
    SeamFinder& seams_;
    SurfaceRenderer& renderer_;
    std::function<void()> onReady_;
    std::optional<Backdrop> latest_;
    std::future<Result> coming_;
    /// After a failure all is drawn on the window's thread, which reports a fault if there really is one.
    bool workerHasFailed_ = false;
    /// Last, since its destructor waits for the work.
    QThreadPool worker_;
};

} // namespace spanwise
