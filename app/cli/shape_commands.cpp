#include "commands.h"

#include "arguments.h"
#include "files.h"
#include "scene_info.h"

#include <QFileInfo>

#include <iostream>

namespace spanwise::cli {
namespace {

QStringList withTableOptions(const QStringList& options) {
    return options + QStringList{"from", "degree", "knots"};
}

void warn(const QString& file, const Report& report) {
    for (const Report::Note& note : report.notes())
        std::cerr << file.toStdString() << ": warning: " << note.text() << '\n';
}

Scene load(const Arguments& arguments) {
    constexpr std::array<std::string_view, 3> meanings{"bspline", "bezier", "points"};
    constexpr std::array<std::string_view, 3> ends{"clamped", "uniform", "periodic"};
    const TableOptions table{static_cast<TableOptions::Meaning>(arguments.choice("from", meanings).value_or(0)),
                             arguments.integer("degree"),
                             static_cast<Ends>(arguments.choice("knots", ends).value_or(0))};
    Loaded loaded = loadFile(arguments.subject(), table);
    if (!loaded.bareTable && (arguments.has("from") || arguments.has("degree") || arguments.has("knots")))
        loaded.report.skipped("--from, --degree and --knots, which apply only to a bare table of points");
    warn(arguments.subject(), loaded.report);
    return std::move(loaded.scene);
}

ExportOptions exportOptions(const Arguments& arguments) {
    ExportOptions options{.tolerance = arguments.number("tolerance")};
    if (options.tolerance && *options.tolerance <= 0)
        misuse("--tolerance must be a positive distance");
    const QString name = arguments.has("format") ? arguments.text("format") : QFileInfo(arguments.output()).suffix();
    options.format = formatNamed(name.isEmpty() ? "json" : name.toStdString());
    if (!options.format || !options.format->write) {
        std::string known;
        for (const Format& format : formats())
            known += format.write ? message(' ', format.id) : "";
        misuse("cannot write the format \"", name.toStdString(), "\"; --format takes one of:", known);
    }
    return options;
}

void write(const Arguments& arguments, const Scene& scene, const ExportOptions& options, double deviation = 0) {
    Progress progress;
    const Report report = exportFile(arguments.output(), scene, options, progress);
    warn(arguments.subject(), report);
    // Rounding is not worth a warning.
    Box box;
    for (std::size_t i = 0; deviation + report.deviation() > 0 && i < scene.shapes.size(); ++i)
        box.extend(controlsOf(scene.shapes[i]->geometry).box());
    if (deviation + report.deviation() > 1e-12 * box.size())
        std::cerr << arguments.subject().toStdString()
                  << message(": note: the deviation is at most ", deviation + report.deviation(), '\n');
}

} // namespace

void convert(const QStringList& words) {
    const Arguments arguments(words, "FILE", withTableOptions({"to", "tolerance", "format"}));
    const ExportOptions options = exportOptions(arguments);
    const auto form = arguments.choice("to", formNames);
    Scene scene = load(arguments);
    Report report;
    Progress progress;
    if (form)
        scene = within([&] { return arguments.subject().toStdString(); },
                       [&] {
                           return convertScene(scene, {static_cast<Form>(*form), options.tolerance}, report, progress);
                       });
    write(arguments, scene, options, report.deviation());
}

void info(const QStringList& words) {
    const Arguments arguments(words, "FILE", withTableOptions({}), {"json"});
    const Scene scene = load(arguments);
    writeBytes(arguments.output(), arguments.has("json") ? infoAsJson(scene) : infoAsText(scene));
}

} // namespace spanwise::cli
