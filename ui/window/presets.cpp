#include "ui/window/presets.h"

#include "core/io/formats.h"

#include <algorithm>
#include <array>

namespace spanwise {
namespace {

/// On in Teaching and off in Designing, each with the action that switches it alone.
constexpr std::array teachingAids{NamedSwitch("view.shareTags", &ViewOptions::shareTags),
                                  NamedSwitch("view.uniformPolygons", &ViewOptions::uniformPolygons),
                                  NamedSwitch("view.marker", &ViewOptions::marker)};

} // namespace

Presets::Presets(const Workbench& bench) : QObject(&bench.window), bench_(bench) {
    bench.addLook({.id = "view.teaching",
                   .text = tr("&Teaching"),
                   .tip = tr("Show the teaching aids: shares such as 1/6, R·b of a Bézier piece, and the marker"),
                   .keys = "F6",
                   .run = [this] { choose(true); },
                   .isOn = [this] { return isTeaching(); }});
    bench.addLook({.id = "view.designing",
                   .text = tr("Desi&gning"),
                   .tip = tr("Hide the teaching aids, and leave the curves and their polygons"),
                   .keys = "F7",
                   .run = [this] { choose(false); },
                   .isOn = [this] { return !isTeaching(); }});
    for (const auto& aid : teachingAids)
        connect(bench.actions[aid.first], &QAction::triggered, this,
                [this, aid] { noteChoice(aid.first, bench_.view.options().*aid.second); });
    connect(&bench.document, &Document::fileChanged, this, &Presets::followDocument);
}

/// When aids have been switched one by one, the nearer preset counts.
bool Presets::isTeaching() const {
    const auto isOn = [this](const auto& aid) { return bench_.view.options().*aid.second; };
    return 2 * std::ranges::count_if(teachingAids, isOn) > std::ssize(teachingAids);
}

void Presets::choose(bool teaching) {
    ViewOptions options = bench_.view.options();
    for (const auto& [id, aid] : teachingAids) {
        options.*aid = teaching;
        noteChoice(id, teaching);
    }
    // Demonstrations stay off until asked for, so Teaching does not bring them back.
    if (!teaching) {
        options.piecePolygons = options.hull = options.velocity = options.running = false;
        options.construction = Construction::None;
    }
    bench_.view.setOptions(options);
}

void Presets::noteChoice(const char* id, bool on) {
    if (bench_.document.isAside())
        return;
    chosen_[id] = on;
    habits_[habitKey(id)] = on;
}

void Presets::setHabits(const QVariantMap& habits) {
    habits_ = habits;
    apply();
}

void Presets::followDocument() {
    // A document that could be read only in part has a format too, and is no import.
    const std::string format = bench_.document.ties().format.toStdString();
    const bool imported = !format.empty() && format != nativeFormat().id;
    if (!bench_.document.isAside() && std::exchange(imported_, imported) != imported)
        apply();
}

void Presets::apply() {
    ViewOptions options = bench_.view.options();
    for (const auto& [id, aid] : teachingAids)
        options.*aid = chosen_.contains(id) ? chosen_.at(id) : habits_.value(habitKey(id), !imported_).toBool();
    bench_.view.setOptions(options);
}

} // namespace spanwise
