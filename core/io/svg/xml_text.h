#pragma once

#include "core/base/report.h"

#include <QByteArray>

namespace spanwise {

/// An XML file as UTF-8. The encoding comes from the first bytes, or else the declaration (XML 1.0, appendix F).
/// Reports an unknown encoding, and invalid bytes.
QByteArray decodeXml(const QByteArray& bytes, Report& report);

} // namespace spanwise
