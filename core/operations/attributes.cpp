#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/base/units.h"

#include <algorithm>

namespace spanwise {
namespace {

constexpr std::array<std::string_view, 2> noOrYes{"no", "yes"};
constexpr std::array<std::string_view, 2> fillRuleNames{"nonzero", "evenodd"};

void moveToLayer(Attributes& shape, const std::string& layer) {
    if (shape.name == shape.layer)
        shape.name.clear();
    shape.layer = layer == "0" ? "" : layer;
}

void restyle(Attributes& shape, const Arguments& arguments) {
    Style& style = shape.style;
    if (arguments.has("layer"))
        moveToLayer(shape, arguments.text("layer"));
    if (arguments.has("stroke")) {
        const auto stroke = parseColour(arguments.text("stroke"));
        style.stroked = arguments.text("stroke") != "none";
        style.stroke = stroke ? std::optional(stroke->colour) : std::nullopt;
        style.strokeOpacity = stroke && stroke->alpha < 1 ? stroke->alpha : style.strokeOpacity;
    }
    if (arguments.has("fill")) {
        if (arguments.text("fill") == "layer")
            fail("a fill has a colour of its own, or none");
        const auto fill = parseColour(arguments.text("fill"));
        style.fill = fill ? std::optional(fill->colour) : std::nullopt;
        style.fillOpacity = fill && fill->alpha < 1 ? fill->alpha : style.fillOpacity;
    }
    style.width = arguments.optionalNumber("width").value_or(style.width);
    style.opacity = arguments.optionalNumber("opacity").value_or(style.opacity);
    style.evenOdd = arguments.has("rule") ? arguments.flag("rule") : style.evenOdd;
}

void renameLayer(Scene& scene, const std::string& from, const std::string& to) {
    const auto isOnIt = [&](const ShapePtr& shape) { return shape->layer == to; };
    if (from.empty() || to.empty() || to == "0")
        fail("layer 0 holds the shapes without a layer, and keeps its name");
    if (scene.layers.contains(to) || std::ranges::any_of(scene.shapes, isOnIt))
        fail("there is a layer ", excerpt(to), " already");
    auto entry = scene.layers.extract(from);
    entry.key() = to;
    entry.mapped().id = entry.mapped().id == from ? "" : entry.mapped().id;
    entry.mapped().group = entry.mapped().group && !entry.mapped().id.empty();
    scene.layers.insert(std::move(entry));
    for (auto& layer : scene.layers)
        layer.second.parent = layer.second.parent == from ? to : layer.second.parent;
    for (ShapePtr& shape : scene.shapes)
        if (shape->layer == from) {
            Attributes attributes = *shape;
            moveToLayer(attributes, to);
            shape = makeShape(std::move(attributes), shape->geometry);
        }
}

Scene editLayer(Scene scene, const Arguments& arguments) {
    const std::string name = arguments.text("layer") == "0" ? "" : arguments.text("layer");
    const auto isOnIt = [&](const ShapePtr& shape) { return shape->layer == name; };
    const auto isInIt = [&](const auto& entry) { return entry.second.parent == name; };
    if (!scene.layers.contains(name) && std::ranges::none_of(scene.shapes, isOnIt) &&
        std::ranges::none_of(scene.layers, isInIt))
        fail("there is no layer ", excerpt(arguments.text("layer")));
    Layer& layer = scene.layers[name];
    if (arguments.has("hidden")) {
        // LibreCAD draws a layer that is only off, and AutoCAD will not have its current layer, 0, frozen.
        layer.off = arguments.flag("hidden") && (layer.off || !layer.frozen);
        layer.frozen = arguments.flag("hidden") && (layer.frozen || !name.empty());
    }
    layer.locked = arguments.has("locked") ? arguments.flag("locked") : layer.locked;
    if (arguments.has("colour")) {
        const auto colour = parseColour(arguments.text("colour"));
        layer.colour = colour ? colour->colour : inkColour;
    }
    if (arguments.has("name") && arguments.text("name") != name)
        renameLayer(scene, name, arguments.text("name"));
    if (scene.layer({}) == Layer())
        scene.layers.erase("");
    return scene;
}

std::string unitsIn(const Arguments& arguments) {
    return arguments.integer("units") == 0 ? "" : std::string(unitChoices[arguments.integer("units")]);
}

Parameter yesOrNo(std::string_view id, const char* tip) {
    return {.id = id, .kind = Kind::Choice, .tip = tip, .optional = true, .choices = noOrYes};
}

/// Starts a field at what `read` gives for the current shape.
template <class Read>
Parameter::Current ofCurrentShape(Read read) {
    return [read](const SceneState& state) { return message(read(*state.currentShape())); };
}

std::vector<Parameter> styleParameters() {
    const auto layer = [](const Shape& shape) { return shape.layer.empty() ? "0" : shape.layer; };
    const auto stroke = [](const Shape& shape) {
        return !shape.style.stroked ? "none" : shape.style.stroke ? shape.style.stroke->hex() : "layer";
    };
    const auto width = [](const Shape& shape) { return shape.style.width; };
    const auto fill = [](const Shape& shape) { return shape.style.fill ? shape.style.fill->hex() : "none"; };
    Parameter rule = optionalParameter(
        "rule", Kind::Choice, "Fill rule", "Which parts of a compound curve are holes",
        ofCurrentShape([](const Shape& shape) { return fillRuleNames[shape.style.evenOdd ? 1 : 0]; }));
    rule.choices = fillRuleNames;
    return {optionalParameter("layer", Kind::Layer, "Layer", "A layer, which may be a new one; 0 is none",
                              ofCurrentShape(layer)),
            optionalParameter("stroke", Kind::Paint, "Stroke", "A colour, none, or layer for that of its layer",
                              ofCurrentShape(stroke)),
            lengthParameter("width", "Width", "The stroke's width; 0 is a hairline", ofCurrentShape(width), 0),
            optionalParameter("fill", Kind::Paint, "Fill", "A colour, or none", ofCurrentShape(fill)),
            rule,
            opacityParameter(ofCurrentShape([](const Shape& shape) { return shape.style.opacity; }))};
}

} // namespace

std::vector<Operation> attributeOperations() {
    const Parameter units =
        choiceParameter("units", "Units", "The unit of length", unitChoices, {},
                        [](const SceneState& state) { return state.scene.units.empty() ? "none" : state.scene.units; });
    return {
        {.id = "rename",
         .title = "Rename",
         .tip = "Give the shapes a name",
         .accepts = anyShape,
         .parameters = {{"name", Kind::Text, "Name", "The new name"}},
         .run = [](Attributes& shape, const Arguments& arguments) { shape.name = arguments.text("name"); }},
        {.id = "set-style",
         .title = "La&yer, Stroke and Fill",
         .tip = "Change the layer and the paint; a compound path changes as a whole",
         .accepts = anyShape,
         .parameters = styleParameters(),
         .run = restyle,
         .group = Menu::Look,
         .keys = "Ctrl+L",
         .target = Operation::Target::Compounds},
        {.id = "set-state",
         .title = "Hide or Lock",
         .tip = "Hide, show, lock or unlock the shapes",
         .accepts = anyShape,
         .parameters = {yesOrNo("hidden", "Whether they are hidden"),
                        yesOrNo("locked", "Whether the window leaves them alone")},
         .run =
             [](Attributes& shape, const Arguments& arguments) {
                 shape.hidden = arguments.has("hidden") ? arguments.flag("hidden") : shape.hidden;
                 shape.locked = arguments.has("locked") ? arguments.flag("locked") : shape.locked;
             }},
        {.id = "edit-layer",
         .title = "Edit Layer",
         .tip = "Rename, colour, hide or lock a layer",
         .parameters = {{"layer", Kind::Layer, "Layer", "The layer; 0 stands for the shapes without one"},
                        optionalParameter("name", Kind::Layer, "Name", "Its new name"),
                        optionalParameter("colour", Kind::Paint, "Colour", "Its colour"),
                        yesOrNo("hidden", "Whether it is hidden"),
                        yesOrNo("locked", "Whether the window leaves it alone")},
         .run = editLayer},
        {.id = "set-units",
         .title = "&Set Units",
         .tip = "Say what the numbers are in, and leave them as they are",
         .parameters = {units},
         .run =
             [](Scene scene, const Arguments& arguments) {
                 scene.units = unitsIn(arguments);
                 return scene;
             },
         .group = Menu::Units},
        {.id = "convert-units",
         .title = "&Convert Units",
         .tip = "Scale the numbers to other units, and keep the true size",
         .parameters = {units},
         .run = [](const Scene& scene, const Arguments& arguments) { return inUnits(scene, unitsIn(arguments)); },
         .group = Menu::Units},
    };
}

} // namespace spanwise
