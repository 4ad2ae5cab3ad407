#include "core/io/svg/css/selector.h"

#include "core/base/text.h"
#include "core/io/svg/css/syntax.h"
#include "core/io/svg/tree.h"

#include <QRegularExpression>

#include <algorithm>
#include <set>

namespace spanwise::css {
namespace {

using SimpleKind = SimpleSelector::Kind;

/// Pseudo-classes that never apply in a static drawing, and the pseudo-elements that may be written with one colon.
bool neverMatches(const std::string& pseudoClass) {
    static const std::set<std::string> names{
        "hover",      "active",   "focus",   "focus-visible", "focus-within", "visited", "target",     "target-within",
        "checked",    "disabled", "enabled", "indeterminate", "invalid",      "valid",   "required",   "optional",
        "fullscreen", "modal",    "host",    "host-context",  "before",       "after",   "first-line", "first-letter"};
    return names.contains(pseudoClass);
}

/// Reads "odd", "even" or An+B.
bool readPosition(std::string_view text, SimpleSelector& position) {
    static const QRegularExpression form(
        QStringLiteral(R"(^(?:([+-]?)(\d{0,9})n(?:\s*([+-])\s*(\d{1,9}))?|([+-]?\d{1,9}))$)"));
    const std::string given = lowered(trimmed(text));
    const auto parts = form.match(QString::fromStdString(given == "odd" ? "2n+1" : given == "even" ? "2n" : given));
    const bool fixed = !parts.captured(5).isEmpty();
    const QString step = parts.captured(2).isEmpty() ? QStringLiteral("1") : parts.captured(2);
    position.step = fixed ? 0 : QString(parts.captured(1) + step).toLongLong();
    position.offset = QString(parts.captured(3) + parts.captured(4) + parts.captured(5)).toLongLong();
    return parts.hasMatch();
}

void addHighest(Specificity& sum, const SelectorList& list) {
    Specificity highest;
    for (const Selector& selector : *list)
        highest = std::max(highest, selector.specificity);
    // Each level of nested rules can multiply the specificity, so it is capped before it overflows.
    constexpr long long cap = 1'000'000'000;
    sum = {std::min(sum.ids + highest.ids, cap), std::min(sum.classes + highest.classes, cap),
           std::min(sum.types + highest.types, cap)};
}

/// Reads one selector. Its functions return false at anything that is not understood.
class SelectorParser {
public:
    /// What a selector that starts with a combinator is relative to.
    enum class Anchor { None, EnclosingRule, Subject };

    struct Setting {
        const Namespaces& namespaces;
        const SelectorList& enclosing;
        std::size_t depth = 0;
    };

    static SelectorList parseList(std::string_view text, const Setting& setting, Anchor anchor) {
        checkDepth(setting.depth);
        auto list = std::make_shared<std::vector<Selector>>();
        for (const std::string_view part : commaParts(text)) {
            SelectorParser parser(part, setting);
            if (!parser.read(anchor))
                return nullptr;
            list->push_back(std::move(parser.selector_));
        }
        return list->empty() ? nullptr : list;
    }

private:
    SelectorParser(std::string_view text, const Setting& setting) : scanner_(text), setting_(setting) {}

    CompoundSelector& compound() { return selector_.compounds.back(); }

    bool read(Anchor anchor) {
        const bool namesEnclosing = scanner_.rest().find('&') != std::string_view::npos;
        Combinator combinator = takeCombinator();
        if (anchor == Anchor::None && combinator != Combinator::None)
            return false;
        const bool nested = anchor == Anchor::EnclosingRule && (combinator != Combinator::None || !namesEnclosing);
        if (nested) {
            selector_.compounds.emplace_back();
            addEnclosing();
        }
        if ((nested || anchor == Anchor::Subject) && combinator == Combinator::None)
            combinator = Combinator::Descendant;
        do {
            selector_.compounds.push_back({combinator});
            if (!readCompound())
                return false;
            combinator = takeCombinator();
        } while (combinator != Combinator::None);
        return scanner_.atEnd();
    }

    Combinator takeCombinator() {
        const bool spaced = scanner_.skipSpace();
        const Combinator combinator = scanner_.take(">")   ? Combinator::Child
                                      : scanner_.take("+") ? Combinator::NextSibling
                                      : scanner_.take("~") ? Combinator::SubsequentSibling
                                      : spaced             ? Combinator::Descendant
                                                           : Combinator::None;
        scanner_.skipSpace();
        return combinator;
    }

    bool readCompound() {
        const std::size_t before = scanner_.rest().size();
        bool understood = readType();
        while (understood) {
            if (scanner_.take("#"))
                understood = readName("id", '=', selector_.specificity.ids);
            else if (scanner_.take("."))
                understood = readName("class", '~', selector_.specificity.classes);
            else if (scanner_.peek() == '[')
                understood = readAttribute(Scanner(trimmed(scanner_.block())));
            else if (scanner_.take(":"))
                understood = readPseudoClass();
            else if (scanner_.take("&"))
                addEnclosing();
            else
                break;
        }
        return understood && scanner_.rest().size() < before;
    }

    /// A name or "*", after its namespace's prefix if it has one.
    static std::pair<std::optional<std::string>, std::string> qualifiedName(Scanner& scanner) {
        const auto name = [&] { return scanner.take("*") ? "*" : scanner.identifier(); };
        std::string first = name();
        if (!scanner.rest().starts_with("|=") && scanner.take("|"))
            return {first, name()};
        return {std::nullopt, first};
    }

    bool readType() {
        const auto [prefix, name] = qualifiedName(scanner_);
        const auto declared = prefix == "*" ? setting_.namespaces.end() : setting_.namespaces.find(prefix.value_or(""));
        const bool known = declared != setting_.namespaces.end();
        if (prefix && (name.empty() || (prefix != "*" && !known)))
            return false;
        const bool foreign = known && declared->second != svgNamespace;
        if (!name.empty() && name != "*") {
            compound().simple.push_back({SimpleKind::Type, foreign ? std::string(foreignPrefix) + name : name});
            ++selector_.specificity.types;
        } else if (foreign) {
            compound().simple.push_back({SimpleKind::Nothing});
        }
        return true;
    }

    bool readName(const char* attribute, char comparison, long long& count) {
        compound().simple.push_back({SimpleKind::Attribute, attribute, comparison, scanner_.identifier()});
        ++count;
        return !compound().simple.back().value.empty();
    }

    bool readAttribute(Scanner inside) {
        const auto [prefix, name] = qualifiedName(inside);
        const bool prefixed = prefix && !prefix->empty();
        SimpleSelector test{SimpleKind::Attribute, !prefixed                         ? name
                                                   : prefix != "*" && name == "href" ? "xlink:href"
                                                                                     : *prefix + ':' + name};
        inside.skipSpace();
        for (const std::string_view comparison : {"=", "~=", "|=", "^=", "$=", "*="})
            if (test.comparison == 0 && inside.take(comparison))
                test.comparison = comparison.front();
        if (test.comparison != 0) {
            inside.skipSpace();
            const auto quoted = inside.string();
            test.value = quoted ? *quoted : inside.identifier();
            inside.skipSpace();
            const std::string flag = lowered(inside.identifier());
            test.ignoresCase = flag == "i";
            if ((!quoted && test.value.empty()) || (!flag.empty() && flag != "i" && flag != "s"))
                return false;
        }
        compound().simple.push_back(std::move(test));
        ++selector_.specificity.classes;
        return !name.empty() && name != "*" && inside.atEnd();
    }

    void addEnclosing() {
        if (!setting_.enclosing)
            return compound().simple.push_back({SimpleKind::Root});
        compound().is.push_back(setting_.enclosing);
        addHighest(selector_.specificity, setting_.enclosing);
    }

    bool readPseudoClass() {
        const bool pseudoElement = scanner_.take(":");
        const std::string name = lowered(scanner_.identifier());
        const bool called = scanner_.peek() == '(';
        const std::string_view argument = called ? scanner_.block() : std::string_view();
        if (called && (name == "is" || name == "where" || name == "not" || name == "has"))
            return readLogical(name, argument);
        ++selector_.specificity.classes;
        const auto add = [&](SimpleSelector test) {
            compound().simple.push_back(std::move(test));
            return true;
        };
        if (pseudoElement || neverMatches(name))
            return add({SimpleKind::Nothing});
        if (called && name == "lang") {
            Scanner inside(trimmed(argument));
            const auto quoted = inside.string();
            return add({SimpleKind::Language, lowered(quoted ? *quoted : inside.identifier())}) && inside.atEnd();
        }
        static const std::map<std::string, SimpleKind> plain{{"root", SimpleKind::Root},
                                                             {"scope", SimpleKind::Root},
                                                             {"empty", SimpleKind::Empty},
                                                             {"link", SimpleKind::Link},
                                                             {"any-link", SimpleKind::Link}};
        if (const auto found = plain.find(name); found != plain.end())
            return !called && add({found->second});

        SimpleSelector position{.kind = SimpleKind::Position, .offset = 1, .ofType = name.ends_with("-of-type")};
        if (!position.ofType && !name.ends_with("-child"))
            return false;
        const std::string which = name.substr(0, name.rfind(position.ofType ? "-of-type" : "-child"));
        position.fromEnd = which.ends_with("last");
        if (called)
            return (which == "nth" || which == "nth-last") && readPosition(argument, position) && add(position);
        add(position);
        position.fromEnd = true;
        return which == "first" || which == "last" || (which == "only" && add(position));
    }

    bool readLogical(const std::string& name, std::string_view argument) {
        const SelectorList list = parseList(argument, {setting_.namespaces, setting_.enclosing, setting_.depth + 1},
                                            name == "has" ? Anchor::Subject : Anchor::None);
        if (!list)
            return false;
        (name == "not" ? compound().isNot : name == "has" ? compound().has : compound().is).push_back(list);
        if (name != "where")
            addHighest(selector_.specificity, list);
        return true;
    }

    Scanner scanner_;
    const Setting& setting_;
    Selector selector_;
};

} // namespace

SelectorList parseSelectors(std::string_view text, const Namespaces& namespaces, const SelectorList& enclosing) {
    using Anchor = SelectorParser::Anchor;
    return SelectorParser::parseList(text, {namespaces, enclosing}, enclosing ? Anchor::EnclosingRule : Anchor::None);
}

} // namespace spanwise::css
