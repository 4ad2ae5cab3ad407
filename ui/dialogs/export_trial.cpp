#include "ui/dialogs/export_trial.h"

#include "core/io/losses.h"

#include <QIODevice>

namespace spanwise {
namespace {

/// Keeps the start of what is written, and counts the rest.
class TrialFile : public QIODevice {
public:
    explicit TrialFile(ExportTrial& trial) : trial_(trial) {}

protected:
    qint64 readData(char* /*data*/, qint64 /*size*/) override { return -1; }
    qint64 writeData(const char* data, qint64 size) override {
        constexpr qint64 kept = 12'000;
        trial_.start.append(data, std::min<qint64>(size, kept - trial_.start.size()));
        trial_.bytes += size;
        return size;
    }

private:
    ExportTrial& trial_;
};

} // namespace

Report writeTrial(ExportTrial& trial, const Scene& scene, const ExportOptions& options, Progress& progress) {
    TrialFile file(trial);
    file.open(QIODevice::WriteOnly);
    return exportTo(file, scene, options, progress);
}

ExportTrial tryExport(const Scene& scene, const ExportOptions& options, const Eigen::Matrix3d& axes,
                      Progress& progress) {
    // The conversion is done apart from the writing, so that its result can be shown.
    Report conversion;
    const Scene converted =
        options.form
            ? convertScene(scene, {*options.form, toleranceBeforeWriting(options, leavesCubics(*options.form))},
                           conversion, progress)
            : scene;
    ExportTrial trial;
    trial.report = writeTrial(
        trial, converted, {options.format, {}, options.tolerance, options.spent + conversion.deviation()}, progress);
    if (conversion.isSampled())
        trial.report.deviatedAbout(trial.report.deviation());
    Report repeated;
    trial.shapes = writable(converted, *options.format, repeated);
    if (needsSpace(trial.shapes))
        trial.sketch.emplace(trial.shapes, axes);
    return trial;
}

} // namespace spanwise
