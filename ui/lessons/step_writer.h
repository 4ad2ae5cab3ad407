#pragma once

#include "ui/lessons/lesson.h"

namespace spanwise {

/// The step that sets this situation up, as it stands in a lesson's file.
QJsonObject stepFor(const Situation& situation, const QString& title, const QString& text);

/// Adds a step to a lesson's file, which is made if there is none. Returns the number of steps. Throws, and leaves the
/// file as it is, unless the lesson would then play.
int appendStep(const QString& path, const QJsonObject& step, const std::function<bool(const QString&)>& isCommand);

} // namespace spanwise
