#include "core/io/export_budget.h"

#include "core/base/tolerances.h"
#include "core/curve/types/chain_builder.h"
#include "core/shaping/point_budget.h"

#include <deque>

namespace spanwise {
namespace {

void checkExportBudget(const Scene& scene, Form form, std::optional<double> tolerance, const Format& format) {
    if (!tolerance || !isApproximate(form))
        return;
    std::deque<BezierChain> chains;
    std::vector<ChainToFollow> work;
    for (const ShapePtr& shape : scene.shapes)
        if (const auto curve = asCurve(shape->geometry))
            for (BezierChain& chain : chainsOf(*curve))
                work.push_back(
                    {&chains.emplace_back(std::move(chain)), tolerance::distance(curve->controls().box(), tolerance)});
    const SimpleForm simple = form == Form::Lines       ? SimpleForm::Lines
                              : form == Form::Arcs      ? SimpleForm::Arcs
                              : form == Form::Quadratic ? SimpleForm::Quadratics
                                                        : SimpleForm::Cubics;
    checkPointBudget(work, simple, format.write == nativeFormat().write ? Budget::Shared : Budget::PerChain);
}

} // namespace

Scene convertForExport(const Scene& scene, Conversion conversion, const ExportOptions& options, Report& report,
                       Progress& progress) {
    conversion.tolerance = toleranceBeforeWriting(options, leavesCubics(conversion.form));
    checkExportBudget(scene, conversion.form, conversion.tolerance, *options.format);
    return convertScene(scene, conversion, report, progress);
}

} // namespace spanwise
