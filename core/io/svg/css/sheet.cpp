#include "core/io/svg/css/sheet.h"

#include "core/io/svg/css/conditions.h"
#include "core/io/svg/css/syntax.h"
#include "core/io/text/parsing.h"

#include <limits>
#include <utility>

namespace spanwise::css {
namespace {

/// At-rules that hold no style rules, or only rules for the start of a transition.
bool stylesNothing(const std::string& atRule) {
    return atRule.starts_with("font-") || isAmong(atRule, {"page", "counter-style", "starting-style", "color-profile"});
}

} // namespace

std::vector<Declaration> declarationsIn(std::string_view text) {
    std::vector<Declaration> found;
    const std::string bare = withoutComments(text);
    for (const std::string_view part : words(bare, ";"))
        if (auto declaration = parseDeclaration(part))
            found.push_back(std::move(*declaration));
    return found;
}

void StyleSheet::add(std::string_view text, std::string_view media, long long line) {
    line_ = line;
    namespaces_.clear();
    readAtRule("media", media, withoutComments(text), {});
}

void StyleSheet::skip(const std::string& what) {
    report_.skipped(what, linePlace(line_));
    incomplete_ = true;
}

void StyleSheet::readBlock(std::string_view text, const BlockContext& around) {
    checkDepth(around.depth);
    std::vector<Declaration> declarations;
    Scanner scanner(text);
    while (!scanner.atEnd()) {
        if (scanner.skipSpace() || (around.inStyleRule && scanner.take(";")) || scanner.take("<!--") ||
            scanner.take("-->"))
            continue;
        const bool atRule = scanner.take("@");
        const std::string name = atRule ? lowered(scanner.identifier()) : std::string();
        // A custom property's value may have braces.
        const bool custom = around.inStyleRule && isCustomProperty(scanner.rest());
        // At the top level a semicolon is no separator: it becomes part of the next selector, and makes that invalid.
        const std::string_view prelude = trimmed(scanner.until(custom                         ? ";"
                                                               : atRule || around.inStyleRule ? "{;"
                                                                                              : "{"));
        if (scanner.peek() == '{') {
            addRule(std::exchange(declarations, {}), around);
            const std::string_view body = scanner.block();
            atRule ? readAtRule(name, prelude, body, around) : readStyleRule(prelude, body, around);
        } else if (atRule) {
            scanner.take(";");
            readStatement(name, prelude, around);
        } else if (auto declaration = parseDeclaration(prelude)) {
            if (around.inStyleRule)
                declarations.push_back(std::move(*declaration));
            else
                report_.skipped("the style " + excerpt(prelude) + ", which has no selector", linePlace(line_));
        }
    }
    addRule(std::move(declarations), around);
}

void StyleSheet::readStyleRule(std::string_view selectors, std::string_view body, BlockContext around) {
    if (!around.inStyleRule || around.selectors) {
        around.selectors = parseSelectors(selectors, namespaces_, around.selectors);
        around.selectorText = selectors;
    }
    around.inStyleRule = true;
    ++around.depth;
    readBlock(body, around);
}

void StyleSheet::addRule(std::vector<Declaration> declarations, const BlockContext& around) {
    if (declarations.empty())
        return;
    if (!around.selectors)
        return skip("a style rule, since its selector " + excerpt(around.selectorText) + " is not understood");
    rules_.push_back({around.selectors, std::move(declarations), around.layer, around.undecided, line_});
    rules_.back().layer.push_back(std::numeric_limits<std::size_t>::max());
}

void StyleSheet::readStatement(const std::string& name, std::string_view prelude, const BlockContext& around) {
    Scanner scanner(prelude);
    if (name == "import") {
        skip("the imported style sheet " + excerpt(scanner.url()) + ", since no other file is opened");
    } else if (name == "layer") {
        for (const std::string_view layer : commaParts(prelude))
            layerIn(around.layer, layer);
    } else if (name == "namespace") {
        const std::string prefix = findFunction(prelude, "url(") == 0 ? std::string() : scanner.identifier();
        scanner.skipSpace();
        namespaces_[prefix] = scanner.url();
    }
}

void StyleSheet::readAtRule(const std::string& name, std::string_view prelude, std::string_view body,
                            BlockContext around) {
    if (name.ends_with("keyframes"))
        return readKeyframes(prelude, body);
    if (name == "property")
        return report_.skipped("the @property rule for " + excerpt(prelude), linePlace(line_));
    if (name == "layer")
        around.layer = layerIn(std::move(around.layer), prelude);
    const Truth applies = name == "layer"       ? Truth::Yes
                          : name == "media"     ? mediaApplies(prelude)
                          : name == "supports"  ? isSupported(prelude, namespaces_)
                          : stylesNothing(name) ? Truth::No
                                                : Truth::Unknown;
    if (applies == Truth::Unknown)
        around.undecided = excerpt(message('@', name, ' ', prelude));
    ++around.depth;
    if (applies != Truth::No)
        readBlock(body, around);
}

void StyleSheet::readKeyframes(std::string_view name, std::string_view body) {
    for (Scanner scanner(body); !scanner.atEnd();) {
        scanner.until("{");
        if (!declarationsIn(scanner.block()).empty()) {
            animations_.insert(Scanner(name).string().value_or(std::string(name)));
            return;
        }
    }
}

LayerRank StyleSheet::layerIn(LayerRank parent, std::string_view name) {
    if (name.empty())
        parent.push_back(++layerCount_);
    for (const std::string_view part : words(name, ".")) {
        checkDepth(parent.size());
        parent.push_back(layers_.try_emplace({parent, std::string(part)}, ++layerCount_).first->second);
    }
    return parent;
}

} // namespace spanwise::css
