#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// The properties that decide where, whether and how geometry is drawn. All others are ignored.
namespace spanwise::css {

struct Property {
    std::string_view name;
    std::string_view initial;
    bool inherited = false;
};

std::span<const Property> properties();
/// Null for an ignored or custom property.
const Property* propertyNamed(std::string_view name);

/// Such as "--accent".
inline bool isCustomProperty(std::string_view name) {
    return name.starts_with("--");
}

bool hasVariable(std::string_view value);

/// The value in lower case if it is a CSS-wide keyword, such as "inherit", or else empty.
std::string wideKeywordIn(std::string_view value);

/// A value without var() in the syntax of a presentation attribute: keywords in lower case, and path data without
/// path(). Gives nothing if the value is invalid.
std::optional<std::string> normalised(std::string_view property, std::string_view value);

struct Declaration {
    std::string name;
    /// Normalised if it is valid, unless it has a variable.
    std::string value;
    bool important = false;
    bool valid = true;
};

/// Parses "name: value". Gives nothing for a property that is ignored.
std::optional<Declaration> parseDeclaration(std::string_view text);

/// The note for a value that is not valid.
std::string ignoredValue(std::string_view property, std::string_view value);

} // namespace spanwise::css
