#include "core/io/files.h"

#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/io/disk.h"
#include "core/io/export_budget.h"
#include "core/io/file_names.h"
#include "core/io/losses.h"
#include "core/io/text/encoding.h"
#include "core/io/text/parsing.h"
#include "core/shaping/point_budget.h"

#include <QBuffer>
#include <QFileInfo>

namespace spanwise {
namespace {

/// A pipe is read in parts of this size, so that the size limit stops it before memory does.
constexpr qint64 pipeChunk = 1 << 20;

auto placeOf(const QString& path, const char* standardStream) {
    return [=] { return path == u"-" ? standardStream : shownName(path).toStdString(); };
}

/// Records what the reader skipped, so that every export can warn that it is missing.
void rememberSkipped(Loaded& loaded) {
    for (const Report::Note& note : loaded.report.notes())
        if (note.kind == Report::Kind::Skipped)
            loaded.scene.leftOut.push_back(note.count > 1 ? message(note.reason, " (", note.count, "×)") : note.reason);
}

/// Advice for a tolerance below the rounding noise of two steps, conversion and writing. Otherwise empty.
std::string adviceOnRounding(const Scene& scene, double deviation) {
    const double least = 2 * tolerance::noise(boxOf(scene));
    return deviation > least ? ""
                             : message(", which is the limit that rounding sets at these coordinates; a tolerance of ",
                                       roundTolerance(least), " would do");
}

} // namespace

QByteArray readBytes(const QString& path) {
    return within(placeOf(path, "standard input"), [&] {
        const std::unique_ptr<QFile> file = openToRead(path);
        const auto checkSize = [](qint64 size) {
            if (size > maxFileSize)
                fail("the file is larger than the limit of 512 MB");
        };
        checkSize(file->size());
        QByteArray bytes = file->read(file->size());
        // Pipes and devices do not know their size.
        for (QByteArray more; !(more = file->read(pipeChunk)).isEmpty(); bytes += more)
            checkSize(bytes.size() + more.size());
        if (file->error() != QFile::NoError)
            fail("cannot read: ", file->errorString().toStdString());
        return bytes;
    });
}

Loaded loadBytes(const QByteArray& bytes, const QString& name, const TableOptions& table, Progress& progress) {
    return within(placeOf(name, "standard input"), [&] {
        if (bytes.isEmpty())
            fail("the file is empty");
        Loaded loaded;
        ReadJob job{bytes, table, loaded.report, progress};
        loaded.format = &readerFor(bytes, QFileInfo(name).suffix().toStdString());
        loaded.scene = loaded.format->read(job);
        if (loaded.format->read == nativeFormat().read)
            loaded.format = job.native ? &nativeFormat() : formatNamed("geomdl");
        loaded.table = std::move(job.bareTable);
        loaded.model = std::move(job.model);
        if (loaded.model || (!job.native && loaded.format->has(Format::Layers)))
            rememberSkipped(loaded);
        const auto hasAccents = [](const ShapePtr& shape) { return !isAscii(shape->name); };
        const bool declaresEncoding = loaded.format->id == "dxf" || loaded.format->id == "svg" || loaded.model;
        if (!declaresEncoding && std::ranges::any_of(loaded.scene.shapes, hasAccents) && !bytes.contains('\0') &&
            !bytes.isValidUtf8())
            loaded.report.assumed("the file is not all UTF-8, so the other bytes of names are read as Windows-1252");
        loaded.complete = job.native && loaded.report.notes().empty();
        if (loaded.scene.shapes.empty() && !job.native) {
            std::string why = !loaded.model || table.content == CadContent::Both ? "there is no curve or patch in it"
                              : table.content == CadContent::Curves              ? "there is no curve in it"
                                                                                 : "there is no surface in it";
            for (const Report::Note& note : loaded.report.notes())
                why += "\n  " + note.text();
            fail(why);
        }
        return loaded;
    });
}

Loaded loadFile(const QString& path, const TableOptions& table) {
    Progress progress;
    return loadBytes(readBytes(path), path, table, progress);
}

void protectSource(const QString& source, const QString& target) {
    if (source != u"-" && isSameFile(source, target))
        fail(shownName(target).toStdString(),
             ": this is the imported file, and writing over it would lose what Spanwise does not "
             "keep; choose another name");
}

std::optional<double> toleranceBeforeWriting(const ExportOptions& options, bool onlyCubics) {
    const bool shared = options.tolerance && options.format->has(Format::Approximates) &&
                        !(onlyCubics && options.format->has(Format::Curves));
    return shared ? *options.tolerance / 2 : options.tolerance;
}

Report exportTo(QIODevice& device, const Scene& scene, const ExportOptions& options, Progress& progress) {
    Report report;
    Progress converting = progress.stage(0, 0.5);
    Progress writing = progress.stage(options.form ? 0.5 : 0, 1);
    const Scene converted =
        options.form ? convertForExport(scene, {*options.form}, options, report, converting) : scene;
    const double spent = options.spent + report.takeDeviation();
    const auto checkTolerance = [&](double deviation) {
        if (options.tolerance && deviation > *options.tolerance * (1 + tolerance::smooth))
            fail("the tolerance of ", *options.tolerance, " is missed: the deviation is ", deviation,
                 adviceOnRounding(scene, deviation));
    };
    checkTolerance(spent);
    const Scene kept = writable(converted, *options.format, report);
    std::optional<double> left = options.tolerance;
    if (left && spent < *left)
        *left -= spent;
    TextSink out(device, progress);
    options.format->write({kept, left, out, report, writing, options.fragment});
    report.deviated(spent + report.deviation());
    checkTolerance(report.deviation());
    out.flush();
    return report;
}

QByteArray exportBytes(const Scene& scene, const ExportOptions& options, Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    Progress progress;
    report = exportTo(buffer, scene, options, progress);
    return buffer.data();
}

void writeAtomically(const QString& path, const std::function<void(QIODevice&)>& write) {
    within(placeOf(path, "standard output"), [&] { replaceFile(path, write); });
}

Report exportFile(const QString& path, const Scene& scene, const ExportOptions& options, Progress& progress) {
    Report report;
    ExportOptions named = options;
    named.fragment = path.endsWith(u".tikz", Qt::CaseInsensitive);
    writeAtomically(path, [&](QIODevice& device) { report = exportTo(device, scene, named, progress); });
    return report;
}

void writeBytes(const QString& path, const QByteArray& bytes) {
    writeAtomically(path, [&](QIODevice& device) { writeAll(device, viewOf(bytes)); });
}

} // namespace spanwise
