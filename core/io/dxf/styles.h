#pragma once

#include "core/io/dxf/records.h"
#include "core/io/dxf/text.h"
#include "core/scene/attributes.h"

#include <set>

namespace spanwise {

/// Reads a DXF file's layers and line types, and the attributes of its entities.
class DxfStyles {
public:
    explicit DxfStyles(Report& report) : report_(report), decode_(report) {}

    void readHeader(const DxfRecord& header);
    /// Ignores entries other than LAYER and LTYPE.
    void readTableEntry(const DxfRecord& entry);

    /// BYBLOCK values stay marked until `inherit`. The opacity has DXF's meaning until `multiplyOutOpacities`.
    Attributes attributesOf(const DxfRecord& entity);

    /// Resolves layer 0 and BYBLOCK values from the enclosing INSERT.
    void inherit(Attributes& own, const Attributes& insert) const;

    /// The decoded name in lower case, since DXF's names of blocks, layers and line types ignore case.
    std::string keyOf(std::string_view name) const;

    const SceneAttributes& scene() const { return scene_; }

private:
    /// The first spelling of this name in the file.
    std::string spelling(std::map<std::string, std::string>& known, std::string_view name) const;
    std::string layerName(std::string_view name);

    Report& report_;
    DxfDecoder decode_;
    SceneAttributes scene_;
    std::map<std::string, std::string> layerNames_;
    std::map<std::string, std::string> lineTypeNames_;
    /// Complex line types, which have text or symbols. Each is reported on its first use, and then removed.
    std::set<std::string> complexLineTypes_;
};

} // namespace spanwise
