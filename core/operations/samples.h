#pragma once

#include <spanwise/shaping.h>

#include <string>

namespace spanwise {

/// `count` samples; or, if `spacing` is positive, the fewest that lie no farther apart.
std::vector<Sample> samplesOf(CurveView curve, Index count, double spacing);

inline constexpr std::string_view sampleHeader = "length,x,y,z,tangent_x,tangent_y,tangent_z,curvature";

/// CSV, with `prefix` before each row. A plane curve's curvature is positive where it turns left.
std::string sampleRows(const std::vector<Sample>& samples, int dimension, const std::string& prefix = {});

} // namespace spanwise
