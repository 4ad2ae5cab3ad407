#pragma once

#include "ui/tools/draft_tool.h"

namespace spanwise {

/// Follows the mouse while the button is down, and then fits a B-spline to the stroke.
class FreehandTool : public DraftTool {
    Q_OBJECT

public:
    using DraftTool::DraftTool;

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;

private:
    std::optional<Request> requestFor(const std::vector<Node>& nodes, bool closed) const override;
    bool takeBack() override { return false; }
};

} // namespace spanwise
