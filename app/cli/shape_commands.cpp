#include "ui/commands/commands.h"

#include "app/cli/arguments.h"
#include "core/base/tolerances.h"
#include "core/io/files.h"
#include "core/io/info/scene_info.h"
#include "core/scene/joining.h"

#include <spanwise/continuity.h>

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
    if (!loaded.complete)
        protectSource(arguments.subject(), arguments.output());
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
    if (deviation + report.deviation() > 0 &&
        deviation + report.deviation() > tolerance::negligible * boxOf(scene).size())
        std::cerr << arguments.subject().toStdString()
                  << message(": note: the deviation is at most ", deviation + report.deviation(), '\n');
}

JoinOptions joinOptions(const Arguments& arguments) {
    JoinOptions options{static_cast<JoinMethod>(arguments.choice("method", joinMethodNames).value_or(0)),
                        arguments.number("weight").value_or(0.5)};
    if (options.weight < 0 || options.weight > 1)
        misuse("--weight must be from 0 to 1");
    if (!arguments.has("continuity"))
        return options;
    const QString given = arguments.text("continuity").toUpper();
    bool valid = false;
    options.geometric = given == "G1" || given == "G2";
    options.order = given.mid(options.geometric || given.startsWith('C') ? 1 : 0).toInt(&valid);
    if (!valid || options.order < 0 || (options.geometric && options.method != JoinMethod::Match))
        misuse("--continuity takes a whole number or, with --method match, G1 or G2");
    return options;
}

void joinScene(Scene& scene, const JoinOptions& options, const std::string& file) {
    if (scene.size() == 1 && options.method == JoinMethod::Nearest) {
        const auto [chain, deviation] = smooth(singleChain(scene[0].geometry), options.order);
        std::cerr << file << message(": note: the curve moved by at most ", deviation, '\n');
        return scene.replace(0, chain);
    }
    if (scene.size() != 2)
        fail("a join needs two curves, or one chain with --method nearest, but there ",
             scene.size() == 1 ? "is " : "are ", counted(scene.size(), "shape"));
    const Joined joined = joinAt(scene, {0, true}, {1, false}, options);
    for (const Index joint : joined.loweredJoints)
        std::cerr << file << ": warning: the neighbouring joint " << joint << " drops to "
                  << continuityAt(joined.chain, joint).label() << '\n';
    applyJoin(scene, {0, true}, {1, false}, joined.chain);
}

} // namespace

void joinCurves(const QStringList& words) {
    const Arguments arguments(words, "FILE",
                              withTableOptions({"method", "weight", "continuity", "tolerance", "format"}));
    const ExportOptions output = exportOptions(arguments);
    const JoinOptions options = joinOptions(arguments);
    std::string file = arguments.subject().toStdString();
    Scene scene = load(arguments);
    within([&] { return file; }, [&] { joinScene(scene, options, file); });
    write(arguments, scene, output);
}

void convert(const QStringList& words) {
    const Arguments arguments(words, "FILE", withTableOptions({"to", "tolerance", "corner", "format"}));
    const ExportOptions options = exportOptions(arguments);
    const auto form = arguments.choice("to", formNames);
    const auto corner =
        static_cast<Corner>(arguments.choice("corner", std::array<std::string_view, 3>{"u", "v", "w"}).value_or(0));
    Scene scene = load(arguments);
    Report report;
    Progress progress;
    if (form)
        scene = within(
            [&] { return arguments.subject().toStdString(); },
            [&] {
                return convertScene(scene, {static_cast<Form>(*form), options.tolerance, corner}, report, progress);
            });
    write(arguments, scene, options, report.deviation());
}

void info(const QStringList& words) {
    const Arguments arguments(words, "FILE", withTableOptions({}), {"json"});
    const Scene scene = load(arguments);
    writeBytes(arguments.output(), arguments.has("json") ? infoAsJson(scene) : infoAsText(scene));
}

} // namespace spanwise::cli
