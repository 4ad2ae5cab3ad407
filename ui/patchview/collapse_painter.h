#pragma once

#include "ui/paint/marks.h"
#include "ui/patchview/fan_layout.h"
#include "ui/patchview/mesh_cache.h"
#include "ui/viewport/depth_map.h"

namespace spanwise {

/// The spread edge in red, with a thread from each of its points to the apex.
void paintFan(QPainter& painter, const Look& look, LabelPlacer& placer, const Fan& fan, const Scene& scene,
              const Selection& selection);

/// Draws an edge that was collapsed and has been pulled apart.
void paintOpenedEdge(QPainter& painter, const Look& look, const Camera& camera, const Geometry& patch,
                     const NetEdge& edge);

/// The report in words, in an upper corner of `room`.
void paintCollapseBadge(QPainter& painter, const Look& look, LabelPlacer& placer, const QRectF& room,
                        const CollapseReport& report, const Scene& scene, Index shape);

/// A small dot on each collapsed edge in view, by which to find them in a model.
void paintPoles(QPainter& painter, const Look& look, const Camera& camera, const DepthMap& depths,
                const Meshes& meshes);

} // namespace spanwise
