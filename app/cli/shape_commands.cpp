#include "app/cli/commands.h"

#include "app/cli/scene_files.h"
#include "core/io/info/scene_info.h"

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
        scene = within([&] { return line.subject().toStdString(); },
                       [&] {
                           const auto wanted = static_cast<Form>(*form);
                           return convertScene(scene,
                                               {wanted, toleranceBeforeWriting(options, wanted == Form::Cubic), corner},
                                               report, progress);
                       });
    write(line, scene, options, report.deviation());
}

void info(const QStringList& words) {
    const CommandLine line(words, "FILE", withTableOptions({}), {"json"});
    const Scene scene = load(line);
    writeBytes(line.output(), line.has("json") ? infoAsJson(scene) : infoAsText(scene));
}

} // namespace spanwise::cli
