#include "core/shaping/approximate/smooth_stretches.h"

#include "core/curve/measures/conics.h"

#include <array>

namespace spanwise {

PieceKind pieceKindOf(SimpleForm form) {
    constexpr std::array kinds{PieceKind::Line, PieceKind::Arc, PieceKind::Quadratic, PieceKind::Cubic};
    return kinds[static_cast<std::size_t>(form)];
}

bool isOfKind(const ControlPoints& piece, PieceKind kind) {
    // A line is straight whatever its weights are.
    if (piece.size() == 2 || kind == PieceKind::Line)
        return piece.size() == 2;
    if (kind == PieceKind::Arc)
        return piece.size() == 3 && needsWeights(piece) && asSegments(BezierChain(piece));
    return piece.size() <= (kind == PieceKind::Cubic ? 4 : 3) && !needsWeights(piece);
}

Index nextOfKind(const BezierChain& chain, Index first, PieceKind kind) {
    while (first < chain.pieceCount() && !isOfKind(chain.piece(first), kind))
        ++first;
    return first;
}

Index nextKink(const RegularCurve& source, Index from) {
    Index to = from + 1;
    while (to < source.size() && source.kinkBefore(to) < leastKink)
        ++to;
    return to;
}

} // namespace spanwise
