#include "core/io/dxf/styles.h"

#include "core/io/dxf/format.h"
#include "core/io/dxf/transparency.h"
#include "core/io/text/encoding.h"

#include <QString>

namespace spanwise {
namespace {

constexpr Colour byBlockColour{0, -1};
constexpr const char* byBlockType = "\nby block";
constexpr int byBlockWeight = -2;
/// In hundredths of a millimetre: the last of DXF's standard lineweights.
constexpr int heaviestWeight = 211;
/// Larger values would not convert to an integer exactly.
constexpr double largestStyleValue = 1e15;

/// Does not throw, since a damaged colour or lineweight is no reason to lose the curve.
std::optional<double> numberOf(const DxfTag* tag) {
    const auto value = !tag ? std::nullopt : tag->binary ? tag->binary : parseTypedNumber(tag->text);
    return value && std::abs(*value) < largestStyleValue ? value : std::nullopt;
}

long long integerOf(const DxfRecord& record, int code, int otherwise) {
    return static_cast<long long>(numberOf(record.find(code)).value_or(otherwise));
}

std::optional<Colour> trueColourOf(const DxfRecord& record) {
    if (!record.find(420))
        return std::nullopt;
    const long long standIn = std::abs(integerOf(record, 62, 0));
    Colour colour{static_cast<std::uint32_t>(integerOf(record, 420, 0) & 0xffffff)};
    // Keep the palette index (group 62) only if writing would not reproduce both groups without it. The writer finds
    // the nearest index itself, and omits the true colour if the index matches it exactly.
    if (standIn > 0 && standIn < 256 &&
        (standIn != colour.nearestIndex() || Colour::indexed(static_cast<int>(standIn)).rgb == colour.rgb))
        colour.standIn = static_cast<int>(standIn);
    return colour;
}

std::optional<int> weightOf(const DxfRecord& record, int least) {
    const long long weight = integerOf(record, 370, -1);
    return weight >= least && weight != -1 && weight <= heaviestWeight ? std::optional(static_cast<int>(weight))
                                                                       : std::nullopt;
}

double opacityOfLayer(const DxfRecord& layer) {
    bool inside = false;
    for (const DxfTag& tag : layer.tags) {
        inside = tag.code == 1001 ? lowered(trimmed(tag.text)) == lowered(dxfTransparencyApplication) : inside;
        if (inside && tag.code == 1071)
            return layerOpacityFromDxf(static_cast<long long>(numberOf(&tag).value_or(0)));
    }
    return 1;
}

} // namespace

std::string DxfStyles::keyOf(std::string_view name) const {
    return QString::fromStdString(decode_(name)).toLower().toStdString();
}

std::string DxfStyles::spelling(std::map<std::string, std::string>& known, std::string_view name) const {
    return known.try_emplace(keyOf(name), decode_(name)).first->second;
}

std::string DxfStyles::layerName(std::string_view name) {
    return name == "0" || name.empty() ? std::string() : spelling(layerNames_, name);
}

void DxfStyles::readHeader(const DxfRecord& header) {
    for (std::size_t i = 0; i + 1 < header.tags.size(); ++i) {
        const std::string_view variable = header.tags[i].code == 9 ? trimmed(header.tags[i].text) : "";
        const DxfTag& value = header.tags[i + 1];
        if (variable == "$ACADVER")
            decode_.setVersion(trimmed(value.text));
        else if (variable == "$DWGCODEPAGE")
            decode_.setCodePage(trimmed(value.text));
        else if (variable == "$LTSCALE" && numberOf(&value) > 0)
            scene_.lineTypeScale = *numberOf(&value);
        if (variable != "$INSUNITS")
            continue;
        if (const double code = numberOf(&value).value_or(-1); code >= 0 && code < dxfUnits.size())
            scene_.units = dxfUnits[static_cast<std::size_t>(code)];
        else
            report_.skipped("units that DXF does not define", header.place);
    }
}

void DxfStyles::readTableEntry(const DxfRecord& entry) {
    if (entry.type == "LAYER" && !entry.text(2).empty()) {
        const long long colour = integerOf(entry, 62, inkColour.index);
        const long long flags = integerOf(entry, 70, 0);
        const Layer layer{.colour =
                              trueColourOf(entry).value_or(Colour::indexed(static_cast<int>(std::abs(colour) % 1000))),
                          .lineType = entry.text(6).empty() || keyOf(entry.text(6)) == "continuous"
                                          ? ""
                                          : spelling(lineTypeNames_, entry.text(6)),
                          .lineWeight = weightOf(entry, 0),
                          .opacity = opacityOfLayer(entry),
                          .off = colour < 0,
                          .frozen = (flags & 1) != 0,
                          .locked = (flags & 4) != 0,
                          .plotted = integerOf(entry, 290, 1) != 0};
        if (const std::string name = layerName(entry.text(2)); !name.empty() || layer != Layer())
            scene_.layers[name] = layer;
    } else if (entry.type == "LTYPE" && !entry.text(2).empty()) {
        LineType type{decode_(entry.text(3))};
        for (const DxfTag& tag : entry.tags)
            if (tag.code == 49)
                type.pattern.push_back(numberOf(&tag).value_or(0));
        const bool complex =
            std::ranges::any_of(entry.tags, [](const DxfTag& tag) { return tag.code == 74 && numberOf(&tag) > 0; });
        const std::string name = spelling(lineTypeNames_, entry.text(2));
        if (complex)
            complexLineTypes_.insert(name);
        if (!type.pattern.empty())
            scene_.lineTypes[name] = std::move(type);
    }
}

Attributes DxfStyles::attributesOf(const DxfRecord& entity) {
    Attributes shape{.layer = layerName(entity.text(8)), .hidden = integerOf(entity, 60, 0) == 1};
    std::string name;
    bool ours = false;
    for (const DxfTag& tag : entity.tags) {
        ours = tag.code == 1001 ? trimmed(tag.text) == dxfApplication : ours;
        name += ours && tag.code == 1000 ? tag.text : "";
    }
    shape.name = decode_(name);
    shape.flaggedClosed = entity.type == "SPLINE" && (integerOf(entity, 70, 0) & 1) != 0;

    Style& style = shape.style;
    const long long colour = integerOf(entity, 62, 256);
    style.stroke = trueColourOf(entity);
    if (!style.stroke && colour >= 0 && colour < 256)
        style.stroke = colour == 0 ? byBlockColour : Colour::indexed(static_cast<int>(colour));
    if (const std::string type = keyOf(entity.text(6)); !type.empty() && type != "bylayer")
        style.lineType = type == "byblock" ? byBlockType : spelling(lineTypeNames_, entity.text(6));
    if (const auto scale = numberOf(entity.find(48)); scale > 0)
        style.lineTypeScale = *scale;
    style.lineWeight = weightOf(entity, -3);
    style.opacity = entityOpacityFromDxf(integerOf(entity, 440, 0));
    for (const std::string& type : {style.lineType, scene_.layer(shape.layer).lineType})
        if (complexLineTypes_.erase(type) > 0)
            report_.skipped("the text and symbols of the line type " + excerpt(type), entity.place);
    return shape;
}

void DxfStyles::inherit(Attributes& own, const Attributes& insert) const {
    if (own.layer.empty())
        own.layer = insert.layer;
    // An insert that is itself BYLAYER passes on its layer's attributes.
    const bool apart = own.layer != insert.layer;
    const Layer& around = scene_.layer(insert.layer);
    Style& style = own.style;
    if (style.stroke == byBlockColour)
        style.stroke = insert.style.stroke || !apart ? insert.style.stroke : around.colour;
    if (style.lineType == byBlockType)
        style.lineType = !insert.style.lineType.empty() || !apart   ? insert.style.lineType
                         : !around.lineType.empty()                 ? around.lineType
                         : scene_.layer(own.layer).lineType.empty() ? ""
                                                                    : "Continuous";
    if (style.lineWeight == byBlockWeight)
        style.lineWeight = insert.style.lineWeight || !apart ? insert.style.lineWeight : around.lineWeight;
    if (style.opacity == byBlockOpacity)
        style.opacity = insert.style.opacity != byLayerOpacity || !apart ? insert.style.opacity
                        : around.opacity < 1                             ? around.opacity
                                                                         : ownFullOpacity;
    own.hidden = own.hidden || insert.hidden || (apart && around.frozen && !insert.layer.empty());
    if (own.name.empty())
        own.name = own.layer;
}

} // namespace spanwise
