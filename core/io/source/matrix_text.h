#pragma once

#include <spanwise/exact.h>

#include <array>
#include <string>

namespace spanwise {

enum class MatrixStyle { Text, Json, Csv, Latex, NumPy, Matlab, Eigen };

/// In the order of `MatrixStyle`.
inline constexpr std::array<std::string_view, 7> matrixStyleNames{"text",  "json",   "csv",  "latex",
                                                                  "numpy", "matlab", "eigen"};

/// Source code has each entry as a quotient of integers, or as the nearest double where those would not fit one.
std::string matrixText(const exact::Matrix& matrix, MatrixStyle style);

} // namespace spanwise
