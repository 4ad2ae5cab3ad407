#pragma once

#include "ui/canvas/canvas.h"

namespace spanwise {

/// Draws a curve click by click, as a preview of the document that becomes one undo step.
class DrawTool : public Tool {
    Q_OBJECT
public:
    enum class Kind { BSpline, Bezier, Through };

    DrawTool(Canvas& canvas, Kind kind);

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;
    Qt::CursorShape cursor() const override { return Qt::CrossCursor; }

private:
    std::optional<CurveEnd> extendableAt(QPointF pixel) const;
    bool closesAt(QPointF pixel) const;
    Point placed(const Pointer& pointer) const;
    Geometry curveOn(const std::vector<Point>& points, bool closed) const;
    /// Previews the clicked points, and with them the one under the mouse.
    void show(bool withHovered, bool closed);
    void keep(bool closed);
    void forget();

    Canvas& canvas_;
    Kind kind_;
    std::vector<Point> points_;
    std::optional<Point> hovered_;
    /// The curve that the points are added to, if they do not make a new one.
    std::optional<CurveEnd> extending_;
    bool overEnd_ = false;
    bool closing_ = false;
};

} // namespace spanwise
