#include "core/io/dxf/symbols.h"

#include "core/base/text.h"

#include <QString>

namespace spanwise {
namespace {

const LineType solidLine;

} // namespace

DxfSymbols::DxfSymbols(const Scene& scene, Report& report)
    : scene_(scene), report_(report), layerNames_{{"", "0"}}, lineTypeNames_{{"", "Continuous"}}, layers_{{"0", ""}},
      lineTypes_{{"ByBlock", &solidLine}, {"ByLayer", &solidLine}, {"Continuous", &solidLine}} {
    for (const auto& entry : scene.lineTypes)
        addLineType(entry.first);
    for (const auto& [name, layer] : scene.layers) {
        addLayer(name);
        addLineType(layer.lineType);
        if (!layer.parent.empty())
            report.lost("the nesting of a group, which becomes a layer of its own", excerpt(name));
        if (layer.opacity < 1)
            report.lost("the opacity of a layer", excerpt(name));
    }
    for (const ShapePtr& shape : scene.shapes) {
        addLayer(shape->layer);
        addLineType(shape->style.lineType);
    }
}

std::string DxfSymbols::freeName(const std::string& name, std::set<std::string>& taken) {
    constexpr qsizetype longest = 240;
    QString allowed = QString::fromStdString(name).trimmed().left(longest);
    // AutoCAD's own hidden layers start with a star.
    for (qsizetype i = allowed.startsWith('*') ? 1 : 0; i < allowed.size(); ++i)
        if (allowed[i] < u' ' || QStringView(u"<>/\\\":;?*|=`^").contains(allowed[i]))
            allowed[i] = u'_';
    QString chosen = allowed;
    for (int copy = 2; chosen.isEmpty() || !taken.insert(chosen.toLower().toStdString()).second; ++copy)
        chosen = allowed + '_' + QString::number(copy);
    std::string result = chosen.toStdString();
    unicode_ = unicode_ || std::ssize(result) != chosen.size();
    if (result != name)
        report_.lost("a name that DXF does not allow; a similar one is written", excerpt(result));
    return result;
}

void DxfSymbols::addLayer(const std::string& name) {
    if (!layerNames_.contains(name))
        layers_[layerNames_[name] = freeName(name, takenLayers_)] = name;
}

void DxfSymbols::addLineType(const std::string& name) {
    if (lineTypeNames_.contains(name))
        return;
    if (lowered(name) == "continuous") {
        lineTypeNames_[name] = "Continuous";
        return;
    }
    const auto found = scene_.lineTypes.find(name);
    lineTypes_[lineTypeNames_[name] = freeName(name, takenLineTypes_)] =
        found == scene_.lineTypes.end() ? &solidLine : &found->second;
}

} // namespace spanwise
