#pragma once

#include "job.h"

namespace spanwise {

void writeSvg(const WriteJob& job);

} // namespace spanwise
