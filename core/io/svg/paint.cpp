#include "core/io/svg/paint.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/io/svg/values.h"

#include <numbers>

namespace spanwise {
namespace {

std::optional<double> fractionIn(std::string_view text) {
    const bool percent = text.ends_with('%');
    const auto value = parseNumber(text.substr(0, text.size() - (percent ? 1 : 0)));
    return value && !std::isnan(*value) ? std::optional(std::clamp(*value / (percent ? 100 : 1), 0.0, 1.0))
                                        : std::nullopt;
}

/// Nothing, unless each is a finite length.
std::optional<std::vector<double>> lengthsIn(std::string_view text, double whole) {
    std::vector<double> lengths;
    try {
        for (std::size_t at = 0; (at = text.find_first_not_of(", \t\r\n", at)) != std::string_view::npos;) {
            const std::string_view word = text.substr(at, text.find_first_of(", \t\r\n", at) - at);
            at += word.size();
            if (!std::isfinite(lengths.emplace_back(svgLength(word, whole))))
                return std::nullopt;
        }
    } catch (const Error&) {
        return std::nullopt;
    }
    return lengths;
}

/// A colour may be followed by its value in a printer's profile.
std::optional<CssColour> colourIn(std::string_view text) {
    return parseColour(text.substr(0, text.find("icc-color")));
}

bool isValid(std::string_view name, const std::string& value) {
    const std::string word = lowered(value);
    const auto isAmong = [&](const auto& names) { return std::find(names.begin(), names.end(), word) != names.end(); };
    if (name == "fill" || name == "stroke")
        return word == "none" || word == "currentcolor" || word.starts_with("url") || word.starts_with("context-") ||
               colourIn(word);
    if (name == "color")
        return colourIn(word).has_value();
    if (name.ends_with("opacity"))
        return fractionIn(word).has_value();
    if (name == "fill-rule")
        return word == "evenodd" || word == "nonzero";
    if (name == "stroke-linecap")
        return isAmong(lineCapNames);
    if (name == "stroke-linejoin")
        return isAmong(lineJoinNames);
    if (name == "paint-order" || (name == "stroke-dasharray" && word == "none"))
        return true;
    const auto lengths = lengthsIn(word, 1);
    return lengths && !lengths->empty() && (name == "stroke-dasharray" || lengths->size() == 1) &&
           (name == "stroke-dashoffset" ||
            *std::min_element(lengths->begin(), lengths->end()) >= (name == "stroke-miterlimit" ? 1 : 0));
}

const SvgElement* referredBy(std::string_view link, const SvgTree& tree) {
    const std::size_t from = link.find('#');
    const auto found = from == std::string_view::npos
                           ? tree.ids.end()
                           : tree.ids.find(link.substr(from + 1, link.find_first_of(")'\" ", from) - from - 1));
    return found == tree.ids.end() ? nullptr : &tree.elements[found->second];
}

/// The colour of a gradient's middle stop, which may lie in another gradient that it refers to.
CssColour standInFor(const SvgElement* server, const SvgTree& tree) {
    for (int hop = 0; server && hop < 8; ++hop) {
        if (!server->children.empty())
            if (const SvgElement& stop = tree.elements[server->children[(server->children.size() - 1) / 2]];
                stop.tag == "stop")
                return colourIn(stop["stop-color"]).value_or(CssColour());
        server = referredBy((*server)["href"].empty() ? (*server)["xlink:href"] : (*server)["href"], tree);
    }
    return {{0x808080}};
}

} // namespace

SvgPaint paintAt(const SvgElement& element, SvgPaint inherited, Report& report) {
    for (const char* name :
         {"color", "fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width", "stroke-linecap",
          "stroke-linejoin", "stroke-miterlimit", "stroke-dasharray", "stroke-dashoffset", "paint-order"}) {
        const std::string value(element[name]);
        if (value.empty() || value == "inherit" ||
            (name == std::string_view("color") && lowered(value) == "currentcolor"))
            continue;
        if (isValid(name, value))
            inherited[name] = value.starts_with("url") ? value : lowered(value);
        else
            report.repaired(message("the ", name, ' ', excerpt(value), " cannot be read, and is ignored"),
                            linePlace(element.line));
    }
    return inherited;
}

double opacityOf(const SvgElement& element) {
    return fractionIn(element["opacity"]).value_or(1);
}

Style styleOf(const SvgPaint& paint, const SvgTree& tree, SvgViewportSize size, Report& report, long long line) {
    const auto value = [&](std::string_view name, std::string_view otherwise) {
        const auto found = paint.find(name);
        return found == paint.end() ? otherwise : std::string_view(found->second);
    };
    const auto colour = [&](std::string_view text) -> std::optional<CssColour> {
        if (!text.starts_with("url"))
            return colourIn(text == "currentcolor" ? value("color", "black") : text);
        const SvgElement* server = referredBy(text, tree);
        if (!server)
            return colourIn(text.substr(std::min(text.find(')'), text.size() - 1) + 1));
        report.skipped(server->tag == "pattern" ? "a pattern; grey stands in"
                                                : "a gradient; one of its colours stands in",
                       linePlace(line));
        return standInFor(server, tree);
    };
    const double diagonal = std::hypot(size.width, size.height) / std::numbers::sqrt2;
    const auto lengths = [&](std::string_view name, std::string_view otherwise) {
        return lengthsIn(value(name, otherwise), diagonal).value_or(std::vector<double>{0});
    };
    const auto placeAmong = [&](std::string_view name, const auto& names) {
        return std::find(names.begin(), names.end(), value(name, names.front())) - names.begin();
    };

    Style style{.stroked = false, .evenOdd = value("fill-rule", "") == "evenodd"};
    if (const auto fill = colour(value("fill", "black"))) {
        style.fill = fill->colour;
        style.fillOpacity = fill->alpha * *fractionIn(value("fill-opacity", "1"));
    }
    const auto stroke = colour(value("stroke", "none"));
    if (!stroke || !(lengths("stroke-width", "1").front() > 0))
        return style;
    style.stroked = true;
    style.stroke = stroke->colour;
    style.strokeOpacity = stroke->alpha * *fractionIn(value("stroke-opacity", "1"));
    style.width = lengths("stroke-width", "1").front();
    style.cap = static_cast<LineCap>(placeAmong("stroke-linecap", lineCapNames));
    style.join = static_cast<LineJoin>(placeAmong("stroke-linejoin", lineJoinNames));
    style.miterLimit = std::max(lengths("stroke-miterlimit", "4").front(), 1.0);
    if (value("stroke-dasharray", "none") != "none") {
        style.dashes = lengths("stroke-dasharray", "");
        style.dashOffset = lengths("stroke-dashoffset", "0").front();
    }
    if (const std::string_view order = value("paint-order", "");
        style.fill && order.find("stroke") < order.find("fill"))
        report.skipped("a stroke's place under its fill", linePlace(line));
    return style;
}

} // namespace spanwise
