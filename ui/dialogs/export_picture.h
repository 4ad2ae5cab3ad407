#pragma once

#include "ui/dialogs/export_trial.h"
#include "ui/viewport/scene_index.h"

#include <QWidget>

namespace spanwise {

/// The shapes of an export, each with the polygon that is written. The wheel zooms and a drag pans.
class ExportPicture : public QWidget {
    Q_OBJECT
public:
    ExportPicture(bool dark, QWidget* parent);

    /// With null it shows only the words.
    void setTrial(std::shared_ptr<const ExportTrial> trial, const QString& words = {});
    /// Rings a point, and goes near enough to show its neighbours.
    void mark(ShapeHandle point);

    QSize minimumSizeHint() const override { return {240, 160}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void fit();
    /// In view coordinates.
    Point placeOf(ShapeHandle point) const;

    PaintOptions options_;
    std::shared_ptr<const ExportTrial> trial_;
    QString words_;
    /// For the plan: the shapes bare of what would hide or colour them, and all selected.
    SceneState plan_;
    SceneIndex index_;
    Camera camera_;
    std::optional<ShapeHandle> marked_;
    bool crowded_ = false;
    QPointF panFrom_;
};

} // namespace spanwise
