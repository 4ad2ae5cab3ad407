#pragma once

#include "app/cad/step_model.h"

// The curves of a STEP file that OpenCASCADE would pass over. Each function changes the model, before its transfer.
namespace spanwise {

/// Wraps the curves and bounded surfaces that a shape representation lists directly in a GEOMETRIC_SET.
void gatherLooseCurves(const Interface_Graph& graph);

/// Scales the knots of a spline whose range is so short that OpenCASCADE would take its ends for equal.
void widenShortRanges(const Interface_Graph& graph, Report& report);

/// Adds construction geometry to the shape that it belongs to, as a part called "construction". Returns the
/// construction geometry that belongs to no shape.
std::vector<TopoDS_Shape> attachConstruction(const Interface_Graph& graph, ShapeSource& source, Report& report);

} // namespace spanwise
