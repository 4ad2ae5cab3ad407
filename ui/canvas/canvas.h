#pragma once

#include "ui/canvas/scene_layer.h"
#include "ui/viewport/painters/comb_painter.h"
#include "ui/viewport/viewport.h"

namespace spanwise {

/// The plan: the curves on paper, with a grid, fills and combs. It keeps its picture from frame to frame.
class Canvas : public Viewport {
    Q_OBJECT

public:
    explicit Canvas(Toolbox& toolbox);

    PaintContext context() const override;
    void fit(bool selectedOnly = false) override;
    /// As `fit`, for a box.
    void frame(const Box& box);
    const std::optional<Box>& framed() const { return framed_; }
    QString navigationHint() const override;
    int paintFigure(QPainter& painter, bool bare) override;

protected:
    void forgetFit() override { framed_.reset(); }
    void noteInteraction(bool navigating) override;
    const ScenePicture& picture() const override { return layer_.picture(); }
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void gaugeCombs();

    std::optional<Box> framed_;
    SteadyGauge comb_;
    SceneLayer layer_;
    /// While the timer runs, the user is still at it, and the layer may put work off.
    SceneLayer::Interaction interaction_ = SceneLayer::Interaction::Idle;
    QTimer rest_;
};

} // namespace spanwise
