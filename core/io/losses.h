#pragma once

#include "core/io/formats.h"

namespace spanwise {

/// The shapes that a format has a place for. Reports the others, and the attributes that it cannot hold.
Scene writable(const Scene& scene, const Format& format, Report& report);

} // namespace spanwise
