#pragma once

#include "core/io/svg/css/selector.h"
#include "core/io/svg/tree.h"
#include "core/io/svg/work_limit.h"

#include <algorithm>
#include <cstdint>

namespace spanwise::css {

/// Indices into the tree's elements, in ascending order.
using ElementSet = std::vector<std::uint32_t>;

/// Finds the elements that a simple selector matches. Types, classes, ids, whole values and fixed positions are looked
/// up, so many rules cost no more than one pass over the tree.
class ElementIndex {
public:
    ElementIndex(const std::vector<SvgElement>& elements, WorkLimit& work);

    const ElementSet& all() const { return all_; }
    /// Results are cached, so equal selectors give the same address.
    const ElementSet& matching(const SimpleSelector& selector);

private:
    using Lookup = std::map<std::string, ElementSet, std::less<>>;

    struct Positions {
        /// Each element's position among its siblings, from 1.
        std::vector<std::uint32_t> of;
        std::map<long long, ElementSet> at;
    };

    ElementSet find(const SimpleSelector& selector);
    ElementSet withAttribute(const SimpleSelector& selector);
    ElementSet atPosition(const SimpleSelector& selector);
    ElementSet inLanguage(std::string_view wanted);
    /// The elements by an attribute's value, or by each word in it.
    const Lookup& valuesOf(const std::string& attribute, bool byWord, bool ignoresCase);
    const Positions& positions(bool fromEnd, bool ofType);

    const std::vector<SvgElement>& elements_;
    WorkLimit& work_;
    ElementSet all_;
    Lookup byType_;
    /// For each name, the elements that have it and their values.
    std::map<std::string, std::vector<std::pair<std::uint32_t, std::string_view>>> byAttribute_;
    std::map<std::tuple<std::string, bool, bool>, Lookup> values_;
    std::map<std::pair<bool, bool>, Positions> positions_;
    std::map<SimpleSelector, ElementSet> known_;
};

/// The candidates for which `holds` is true. Each candidate costs a step of `work`.
template <class Holds>
ElementSet filtered(const ElementSet& candidates, WorkLimit& work, Holds holds) {
    work.spend(candidates.size());
    ElementSet found;
    std::ranges::copy_if(candidates, std::back_inserter(found), holds);
    return found;
}

/// Sorts the elements, and removes duplicates.
ElementSet asSet(ElementSet elements);

} // namespace spanwise::css
