#pragma once

#include "core/scene/selection_drag.h"
#include "ui/canvas/canvas.h"

namespace spanwise {

/// Selects, drags and nudges points and shapes, and inserts points on a double click.
class SelectTool : public Tool {
    Q_OBJECT
public:
    explicit SelectTool(Canvas& canvas);

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    void stop() override;
    bool worksInSpace() const override { return true; }
    bool claims(const QKeyEvent& event) const override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;
    Qt::CursorShape cursor() const override;

private:
    struct Gesture {
        Pointer start;
        QPointF now;
        /// Where the grabbed point or curve was; none for a rubber band.
        std::optional<Point> grabbed;
        std::optional<ShapeHandle> point;
        /// It slides the marker along the curve instead.
        bool marker = false;
        bool moved = false;
        bool alone = false;
        std::optional<SelectionDrag> drag;
    };

    void drag(const Pointer& pointer);
    void finishBand(const QRectF& band, bool add);
    bool isOnMarker(QPointF pixel) const;
    void slideMarker(const Pointer& pointer);
    QString pointHint(ShapeHandle point) const;

    Canvas& canvas_;
    Document& document_;
    std::optional<Gesture> gesture_;
    std::optional<Index> hoveredShape_;
    bool hoversMarker_ = false;
};

} // namespace spanwise
