#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace spanwise::css {

struct Specificity {
    long long ids = 0;
    long long classes = 0;
    long long types = 0;

    auto operator<=>(const Specificity& other) const = default;
};

/// A simple selector (Selectors Level 4) that has no selector as its argument. Classes and ids count as attributes.
struct SimpleSelector {
    enum class Kind { Nothing, Type, Attribute, Position, Root, Empty, Link, Language };

    Kind kind = Kind::Nothing;
    std::string name;
    /// For an attribute: the first character of its operator, or 0 to test only for its presence.
    char comparison = 0;
    std::string value;
    bool ignoresCase = false;
    /// The An+B of :nth-child() and the like: the position is step·n + offset for some n ≥ 0.
    long long step = 0;
    long long offset = 0;
    bool fromEnd = false;
    bool ofType = false;

    auto operator<=>(const SimpleSelector& other) const = default;
};

enum class Combinator { None, Descendant, Child, NextSibling, SubsequentSibling };

struct Selector;
using SelectorList = std::shared_ptr<const std::vector<Selector>>;

/// The conditions on one element, and the combinator that relates it to the previous compound selector.
struct CompoundSelector {
    Combinator combinator = Combinator::None;
    std::vector<SimpleSelector> simple;
    /// The arguments of :is(), :not() and :has().
    std::vector<SelectorList> is;
    std::vector<SelectorList> isNot;
    std::vector<SelectorList> has;
};

struct Selector {
    std::vector<CompoundSelector> compounds;
    Specificity specificity;
};

/// The URI that @namespace has declared for each prefix. The empty prefix is the default namespace.
using Namespaces = std::map<std::string, std::string>;

/// Null unless the whole list is understood. `enclosing` is the parent rule's list, for a nested rule (CSS Nesting).
SelectorList parseSelectors(std::string_view text, const Namespaces& namespaces, const SelectorList& enclosing = {});

} // namespace spanwise::css
