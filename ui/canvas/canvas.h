#pragma once

#include "ui/canvas/scene_layer.h"
#include "ui/document/document.h"
#include "ui/viewport/painters/comb_painter.h"
#include "ui/viewport/picking.h"
#include "ui/viewport/snapping.h"
#include "ui/viewport/tool.h"

#include <QTimer>
#include <QWidget>

namespace spanwise {

/// The plan view. It pans and zooms, and passes the left button to a tool.
class Canvas : public QWidget {
    Q_OBJECT
public:
    /// What a context menu is about. Points and curves are selected first.
    enum class Subject { Paper, Curve, Point, Joint };

    Canvas(Document& document, ViewState& view, QWidget* parent = nullptr);

    Document& document() const { return document_; }
    ViewState& view() const { return view_; }
    const Camera& camera() const { return camera_; }
    /// The document, or what the tool proposes for it.
    const SceneState& shown() const;
    PaintContext context() const;
    /// Where the marker of the current parameter is, if it shows.
    std::optional<QPointF> markerPixel() const;
    /// Where its diamond is. That steps aside from a control point, so that either can be grabbed.
    std::optional<QPointF> markerGrip();
    Picker picker() { return {context(), document_.scene(), document_.selection(), index_}; }

    void setTool(Tool* tool);
    Tool* tool() const { return tool_; }
    /// For a tool whose preview or hint has changed by itself.
    void refresh();

    void setCamera(const Camera& camera);
    void zoom(double factor);
    /// Shows the box, and goes on showing it as the canvas is resized, until the user pans or zooms.
    void frame(const Box& box);
    const std::optional<Box>& framed() const { return framed_; }
    void fit(bool selectedOnly = false);
    /// Pans just enough to bring a point into view.
    void reveal(const Point& point);

    /// With snapping on, what catches the point. It is marked until the mouse next moves or is released.
    Point snapped(const Point& point, const SnapTargets& targets = {});
    /// For a tool that has not used the point as it was snapped.
    void forgetSnap() { caught_.reset(); }
    const std::optional<Snap>& caught() const { return caught_; }

    /// Draws what the canvas shows, without the traces of the mouse; and if `bare`, without the grid.
    /// Returns how many points' names found no room.
    int paintFigure(QPainter& painter, bool bare);

    QSize minimumSizeHint() const override { return {240, 160}; }

signals:
    void hintChanged(const QString& hint);
    void pointerMoved(double x, double y);
    void cameraChanged();
    void toolChanged();
    /// Escape was pressed, and the tool had nothing to cancel.
    void escaped();
    void menuRequested(const QPoint& globalPosition, spanwise::Canvas::Subject subject);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    QString hint() const;
    Pointer pointerOf(const QMouseEvent& event) const;

    void paintOverlays(QPainter& painter, const PaintContext& context, const std::optional<QPointF>& marker);
    void gaugeCombs();
    bool coversPoint(QPointF marker);
    SceneIndex& shownIndex() { return &shown() == &document_.state() ? index_ : proposalIndex_; }
    Subject selectForMenu(QPointF pixel);
    void releaseTool(const QMouseEvent& event);
    void noteInteraction(SceneLayer::Interaction interaction);

    Document& document_;
    ViewState& view_;
    Camera camera_;
    std::optional<Box> framed_;
    Tool* tool_ = nullptr;
    SceneIndex index_;
    SceneIndex proposalIndex_;
    /// The tool has had a press, and not yet its release.
    bool toolPressed_ = false;
    bool spaceHeld_ = false;
    std::optional<QPointF> panFrom_;

    std::optional<Snap> caught_;
    SteadyGauge comb_;
    SceneLayer layer_;
    /// While the timer runs, the user is still at it, and the layer may put work off.
    SceneLayer::Interaction interaction_ = SceneLayer::Interaction::Idle;
    QTimer rest_;
};

} // namespace spanwise
