#pragma once

#include <QString>

namespace spanwise {

/// Lays out the text of --help in 80 columns. Each line of `source` is a paragraph, which is wrapped. A line of the
/// form "term\tdescription" is indented, and has its description in a column, below the term if that is too long.
std::string formattedHelp(const QString& source);

} // namespace spanwise
