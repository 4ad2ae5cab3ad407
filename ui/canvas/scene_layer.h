#pragma once

#include "ui/document/document.h"
#include "ui/viewport/paint_context.h"
#include "ui/viewport/painters/scene_painter.h"

#include <QImage>

namespace spanwise {

/// The picture of the scene, kept from frame to frame so that only what has changed is drawn again.
class SceneLayer {
public:
    /// What may be put off for the sake of a quick frame.
    enum class Interaction {
        Idle,
        /// Only the surroundings of the changed pieces are drawn, so labels further away keep their places.
        Editing,
        /// If drawing has proved slow, the old picture is shifted and scaled, until too little of it is left.
        Navigating,
    };

    /// Brings the picture up to date, and paints it.
    void paint(QPainter& painter, const PaintContext& context, const SceneState& state, SceneIndex& index,
               Interaction interaction);

    /// Whether something was put off.
    bool isDraft() const { return draft_; }
    const ScenePicture& picture() const { return picture_; }

    /// Whether the last full picture took long enough for drafts to be worth while.
    bool isSlow() const;

private:
    bool looksLike(const PaintContext& context, const SceneState& state) const;
    std::optional<QRectF> changedPixels(const PaintContext& context, const SceneState& state) const;
    bool paintMoved(QPainter& painter, const PaintContext& context) const;
    void draw(const PaintContext& context, const SceneState& state, SceneIndex& index);

    QImage image_;
    std::optional<PaintContext> context_;
    SceneState state_;
    double milliseconds_ = 0;
    bool draft_ = false;
    ScenePicture picture_;
};

} // namespace spanwise
