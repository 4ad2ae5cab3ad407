#include "app/cli/scene_files.h"

#include "core/base/tolerances.h"

#include <QFileInfo>

namespace spanwise::cli {

QStringList withTableOptions(const QStringList& options) {
    return options + QStringList{"from", "degree", "knots", "parameters", "only"};
}

void warn(const CommandLine& line, const Report& report) {
    for (const Report::Note& note : report.notes())
        line.tell("warning: ", note.text());
}

Scene load(const CommandLine& line, bool ownsDegree, bool* measured) {
    constexpr std::array<std::string_view, 3> meanings{"bspline", "bezier", "points"};
    const TableOptions table{
        static_cast<TableOptions::Meaning>(line.choice("from", meanings).value_or(0)),
        ownsDegree ? std::nullopt : line.integer("degree"),
        static_cast<Ends>(line.choice("knots", endsNames).value_or(0)),
        line.choice("parameters", std::array<std::string_view, 2>{"chord", "centripetal"}) == 1,
        static_cast<CadContent>(
            line.choice("only", std::array<std::string_view, 3>{"both", "curves", "surfaces"}).value_or(0))};
    if (line.has("parameters") && table.meaning != TableOptions::Meaning::Through)
        misuse("--parameters goes with --from points");
    const bool asPolyline = measured && table.meaning == TableOptions::Meaning::Through;
    Loaded loaded = loadFile(line.input(), asPolyline ? TableOptions{.degree = 1, .ends = table.ends} : table);
    if (asPolyline)
        *measured = loaded.table.has_value();
    if (!loaded.table && (line.has("from") || table.degree || line.has("knots")))
        loaded.report.skipped("--from, --degree and --knots, which apply only to a bare table of points");
    if (!loaded.model && line.has("only"))
        loaded.report.skipped("--only, which applies only to IGES and STEP");
    if (loaded.table && loaded.table->airfoil && !line.has("from"))
        loaded.report.assumed(
            "the rows are control points; this looks like an airfoil, so --from points is probably meant");
    if (!loaded.complete)
        protectSource(line.input(), line.output());
    warn(line, loaded.report);
    return std::move(loaded.scene);
}

ExportOptions exportOptions(const CommandLine& line) {
    ExportOptions options{.tolerance = line.number("tolerance")};
    if (options.tolerance && *options.tolerance <= 0)
        misuse("--tolerance must be a positive distance");
    const QString name = line.has("format") ? line.text("format") : QFileInfo(line.output()).suffix();
    options.format = formatNamed(name.isEmpty() ? "json" : name.toStdString());
    if (!options.format || !options.format->write) {
        std::string known;
        for (const Format& format : formats())
            known += format.write ? message(' ', format.id) : "";
        misuse("cannot write the format \"", name.toStdString(), "\"; --format takes one of:", known);
    }
    return options;
}

void write(const CommandLine& line, const Scene& scene, ExportOptions options, double deviation, bool sampled) {
    Progress progress;
    options.spent = deviation;
    const Report report = exportFile(line.output(), scene, options, progress);
    warn(line, report);
    if (report.deviation() > 0 && report.deviation() > tolerance::negligible * boxOf(scene).size())
        line.tell("note: the deviation is ", sampled || report.isSampled() ? "about " : "at most ", report.deviation());
}

} // namespace spanwise::cli
