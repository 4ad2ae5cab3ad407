#include "core/io/dxf/symbols.h"

#include "core/io/text/parsing.h"

#include <QStringList>

#include <algorithm>
#include <set>

namespace spanwise {
namespace {

const LineType solidLine;

bool isContinuous(const std::string& lineType) {
    return lineType.empty() || lowered(lineType) == "continuous";
}

/// With an underscore for each character that DXF forbids. A caret would be read as the start of a control character.
QString allowedSymbol(const std::string& name) {
    // DXF allows 255 characters, and a number may have to follow.
    constexpr qsizetype longest = 240;
    QString allowed = QString::fromStdString(name).trimmed();
    if (allowed.size() > longest)
        allowed = allowed.left(allowed[longest].isLowSurrogate() ? longest - 1 : longest).trimmed();
    for (QChar& c : allowed)
        if (c.category() == QChar::Other_Control || QStringView(u"<>/\\\":;?*|,=`^").contains(c))
            c = u'_';
    return allowed.isEmpty() ? QStringLiteral("_") : allowed;
}

/// Maps each name to a valid DXF name that is unique, ignoring case, among the others and `reserved`.
std::map<std::string, std::string> symbolsFor(const std::set<std::string>& names, const QStringList& reserved,
                                              const char* noun, Report& report) {
    const auto keyOf = [](const QString& symbol) { return symbol.toLower().toCaseFolded(); };
    std::set<QString> taken(reserved.begin(), reserved.end());
    std::map<std::string, std::string> symbols;
    // Valid names are assigned first, so that no renamed one takes their place.
    for (const std::string& name : names)
        if (const QString allowed = allowedSymbol(name);
            allowed.toStdString() == name && taken.insert(keyOf(allowed)).second)
            symbols[name] = name;
    std::map<QString, int> copies;
    for (const std::string& name : names) {
        if (symbols.contains(name))
            continue;
        const QString allowed = allowedSymbol(name);
        QString chosen = allowed;
        for (int& copy = copies.try_emplace(keyOf(allowed), 1).first->second; !taken.insert(keyOf(chosen)).second;)
            chosen = allowed + '_' + QString::number(++copy);
        symbols[name] = chosen.toStdString();
        report.lost(message("a name that DXF ", allowed.toStdString() == name ? "takes for another" : "does not allow",
                            "; the ", noun, " is renamed"),
                    excerpt(name) + " to " + excerpt(symbols[name]));
    }
    return symbols;
}

} // namespace

DxfSymbols::DxfSymbols(const Scene& scene, Report& report) {
    std::set<std::string> layers;
    std::set<std::string> lineTypes;
    for (const auto& entry : scene.lineTypes)
        lineTypes.insert(entry.first);
    for (const auto& [name, layer] : scene.layers) {
        layers.insert(name);
        lineTypes.insert(layer.lineType);
        if (!layer.parent.empty())
            report.lost("the nesting of a group, which becomes a layer of its own", excerpt(name));
    }
    for (const ShapePtr& shape : scene.shapes) {
        layers.insert(shape->layer);
        lineTypes.insert(shape->style.lineType);
    }

    layers.erase("");
    layerNames_ = symbolsFor(layers, {"0"}, "layer", report);
    layerNames_[""] = "0";
    for (const auto& [name, symbol] : layerNames_)
        layers_[symbol] = name;

    std::erase_if(lineTypes, isContinuous);
    lineTypeNames_ = symbolsFor(lineTypes, {"byblock", "bylayer", "continuous"}, "line type", report);
    lineTypes_ = {{"ByBlock", &solidLine}, {"ByLayer", &solidLine}, {"Continuous", &solidLine}};
    for (const auto& [name, symbol] : lineTypeNames_) {
        const auto found = scene.lineTypes.find(name);
        lineTypes_[symbol] = found == scene.lineTypes.end() ? &solidLine : &found->second;
    }
}

std::string DxfSymbols::lineType(const std::string& name) const {
    return isContinuous(name) ? "Continuous" : lineTypeNames_.at(name);
}

bool DxfSymbols::needsUnicode() const {
    const auto beyondAscii = [](const auto& entry) { return !isAscii(entry.first); };
    return std::ranges::any_of(layers_, beyondAscii) || std::ranges::any_of(lineTypes_, beyondAscii);
}

} // namespace spanwise
