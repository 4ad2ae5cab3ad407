#pragma once

#include <QString>

namespace spanwise {

/// A formula in a part of TeX's notation, as rich text. With `display`, fractions and the limits of sums are stacked,
/// which rich text can do only in a table of its own. Throws on a command that it does not know.
QString formulaText(const QString& formula, bool display);

} // namespace spanwise
