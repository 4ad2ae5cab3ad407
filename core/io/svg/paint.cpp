#include "core/io/svg/paint.h"

#include "core/io/svg/css/syntax.h"
#include "core/io/text/parsing.h"

#include <spanwise/measure.h>

#include <numbers>

namespace spanwise {
namespace {

using PaintKind = SvgPaint::Kind;

constexpr auto paintProperties = std::to_array<std::string_view>(
    {"color", "fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width", "stroke-linecap",
     "stroke-linejoin", "stroke-miterlimit", "paint-order", "stroke-dasharray", "stroke-dashoffset"});

std::optional<double> fractionIn(std::string_view text) {
    const bool percent = text.ends_with('%');
    const auto length = text.starts_with("calc") ? svgLengthIn(text) : std::nullopt;
    const auto value = length ? length->of(1) : parseNumber(text.substr(0, text.size() - (percent ? 1 : 0)));
    return value && !std::isnan(*value) ? std::optional(std::clamp(*value / (percent ? 100 : 1), 0.0, 1.0))
                                        : std::nullopt;
}

SvgDashArray dashArrayIn(std::string_view text) {
    SvgDashArray array;
    const std::string given = lowered(trimmed(text));
    if (given == "none")
        return {.valid = true};
    for (const std::string_view word : css::words(given, ", \t\r\n")) {
        const std::optional<SvgLength> length = svgLengthIn(word);
        if (!length || length->of(1) < 0)
            return {};
        array.lengths.push_back(*length);
        array.hasPercentages = array.hasPercentages || length->percent != 0;
    }
    array.valid = !array.lengths.empty();
    return array;
}

/// A keyword or a colour, which may be followed by its value in a printer's profile.
std::optional<SvgPaint> plainPaintIn(std::string_view text) {
    const std::string word = lowered(trimmed(text));
    for (const auto& [name, kind] :
         {std::pair("none", PaintKind::None), std::pair("currentcolor", PaintKind::CurrentColour),
          std::pair("context-fill", PaintKind::ContextFill), std::pair("context-stroke", PaintKind::ContextStroke)})
        if (word == name)
            return SvgPaint{kind};
    const auto colour = parseColour(std::string_view(word).substr(0, word.find("icc-color")));
    return colour ? std::optional(SvgPaint{PaintKind::Plain, colour->colour, colour->alpha}) : std::nullopt;
}

struct PaintLink {
    std::string address;
    /// Empty if there is none.
    std::string_view fallback;
};

/// From "url(#id) red".
std::optional<PaintLink> paintLinkIn(std::string_view text) {
    constexpr std::string_view opening = "url(";
    if (lowered(text.substr(0, opening.size())) != opening)
        return std::nullopt;
    css::Scanner scanner(text);
    return PaintLink{scanner.url(), trimmed(scanner.rest())};
}

bool isPaintServer(const std::string& tag) {
    const std::string name = lowered(tag);
    return name.ends_with("gradient") || name == "pattern" || name == "hatch" || name == "solidcolor";
}

/// Resolves currentColor, context-fill and context-stroke.
SvgPaint resolvedPaint(const SvgPaint& ink, const SvgPaintStyle& paint) {
    return ink.kind == PaintKind::CurrentColour   ? paint.colour
           : ink.kind == PaintKind::ContextFill   ? paint.contextFill
           : ink.kind == PaintKind::ContextStroke ? paint.contextStroke
                                                  : ink;
}

/// Sets a property other than a paint or the dash array, from a value in lower case. Returns whether the value is
/// valid.
bool setPlainProperty(SvgPaintStyle& paint, std::string_view name, std::string_view word) {
    const auto set = [](auto& field, const auto& value) {
        field = value.value_or(field);
        return value.has_value();
    };
    const auto setAmong = [&]<class Enum>(Enum& field, const auto& names) {
        const auto found = std::find(names.begin(), names.end(), word);
        field = found == names.end() ? field : static_cast<Enum>(found - names.begin());
        return found != names.end();
    };
    if (name.ends_with("opacity"))
        return set(name == "fill-opacity" ? paint.fillOpacity : paint.strokeOpacity, fractionIn(word));
    if (name == "fill-rule")
        return setAmong(paint.evenOdd, std::array{"nonzero", "evenodd"});
    if (name == "stroke-linecap")
        return setAmong(paint.cap, lineCapNames);
    if (name == "stroke-linejoin")
        return setAmong(paint.join, lineJoinNames);
    if (name == "paint-order") {
        paint.strokeFirst = word.find("stroke") < word.find("fill");
        return true;
    }
    const std::optional<SvgLength> length = svgLengthIn(word);
    if (name == "stroke-dashoffset")
        return set(paint.dashOffset, length);
    if (name == "stroke-width")
        return length && length->of(1) >= 0 && set(paint.width, length);
    return length && length->of(1) >= 1 && set(paint.miterLimit, std::optional(length->of(1)));
}

bool takesPaint(std::string_view name) {
    return name == "fill" || name == "stroke" || name == "color";
}

} // namespace

bool isPaintProperty(std::string_view name) {
    return isAmong(name, paintProperties);
}

bool isValidPaintProperty(std::string_view name, std::string_view value) {
    if (name == "stroke-dasharray")
        return dashArrayIn(value).valid;
    if (SvgPaintStyle unused; !takesPaint(name))
        return setPlainProperty(unused, name, lowered(value));
    if (const auto link = paintLinkIn(value))
        return name != "color" && (link->fallback.empty() || plainPaintIn(link->fallback));
    const auto ink = plainPaintIn(value);
    return ink && (name != "color" || ink->kind == PaintKind::Plain || ink->kind == PaintKind::CurrentColour);
}

SvgPaint SvgPaintReader::fallbackFor(const SvgElement& server) {
    const auto [known, isNew] = fallbacks_.try_emplace(&server);
    if (!isNew)
        return known->second;
    constexpr Colour grey{0x808080};
    SvgPaint& ink = known->second = {server.tag == "pattern" ? PaintKind::Pattern : PaintKind::Gradient, grey};
    // Use the gradient's middle stop. A gradient may take its stops from another one through href.
    constexpr int mostHops = 8;
    const SvgElement* holder = &server;
    for (int hop = 0; holder && hop < mostHops; ++hop) {
        const std::vector<std::size_t>& stops = holder->children;
        if (const SvgElement* stop = stops.empty() ? nullptr : &store_.tree.elements[stops[(stops.size() - 1) / 2]];
            stop && stop->tag == "stop") {
            const SvgPaint plain = plainPaintIn(SvgInstance(*stop, &root_, store_)["stop-color"]).value_or(SvgPaint());
            return ink = {ink.kind, plain.colour, plain.alpha};
        }
        store_.text.spend(linkOf(*holder).size());
        holder = store_.tree.referredBy(linkOf(*holder));
    }
    return ink;
}

SvgPaint SvgPaintReader::paintOf(std::string_view value, long long line) {
    const std::optional<PaintLink> link = paintLinkIn(value);
    if (!link)
        return plainPaintIn(value).value_or(SvgPaint());
    if (const SvgElement* server = store_.tree.referredBy(link->address); server && isPaintServer(server->tag))
        return fallbackFor(*server);
    if (!link->address.starts_with('#') || link->fallback.empty())
        store_.report.skipped(message("the paint ", excerpt(link->address), ", which is not in this file; ",
                                      link->fallback.empty() ? "nothing" : "its fallback", " stands in"),
                              linePlace(line));
    return plainPaintIn(link->fallback).value_or(SvgPaint());
}

const SvgDashArray& SvgPaintReader::dashArrayAt(std::string_view text) {
    const SvgDashArray*& known = dashArraysByAddress_[text.data()];
    if (!known) {
        const auto [entry, isNew] = dashArrays_.try_emplace(text);
        if (isNew)
            entry->second = dashArrayIn(text);
        known = &entry->second;
    }
    return *known;
}

SvgPaintStyle SvgPaintReader::paintStyleAt(const SvgInstance& element, SvgPaintStyle inherited) {
    SvgPaintStyle& paint = inherited;
    for (const std::string_view name : paintProperties) {
        const std::string_view value = name == "stroke-dasharray" ? element.uncounted(name) : element[name];
        if (value.empty())
            continue;
        bool valid = false;
        if (name == "stroke-dasharray") {
            const SvgDashArray& array = dashArrayAt(value);
            valid = array.valid;
            if (valid)
                paint.dashes = array.lengths.empty() ? nullptr : &array;
        } else if (!takesPaint(name)) {
            valid = setPlainProperty(paint, name, lowered(value));
        } else if (isValidPaintProperty(name, value)) {
            const SvgPaint ink = paintOf(value, element.line);
            if (name == "color")
                paint.colour = resolvedPaint(ink, paint);
            else
                (name == "fill" ? paint.fill : paint.stroke) = ink;
            valid = true;
        }
        if (!valid)
            store_.report.repaired(css::ignoredValue(name, value), linePlace(element.line));
    }
    if (element.tag == "use")
        std::tie(paint.contextFill, paint.contextStroke) =
            std::pair(resolvedPaint(paint.fill, paint), resolvedPaint(paint.stroke, paint));
    return paint;
}

Dashes SvgPaintReader::dashesOf(const SvgDashArray& array, double whole) {
    const auto [known, isNew] = dashes_.try_emplace({&array, array.hasPercentages ? whole : 0});
    if (isNew) {
        store_.text.spend(array.lengths.size() * sizeof(double));
        std::vector<double> lengths;
        lengths.reserve(array.lengths.size());
        for (const SvgLength& length : array.lengths)
            lengths.push_back(std::clamp(length.of(whole), 0.0, std::numeric_limits<double>::max()));
        known->second = std::move(lengths);
    }
    return known->second;
}

Style SvgPaintReader::styleOf(const SvgPaintStyle& paint, SvgViewportSize size, long long line) {
    const auto plain = [&](const SvgPaint& given) {
        const SvgPaint ink = resolvedPaint(given, paint);
        if (ink.kind == PaintKind::Pattern || ink.kind == PaintKind::Gradient)
            store_.report.skipped(ink.kind == PaintKind::Pattern ? "a pattern; grey stands in"
                                                                 : "a gradient; one of its colours stands in",
                                  linePlace(line));
        return ink;
    };
    const double diagonal =
        std::min(std::hypot(size.width, size.height) / std::numbers::sqrt2, std::numeric_limits<double>::max());
    const auto finite = [&](const SvgLength& length) {
        return std::isfinite(length.of(diagonal)) ? length.of(diagonal) : 0;
    };

    Style style{.stroked = false, .evenOdd = paint.evenOdd};
    if (const SvgPaint fill = plain(paint.fill); fill.kind != PaintKind::None) {
        style.fill = fill.colour;
        style.fillOpacity = fill.alpha * paint.fillOpacity;
    }
    const SvgPaint stroke = plain(paint.stroke);
    if (stroke.kind == PaintKind::None || !(finite(paint.width) > 0))
        return style;
    style.stroked = true;
    style.stroke = stroke.colour;
    style.strokeOpacity = stroke.alpha * paint.strokeOpacity;
    style.width = finite(paint.width);
    style.cap = paint.cap;
    style.join = paint.join;
    style.miterLimit = paint.miterLimit;
    if (paint.dashes) {
        style.dashes = dashesOf(*paint.dashes, diagonal);
        style.dashOffset = finite(paint.dashOffset);
    }
    if (style.fill && paint.strokeFirst)
        store_.report.skipped("a stroke's place under its fill", linePlace(line));
    return style;
}

void fitDashesToPathLength(const SvgInstance& element, const std::vector<BezierChain>& chains, Style& style,
                           Report& report) {
    const std::string_view given = style.dashes.empty() ? std::string_view() : element["pathLength"];
    if (given.empty())
        return;
    const double claimed = parseNumber(given).value_or(-1);
    if (!(claimed >= 0) || !std::isfinite(claimed))
        return report.repaired(css::ignoredValue("pathLength", given), linePlace(element.line));
    double length = 0;
    for (const BezierChain& chain : chains)
        length += arcLength(chain);
    if (length == 0)
        return;
    // With a pathLength of 0, the first dash is infinitely long.
    const double factor = length / claimed;
    const bool endless = !std::isfinite(factor) || !std::isfinite(factor * style.dashOffset);
    style.dashes = endless ? Dashes() : style.dashes.scaled(factor);
    style.dashOffset = endless ? 0 : factor * style.dashOffset;
}

double opacityOf(const SvgInstance& element) {
    return fractionIn(element["opacity"]).value_or(1);
}

} // namespace spanwise
