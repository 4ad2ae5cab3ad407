#pragma once

#include "core/patch/patch_join.h"
#include "ui/canvas/canvas.h"
#include "ui/document/activity.h"
#include "ui/patchview/patch_view.h"
#include "ui/tools/join_bar.h"

namespace spanwise {

/// Picks an edge of each of two rectangles in the view in space, and previews their join.
class PatchJoinTool : public Tool, SpaceTool, Activity {
    Q_OBJECT

public:
    struct Edge {
        Index shape = 0;
        Border border = Border::S0;
        bool operator==(const Edge& other) const = default;
    };

    PatchJoinTool(Canvas& canvas, PatchView& space);

    JoinBar* bar() const override { return bar_; }
    void pick(Edge first, Edge second);
    /// Null until two edges are picked, or if they cannot be joined.
    const JoinedRectangles* result() const { return result_ ? &*result_ : nullptr; }
    const std::vector<Edge>& edges() const { return edges_; }
    void showStage(double position);

    void press(const Pointer& /*pointer*/) override {}
    void move(const Pointer& /*pointer*/) override {}
    bool key(const QKeyEvent& event) override;
    void start() override;
    void stop() override;
    bool worksInSpace() const override { return true; }
    QString hint() const override;

private:
    void click(QPointF pixel) override;
    void hover(QPointF pixel) override;
    void paintInSpace(QPainter& painter, const DepthMap& depths) const override;
    std::vector<Point> points() const override;
    void settle() override;
    void cancel() override;

    const RectanglePatch* rectangle(Index shape) const;
    std::vector<Point> pathOf(Edge edge) const;
    std::optional<Edge> edgeAt(QPointF pixel) const;
    bool isConstructing() const;
    void pickClosestEdges(Index first, Index second);
    void recompute();
    void propose();
    void apply();
    void paintConstruction(QPainter& painter, const DepthMap& depths) const;

    Canvas& canvas_;
    PatchView& space_;
    Document& document_;
    JoinBar* bar_;
    std::vector<Edge> edges_;
    std::optional<Edge> hovered_;
    BorderPair borders_;
    std::optional<JoinedRectangles> result_;
    std::vector<BlendStages> blend_;
    QString refusal_;
};

} // namespace spanwise
