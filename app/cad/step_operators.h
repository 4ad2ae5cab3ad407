#pragma once

#include "app/cad/step_model.h"

namespace spanwise {

/// Places the mapped items and parts that use a CARTESIAN_TRANSFORMATION_OPERATOR, since OpenCASCADE ignores its scale,
/// its mirroring and the mapping's origin. Reports the other uses of such an operator.
void applyOperators(const Interface_Graph& graph, ShapeSource& source, Report& report);

} // namespace spanwise
