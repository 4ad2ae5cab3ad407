#pragma once

#include "core/base/report.h"
#include "core/scene/scene.h"

#include <set>

namespace spanwise {

/// The names under which a scene's layers and line types go into DXF, which forbids some characters and ignores case.
class DxfSymbols {
public:
    /// Reports the names that it has to change, and what DXF's layers cannot hold.
    DxfSymbols(const Scene& scene, Report& report);

    const std::string& layer(const std::string& name) const { return layerNames_.at(name); }
    const std::string& lineType(const std::string& name) const { return lineTypeNames_.at(name); }

    /// By their names in DXF: the scene's name for each layer, and each line type.
    const std::map<std::string, std::string, std::less<>>& layers() const { return layers_; }
    const std::map<std::string, const LineType*, std::less<>>& lineTypes() const { return lineTypes_; }

    bool needsUnicode() const { return unicode_; }

private:
    std::string freeName(const std::string& name, std::set<std::string>& taken);
    void addLayer(const std::string& name);
    void addLineType(const std::string& name);

    const Scene& scene_;
    Report& report_;
    std::map<std::string, std::string> layerNames_;
    std::map<std::string, std::string> lineTypeNames_;
    std::map<std::string, std::string, std::less<>> layers_;
    std::map<std::string, const LineType*, std::less<>> lineTypes_;
    std::set<std::string> takenLayers_{"0"};
    std::set<std::string> takenLineTypes_{"byblock", "bylayer", "continuous"};
    bool unicode_ = false;
};

} // namespace spanwise
