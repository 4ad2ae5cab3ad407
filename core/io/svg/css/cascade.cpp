#include "core/io/svg/css/cascade.h"

#include "core/io/svg/css/conditions.h"
#include "core/io/svg/css/matcher.h"
#include "core/io/svg/css/sheet.h"
#include "core/io/svg/css/syntax.h"
#include "core/io/text/parsing.h"

#include <algorithm>

namespace spanwise::css {
namespace {

/// The work limit of selector matching: a base, and a share for each element. Storing a declaration takes several
/// steps.
constexpr std::size_t freeSteps = 50'000'000;
constexpr std::size_t stepsPerElement = 400;
constexpr std::size_t stepsPerDeclaration = 10;

/// Text and elements of other namespaces are not read, so errors in their style need no warning.
bool styleMatters(const SvgElement& element) {
    return !element.tag.starts_with(foreignPrefix) && !isAmong(element.tag, {"text", "tspan", "foreignObject"});
}

/// Applies declarations from the highest precedence to the lowest, so an element's first value for a property wins (CSS
/// Cascading and Inheritance Level 5, "Cascade Sorting Order").
class Cascade {
public:
    Cascade(SvgTree& tree, Report& report, Progress& progress)
        : tree_(tree), report_(report), progress_(progress), sheet_(report),
          work_(freeSteps + stepsPerElement * tree.elements.size(), "steps to apply the style rules") {}

    void apply() {
        readSheets();
        std::optional<Matcher> matcher;
        if (!sheet_.rules().empty())
            findMatches(matcher.emplace(tree_.elements, work_));
        for (const bool important : {true, false}) {
            applyStyleAttributes(important);
            applyRules(important);
        }
        for (SvgElement& element : tree_.elements) {
            findDeferred(element);
            reportAnimation(element);
        }
    }

private:
    struct Match {
        const Rule* rule;
        Specificity specificity;
        const ElementSet* elements;
    };

    void readSheets() {
        for (const SvgStyleSource& source : tree_.styles) {
            if (!source.linked) {
                within([&] { return linePlace(source.line); },
                       [&] { sheet_.add(source.text, source.media, source.line); });
            } else if (mediaApplies(source.media) != Truth::No) {
                report_.skipped("the linked style sheet " + excerpt(source.text) + ", since no other file is opened",
                                linePlace(source.line));
                tree_.hasUnreadRules = true;
            }
        }
        tree_.hasUnreadRules = tree_.hasUnreadRules || sheet_.isIncomplete();
    }

    bool anyMatters(const ElementSet& elements) {
        return std::ranges::any_of(elements, [&](std::size_t i) {
            work_.spend(1);
            return styleMatters(tree_.elements[i]);
        });
    }

    void findMatches(Matcher& matcher) {
        for (const Rule& rule : sheet_.rules()) {
            progress_.check();
            bool matters = false;
            for (const Selector& selector : *rule.selectors) {
                work_.spend((selector.compounds.size() + rule.declarations.size()) * stepsPerDeclaration);
                const ElementSet& elements = matcher.matching(selector);
                matters = matters || anyMatters(elements);
                if (!elements.empty() && rule.undecided.empty())
                    matches_.push_back({&rule, selector.specificity, &elements});
            }
            if (matters && !rule.undecided.empty()) {
                report_.skipped("a style rule under " + rule.undecided + ", which may or may not apply",
                                linePlace(rule.line));
                tree_.hasUnreadRules = true;
            } else if (matters) {
                reportInvalid(rule.declarations, rule.line);
            }
        }
    }

    void reportInvalid(const std::vector<Declaration>& declarations, long long line) {
        for (const Declaration& declaration : declarations)
            if (!declaration.valid)
                report_.repaired(ignoredValue(declaration.name, declaration.value), linePlace(line));
    }

    using PropertyValues = std::vector<std::pair<std::string_view, std::string_view>>;

    /// The valid declarations of one importance, in reverse order. The tree owns their text.
    PropertyValues propertyValuesOf(const std::vector<Declaration>& declarations, bool important) {
        PropertyValues settings;
        for (auto declaration = declarations.rbegin(); declaration != declarations.rend(); ++declaration) {
            if (!declaration->valid || declaration->important != important)
                continue;
            const std::string_view value = tree_.keep(declaration->value);
            if (declaration->name != "all")
                settings.emplace_back(tree_.keep(declaration->name), value);
            else
                for (const Property& property : properties())
                    settings.emplace_back(property.name, value);
        }
        work_.spend(settings.size() * stepsPerDeclaration);
        return settings;
    }

    void applyStyleAttributes(bool important) {
        for (SvgElement& element : tree_.elements) {
            const std::string_view text = element["style"];
            if (text.empty() || (important && text.find('!') == std::string_view::npos))
                continue;
            progress_.check();
            // Drawing programs repeat a few styles many times.
            const auto [known, isNew] = attributeStyles_.try_emplace(text);
            if (isNew)
                known->second = declarationsIn(text);
            if (!important && styleMatters(element))
                reportInvalid(known->second, element.line);
            for (const auto& setting : propertyValuesOf(known->second, important))
                element.style.insert(setting);
        }
    }

    void applyRules(bool important) {
        // !important reverses the order of cascade layers.
        std::ranges::sort(matches_, [=](const Match& a, const Match& b) {
            if (a.rule->layer != b.rule->layer)
                return (a.rule->layer > b.rule->layer) != important;
            return std::tie(a.specificity, a.rule) > std::tie(b.specificity, b.rule);
        });
        // Merged drawings repeat their rules, so each property is applied only once to each set of elements.
        std::set<std::pair<const ElementSet*, const char*>> applied;
        std::map<const Rule*, PropertyValues> settings;
        for (const Match& match : matches_) {
            progress_.check();
            const auto [known, isNew] = settings.try_emplace(match.rule);
            if (isNew)
                known->second = propertyValuesOf(match.rule->declarations, important);
            for (const auto& setting : known->second) {
                if (!applied.emplace(match.elements, setting.first.data()).second)
                    continue;
                work_.spend((1 + match.elements->size()) * (stepsPerDeclaration + setting.first.size() / longName));
                for (const std::size_t element : *match.elements)
                    tree_.elements[element].style.insert(setting);
            }
        }
    }

    /// Lists the properties whose values depend on where the element is drawn.
    void findDeferred(SvgElement& element) {
        const auto defers = [](std::string_view value) { return !wideKeywordIn(value).empty() || hasVariable(value); };
        for (const auto& [name, value] : element.attributes)
            if (const Property* property = propertyNamed(name); property && name != "d" && defers(trimmed(value)))
                element.style.emplace(property->name, trimmed(value));
        for (const auto& [name, value] : element.style) {
            const auto [known, isNew] = deferring_.try_emplace(value.data());
            if (isNew)
                known->second = defers(value);
            if (known->second || isCustomProperty(name))
                element.deferred.push_back(name);
        }
    }

    void reportAnimation(const SvgElement& element) {
        const auto names = element.style.find("animation-name");
        if (names == element.style.end() || sheet_.animations().empty() || !styleMatters(element))
            return;
        work_.spend(names->second.size());
        const std::vector<std::string_view> parts = words(names->second, " \t\r\n,\"'");
        if (std::ranges::any_of(
                parts, [&](std::string_view word) { return sheet_.animations().contains(word) || hasVariable(word); }))
            report_.skipped("an animation", linePlace(element.line));
    }

    /// Comparing a property's name costs one more step for each this many characters.
    static constexpr std::size_t longName = 16;

    SvgTree& tree_;
    Report& report_;
    Progress& progress_;
    StyleSheet sheet_;
    WorkLimit work_;
    std::vector<Match> matches_;
    std::map<std::string_view, std::vector<Declaration>> attributeStyles_;
    /// By the address of a value, which many elements may share.
    std::map<const char*, bool> deferring_;
};

} // namespace

void applyCascade(SvgTree& tree, Report& report, Progress& progress) {
    Cascade(tree, report, progress).apply();
}

} // namespace spanwise::css
