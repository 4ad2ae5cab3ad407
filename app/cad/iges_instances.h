#pragma once

#include "app/cad/iges_repairs.h"

#include <spanwise/affine.h>

#include <optional>
#include <vector>

namespace spanwise {

/// An entity and its placements. Lengths are in the file's unit.
struct Instances {
    IgesEntity base;
    std::vector<Affine> maps{translation(Point::Zero())};
};

/// The members of a group, composite curve, subfigure, array or assembly, without the entity's own matrix. Other
/// entities give nothing.
std::optional<std::vector<Instances>> membersOf(const IgesEntity& entity);

/// The product of the entity's transformation matrix (type 124) and the chain of matrices that it points to.
Affine matrixOf(const IgesEntity& entity);

/// Whether it is a Point (type 116) or a Connect Point (132), which a composite curve may list among its curves.
bool isPoint(const IGESData_IGESEntity& entity);

} // namespace spanwise
