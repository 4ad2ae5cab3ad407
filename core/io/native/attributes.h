#pragma once

#include "core/base/report.h"
#include "core/scene/attributes.h"

#include <QJsonObject>

namespace spanwise {

// The keys of a document that are not geometry. Each is left out where it has its default.

/// Removes the keys that it reads from `object`, which leaves those of the geometry.
Attributes takeAttributes(QJsonObject& object, Report& report, const std::string& place);
SceneAttributes takeSceneAttributes(QJsonObject& root, Report& report);

/// The keys as JSON, each followed by ", ".
std::string attributeKeys(const Attributes& shape, const SceneAttributes& scene);
std::string sceneAttributeKeys(const SceneAttributes& scene);

} // namespace spanwise
