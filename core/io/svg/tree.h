#pragma once

#include "core/base/report.h"
#include "core/scene/shared_text.h"
#include <spanwise/progress.h>

#include <QByteArray>

#include <map>
#include <set>
#include <string>
#include <vector>

namespace spanwise {

inline constexpr std::string_view svgNamespace = "http://www.w3.org/2000/svg";
inline constexpr std::string_view foreignPrefix = "foreign:";

struct SvgElement {
    /// Without a prefix for SVG. Elements of other vocabularies start with `foreignPrefix`.
    std::string tag;
    long long line = 0;
    std::map<std::string, std::string, std::less<>> attributes;
    /// The cascaded values, which override the attributes. The tree owns the text.
    std::map<std::string_view, std::string_view> style;
    /// The names in `style` whose values depend on the instance: custom properties, and those with var() or a CSS-wide
    /// keyword.
    std::vector<std::string_view> deferred;
    SharedText title;
    bool hasText = false;
    /// The root is its own parent.
    std::size_t parent = 0;
    std::vector<std::size_t> children;

    /// An attribute's value, ignoring `style`.
    std::string_view operator[](std::string_view name) const;
};

/// The href of an element or an instance.
template <class Element>
std::string_view linkOf(const Element& element) {
    const std::string_view plain = element["href"];
    return plain.empty() ? element["xlink:href"] : plain;
}

/// A <style> element, or a link to a sheet.
struct SvgStyleSource {
    /// The rules, or the link's address.
    std::string text;
    std::string media;
    long long line = 0;
    bool linked = false;
};

/// The elements of a file in its order, the root first. Nothing outside the file is opened.
class SvgTree {
public:
    SvgTree(const QByteArray& bytes, Report& report, Progress& progress);
    SvgTree(const SvgTree&) = delete;
    SvgTree& operator=(const SvgTree&) = delete;

    /// Interns a text, which then lives as long as the tree.
    std::string_view keep(const std::string& text) { return *texts_.insert(text).first; }

    /// The element that a link such as "#id" leads to. Null if it is not in this file.
    const SvgElement* referredBy(std::string_view link) const;

    std::vector<SvgElement> elements;
    std::map<std::string, std::size_t, std::less<>> ids;
    std::vector<SvgStyleSource> styles;
    /// The number of characters in the file.
    std::size_t textSize = 0;
    /// A style rule that may paint something was not applied.
    bool hasUnreadRules = false;

private:
    std::set<std::string> texts_;
};

} // namespace spanwise
