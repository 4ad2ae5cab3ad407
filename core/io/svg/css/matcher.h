#pragma once

#include "core/io/svg/css/element_index.h"

namespace spanwise::css {

/// Finds all the elements that a selector matches. Each compound selector maps one set of elements to the next, so
/// there is no backtracking, and selectors with a common prefix share its result. The method is our own.
class Matcher {
public:
    Matcher(const std::vector<SvgElement>& elements, WorkLimit& work);

    /// Results are cached, so equal selectors give the same address.
    const ElementSet& matching(const Selector& selector);

private:
    /// An element must be in each of the first sets, and in none of the second.
    using Conditions = std::pair<std::vector<const ElementSet*>, std::vector<const ElementSet*>>;

    Conditions conditionsOf(const CompoundSelector& compound);
    ElementSet meeting(const Conditions& conditions, const ElementSet& candidates);
    const ElementSet& matchingAny(const SelectorList& list);
    /// The anchor elements for which a relative selector of :has() has a match.
    const ElementSet& anchorsOf(const Selector& selector);
    /// Those of `pool` that a combinator leads to from `before`.
    ElementSet reached(const ElementSet& before, Combinator combinator, const ElementSet& pool);
    /// The elements from which a combinator leads to one of `after`.
    ElementSet leadingTo(const ElementSet& after, Combinator combinator);

    const std::vector<SvgElement>& elements_;
    WorkLimit& work_;
    ElementIndex index_;
    /// For each element: its previous and next sibling, or 0 for none, and the index after its last descendant.
    std::vector<std::uint32_t> previous_;
    std::vector<std::uint32_t> next_;
    std::vector<std::uint32_t> end_;
    std::map<std::tuple<const ElementSet*, Combinator, Conditions>, ElementSet> steps_;
    std::map<std::tuple<const ElementSet*, Combinator, Conditions>, ElementSet> stepsBack_;
    std::map<std::vector<const ElementSet*>, ElementSet> unions_;
    std::map<SelectorList, const ElementSet*> lists_;
};

} // namespace spanwise::css
