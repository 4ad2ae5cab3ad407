#pragma once

#include "core/io/job.h"

namespace spanwise {

enum class Language { NumPy, Matlab, Eigen };

/// Each shape's points, weights, degrees and knots as variables of a program.
void writeSource(const WriteJob& job, Language language);

} // namespace spanwise
