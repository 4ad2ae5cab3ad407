#pragma once

#include <spanwise/knot_vector.h>

namespace spanwise {

class BSpline {
public:
    BSpline(ControlPoints controls, KnotVector knots);

    const ControlPoints& controls() const { return controls_; }
    const KnotVector& knots() const { return knots_; }
    int degree() const { return knots_.degree(); }

    bool operator==(const BSpline& other) const = default;

private:
    ControlPoints controls_;
    KnotVector knots_;
};

/// Bézier pieces in one buffer. Each piece lists all its points and starts where the one before ends.
class BezierChain {
public:
    /// `degrees` has one entry a piece.
    BezierChain(ControlPoints controls, const std::vector<int>& degrees, bool closed = false);
    /// A single Bézier curve.
    explicit BezierChain(const ControlPoints& piece);

    const ControlPoints& controls() const { return controls_; }
    bool isClosed() const { return closed_; }
    Index pieceCount() const;
    int degree(Index piece) const { return static_cast<int>(firstPoint(piece + 1) - firstPoint(piece) - 1); }
    /// The row of `controls()` at which a piece starts; for `pieceCount()`, the number of rows.
    Index firstPoint(Index piece) const { return offsets_.empty() ? piece * stride_ : offsets_[piece]; }
    /// The piece that owns a row of `controls()`.
    Index pieceOf(Index point) const;
    ControlPoints piece(Index piece) const;

    bool operator==(const BezierChain& other) const = default;

private:
    friend struct detail::Access;
    BezierChain(ControlPoints controls, Index stride, std::vector<Index> offsets, bool closed);

    ControlPoints controls_;
    Index stride_ = 0; // The rows of each piece if all degrees agree; `offsets_` is then empty.
    std::vector<Index> offsets_;
    bool closed_ = false;
};

/// Either kind of curve, as a sequence of pieces. Like a string view, it must not outlive its curve.
class CurveView {
public:
    CurveView(const BSpline& spline) : spline_(&spline) {}
    CurveView(const BezierChain& chain) : chain_(&chain) {}

    /// One of the two is null.
    const BSpline* spline() const { return spline_; }
    const BezierChain* chain() const { return chain_; }

    const ControlPoints& controls() const { return spline_ ? spline_->controls() : chain_->controls(); }
    Index pieceCount() const { return spline_ ? spline_->knots().spanCount() : chain_->pieceCount(); }
    int degree(Index piece) const { return spline_ ? spline_->degree() : chain_->degree(piece); }
    bool isClosed() const { return spline_ ? spline_->knots().isPeriodic() : chain_->isClosed(); }

private:
    const BSpline* spline_ = nullptr;
    const BezierChain* chain_ = nullptr;
};

/// A place on a curve: a piece or span, and t from 0 to 1 within it.
struct CurvePosition {
    Index piece = 0;
    double t = 0;

    bool operator==(const CurvePosition& other) const = default;
};

} // namespace spanwise
