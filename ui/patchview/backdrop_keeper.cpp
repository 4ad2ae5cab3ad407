#include "ui/patchview/backdrop_keeper.h"

#include "ui/patchview/surface_renderer.h"

#include <QOpenGLContext>
#include <QTimer>

namespace spanwise {

BackdropKeeper::BackdropKeeper(MeshCache& meshes, SeamFinder& seams, SurfaceRenderer& renderer,
                               std::function<void()> onReady)
    : meshes_(meshes), seams_(seams), renderer_(renderer), onReady_(std::move(onReady)) {
    worker_.setMaxThreadCount(1);
}

SurfaceRenderer* BackdropKeeper::usableRenderer() {
    return renderer_.isAvailable() ? &renderer_ : nullptr;
}

const Backdrop* BackdropKeeper::latest() {
    if (coming_.valid() && coming_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            Result result = std::exchange(coming_, {}).get();
            latest_ = std::move(result.backdrop);
            meshes_ = std::move(result.meshes);
            seams_ = std::move(result.seams);
        } catch (const std::exception&) {
            workerHasFailed_ = true;
        }
    }
    return last();
}

const Backdrop& BackdropKeeper::drawNow(BackdropSubject subject) {
    // What the worker is drawing would be out of date.
    coming_ = {};
    if (!latest_ || !latest_->subject.givesSameBackdrop(subject))
        latest_ = Backdrop::draw(std::move(subject), meshes_, seams_, usableRenderer());
    return *latest_;
}

bool BackdropKeeper::drawLater(BackdropSubject subject) {
    SurfaceRenderer* renderer = usableRenderer();
    if (workerHasFailed_ || (renderer && !QOpenGLContext::supportsThreadedOpenGL()))
        return false;
    if (coming_.valid())
        return true;
    const auto task = std::make_shared<std::packaged_task<Result()>>(
        [subject = std::move(subject), meshes = meshes_, seams = seams_, renderer]() mutable {
            Backdrop backdrop = Backdrop::draw(std::move(subject), meshes, seams, renderer);
            return Result{std::move(backdrop), std::move(meshes), std::move(seams)};
        });
    coming_ = task->get_future();
    // The frame that asks for it goes to the display first, since shading may take every core.
    QTimer::singleShot(0, &worker_, [this, task] {
        worker_.start([this, task] {
            (*task)();
            onReady_();
        });
    });
    return true;
}

} // namespace spanwise
