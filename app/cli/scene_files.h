#pragma once

#include "app/cli/command_line.h"
#include "core/io/files.h"

// Reading and writing as the options of a command ask, with the warnings on standard error.
namespace spanwise::cli {

QStringList withTableOptions(const QStringList& options);

void warn(const CommandLine& line, const Report& report);

/// With `ownsDegree`, --degree belongs to the operation and not to the input table. With `measured`, the points of
/// --from points are read as a polyline instead of being interpolated, and `*measured` says whether that happened.
Scene load(const CommandLine& line, bool ownsDegree = false, bool* measured = nullptr);

ExportOptions exportOptions(const CommandLine& line);

/// `deviation` is how far the shapes have moved already: a bound, unless it is `sampled`.
void write(const CommandLine& line, const Scene& scene, ExportOptions options, double deviation = 0,
           bool sampled = false);

} // namespace spanwise::cli
