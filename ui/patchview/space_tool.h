#pragma once

#include "ui/viewport/depth_map.h"

#include <QMarginsF>

class QPainter;

namespace spanwise {

/// What a tool adds to the view in space. Drags still orbit.
class SpaceTool {
public:
    virtual ~SpaceTool() = default;
    virtual void click(QPointF pixel) = 0;
    virtual void hover(QPointF pixel) = 0;
    virtual void paintInSpace(QPainter& painter, const DepthMap& depths) const = 0;
    /// What it draws, for the view to take in.
    virtual std::vector<Point> points() const = 0;
    /// The edges of the view that it covers, which a fit leaves free.
    virtual QMarginsF inset() const { return {}; }
    /// Whether the points of the document's selected patches can be dragged meanwhile.
    virtual bool letsPointsDrag() const { return false; }
    virtual QString hint() const = 0;
};

} // namespace spanwise
