#include "app/cli/commands.h"

#include "app/cli/scene_files.h"
#include "core/io/export_budget.h"
#include "core/io/info/scene_info.h"
#include "core/operations/samples.h"

namespace spanwise::cli {

void convert(const QStringList& words) {
    const CommandLine line(words, "FILE", withTableOptions({"to", "tolerance", "corner", "format"}));
    const ExportOptions options = exportOptions(line);
    const auto form = line.choice("to", formNames);
    const auto corner =
        static_cast<Corner>(line.choice("corner", std::array<std::string_view, 3>{"u", "v", "w"}).value_or(0));
    Scene scene = load(line);
    Report report;
    Progress progress;
    if (form)
        scene = within([&] { return line.place(); },
                       [&] {
                           return convertForExport(scene, {.form = static_cast<Form>(*form), .corner = corner}, options,
                                                   report, progress);
                       });
    write(line, scene, options, report.deviation(), report.isSampled());
}

void sample(const QStringList& words) {
    const CommandLine line(words, "FILE", withTableOptions({"count", "spacing"}));
    const auto count = line.integer("count");
    const auto spacing = line.number("spacing");
    if (count.has_value() == spacing.has_value() || count.value_or(2) < 2 || spacing.value_or(1) <= 0)
        misuse("sample takes either --count, of 2 or more, or a positive --spacing");
    const Scene scene = load(line);
    Report report;
    std::string text = message("shape,", sampleHeader, '\n');
    for (Index i = 0; i < scene.size(); ++i)
        within([&] { return line.place() + ": " + shapePlace(i, scene[i].name); },
               [&] {
                   const auto curve = asCurve(scene[i].geometry);
                   if (scene.size() > 1 && !(curve && curve->controls().box().size() > 0))
                       return report.skipped("a shape that has no length", shapePlace(i, scene[i].name));
                   text +=
                       sampleRows(samplesOf(requireCurve(scene[i].geometry), count.value_or(0), spacing.value_or(0)),
                                  controlsOf(scene[i].geometry).dimension(), message(i, ','));
               });
    warn(line, report);
    protectSource(line.input(), line.output());
    writeBytes(line.output(), QByteArray::fromStdString(text));
}

void info(const QStringList& words) {
    const CommandLine line(words, "FILE", withTableOptions({}), {"json"});
    const Scene scene = load(line);
    writeBytes(line.output(), line.has("json") ? infoAsJson(scene) : infoAsText(scene));
}

} // namespace spanwise::cli
