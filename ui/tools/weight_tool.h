#pragma once

#include "ui/viewport/viewport.h"

namespace spanwise {

/// Shows the weights of the points, and changes one as it is dragged up or down.
class WeightTool : public Tool {
    Q_OBJECT

public:
    explicit WeightTool(Toolbox& toolbox);

    bool grabs(const Pointer& pointer) const override { return viewport().picker().point(pointer.pixel).has_value(); }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& /*pointer*/) override { document_.settle(); }
    bool key(const QKeyEvent& event) override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;
    Qt::CursorShape cursor() const override;

private:
    struct Gesture {
        ShapeHandle point;
        double weight = 1;
        double y = 0;
    };
    std::optional<Gesture> gesture_;
};

} // namespace spanwise
