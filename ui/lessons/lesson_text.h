#pragma once

#include "ui/lessons/lesson.h"

namespace spanwise {

/// A lesson's text as rich text. Its own markup stays text, **bold** and *italic* are set, and each {{fact}} is
/// computed. From version 2 of the format on, so are lists and $formulas$. A fact that no longer fits the situation is
/// taken from `earlier`; without that, it throws.
QString fillIn(const QString& text, int version, const Situation& situation, const Situation* earlier = nullptr);

/// Throws on a fact or a formula that can never be right, for a text whose situation is yet to come.
void checkText(const QString& text, int version);

} // namespace spanwise
