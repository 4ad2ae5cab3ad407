#include "core/io/svg/css/properties.h"

#include "core/io/svg/css/syntax.h"
#include "core/io/svg/paint.h"
#include "core/io/svg/transform.h"
#include "core/io/svg/values.h"
#include "core/io/text/parsing.h"

#include <algorithm>
#include <map>

namespace spanwise::css {
namespace {

/// From path("…").
std::optional<std::string> pathDataIn(std::string_view value) {
    Scanner scanner(value);
    if (lowered(scanner.identifier()) != "path" || scanner.peek() != '(')
        return std::nullopt;
    Scanner inside(trimmed(scanner.block()));
    const std::optional<std::string> data = inside.string();
    return scanner.atEnd() && inside.atEnd() ? data : std::nullopt;
}

bool isValidGeometry(std::string_view property, std::string_view value) {
    const bool mayBeAuto = isAmong(property, {"width", "height", "rx", "ry"});
    if (value == "auto")
        return mayBeAuto;
    const auto length = svgLengthIn(value);
    // A negative result of calc() is clamped, where a negative literal is invalid.
    return length && (!(mayBeAuto || property == "r") || length->of(1) >= 0 || value.starts_with("calc"));
}

bool isValidDisplay(std::string_view value) {
    const std::vector<std::string_view> parts = words(value);
    return std::ranges::all_of(parts, [](std::string_view word) {
        return word.starts_with("inline") || word.starts_with("table") || word.starts_with("ruby") ||
               word.starts_with("-webkit-") ||
               isAmong(word, {"none", "block", "flex", "grid", "flow", "flow-root", "contents", "list-item", "run-in",
                              "compact", "marker"});
    });
}

bool isValidValue(std::string_view property, std::string_view value) {
    if (isAmong(property, {"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry"}))
        return isValidGeometry(property, value);
    if (property.starts_with("transform") || isAmong(property, {"translate", "rotate", "scale"}))
        return isValidTransformProperty(property, value);
    if (isPaintProperty(property) || property == "opacity")
        return isValidPaintProperty(property, value);
    if (property == "visibility")
        return isAmong(value, {"visible", "hidden", "collapse"});
    return property != "all" && (property != "display" || isValidDisplay(value));
}

/// Maps aliases and shorthands to the property under which they are stored.
std::string propertyMeantBy(std::string name) {
    // All browsers take these for the standard properties.
    if (constexpr std::string_view prefix = "-webkit-";
        name.starts_with(prefix) && isAmong(std::string_view(name).substr(prefix.size()),
                                            {"transform", "transform-origin", "animation", "animation-name", "filter",
                                             "mask", "mask-image", "clip-path"}))
        name.erase(0, prefix.size());
    // Only the animation's name is needed, and it is one of the shorthand's words.
    if (name == "animation")
        return "animation-name";
    return name == "mask-image" ? "mask" : name == "background-color" ? "background" : name;
}

} // namespace

std::span<const Property> properties() {
    // clang-format off
    static const std::vector<Property> table{
        {"color", "black", true}, {"fill", "black", true}, {"fill-opacity", "1", true}, {"fill-rule", "nonzero", true},
        {"stroke", "none", true}, {"stroke-opacity", "1", true}, {"stroke-width", "1", true},
        {"stroke-linecap", "butt", true}, {"stroke-linejoin", "miter", true}, {"stroke-miterlimit", "4", true},
        {"stroke-dasharray", "none", true}, {"stroke-dashoffset", "0", true}, {"paint-order", "normal", true},
        {"marker", "none", true}, {"marker-start", "none", true}, {"marker-mid", "none", true},
        {"marker-end", "none", true}, {"visibility", "visible", true},
        {"display", "inline"}, {"overflow", "visible"}, {"opacity", "1"}, {"stop-color", "black"},
        {"transform", "none"}, {"transform-origin", "50% 50%"}, {"transform-box", "view-box"},
        {"translate", "none"}, {"rotate", "none"}, {"scale", "none"},
        {"d", "none"}, {"x", "0"}, {"y", "0"}, {"width", "auto"}, {"height", "auto"}, {"cx", "0"}, {"cy", "0"},
        {"r", "0"}, {"rx", "auto"}, {"ry", "auto"},
        {"clip", "auto"}, {"clip-path", "none"}, {"mask", "none"}, {"filter", "none"}, {"vector-effect", "none"},
        {"mix-blend-mode", "normal"}, {"offset-path", "none"}, {"animation-name", "none"}, {"background", "none"}};
    // clang-format on
    return table;
}

const Property* propertyNamed(std::string_view name) {
    static const auto byName = [] {
        std::map<std::string_view, const Property*> all;
        for (const Property& property : properties())
            all[property.name] = &property;
        return all;
    }();
    const auto found = byName.find(name);
    return found == byName.end() ? nullptr : found->second;
}

bool hasVariable(std::string_view value) {
    return value.find("--") != std::string_view::npos && findFunction(value, "var(") != std::string_view::npos;
}

std::string wideKeywordIn(std::string_view value) {
    constexpr std::size_t longerThanAny = 8;
    const std::string word = lowered(value.substr(0, longerThanAny));
    return isAmong(word, {"inherit", "initial", "unset", "revert"}) ? word : std::string();
}

std::optional<std::string> normalised(std::string_view property, std::string_view value) {
    if (std::string keyword = wideKeywordIn(value); !keyword.empty())
        return keyword;
    if (property == "d")
        return lowered(value) == "none" ? "none" : pathDataIn(value);
    // Ids and the names of animations keep their letter case.
    const bool named = property == "animation-name" || findFunction(value, "url(") != std::string_view::npos;
    const std::string text = named ? std::string(value) : lowered(value);
    return !text.empty() && isValidValue(property, text) ? std::optional(text) : std::nullopt;
}

std::optional<Declaration> parseDeclaration(std::string_view text) {
    Scanner scanner(trimmed(text));
    Declaration declaration{scanner.identifier()};
    std::string& name = declaration.name;
    const bool custom = isCustomProperty(name);
    if (!custom)
        name = propertyMeantBy(lowered(name));
    scanner.skipSpace();
    if (!scanner.take(":") || !(custom || name == "all" || propertyNamed(name)))
        return std::nullopt;
    const std::string_view whole = trimmed(scanner.rest());
    declaration.value = trimmed(scanner.until("!"));
    if (scanner.take("!"))
        declaration.valid = declaration.important = lowered(trimmed(scanner.rest())) == "important";
    if (declaration.valid && !custom && (name == "all" || !hasVariable(declaration.value))) {
        const std::optional<std::string> plain = normalised(name, declaration.value);
        declaration.valid = plain.has_value();
        declaration.value = plain.value_or("");
    }
    if (!declaration.valid)
        declaration.value = whole;
    return declaration;
}

std::string ignoredValue(std::string_view property, std::string_view value) {
    return message("the ", isCustomProperty(property) ? excerpt(property) : std::string(property), ' ', excerpt(value),
                   " cannot be read, and is ignored");
}

} // namespace spanwise::css
