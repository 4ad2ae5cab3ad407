#include "core/io/svg/css/matcher.h"

#include <algorithm>
#include <set>

namespace spanwise::css {
namespace {

bool isIn(const ElementSet& set, std::size_t element) {
    return std::binary_search(set.begin(), set.end(), element);
}

} // namespace

Matcher::Matcher(const std::vector<SvgElement>& elements, WorkLimit& work)
    : elements_(elements), work_(work), index_(elements, work), previous_(elements.size()), next_(elements.size()),
      end_(elements.size()) {
    for (std::size_t i = elements.size(); i-- > 0;) {
        const std::vector<std::size_t>& children = elements[i].children;
        end_[i] = children.empty() ? static_cast<std::uint32_t>(i + 1) : end_[children.back()];
        for (std::size_t k = 1; k < children.size(); ++k) {
            previous_[children[k]] = static_cast<std::uint32_t>(children[k - 1]);
            next_[children[k - 1]] = static_cast<std::uint32_t>(children[k]);
        }
    }
}

Matcher::Conditions Matcher::conditionsOf(const CompoundSelector& compound) {
    Conditions conditions;
    auto& [wanted, unwanted] = conditions;
    for (const SimpleSelector& simple : compound.simple)
        wanted.push_back(&index_.matching(simple));
    for (const auto* lists : {&compound.is, &compound.has})
        for (const SelectorList& list : *lists)
            wanted.push_back(&matchingAny(list));
    for (const SelectorList& list : compound.isNot)
        unwanted.push_back(&matchingAny(list));
    if (wanted.empty())
        wanted.push_back(&index_.all());
    // The smallest set goes first, to supply the candidates.
    std::iter_swap(wanted.begin(), std::ranges::min_element(
                                       wanted, [](const auto* a, const auto* b) { return a->size() < b->size(); }));
    return conditions;
}

ElementSet Matcher::meeting(const Conditions& conditions, const ElementSet& candidates) {
    work_.spend(candidates.size() * (conditions.first.size() + conditions.second.size() - 1));
    return filtered(candidates, work_, [&](std::size_t element) {
        const auto holds = [=](const ElementSet* set) { return isIn(*set, element); };
        return std::ranges::all_of(conditions.first, holds) && std::ranges::none_of(conditions.second, holds);
    });
}

const ElementSet& Matcher::matching(const Selector& selector) {
    const ElementSet* before = nullptr;
    for (const CompoundSelector& compound : selector.compounds) {
        const Conditions conditions = conditionsOf(compound);
        const ElementSet& pool = *conditions.first.front();
        const auto [step, isNew] = steps_.try_emplace({before, compound.combinator, conditions});
        if (isNew)
            step->second =
                before ? meeting(conditions, reached(*before, compound.combinator, pool)) : meeting(conditions, pool);
        before = &step->second;
    }
    return before ? *before : index_.all();
}

const ElementSet& Matcher::anchorsOf(const Selector& selector) {
    const ElementSet* after = nullptr;
    for (auto compound = selector.compounds.rbegin(); compound != selector.compounds.rend(); ++compound) {
        const Conditions conditions = conditionsOf(*compound);
        const auto [step, isNew] = stepsBack_.try_emplace({after, compound->combinator, conditions});
        if (isNew)
            step->second =
                leadingTo(meeting(conditions, after ? *after : *conditions.first.front()), compound->combinator);
        after = &step->second;
    }
    return after ? *after : index_.all();
}

const ElementSet& Matcher::matchingAny(const SelectorList& list) {
    if (const auto known = lists_.find(list); known != lists_.end())
        return *known->second;
    std::vector<const ElementSet*> sets;
    for (const Selector& selector : *list)
        sets.push_back(selector.compounds.front().combinator == Combinator::None ? &matching(selector)
                                                                                 : &anchorsOf(selector));
    const auto [entry, isNew] = unions_.try_emplace(sets);
    if (isNew) {
        for (const ElementSet* set : sets) {
            work_.spend(set->size());
            entry->second.insert(entry->second.end(), set->begin(), set->end());
        }
        entry->second = asSet(std::move(entry->second));
    }
    lists_[list] = &entry->second;
    return entry->second;
}

ElementSet Matcher::reached(const ElementSet& before, Combinator combinator, const ElementSet& pool) {
    ElementSet found;
    const auto isChild = [&](std::size_t element) { return element > 0 && isIn(before, elements_[element].parent); };
    if (combinator == Combinator::SubsequentSibling) {
        work_.spend(before.size());
        std::map<std::size_t, std::size_t> firstSibling;
        for (const std::uint32_t element : before)
            if (element > 0)
                firstSibling.try_emplace(elements_[element].parent, element);
        return filtered(before.empty() ? before : pool, work_, [&](std::size_t element) {
            const auto sibling = firstSibling.find(elements_[element].parent);
            return sibling != firstSibling.end() && sibling->second < element;
        });
    }
    // Iterate over the smaller set.
    if (pool.size() < before.size())
        return filtered(pool, work_, [&](std::size_t element) {
            if (combinator == Combinator::NextSibling)
                return previous_[element] > 0 && isIn(before, previous_[element]);
            for (; combinator == Combinator::Descendant && element > 0 && !isChild(element); work_.spend(1))
                element = elements_[element].parent;
            return isChild(element);
        });
    work_.spend(before.size());
    if (combinator == Combinator::NextSibling) {
        for (const std::uint32_t element : before)
            if (next_[element] > 0)
                found.push_back(next_[element]);
        return asSet(std::move(found));
    }
    std::uint32_t covered = 0;
    for (const std::uint32_t element : before)
        if (element >= covered) {
            covered = end_[element];
            found.insert(found.end(), std::upper_bound(pool.begin(), pool.end(), element),
                         std::lower_bound(pool.begin(), pool.end(), covered));
        }
    return combinator == Combinator::Child ? filtered(found, work_, isChild) : found;
}

ElementSet Matcher::leadingTo(const ElementSet& after, Combinator combinator) {
    const bool upwards = combinator == Combinator::Descendant || combinator == Combinator::Child;
    const bool once = combinator == Combinator::Child || combinator == Combinator::NextSibling;
    std::set<std::uint32_t> found;
    for (std::uint32_t element : after)
        while (upwards ? element > 0 : previous_[element] > 0) {
            element = upwards ? static_cast<std::uint32_t>(elements_[element].parent) : previous_[element];
            work_.spend(1);
            if (!found.insert(element).second || once)
                break;
        }
    return {found.begin(), found.end()};
}

} // namespace spanwise::css
