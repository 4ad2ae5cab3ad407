#pragma once

#include <spanwise/exact.h>

#include <array>
#include <string>

namespace spanwise {

enum class MatrixStyle { Text, Json, Csv, Latex, NumPy, Matlab, Eigen };

/// In the order of `MatrixStyle`.
inline constexpr std::array<std::string_view, 7> matrixStyleNames{"text",  "json",   "csv",  "latex",
                                                                  "numpy", "matlab", "eigen"};

/// In source code an entry is a quotient of integers, or the nearest double if those are too large to be exact.
std::string matrixText(const exact::Matrix& matrix, MatrixStyle style);

} // namespace spanwise
