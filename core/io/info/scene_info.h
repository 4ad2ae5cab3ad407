#pragma once

#include "core/scene/scene.h"

#include <QByteArray>

namespace spanwise {

/// Each shape's type, degrees, knots, length, bounds and joints.
QByteArray infoAsJson(const Scene& scene);
QByteArray infoAsText(const Scene& scene);

} // namespace spanwise
