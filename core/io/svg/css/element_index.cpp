#include "core/io/svg/css/element_index.h"

#include "core/base/text.h"
#include "core/io/svg/css/syntax.h"

#include <algorithm>

namespace spanwise::css {
namespace {

/// The test of [attribute|=wanted] and :lang(): "en" matches "en" and "en-GB".
bool dashMatches(std::string_view value, std::string_view wanted) {
    return value.starts_with(wanted) && (value.size() == wanted.size() || value[wanted.size()] == '-');
}

template <class Map, class Key>
ElementSet lookedUp(const Map& map, const Key& key) {
    const auto found = map.find(key);
    return found == map.end() ? ElementSet() : found->second;
}

} // namespace

ElementSet asSet(ElementSet elements) {
    if (!std::ranges::is_sorted(elements))
        std::ranges::sort(elements);
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    return elements;
}

ElementIndex::ElementIndex(const std::vector<SvgElement>& elements, WorkLimit& work)
    : elements_(elements), work_(work) {
    for (std::uint32_t i = 0; i < elements.size(); ++i) {
        const std::string& tag = elements[i].tag;
        all_.push_back(i);
        byType_[tag].push_back(i);
        if (tag.starts_with(foreignPrefix))
            byType_[tag.substr(foreignPrefix.size())].push_back(i);
        for (const auto& [name, value] : elements[i].attributes)
            byAttribute_[name].emplace_back(i, value);
    }
}

const ElementSet& ElementIndex::matching(const SimpleSelector& selector) {
    const auto [entry, isNew] = known_.try_emplace(selector);
    if (isNew) {
        entry->second = find(selector);
        work_.spend(entry->second.size());
    }
    return entry->second;
}

ElementSet ElementIndex::find(const SimpleSelector& selector) {
    using enum SimpleSelector::Kind;
    switch (selector.kind) {
    case Type: return lookedUp(byType_, selector.name);
    case Attribute: return withAttribute(selector);
    case Position: return atPosition(selector);
    case Language: return inLanguage(selector.name);
    case Root: return {0};
    case Empty:
        return filtered(all_, work_,
                        [&](std::size_t i) { return elements_[i].children.empty() && !elements_[i].hasText; });
    case Link:
        return filtered(all_, work_,
                        [&](std::size_t i) { return elements_[i].tag == "a" && !linkOf(elements_[i]).empty(); });
    case Nothing: break;
    }
    return {};
}

const ElementIndex::Lookup& ElementIndex::valuesOf(const std::string& attribute, bool byWord, bool ignoresCase) {
    const auto [entry, isNew] = values_.try_emplace({attribute, byWord, ignoresCase});
    if (!isNew)
        return entry->second;
    // "*:name" is the name with any prefix, or none.
    const bool anyPrefix = attribute.starts_with("*:");
    std::vector<std::string> names{anyPrefix ? attribute.substr(2) : attribute};
    if (anyPrefix) {
        work_.spend(byAttribute_.size());
        for (const auto& known : byAttribute_)
            if (known.first.ends_with(std::string_view(attribute).substr(1)))
                names.push_back(known.first);
    }
    for (const std::string& name : names)
        for (const auto& [element, value] : byAttribute_[name]) {
            const std::string text = ignoresCase ? lowered(value) : std::string(value);
            if (!byWord)
                entry->second[text].push_back(element);
            for (std::size_t at = 0; byWord && (at = text.find_first_not_of(spaces, at)) != std::string::npos;) {
                const std::string word = text.substr(at, text.find_first_of(spaces, at) - at);
                entry->second[word].push_back(element);
                at += word.size();
            }
        }
    return entry->second;
}

ElementSet ElementIndex::withAttribute(const SimpleSelector& selector) {
    const char comparison = selector.comparison;
    const std::string wanted = selector.ignoresCase ? lowered(selector.value) : selector.value;
    const Lookup& values = valuesOf(selector.name, comparison == '~', selector.ignoresCase);
    if (comparison == '=' || comparison == '~')
        return asSet(lookedUp(values, wanted));
    if (wanted.empty() && comparison != 0 && comparison != '|')
        return {};
    ElementSet found;
    // The map is sorted, so values with the same prefix are adjacent.
    const bool byStart = comparison == '^' || comparison == '|';
    for (auto entry = byStart ? values.lower_bound(wanted) : values.begin(); entry != values.end(); ++entry) {
        const std::string& value = entry->first;
        constexpr std::size_t comparedInAStep = 64;
        work_.spend(1 + (comparison == '*' ? value.size() : 1) * wanted.size() / comparedInAStep);
        if (byStart && !value.starts_with(wanted))
            break;
        if (comparison == '|'   ? dashMatches(value, wanted)
            : comparison == '$' ? value.ends_with(wanted)
                                : value.find(wanted) != std::string::npos)
            found.insert(found.end(), entry->second.begin(), entry->second.end());
    }
    return asSet(std::move(found));
}

const ElementIndex::Positions& ElementIndex::positions(bool fromEnd, bool ofType) {
    Positions& result = positions_[{fromEnd, ofType}];
    if (!result.of.empty())
        return result;
    result.of.assign(elements_.size(), 1);
    for (const SvgElement& parent : elements_) {
        std::map<std::string_view, std::uint32_t> counts;
        for (std::size_t k = 0; k < parent.children.size(); ++k) {
            const std::size_t child = parent.children[fromEnd ? parent.children.size() - 1 - k : k];
            result.of[child] = ++counts[ofType ? elements_[child].tag : std::string_view()];
        }
    }
    for (const std::uint32_t element : all_)
        result.at[result.of[element]].push_back(element);
    return result;
}

ElementSet ElementIndex::atPosition(const SimpleSelector& selector) {
    const Positions& known = positions(selector.fromEnd, selector.ofType);
    if (selector.step == 0)
        return lookedUp(known.at, selector.offset);
    return filtered(all_, work_, [&](std::size_t i) {
        const long long past = known.of[i] - selector.offset;
        return past % selector.step == 0 && past / selector.step >= 0;
    });
}

ElementSet ElementIndex::inLanguage(std::string_view wanted) {
    // Parents precede their children, so an inherited answer is already known.
    std::vector<bool> matches(elements_.size());
    return filtered(all_, work_, [&](std::size_t i) -> bool {
        const SvgElement& element = elements_[i];
        const std::string_view own = element["xml:lang"].empty() ? element["lang"] : element["xml:lang"];
        return matches[i] = own.empty() ? matches[element.parent]
                                        : dashMatches(lowered(own.substr(0, wanted.size() + 1)), wanted);
    });
}

} // namespace spanwise::css
