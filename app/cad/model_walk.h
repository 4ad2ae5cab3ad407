#pragma once

#include "app/cad/from_occt.h"
#include "core/base/report.h"
#include "core/scene/scene.h"

#include <Interface_CheckIterator.hxx>
#include <TopoDS_Shape.hxx>
#include <XSControl_Reader.hxx>

#include <functional>

namespace spanwise {

/// What a file's entity says about the shape that it has become.
struct EntityLabel {
    std::string name;
    /// It names a whole part, and wins over the names of that part's solids and shells.
    bool part = false;
    bool hidden = false;
    /// The part of a surface that is meant, which OpenCASCADE ignores.
    std::optional<FaceRange> range;
};

/// Transfers what the reader has loaded, and makes a shape of each face, each edge of a face and each free curve, where
/// the assembly places it. Parts become layers.
Scene sceneFrom(XSControl_Reader& reader, const std::function<EntityLabel(const Handle(Standard_Transient) &)>& labelOf,
                const std::string& units, Report& report);

/// A name as UTF-8 on one line; empty for the words that programs write in place of one.
std::string tidyName(const Handle(TCollection_HAsciiString) & name);

} // namespace spanwise
