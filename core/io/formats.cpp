#include "core/io/formats.h"

#include "core/io/cad/format.h"
#include "core/io/dxf/format.h"
#include "core/io/geomdl/format.h"
#include "core/io/native/format.h"
#include "core/io/patches/format.h"
#include "core/io/recognition.h"
#include "core/io/source/format.h"
#include "core/io/svg/format.h"
#include "core/io/table/format.h"
#include "core/io/text/json_values.h"
#include "core/io/text/parsing.h"
#include "core/io/tikz/format.h"

#include <QFileInfo>

#include <algorithm>

namespace spanwise {
namespace {

Scene readJson(ReadJob& job) {
    const QJsonObject root = parseJsonObject(job.bytes, &job.report);
    job.native = root.contains(u"format") || !root.contains(u"shape");
    return (job.native ? readDocument : readGeomdl)(root, job.report, job.progress);
}

} // namespace

std::span<const Format> formats() {
    using enum Format::Trait;
    constexpr unsigned everything = Curves | Patches | Units | Names;
    // clang-format off
    static const std::vector<Format> table{
        {"spanwise", QT_TRANSLATE_NOOP("Format", "Spanwise document"), {"spanwise"}, everything | Layers,
         readJson, writeDocument},
        {"json", QT_TRANSLATE_NOOP("Format", "JSON"), {"json"}, everything | Layers, readJson, writeDocument},
        {"csv", QT_TRANSLATE_NOOP("Format", "CSV table"), {"csv"}, everything, readTable,
         [](const WriteJob& job) { writeShapeTable(job, ','); }},
        {"tsv", QT_TRANSLATE_NOOP("Format", "Tab-separated table"), {"tsv", "txt", "dat"}, everything, readTable,
         [](const WriteJob& job) { writeShapeTable(job, '\t'); }},
        {"dxf", QT_TRANSLATE_NOOP("Format", "DXF drawing"), {"dxf"}, Curves | Units | Names | Layers,
         readDxf, writeDxf},
        {"svg", QT_TRANSLATE_NOOP("Format", "SVG drawing"), {"svg"}, Curves | Approximates | Units | Names | Layers,
         readSvg, writeSvg},
        {"step", QT_TRANSLATE_NOOP("Format", "STEP model"), {"step", "stp"}, everything,
         [](ReadJob& job) { return readCad(job, "step"); }, [](const WriteJob& job) { writeCad(job, "step"); }},
        {"iges", QT_TRANSLATE_NOOP("Format", "IGES model"), {"igs", "iges"}, everything,
         [](ReadJob& job) { return readCad(job, "iges"); }, [](const WriteJob& job) { writeCad(job, "iges"); }},
        {"tikz", QT_TRANSLATE_NOOP("Format", "TikZ drawing"), {"tex", "tikz"}, Curves | Approximates | Names, nullptr,
         [](const WriteJob& job) { writeTikz(job, {}); }},
        {"tikz-figure", QT_TRANSLATE_NOOP("Format", "TikZ with both polygons and labels"), {"tex"},
         Curves | Approximates | Names, nullptr,
         [](const WriteJob& job) { writeTikz(job, {{Polygon::Coarse, Polygon::Bezier}, true}); }},
        {"geomdl", QT_TRANSLATE_NOOP("Format", "geomdl JSON"), {"json"}, Curves | Patches | Names,
         readJson, writeGeomdl},
        {"bv", QT_TRANSLATE_NOOP("Format", "BezierView patches"), {"bv"}, Patches | Names, readBv, writeBv},
        {"bpt", QT_TRANSLATE_NOOP("Format", "Bézier patch table"), {"bpt"}, Patches | Approximates, readBpt, writeBpt},
        {"obj", QT_TRANSLATE_NOOP("Format", "Wavefront mesh"), {"obj"}, Patches | Approximates | Names,
         nullptr, writeObj},
        {"numpy", QT_TRANSLATE_NOOP("Format", "NumPy source"), {"py"}, everything, nullptr,
         [](const WriteJob& job) { writeSource(job, Language::NumPy); }},
        {"matlab", QT_TRANSLATE_NOOP("Format", "MATLAB source"), {"m"}, everything, nullptr,
         [](const WriteJob& job) { writeSource(job, Language::Matlab); }},
        {"eigen", QT_TRANSLATE_NOOP("Format", "Eigen source"), {"h", "hpp", "cpp"}, everything, nullptr,
         [](const WriteJob& job) { writeSource(job, Language::Eigen); }},
    };
    // clang-format on
    return table;
}

const Format& nativeFormat() {
    return formats().front();
}

const Format* formatNamed(std::string_view name) {
    const std::string wanted = lowered(name);
    for (const Format& format : formats())
        if (format.id == wanted || isAmong(wanted, format.extensions))
            return &format;
    return nullptr;
}

const Format* formatForFile(const QString& path, const Format* preferred) {
    const std::string extension = lowered(QFileInfo(path).suffix().toStdString());
    const auto has = [&](const Format& format) { return isAmong(extension, format.extensions); };
    const auto found = std::ranges::find_if(formats(), has);
    return preferred && has(*preferred) ? preferred : found == formats().end() ? nullptr : &*found;
}

const Format& readerFor(const QByteArray& bytes, std::string_view extension) {
    if (bytes.startsWith("AC10") && bytes.left(16).contains('\0'))
        fail("this is a DWG drawing; save it as DXF first");
    if (bytes.startsWith("\x1f\x8b"))
        fail("this file is compressed with gzip; unpack it first");
    const std::string_view recognised = recognisedFormat(bytes);
    const Format* format = formatNamed(recognised.empty() ? extension : recognised);
    if (format && !format->read)
        fail("Spanwise writes this format (", format->label, "), but does not read it");
    if (!format || format->read == readTable)
        if (const std::string_view exchange = exchangeFormatUnderTitle(bytes); !exchange.empty())
            return *formatNamed(exchange);
    return format ? *format : *formatNamed("csv");
}

} // namespace spanwise
