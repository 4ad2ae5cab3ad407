#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/operations/nesting.h"
#include "core/shaping/offset/offset.h"

#include <spanwise/cancellable.h>
#include <spanwise/convert.h>

#include <algorithm>
#include <map>

namespace spanwise {
namespace {

constexpr std::array<std::string_view, 2> sideNames{"left", "outside"};
constexpr std::array<std::string_view, 2> originalNames{"replace", "keep"};
/// In the order of their enumeration.
constexpr std::array<std::string_view, 4> combinationNames{"union", "difference", "intersection", "xor"};

/// The region that the fill paints. Without a fill, a compound's inner loops are holes, and a lone curve has none.
Region regionOf(std::span<const Input> inputs, const std::vector<std::size_t>& loops) {
    const Style& style = inputs[loops.front()].attributes->style;
    Region region{{}, (style.fill ? style.evenOdd : loops.size() > 1) ? FillRule::EvenOdd : FillRule::NonZero};
    for (const std::size_t loop : loops)
        region.loops.push_back(singleChain(requireCurve(inputs[loop].geometry)));
    return region;
}

/// Puts the items of each compound into one group, and each item without a compound into a group of its own.
template <class Item, class CompoundOf>
std::vector<std::vector<Item>> groupByCompound(const std::vector<Item>& items, CompoundOf compoundOf) {
    std::vector<std::vector<Item>> groups;
    std::map<Index, std::size_t> places;
    for (const Item item : items) {
        const Index compound = compoundOf(item);
        const std::size_t place =
            compound == 0 ? groups.size() : places.try_emplace(compound, groups.size()).first->second;
        groups.resize(std::max(groups.size(), place + 1));
        groups[place].push_back(item);
    }
    return groups;
}

/// The shapes that are offset together: each compound, and on request each loop with its holes.
std::vector<std::vector<Index>> offsetGroups(const Scene& scene, const std::vector<Index>& shapes,
                                             const Arguments& arguments, const Progress& progress) {
    auto groups = groupByCompound(shapes, [&](Index shape) { return scene[shape].compound; });
    if (arguments.flag("holes") && arguments.flag("side"))
        groupNestedLoops(scene, groups, progress);
    return groups;
}

std::string usefulSide(const SceneState& state) {
    const Scene selected = state.selected();
    return std::ranges::any_of(selected.shapes, [](const ShapePtr& shape) { return isLoop(shape->geometry); })
               ? "outside"
               : "left";
}

/// A twentieth of the selection's size, rounded down to one digit.
std::string usefulDistance(const SceneState& state) {
    const double size = boxOf(state.selected()).size() / 20;
    const double power = std::pow(10.0, std::floor(std::log10(size)));
    return std::isnormal(power) ? message(std::floor(size / power) * power) : "1";
}

Result offsetResult(const Input& input, MeasuredOffset offset, double distance, bool keeps) {
    Result result;
    if (offset.curves.shape.empty())
        result.notes.push_back(
            message("a curve is too small for an offset of ", distance, " on that side, and leaves nothing"));
    if (keeps) {
        result.parts.push_back(input.geometry);
        result.keepsOriginal = true;
    }
    result.addAll(std::move(offset.curves.shape));
    result.deviation = offset.curves.deviation;
    result.farthest = offset.farthest;
    result.sampled = true;
    return result;
}

Results offsetCompound(std::span<const Input> inputs, const Arguments& arguments) {
    const double distance = arguments.number("distance");
    const std::optional<double> tolerance = arguments.optionalNumber("tolerance");
    const bool keeps = arguments.flag("keep") || arguments.flag("original");
    const bool outside = arguments.flag("side");
    Results results(inputs.size());
    std::vector<std::size_t> loops;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        if (outside && isLoop(inputs[i].geometry)) {
            loops.push_back(i);
            continue;
        }
        const BezierChain chain = singleChain(requireCurve(inputs[i].geometry));
        MeasuredOffset offset =
            offsetBeside(chain, distance, tolerance, inputs[i].progress.item(i - loops.size(), inputs.size()));
        const bool opened =
            isLoop(inputs[i].geometry) && !std::ranges::all_of(offset.curves.shape, &BezierChain::isClosed);
        Result& result = results[i].emplace(offsetResult(inputs[i], std::move(offset), distance, keeps));
        if (outside)
            result.notes.emplace_back("an open curve has no outside, and is offset to the left of travel");
        if (opened)
            result.notes.emplace_back("a closed curve crosses or retraces itself, so a part of its offset is open; "
                                      "the side \"outside\" gives closed loops");
    }
    if (loops.empty())
        return results;
    const Progress rest = inputs.front().progress.items(inputs.size() - loops.size(), inputs.size(), inputs.size());
    Result& result = results[loops.front()].emplace(
        offsetResult(inputs[loops.front()], offsetAround(regionOf(inputs, loops), distance, tolerance, true, rest),
                     distance, keeps));
    result.isRegion = true;
    if (loops.size() > 1 && inputs[loops.front()].attributes->compound == 0)
        result.notes.emplace_back("loops inside another are taken as its holes");
    for (std::size_t i = 1; i < loops.size(); ++i) {
        Result& other = results[loops[i]].emplace(keeps ? Result(inputs[loops[i]].geometry) : Result());
        other.keepsOriginal = keeps;
    }
    return results;
}

Results combineInputs(std::span<const Input> inputs, const Arguments& arguments) {
    const std::optional<double> tolerance = arguments.optionalNumber("tolerance");
    Results results(inputs.size());
    std::vector<std::size_t> closed;
    for (std::size_t i = 0; i < inputs.size(); ++i)
        if (isLoop(inputs[i].geometry, tolerance))
            results[closed.emplace_back(i)].emplace();
    const Index open = std::ssize(inputs) - std::ssize(closed);
    auto operands = groupByCompound(closed, [&](std::size_t i) { return inputs[i].attributes->compound; });
    const auto combination = arguments.choice<Combination>("mode");
    if (std::ssize(operands) < (combination == Combination::Union && open == 0 ? 1 : 2))
        fail("it takes two closed curves or compounds to combine, and there ", operands.empty() ? "is none" : "is one",
             open > 0 ? "; close or connect the open curves first" : "");
    if (arguments.flag("from-last"))
        std::ranges::rotate(operands, operands.end() - 1);
    std::vector<Region> regions;
    regions.reserve(operands.size());
    for (const std::vector<std::size_t>& loops : operands)
        regions.push_back(regionOf(inputs, loops));
    auto [loops, deviation] = cancellable::combine(regions, combination, tolerance, inputs.front().progress);

    Result& result = *results[operands.front().front()];
    result.notes.push_back(loops.empty() ? "nothing is left" : "the result has " + counted(std::ssize(loops), "loop"));
    if (open > 0)
        result.notes.push_back(message(counted(open, "open curve"),
                                       open == 1 ? " encloses nothing, and stays" : " enclose nothing, and stay"));
    result.addAll(std::move(loops));
    result.deviation = deviation;
    result.isRegion = true;
    return results;
}

} // namespace

std::vector<Operation> regionOperations() {
    return {
        {.id = "offset",
         .title = "O&ffset",
         .tip = "The curve at a distance, with round corners and without loops",
         .accepts = anyCurve,
         .parameters = {{.id = "distance",
                         .label = "Distance",
                         .tip = "How far; a negative distance is the inside, or the right",
                         .length = true,
                         .current = usefulDistance},
                        choiceParameter("side", "Side",
                                        "The left of travel, or the outside of each closed curve or compound",
                                        sideNames, "left", usefulSide),
                        {.id = "holes",
                         .kind = Kind::Flag,
                         .label = "Holes",
                         .tip = "On the outside, a loop that lies in another of its layer is a hole, as in a compound",
                         .windowPreset = "1"},
                        toleranceParameter(tolerance::approximation),
                        {.id = "original",
                         .kind = Kind::Choice,
                         .label = "Original",
                         .tip = "Whether the offset replaces the curve, or that stays beside it",
                         .preset = "replace",
                         .choices = originalNames,
                         .windowPreset = "keep"},
                        {.id = "keep", .kind = Kind::Flag, .tip = "Short for --original keep", .optional = true}},
         .run = offsetCompound,
         .group = Menu::Shaping,
         .keys = "Shift+O",
         .inputs = Operation::Inputs::InOrder,
         .partition = offsetGroups},
        {.id = "combine",
         .title = "Com&bine",
         .tip = "The union, difference or intersection of closed curves, made of exact parts of them",
         .accepts = anyCurve,
         .parameters = {choiceParameter("mode", "Mode",
                                        "What lies in any of them; in the first alone; in all; or in an odd number",
                                        combinationNames, "union"),
                        {"from-last", Kind::Flag, "From the last",
                         "A difference takes the others from the last shape in the list, not from the first"},
                        nearnessParameter(tolerance::touching)},
         .run = combineInputs,
         .group = Menu::Shaping,
         .keys = "Shift+U",
         .target = Operation::Target::Compounds,
         .inputs = Operation::Inputs::InOrder},
    };
}

} // namespace spanwise
