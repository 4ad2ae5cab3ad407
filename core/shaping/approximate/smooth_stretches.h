#pragma once

#include "core/shaping/approximate/segment_fit.h"
#include "core/shaping/point_budget.h"

// What of a chain has to be approximated, and in which portions.
namespace spanwise {

PieceKind pieceKindOf(SimpleForm form);

bool isOfKind(const ControlPoints& piece, PieceKind kind);

/// The first piece from `first` on that needs no approximation, or else the number of pieces.
Index nextOfKind(const BezierChain& chain, Index first, PieceKind kind);

/// The first part after `from` that starts with a kink, or else the number of parts.
Index nextKink(const RegularCurve& source, Index from);

} // namespace spanwise
