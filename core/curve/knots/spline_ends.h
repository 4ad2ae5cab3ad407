#pragma once

#include <spanwise/curves.h>

#include <optional>

namespace spanwise {

// Other end conditions for the same curve. Inner knots stay; if they are evenly spaced, the result is not `Listed`.

/// The curve with clamped ends, which lie on its first and last control point. A periodic curve is cut at its start.
BSpline clamped(const BSpline& spline);

/// The curve with knots that go on beyond each end at the spacing there. They lie closer if that would need a weight
/// that is not positive, or too many digits. Nothing if even that fails. A periodic curve is cut at its start.
std::optional<BSpline> unclamped(const BSpline& spline);

/// An open curve unclamped, and its polygon closed, which adds n spans and no point. Nothing if weights or digits
/// forbid it, or if the ends are so close that the new spans would overshoot them.
std::optional<BSpline> closedByUnclamping(const BSpline& spline);

/// An open curve clamped, and closed by these pieces of its degree, which have no weights.
BSpline closedBy(const BSpline& spline, const BezierChain& pieces);

/// The same curve for a format that knows only non-periodic B-splines. A period is unrolled. A chain gets a common
/// degree, and knots of that multiplicity, so that its Bézier points become the control points.
BSpline asOpenSpline(CurveView curve);

} // namespace spanwise
