#pragma once

#include <QString>

namespace spanwise {

/// The id of the command that a lesson means. Lessons written for release 1.0 have other names for the operations.
QString commandMeantBy(const QString& name);

} // namespace spanwise
