#include "core/operations/families.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/edits/curve_edits.h"
#include "core/curve/types/bezier_piece.h"
#include "core/curve/types/chain_builder.h"
#include "core/operations/samples.h"

#include <spanwise/cancellable.h>
#include <spanwise/edit.h>
#include <spanwise/knots.h>

#include <map>

namespace spanwise {
namespace {

/// Only curves of the same layer are connected, so that in a sheet-metal drawing a cut line does not join a bend line.
Results connectInputs(std::span<const Input> inputs, const Arguments& arguments) {
    std::map<std::string, std::vector<std::size_t>> layers;
    Box box;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        layers[inputs[i].attributes->layer].push_back(i);
        box.extend(controlsOf(inputs[i].geometry).box());
    }
    const double allowed = tolerance::distance(box, arguments.optionalNumber("tolerance"), tolerance::touching);
    Results results(inputs.size());
    Index open = 0;
    Index closed = 0;
    Result* told = nullptr;
    for (std::size_t done = 0; const auto& [layer, places] : layers) {
        const Progress stage = inputs.front().progress.item(done++, layers.size());
        std::vector<BezierChain> curves;
        for (const std::size_t place : places)
            curves.push_back(singleChain(requireCurve(inputs[place].geometry)));
        for (Contour& contour : cancellable::connectCurves(curves, allowed, stage)) {
            ++(contour.chain.isClosed() ? closed : open);
            if (contour.members.size() == 1 && !contour.chain.isClosed())
                continue;
            for (const Index member : contour.members)
                results[places[member]].emplace();
            told = &results[places[*std::ranges::min_element(contour.members)]].emplace(
                Approximation<BezierChain>{std::move(contour.chain), contour.deviation});
        }
    }
    if (!told)
        told = &results.front().emplace(inputs.front().geometry);
    if (open > 0)
        told->notes.push_back(message("this closes ", counted(closed, "contour"), "; ", counted(open, "other curve"),
                                      open == 1 ? " has" : " have", " loose ends"));
    return results;
}

/// Of the size: the finest tolerance that the window's slider has.
constexpr double finestOffered = 1e-7;

/// The parts between parameters in rising order, which on a closed curve may pass its seam.
std::vector<Geometry> partsBetween(CurveView curve, const std::vector<double>& cuts) {
    std::vector<Geometry> parts;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        if (const BSpline* spline = curve.spline()) {
            parts.emplace_back(segment(*spline, cuts[i - 1], cuts[i]));
            continue;
        }
        const BezierChain& chain = *curve.chain();
        ChainBuilder builder;
        for (auto piece = static_cast<Index>(cuts[i - 1]); static_cast<double>(piece) < cuts[i]; ++piece) {
            const double from = std::max(cuts[i - 1] - static_cast<double>(piece), 0.0);
            const double to = std::min(cuts[i] - static_cast<double>(piece), 1.0);
            const ControlPoints whole = chain.piece(piece % chain.pieceCount());
            builder.add(from == 0 && to == 1 ? whole : project(subPiece(lift(whole), from, to), layoutOf(whole)));
            builder.weld();
        }
        parts.emplace_back(builder.build());
    }
    return parts;
}

/// The parameters of the cuts and of the curve's ends. On a closed curve the last is the first plus one period.
std::vector<double> boundsOfParts(CurveView curve, const std::vector<CurvePosition>& cuts) {
    const double start = curveParameter(curve, {});
    const double end = curveParameter(curve, {curve.pieceCount() - 1, 1});
    std::vector<double> bounds;
    if (!curve.isClosed())
        bounds.push_back(start);
    for (const CurvePosition& cut : cuts)
        bounds.push_back(curveParameter(curve, cut));
    bounds.push_back(bounds.front() == start ? end : bounds.front() + (end - start));
    bounds.erase(std::unique(bounds.begin(), bounds.end()), bounds.end());
    return bounds;
}

Results splitAtCrossings(std::span<const Input> inputs, const Arguments& arguments) {
    std::vector<CurveView> curves;
    curves.reserve(inputs.size());
    for (const Input& input : inputs)
        curves.push_back(requireCurve(input.geometry));
    const std::vector<std::vector<CurvePosition>> cuts =
        cancellable::crossings(curves, arguments.optionalNumber("tolerance"), inputs.front().progress);
    Results results(inputs.size());
    Result* last = nullptr;
    Index count = 0;
    for (std::size_t i = 0; i < (arguments.flag("only-first") ? 1 : inputs.size()); ++i)
        if (!cuts[i].empty()) {
            inputs[i].progress.check();
            last = &results[i].emplace(partsBetween(curves[i], boundsOfParts(curves[i], cuts[i])));
            count += std::ssize(last->parts);
        }
    if (!last)
        fail(inputs.size() == 1 ? "the curve does not cross itself" : "the curves do not cross");
    last->notes.push_back("the curves that cross become " + counted(count, "part"));
    return results;
}

Result sampleInput(const Input& input, const Arguments& arguments) {
    const CurveView curve = requireCurve(input.geometry);
    const std::vector<Sample> samples = samplesOf(curve, arguments.integer("count"), arguments.number("spacing"));
    std::vector<Point> points;
    points.reserve(samples.size());
    for (const Sample& sample : samples)
        points.push_back(sample.point);
    Result result(
        BSpline(controlsFrom(points, curve.controls().dimension()), KnotVector::clamped(1, std::ssize(points))));
    result.table = std::string(sampleHeader) + '\n' + sampleRows(samples, curve.controls().dimension());
    result.notes.push_back(message(samples.size(), " points lie ", samples[1].length,
                                   " apart; their table has the tangents and curvatures"));
    return result;
}

} // namespace

std::vector<Operation> shapingOperations() {
    return {
        {.id = "connect",
         .title = "Co&nnect",
         .tip = "Make contours of the curves of a layer whose ends touch",
         .accepts = openCurve,
         .parameters = {toleranceParameter(tolerance::touching)},
         .run = connectInputs,
         .group = Menu::Shaping,
         .keys = "Ctrl+J"},
        {.id = "split-at-crossings",
         .title = "Split at Crossin&gs",
         .tip = "Cut the curves where they cross or touch each other or themselves",
         .accepts = anyCurve,
         .parameters = {{"only-first", Kind::Flag, "Only the current curve",
                         "Cut only the first curve, which in the window is the current one"},
                        nearnessParameter(finestOffered)},
         .run = splitAtCrossings,
         .group = Menu::Shaping,
         .keys = "Shift+X"},
        {.id = "sample",
         .title = "Sam&ple Evenly",
         .tip = "Add a polyline of points at equal distances along the curve",
         .accepts = anyCurve,
         .parameters = {{"count", Kind::Integer, "Points", "How many points, with both ends", "21", false, 2, 1e6},
                        {.id = "spacing",
                         .label = "Or spacing",
                         .tip = "The most that they may lie apart, or 0 to go by their number",
                         .preset = "0",
                         .low = 0,
                         .length = true}},
         .run = sampleInput,
         .group = Menu::Shaping,
         .adds = true},
    };
}

} // namespace spanwise
