#pragma once

#include "app/cli/command_line.h"
#include "core/io/files.h"

// Reading and writing as the options of a command ask, with the warnings on standard error.
namespace spanwise::cli {

QStringList withTableOptions(const QStringList& options);

void warn(const CommandLine& line, const Report& report);

/// With `ownsDegree`, --degree is the command's own and says nothing of a table.
/// Given `measured`, points on a curve are read as a polyline, and it is set if they were.
Scene load(const CommandLine& line, bool ownsDegree = false, bool* measured = nullptr);

ExportOptions exportOptions(const CommandLine& line);

/// `deviation` is how far the shapes have moved already: a bound, unless it is `sampled`.
void write(const CommandLine& line, const Scene& scene, ExportOptions options, double deviation = 0,
           bool sampled = false);

} // namespace spanwise::cli
