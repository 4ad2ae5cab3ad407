#include <spanwise/curves.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/types/knot_windows.h"
#include "core/curve/types/lifted.h"

#include <algorithm>

namespace spanwise {

BSpline::BSpline(ControlPoints controls, KnotVector knots) : controls_(std::move(controls)), knots_(std::move(knots)) {
    if (const Index missing = controls_.size() - knots_.pointCount(); missing != 0) {
        const auto given = static_cast<Index>(knots_.values().size());
        fail(counted(controls_.size(), "point"), " of degree ", degree(), " need ", given + missing,
             " knots, but there are ", given);
    }
}

BezierChain::BezierChain(ControlPoints controls, Index stride, std::vector<Index> offsets, bool closed)
    : controls_(std::move(controls)), stride_(stride), offsets_(std::move(offsets)), closed_(closed) {}

BezierChain::BezierChain(const ControlPoints& piece)
    : BezierChain(piece, std::vector{static_cast<int>(piece.size() - 1)}) {}

BezierChain::BezierChain(ControlPoints controls, const std::vector<int>& degrees, bool closed)
    : controls_(std::move(controls)), closed_(closed) {
    std::vector<Index> offsets{0};
    for (const int degree : degrees) {
        within([&] { return message("piece ", offsets.size() - 1); }, [=] { checkDegree(degree); });
        offsets.push_back(offsets.back() + degree + 1);
    }
    if (offsets.back() != controls_.size())
        fail("the pieces need ", counted(offsets.back(), "point"), ", but there are ", controls_.size());
    if (std::all_of(degrees.begin(), degrees.end(), [&](int degree) { return degree == degrees.front(); }))
        stride_ = degrees.front() + 1;
    else
        offsets_ = std::move(offsets);

    const double allowed = tolerance::distance(controls_.box());
    const auto gap = [&](Index from, Index to) { return (controls_.point(from) - controls_.point(to)).norm(); };
    for (Index i = 1; i < pieceCount(); ++i)
        if (const double distance = gap(firstPoint(i) - 1, firstPoint(i)); distance > allowed)
            fail("piece ", i, " starts ", distance, " away from the point where piece ", i - 1, " ends");
    if (const double distance = gap(controls_.size() - 1, 0); closed_ && distance > allowed)
        fail("the chain is marked closed, but ends ", distance, " away from its first point");
}

Index BezierChain::pieceCount() const {
    return offsets_.empty() ? controls_.size() / stride_ : static_cast<Index>(offsets_.size()) - 1;
}

Index BezierChain::pieceOf(Index point) const {
    return offsets_.empty() ? point / stride_
                            : std::upper_bound(offsets_.begin(), offsets_.end(), point) - offsets_.begin() - 1;
}

ControlPoints BezierChain::piece(Index piece) const {
    if (piece < 0 || piece >= pieceCount())
        fail("there is no piece ", piece);
    return slice(controls_, firstPoint(piece), degree(piece) + 1);
}

} // namespace spanwise
