#pragma once

#include "core/io/files.h"
#include "core/io/text/encoding.h"

namespace spanwise::test {

/// Reads bytes as a file of this format, and puts what comes of it through the main job. An `Error` is a fine
/// outcome; a crash, a hang, or a document that does not read back the same is not. Returns whether all was well.
inline bool exerciseReader(const QByteArray& bytes, const char* format) {
    constexpr Index mostPoints = 2000;
    Report report;
    Progress progress;
    const TableOptions table{
        static_cast<TableOptions::Meaning>(bytes.size() % 3), {}, static_cast<Ends>(bytes.size() / 3 % 3)};
    ReadJob job{bytes, table, report, progress};
    Scene scene;
    try {
        scene = formatNamed(format)->read(job);
        Index points = 0;
        for (const ShapePtr& shape : scene.shapes)
            points += controlsOf(shape->geometry).size();
        if (points > mostPoints)
            return true;
        convertScene(scene, {Form::Bezier}, report, progress);
        for (const char* drawing : {"dxf", "svg"})
            if (format == std::string_view(drawing) && points < mostPoints / 10)
                exportBytes(scene, {formatNamed(drawing)}, report);
    } catch (const Error&) {
        return true;
    }
    const QByteArray saved = exportBytes(scene, {}, report);
    return exportBytes(loadBytes(saved, "saved.spanwise", {}, progress).scene, {}, report) == saved;
}

} // namespace spanwise::test
