#pragma once

#include "core/scene/seams.h"
#include "ui/paint/marks.h"
#include "ui/patchview/fan_layout.h"
#include "ui/patchview/mesh_cache.h"
#include "ui/patchview/net_layout.h"
#include "ui/viewport/depth_map.h"

#include <QCoreApplication>

namespace spanwise {

/// A point's name as it was drawn.
struct ShownName {
    HandleName name;
    /// Of its point, which for a fan's is the apex.
    QPointF pixel;
};

/// Everything that the patch view draws over its surfaces.
class NetPainter {
    Q_DECLARE_TR_FUNCTIONS(NetPainter)
public:
    NetPainter(QPainter& painter, const Scene& scene, const Selection& selection, const SpaceOptions& options,
               const OrbitCamera& camera, const DepthMap& depths, PatchStudy study = {});

    /// All but the curves, which go under it.
    void paint(MeshCache& cache, const std::vector<Seam>& seams, const std::optional<Highlight>& highlight,
               const QRectF& reserved);

    void paintCurves(const MeshCache& cache);
    /// Only the net that the selected points belong to.
    void paintHeldNet();

    const std::vector<ShownName>& names() const { return names_; }

private:
    void paintParameterLines(const PatchMesh& mesh, const Geometry& patch);
    void paintCompanion(const RectanglePatch& rectangle);
    void paintEdges(const ShownNet& net, const QColor& colour);
    void paintPoints(const ShownNet& net);
    void paintCollapse(const std::vector<Fan>& fans);
    void paintHighlight(const Highlight& highlight, const std::vector<ShownNet>& nets);
    bool isNamed(const ShownNet& net) const;
    void paintNames(const ShownNet& net, const std::vector<Fan>& fans);
    void paintFanNames(const std::vector<Fan>& fans);
    void paintName(const WantedName& wanted, const QColor& colour);
    QPointF axesOrigin() const;
    void paintAxes();

    QPainter& painter_;
    const Scene& scene_;
    const Selection& selection_;
    const SpaceOptions& options_;
    const OrbitCamera& camera_;
    const DepthMap& depths_;
    Projection projection_;
    Look look_;
    QRectF cull_;
    LabelPlacer placer_;
    PatchStudy study_;
    std::vector<ShownName> names_;
};

} // namespace spanwise
