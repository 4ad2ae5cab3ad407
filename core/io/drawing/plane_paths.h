#pragma once

#include "core/io/job.h"

namespace spanwise {

/// A curve as lines, quadratics and cubics for a drawing format. Reports the deviation, and any z that is left out.
std::vector<BezierChain> planePaths(const WriteJob& job, Index shape);

/// The text without the control characters that XML forbids, and with its markup escaped.
std::string xmlEscaped(const std::string& text);

} // namespace spanwise
