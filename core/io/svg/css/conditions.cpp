#include "core/io/svg/css/conditions.h"

#include "core/base/text.h"
#include "core/io/svg/css/properties.h"
#include "core/io/svg/css/syntax.h"

#include <algorithm>

namespace spanwise::css {
namespace {

Truth negated(Truth truth) {
    return truth == Truth::Yes ? Truth::No : truth == Truth::No ? Truth::Yes : truth;
}

/// Evaluates terms joined by "and" or "or", perhaps after "not". `decide` gets a term's name and its bracketed text.
template <class Decide>
Truth truthOf(std::string_view condition, const Decide& decide, std::size_t depth = 0) {
    checkDepth(depth);
    Scanner scanner(trimmed(condition));
    bool negative = false;
    bool either = false;
    Truth truth = Truth::Yes;
    for (; !scanner.atEnd(); scanner.skipSpace()) {
        const std::string word = lowered(scanner.identifier());
        if (word == "not" || word == "only" || word == "and" || word == "or") {
            negative = negative || word == "not";
            either = either || word == "or";
            continue;
        }
        if (word.empty() && scanner.peek() != '(')
            return Truth::Unknown;
        const std::string_view inside = scanner.peek() == '(' ? trimmed(scanner.block()) : std::string_view();
        const bool grouped =
            word.empty() && (inside.starts_with('(') || lowered(Scanner(inside).identifier()) == "not");
        const Truth term = grouped ? truthOf(inside, decide, depth + 1) : decide(word, inside);
        truth = either ? std::max(truth, term) : std::min(truth, term);
    }
    return negative ? negated(truth) : truth;
}

} // namespace

Truth mediaApplies(std::string_view queries) {
    const auto decide = [](const std::string& type, std::string_view /*feature*/) {
        return type.empty() ? Truth::Unknown : type == "screen" || type == "all" ? Truth::Yes : Truth::No;
    };
    Truth truth = trimmed(queries).empty() ? Truth::Yes : Truth::No;
    for (const std::string_view query : commaParts(queries))
        if (!query.empty())
            truth = std::max(truth, truthOf(query, decide));
    return truth;
}

Truth isSupported(std::string_view condition, const Namespaces& namespaces) {
    return truthOf(condition, [&](const std::string& function, std::string_view inside) {
        if (function == "selector")
            return parseSelectors(inside, namespaces) ? Truth::Yes : Truth::Unknown;
        const auto declaration = function.empty() ? parseDeclaration(inside) : std::nullopt;
        return declaration && declaration->valid ? Truth::Yes : Truth::Unknown;
    });
}

} // namespace spanwise::css
