#pragma once

#include "ui/tools/join_bar.h"
#include "ui/tools/select_tool.h"

namespace spanwise {

/// Picks two curve ends, and previews their join over ghosts of the originals, whose points can still be dragged.
class JoinTool : public Tool {
    Q_OBJECT
public:
    explicit JoinTool(Canvas& canvas);

    JoinBar* bar() const override { return bar_; }
    void pick(CurveEnd from, CurveEnd to);
    /// Null until two ends are picked, or if they cannot be joined.
    const Joined* result() const { return result_ ? &*result_ : nullptr; }
    const std::vector<CurveEnd>& ends() const { return ends_; }
    void showStage(double position);

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    bool ghostsSelection() const override { return true; }
    Box box() const override;
    QString hint() const override;
    Qt::CursorShape cursor() const override;

private:
    bool isPaired() const { return ends_.size() == 2; }
    bool isConstructing() const;
    std::optional<CurveEnd> endAt(QPointF pixel) const;
    void recompute();
    void describe();
    void apply();
    void paintJoin(QPainter& painter, const PaintContext& context) const;
    void paintCloseUp(QPainter& painter, const PaintContext& context) const;
    void paintEnds(QPainter& painter, const PaintContext& context) const;

    Canvas& canvas_;
    Document& document_;
    JoinBar* bar_;
    SelectTool dragger_;
    std::vector<CurveEnd> ends_;
    std::optional<CurveEnd> hovered_;
    Index shapeCount_ = 0;
    std::optional<Joined> result_;
    std::optional<BlendStages> blend_;
    QString refusal_;
};

} // namespace spanwise
