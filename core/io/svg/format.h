#pragma once

#include "core/io/job.h"

namespace spanwise {

Scene readSvg(ReadJob& job);
void writeSvg(const WriteJob& job);

} // namespace spanwise
