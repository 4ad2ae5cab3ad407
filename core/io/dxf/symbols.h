#pragma once

#include "core/base/report.h"
#include "core/scene/scene.h"

namespace spanwise {

/// The names under which a scene's layers and line types go into DXF, which forbids some characters and ignores case.
class DxfSymbols {
public:
    /// Reports the names that it has to change, and what DXF's layers cannot hold.
    DxfSymbols(const Scene& scene, Report& report);

    const std::string& layer(const std::string& name) const { return layerNames_.at(name); }
    std::string lineType(const std::string& name) const;

    /// Keyed by DXF name: the scene's name of each layer, and each line type's definition.
    const std::map<std::string, std::string, std::less<>>& layers() const { return layers_; }
    const std::map<std::string, const LineType*, std::less<>>& lineTypes() const { return lineTypes_; }

    bool needsUnicode() const;

private:
    std::map<std::string, std::string> layerNames_;
    std::map<std::string, std::string> lineTypeNames_;
    std::map<std::string, std::string, std::less<>> layers_;
    std::map<std::string, const LineType*, std::less<>> lineTypes_;
};

} // namespace spanwise
