#pragma once

#include "core/base/report.h"
#include "core/io/svg/css/properties.h"
#include "core/io/svg/css/selector.h"

#include <set>

namespace spanwise::css {

/// The order of a cascade layer (CSS Cascading and Inheritance Level 5, "Layer Ordering"): its number at each level of
/// nesting, compared lexicographically. A rule appends the greatest number, so that it outranks its layer's sublayers.
using LayerRank = std::vector<std::size_t>;

struct Rule {
    SelectorList selectors;
    std::vector<Declaration> declarations;
    LayerRank layer;
    /// The enclosing at-rule whose condition is unknown, for a message. Empty if there is none.
    std::string undecided;
    /// The line of the rule's <style> element.
    long long line = 0;
};

/// The rules of all of a drawing's <style> elements, as far as they set properties that are read.
class StyleSheet {
public:
    explicit StyleSheet(Report& report) : report_(report) {}

    /// `media` is the element's attribute.
    void add(std::string_view text, std::string_view media, long long line);

    const std::vector<Rule>& rules() const { return rules_; }
    /// The names of the @keyframes that change a property that is read.
    const std::set<std::string, std::less<>>& animations() const { return animations_; }
    /// Whether a sheet is imported, or a rule that matters has a selector that is not understood.
    bool isIncomplete() const { return incomplete_; }

private:
    /// What rules take from the blocks that they lie in.
    struct BlockContext {
        std::size_t depth = 0;
        bool inStyleRule = false;
        /// Null in a style rule whose selector, `selectorText`, is not understood.
        SelectorList selectors;
        std::string_view selectorText;
        LayerRank layer;
        std::string undecided;
    };

    void readBlock(std::string_view text, const BlockContext& around);
    void readStyleRule(std::string_view selectors, std::string_view body, BlockContext around);
    void readStatement(const std::string& name, std::string_view prelude, const BlockContext& around);
    void readAtRule(const std::string& name, std::string_view prelude, std::string_view body, BlockContext around);
    void readKeyframes(std::string_view name, std::string_view body);
    void addRule(std::vector<Declaration> declarations, const BlockContext& around);
    /// The rank of a layer, which is assigned when it is first named. An anonymous layer is always new.
    LayerRank layerIn(LayerRank parent, std::string_view name);
    void skip(const std::string& what);

    Report& report_;
    long long line_ = 0;
    Namespaces namespaces_;
    std::vector<Rule> rules_;
    std::map<std::pair<LayerRank, std::string>, std::size_t> layers_;
    std::size_t layerCount_ = 0;
    std::set<std::string, std::less<>> animations_;
    bool incomplete_ = false;
};

/// Parses a style attribute.
std::vector<Declaration> declarationsIn(std::string_view text);

} // namespace spanwise::css
