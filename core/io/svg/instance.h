#pragma once

#include "core/io/svg/css/properties.h"
#include "core/io/svg/css/variables.h"

namespace spanwise {

/// An element as drawn in one place. Each <use> makes another instance, with its own inherited values and variables.
class SvgInstance {
public:
    /// What all the instances of a tree share.
    struct Store {
        Store(SvgTree& whole, Report& notes);

        SvgTree& tree;
        Report& report;
        /// Counts every character read, since <use> can make the reader go over one long value many times.
        WorkLimit text;
        std::set<css::Variables> variables;
    };

    /// Equal for instances that have all the same values.
    using Key = std::tuple<const SvgElement*, const css::Variables*, std::map<std::string_view, std::string_view>>;

    /// `parent` is the instance that holds or uses it; null for the root.
    SvgInstance(const SvgElement& element, const SvgInstance* parent, Store& store);

    /// A property or an attribute. Empty if it is not set, or is left to inheritance.
    std::string_view operator[](std::string_view name) const;
    /// The same, untrimmed and not counted in `Store::text`, for callers that cache by the text's address.
    std::string_view uncounted(std::string_view name) const;
    /// Whether it is set by CSS, and so has CSS's syntax.
    bool isStyled(std::string_view name) const { return source.style.contains(name); }
    Key key() const { return {&source, variables_, computed_}; }

    const SvgElement& source;
    const std::string& tag;
    const long long line;

private:
    std::string_view computedValue(const css::Property& property, const SvgInstance* parent) const;

    Store& store_;
    const css::Variables* variables_;
    /// The values of the element's deferred properties.
    std::map<std::string_view, std::string_view> computed_;
};

} // namespace spanwise
