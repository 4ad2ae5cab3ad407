#pragma once

#include "ui/tools/draft_tool.h"

namespace spanwise {

/// Draws a line, a rectangle, a circle or an ellipse, by a drag or by two clicks.
class ShapeTool : public DraftTool {
    Q_OBJECT

public:
    enum class Kind { Line, Rectangle, Circle, Ellipse };
    ShapeTool(Toolbox& toolbox, Kind kind) : DraftTool(toolbox), kind_(kind) {}

    bool worksInSpace() const override { return false; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    QString hint() const override;

private:
    std::optional<Request> requestFor(const std::vector<Node>& nodes, bool closed) const override;
    bool takeBack() override { return false; }
    Point secondPoint(const Pointer& pointer) const;

    Kind kind_;
};

} // namespace spanwise
