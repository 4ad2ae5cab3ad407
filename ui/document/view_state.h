#pragma once

#include "point_edits.h"
#include "selection.h"

#include <QObject>

namespace spanwise {

enum class PolygonView { BSpline, Both, Bezier };

/// "bspline", "both" or "bezier".
std::optional<PolygonView> polygonViewNamed(const QString& name);

/// How the document is shown and edited. None of it is part of the document.
struct ViewOptions {
    PolygonView polygons = PolygonView::Both;
    bool grid = true;
    bool labels = true;
    bool badges = true;
    bool dark = false;
    /// Multiplies line widths, markers and type.
    double emphasis = 1;

    bool snap = false;
    /// Drag a Bézier point alone, as if Alt were held.
    bool isolate = false;
    /// For new curves.
    int degree = 3;
    Ends ends = Ends::Clamped;

    bool shows(Polygon polygon) const {
        return polygons != (polygon == Polygon::BSpline ? PolygonView::Bezier : PolygonView::BSpline);
    }
    bool operator==(const ViewOptions& other) const = default;
};

/// What the views and panels share besides the document.
class ViewState : public QObject {
    Q_OBJECT
public:
    const ViewOptions& options() const { return options_; }
    void setOptions(const ViewOptions& options);
    template <class Value>
    void set(Value ViewOptions::*option, std::type_identity_t<Value> value) {
        ViewOptions options = options_;
        options.*option = value;
        setOptions(options);
    }

    /// The point under the mouse, on the canvas or in a panel. Check it with `highlightIn` before use.
    void setHighlight(std::optional<ShapeHandle> highlight);
    std::optional<ShapeHandle> highlightIn(const Scene& scene) const;

signals:
    void optionsChanged();
    void highlightChanged();

private:
    ViewOptions options_;
    std::optional<ShapeHandle> highlight_;
};

} // namespace spanwise
