#pragma once

#include "core/io/svg/tree.h"
#include "core/io/svg/work_limit.h"

#include <optional>

namespace spanwise::css {

/// The custom properties in force at an element.
struct Variables {
    const Variables* inherited = nullptr;
    /// The values after substitution of var(). An invalid property has none.
    std::map<std::string_view, std::optional<std::string>> own;

    auto operator<=>(const Variables& other) const = default;
};

/// The element's own custom properties, which override `inherited`.
Variables variablesAt(const SvgElement& element, const Variables* inherited, WorkLimit& text);

/// The value with each var() replaced. Gives nothing if a variable has neither a value nor a fallback.
std::optional<std::string> substituted(std::string_view value, const Variables* variables, WorkLimit& text);

} // namespace spanwise::css
