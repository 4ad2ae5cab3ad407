#pragma once

#include "core/curve/conversion/polygons.h"
#include "core/explain/exhibit.h"
#include "ui/document/view_state.h"
#include "ui/paint/theme.h"

namespace spanwise {

/// The colour of a point of the current shape, the same in the view and in the Points panel. While its basis function
/// is plotted, it has that function's shade.
inline QColor colourOfPoint(const PaintOptions& options, const Geometry& geometry, Handle handle) {
    const Theme& theme = Theme::of(options.dark);
    const Polygon stored = geometry->storedPolygon();
    const auto curve = asCurve(geometry);
    const bool plotted = curve && options.basisColours && (handle.polygon == stored || !options.shows(stored));
    return plotted ? theme.shade(handle.polygon, pointNumber(*curve, handle)) : theme.colourOf(handle.polygon);
}

/// The colour of a point of a demonstration, the same in the view and in every panel.
inline QColor colourIn(const Theme& theme, const Exhibit& exhibit, const Term& term) {
    return term.name.letter == exhibit.contrasted ? theme.good : theme.colourOf(term.polygon);
}

} // namespace spanwise
