#pragma once

#include "ui/canvas/canvas.h"

namespace spanwise {

/// Draws a curve click by click. Until it is finished the curve is the tool's own, and then it is one undo step.
class DrawTool : public Tool, Activity {
    Q_OBJECT
public:
    /// In the order of the choices of the operation "draw".
    enum class Kind { BSpline, Bezier, Through };

    DrawTool(Canvas& canvas, Kind kind);

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    bool claims(const QKeyEvent& event) const override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;
    Qt::CursorShape cursor() const override { return Qt::CrossCursor; }

private:
    void settle() override;
    void cancel() override;
    bool takeBack() override;
    bool putBack() override;
    bool canPutBack() const override { return !takenBack_.empty(); }
    const SceneState* upcoming() const override { return &kept_; }

    std::optional<CurveEnd> extendableAt(QPointF pixel) const;
    bool closesAt(QPointF pixel) const;
    Point placed(const Pointer& pointer) const;
    void begin(std::optional<CurveEnd> extended);
    const char* operation() const { return extending_ ? "extend" : "draw"; }
    /// Nothing, if the points are too few.
    std::optional<Arguments> argumentsFor(std::vector<Point> points, bool closed) const;
    SceneState stateWith(const std::vector<Point>& points, bool closed) const;
    /// After the clicked points have changed.
    void update();
    /// Proposes the clicked points, and with them the one under the mouse.
    void propose();
    void finish(bool keep, bool closed);
    void dismiss();

    Canvas& canvas_;
    Document& document_;
    Kind kind_;
    bool drawing_ = false;
    std::vector<Point> points_;
    std::vector<Point> takenBack_;
    std::optional<Point> hovered_;
    /// The curve that the points are added to, if they do not make a new one.
    std::optional<CurveEnd> extending_;
    Selection selectedBefore_;
    /// The document as it would be with the clicked points.
    SceneState kept_;
    bool overEnd_ = false;
    bool closing_ = false;
};

} // namespace spanwise
