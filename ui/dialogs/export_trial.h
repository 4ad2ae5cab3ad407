#pragma once

#include "core/io/files.h"
#include "ui/dialogs/space_sketch.h"

namespace spanwise {

/// What an export would give, found by doing it without a file.
struct ExportTrial {
    /// The converted shapes that the format has a place for.
    Scene shapes;
    /// Of those shapes, if the plan will not do.
    std::optional<SpaceSketch> sketch;
    /// The first lines of the file, and the size of it all.
    QByteArray start;
    qint64 bytes = 0;
    Report report;
};

/// Exports without a file, and keeps only the trial's `start` and `bytes`.
Report writeTrial(ExportTrial& trial, const Scene& scene, const ExportOptions& options, Progress& progress);

/// It may run on any thread, and throws what the export would. `axes` are for the sketch.
ExportTrial tryExport(const Scene& scene, const ExportOptions& options, const Eigen::Matrix3d& axes,
                      Progress& progress);

} // namespace spanwise
