#pragma once

#include "ui/patchview/backdrop_keeper.h"
#include "ui/patchview/domain_diagram.h"
#include "ui/patchview/net_painter.h"
#include "ui/patchview/surface_renderer.h"
#include "ui/viewport/viewport.h"

namespace spanwise {

/// The view in space: shaded patches with their nets, and curves with their polygons.
class PatchView : public Viewport {
    Q_OBJECT

public:
    explicit PatchView(Toolbox& toolbox);

    const MeshCache& meshes() const { return meshes_; }
    bool usesOpenGl() { return renderer_.isAvailable(); }
    TriangleStory& story() const { return *story_; }
    /// Of the current patch as it is shown.
    PatchStudy study() const;
    std::vector<Fan> fans() const;
    /// Whether the last picture was a draft, which the full one will follow.
    bool showsDraft() const { return showsDraft_; }
    /// The names of the current patch's points in the last full picture.
    const std::vector<ShownName>& names() const { return names_; }

    void lookFrom(double yaw, double pitch);

    PaintContext context() const override;
    void fit(bool selectedOnly = false) override;
    Picker picker(Qt::KeyboardModifiers modifiers = {}) override;
    std::optional<Index> patchAt(QPointF pixel) override;
    void refresh() override;
    QString navigationHint() const override;
    int paintFigure(QPainter& painter, bool bare) override;

protected:
    void forgetFit() override { fitsSelection_.reset(); }
    void noteInteraction(bool navigating) override;
    /// The middle of the selection, or else of what was last fitted.
    Point pivot() const override;
    bool key(const QKeyEvent& event) override;
    const ScenePicture& picture() const override { return curves_; }
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    bool isDemonstrating() const { return tool() && tool()->demonstrates(); }
    bool showsDomain() const;
    QRect domainPlace() const;
    void refit();
    /// For a scene without patches, which needs no shading.
    void paintWireScene(QPainter& painter, const PaintContext& context, const Selection& selection);
    void paintOverSurfaces(QPainter& painter, const PaintContext& context, const Selection& selection,
                           const std::vector<Seam>& seams);

    TriangleStory* story_;
    CollapseWatch* watch_;
    DomainDiagram* domain_;
    double emphasis_ = 1;
    /// The middle of what was last fitted.
    Point pivot_ = Point::Zero();
    std::optional<bool> fitsSelection_;
    MeshCache meshes_;
    SeamFinder seams_;
    SurfaceRenderer renderer_;
    BackdropKeeper backdrops_;
    std::vector<ShownName> names_;
    ScenePicture curves_;
    /// A drag has moved points since the last picture.
    bool dragged_ = false;
    bool showsDraft_ = false;
    /// It runs until the mouse has rested in a drag.
    QTimer rest_;
};

} // namespace spanwise
