#include "core/io/svg/css/variables.h"

#include "core/base/text.h"
#include "core/io/svg/css/properties.h"
#include "core/io/svg/css/syntax.h"

#include <algorithm>

namespace spanwise::css {
namespace {

/// What it costs to look a name up or to keep it, as a length of text.
constexpr std::size_t variableOverhead = 16;

const std::string* valueIn(const Variables* variables, std::string_view name, WorkLimit& text) {
    for (; variables; variables = variables->inherited) {
        text.spend(name.size());
        if (const auto found = variables->own.find(name); found != variables->own.end())
            return found->second ? &*found->second : nullptr;
    }
    return nullptr;
}

/// Replaces each var(). `lookUp(name, depth)` gives a variable's value or null, and may call this function again.
template <class LookUp>
std::optional<std::string> withValues(std::string_view value, const LookUp& lookUp, WorkLimit& text, Index depth) {
    constexpr std::string_view function = "var";
    checkNesting(depth);
    text.spend(variableOverhead + value.size());
    std::string result;
    for (std::size_t at = 0; (at = findFunction(value, "var(")) != std::string_view::npos;) {
        result += value.substr(0, at);
        Scanner after(value.substr(at + function.size()));
        Scanner inside(trimmed(after.block()));
        value = after.rest();
        const std::string* known = lookUp(inside.identifier(), depth + 1);
        inside.skipSpace();
        const auto fallback =
            !known && inside.take(",") ? withValues(inside.rest(), lookUp, text, depth + 1) : std::nullopt;
        if (!known && !fallback)
            return std::nullopt;
        text.spend(known ? known->size() : 0);
        // Values stay apart: "var(--a)var(--b)" is two numbers.
        result.append(" ").append(known ? *known : *fallback).append(" ");
    }
    return std::string(trimmed(result.append(value)));
}

/// An element's custom properties may refer to each other in any order, but those in a cycle are invalid (CSS Custom
/// Properties Level 1, "Resolving Dependency Cycles").
class VariableResolver {
public:
    VariableResolver(const SvgElement& element, const Variables* inherited, WorkLimit& text)
        : element_(element), text_(text), result_{inherited} {}

    Variables resolve() {
        for (const std::string_view name : element_.deferred)
            if (isCustomProperty(name))
                valueOf(name, 0);
        return std::move(result_);
    }

private:
    const std::string* valueOf(std::string_view name, Index depth) {
        text_.spend(variableOverhead + name.size());
        const auto declared = isCustomProperty(name) ? element_.style.find(name) : element_.style.end();
        if (declared == element_.style.end() || result_.own.contains(name))
            return valueIn(&result_, name, text_);
        if (const auto cycle = std::find(open_.begin(), open_.end(), name); cycle != open_.end()) {
            inCycles_.insert(cycle, open_.end());
            return nullptr;
        }
        const std::string keyword = wideKeywordIn(declared->second);
        if (keyword.empty()) {
            open_.push_back(declared->first);
            const auto lookUp = [this](std::string_view other, Index deeper) { return valueOf(other, deeper); };
            std::optional<std::string> value = withValues(declared->second, lookUp, text_, depth);
            open_.pop_back();
            result_.own[declared->first] = inCycles_.contains(name) ? std::nullopt : std::move(value);
        } else if (keyword == "initial") {
            result_.own[declared->first] = std::nullopt;
        }
        return valueIn(&result_, name, text_);
    }

    const SvgElement& element_;
    WorkLimit& text_;
    Variables result_;
    std::vector<std::string_view> open_;
    std::set<std::string_view> inCycles_;
};

} // namespace

Variables variablesAt(const SvgElement& element, const Variables* inherited, WorkLimit& text) {
    return VariableResolver(element, inherited, text).resolve();
}

std::optional<std::string> substituted(std::string_view value, const Variables* variables, WorkLimit& text) {
    const auto lookUp = [&](std::string_view name, Index /*depth*/) { return valueIn(variables, name, text); };
    return withValues(value, lookUp, text, 0);
}

} // namespace spanwise::css
