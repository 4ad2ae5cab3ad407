#pragma once

#include "core/io/job.h"

namespace spanwise {

/// A curve as lines, quadratics and cubics for a drawing format. Reports the deviation, and any z that is left out.
std::vector<BezierChain> planePaths(const WriteJob& job, Index shape);

/// The matrix of a pen that is neither stretched nor turned.
inline constexpr std::array uprightPen{1.0, 0.0, 0.0, 1.0};

/// Whether the chain has zero length, so that only its line caps show.
bool isDot(const BezierChain& chain);

/// The text without the control characters that XML forbids, and with its markup escaped.
std::string xmlEscaped(const std::string& text);

} // namespace spanwise
