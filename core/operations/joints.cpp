#include "core/operations/joints.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/curve/chain_builder.h"
#include "core/curve/curve_edits.h"
#include "core/operations/families.h"
#include "core/scene/joining.h"

#include <spanwise/continuity.h>

namespace spanwise {
namespace {

Result joinInputs(std::span<const Input> inputs, const Arguments& arguments) {
    if (inputs.size() > 2)
        fail("a join takes two curves, or the two ends of one, but there are ", inputs.size());
    const JoinOptions options = joinOptionsOf(arguments);
    const BezierChain first = orientedChain(inputs[0].geometry, arguments.integer("first") == 0);
    const Joined joined =
        inputs.size() == 1 ? joinEnds(first, options)
                           : join(first, orientedChain(inputs[1].geometry, arguments.integer("second") == 1), options);
    Result result(joined.chain);
    for (const Index joint : joined.loweredJoints)
        result.notes.push_back(
            message("the neighbouring joint ", joint, " drops to ", continuityAt(joined.chain, joint).label()));
    return result;
}

} // namespace

JoinOptions joinOptionsOf(const Arguments& arguments) {
    JoinOptions options{arguments.choice<JoinMethod>("method"), arguments.number("weight")};
    if (!arguments.has("continuity"))
        return options;
    const std::string given = lowered(arguments.text("continuity"));
    options.geometric = given == "g1" || given == "g2";
    const double order = parseNumber(given.substr(options.geometric || given.starts_with('c') ? 1 : 0)).value_or(-1);
    if (!(order >= 0 && order <= 1e6) || order != std::round(order) ||
        (options.geometric && options.method != JoinMethod::Match))
        fail("the continuity is a whole number or, with the method match, G1 or G2");
    options.order = static_cast<int>(order);
    return options;
}

Arguments argumentsOf(const JoinOptions& options) {
    Arguments arguments{{"method", static_cast<double>(options.method)}, {"weight", options.weight}};
    if (options.order)
        arguments.set("continuity", message(options.geometric ? 'G' : 'C', *options.order));
    return arguments;
}

std::vector<Operation> jointOperations() {
    const auto end = [](std::string_view id, const char* tip, std::string_view preset) {
        return Parameter{
            .id = id, .kind = Kind::Choice, .label = "End", .tip = tip, .preset = preset, .choices = curveEndNames};
    };
    return {
        {.id = "join",
         .title = "&Join Curves",
         .tip = "Join two curve ends smoothly",
         .accepts = anyCurve,
         .parameters =
             {{.id = "method",
               .kind = Kind::Choice,
               .label = "Method",
               .tip = "Blend mixes the two uniform B-spline polygons. Match gives both sides the same derivatives. "
                      "Nearest moves the points least.",
               .preset = "blend",
               .choices = joinMethodNames},
              {"weight", Kind::Number, "Weight", "Which curve gives way: 0 holds the first, and 1 the second", "0.5",
               false, 0, 1},
              {.id = "continuity",
               .kind = Kind::Text,
               .label = "Continuity",
               .tip = "The continuity to reach: a number, G1 or G2. Blend always gives one less than the degree.",
               .optional = true},
              end("first", "The end of the first curve", "end"),
              end("second", "The end of the second curve", "start")},
         .run = joinInputs},
        {.id = "remove-kink",
         .title = "Remove &Kink",
         .tip = "Line up the two handles of the joint nearest the marker, keeping their lengths (G1)",
         .accepts = anyChain,
         .parameters = {placeParameter()},
         .run = [](const Input& input, const Arguments& arguments) -> Result {
             return withoutKink(std::get<BezierChain>(input.geometry), placeOn(input, arguments));
         },
         .group = Menu::Joints,
         .keys = "U"},
        {.id = "smooth",
         .title = "Smooth &All Joints",
         .tip = "Make every joint as smooth as the degree allows, moving the points least",
         .accepts = anyChain,
         .parameters = {{.id = "continuity",
                         .kind = Kind::Integer,
                         .label = "Continuity",
                         .tip = "The k of C^k, if less will do",
                         .optional = true,
                         .low = 0,
                         .high = maxDegree}},
         .run = [](const Input& input, const Arguments& arguments) -> Result {
             return smooth(std::get<BezierChain>(input.geometry),
                           arguments.has("continuity") ? std::optional(arguments.integer("continuity")) : std::nullopt);
         },
         .group = Menu::Joints},
        {.id = "smooth-c1",
         .title = "Smooth All Joints to C&1",
         .tip = "Make every joint C1, moving the points least",
         .accepts = anyChain,
         .run = [](const Input& input, const Arguments&) -> Result {
             return smooth(std::get<BezierChain>(input.geometry), 1);
         },
         .group = Menu::Joints},
    };
}

} // namespace spanwise
