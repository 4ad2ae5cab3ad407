#pragma once

#include "core/io/formats.h"
#include "core/operations/forms.h"

#include <QString>

#include <functional>

// Whole files in and out. Every error starts with the name of the file.
namespace spanwise {

struct Loaded {
    Scene scene;
    Report report;
    /// The file is a Spanwise document and was read without a warning, so saving over it loses nothing.
    bool complete = false;
    /// Set if the file is a table of points that does not say what they mean.
    std::optional<BareTable> table;
    const Format* format = nullptr;
    /// See `ReadJob`.
    std::optional<Scene> model;
};

/// "-" is standard input.
QByteArray readBytes(const QString& path);

/// `name` is for messages, and its extension is a hint at the format.
Loaded loadBytes(const QByteArray& bytes, const QString& name, const TableOptions& table, Progress& progress);

Loaded loadFile(const QString& path, const TableOptions& table = {});

/// Throws if `target` is the imported file `source`, which holds things that Spanwise does not keep.
void protectSource(const QString& source, const QString& target);

struct ExportOptions {
    const Format* format = &nativeFormat();
    std::optional<Form> form;
    std::optional<double> tolerance;
    /// How far the shapes have moved already. It counts towards the tolerance and the reported deviation.
    double spent = 0;
    /// See `WriteJob`.
    bool fragment = false;
};

/// The tolerance for a step that comes before writing. It is half of the whole if the format approximates too, unless
/// the step gives `onlyCubics` and the format can write those exactly.
std::optional<double> toleranceBeforeWriting(const ExportOptions& options, bool onlyCubics);

Report exportTo(QIODevice& device, const Scene& scene, const ExportOptions& options, Progress& progress);
QByteArray exportBytes(const Scene& scene, const ExportOptions& options, Report& report);

/// Replaces the file only once `write` has succeeded and the data is on the disk. "-" is standard output.
void writeAtomically(const QString& path, const std::function<void(QIODevice&)>& write);

void writeBytes(const QString& path, const QByteArray& bytes);

/// A name that ends in .tikz asks for a fragment.

Report exportFile(const QString& path, const Scene& scene, const ExportOptions& options, Progress& progress);

} // namespace spanwise
