#pragma once

#include "job.h"

namespace spanwise {

Scene readSvg(ReadJob& job);
void writeSvg(const WriteJob& job);

} // namespace spanwise
