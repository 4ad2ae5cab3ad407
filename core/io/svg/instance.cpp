#include "core/io/svg/instance.h"

#include "core/base/text.h"

namespace spanwise {
namespace {

/// The limit of characters read: a base, and a multiple of the file's size.
constexpr std::size_t freeSvgText = 64'000'000;
constexpr std::size_t looksAtSvgText = 16;

} // namespace

SvgInstance::Store::Store(SvgTree& whole, Report& notes)
    : tree(whole), report(notes),
      text(freeSvgText + looksAtSvgText * whole.textSize, "characters that <use>, style rules and variables repeat") {}

SvgInstance::SvgInstance(const SvgElement& element, const SvgInstance* parent, Store& store)
    : source(element), tag(element.tag), line(element.line), store_(store),
      variables_(parent ? parent->variables_ : nullptr) {
    if (element.deferred.empty())
        return;
    if (css::Variables declared = css::variablesAt(element, variables_, store.text); !declared.own.empty())
        variables_ = &*store.variables.insert(std::move(declared)).first;
    for (const std::string_view name : element.deferred)
        if (const css::Property* property = css::propertyNamed(name))
            computed_[name] = computedValue(*property, parent);
}

std::string_view SvgInstance::computedValue(const css::Property& property, const SvgInstance* parent) const {
    std::string_view value = source.style.at(property.name);
    std::string keyword = css::wideKeywordIn(value);
    if (keyword.empty()) {
        const std::optional<std::string> filled = css::substituted(value, variables_, store_.text);
        const std::optional<std::string> plain = filled ? css::normalised(property.name, *filled) : std::nullopt;
        if (!plain && property.name != "animation-name")
            store_.report.repaired(filled ? css::ignoredValue(property.name, *filled)
                                          : message("the ", property.name, ' ', excerpt(value),
                                                    " has a variable without a value, and is ignored"),
                                   linePlace(line));
        value = store_.tree.keep(plain.value_or("unset"));
        keyword = css::wideKeywordIn(value);
    }
    if (keyword.empty())
        return value;
    if (keyword == "initial" || (keyword == "unset" && !property.inherited))
        return property.initial;
    // "display" is never inherited, because the contents of a hidden layer are still read.
    const bool copied = keyword == "inherit" && !property.inherited && parent && property.name != "display";
    return copied ? (*parent)[property.name] : std::string_view();
}

std::string_view SvgInstance::uncounted(std::string_view name) const {
    for (const auto* values : {&computed_, &source.style})
        if (const auto found = values->find(name); found != values->end())
            return found->second;
    const auto found = source.attributes.find(name);
    return found == source.attributes.end() ? std::string_view() : found->second;
}

std::string_view SvgInstance::operator[](std::string_view name) const {
    const std::string_view value = uncounted(name);
    store_.text.spend(value.size());
    return trimmed(value);
}

} // namespace spanwise
