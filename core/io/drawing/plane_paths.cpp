#include "core/io/drawing/plane_paths.h"

#include "core/operations/forms.h"

#include <QString>

namespace spanwise {

std::vector<BezierChain> planePaths(const WriteJob& job, Index shape) {
    const ControlPoints& controls = controlsOf(job.scene[shape].geometry);
    if (controls.dimension() == 3 && !controls.positions().col(2).isZero(0))
        job.report.lost("z coordinates; the curve is drawn in plan", shapePlace(shape, job.scene[shape].name));
    if (needsWeights(controls))
        job.report.lost("weights; cubics stand in for the rational curve", shapePlace(shape, job.scene[shape].name));
    Result cubics = convert(job.scene[shape].geometry, {Form::Cubic, job.tolerance}, job.progress.stage(0, 0));
    job.report.deviated(*cubics.deviation);
    std::vector<BezierChain> chains;
    chains.reserve(cubics.parts.size());
    for (Geometry& part : cubics.parts)
        chains.push_back(part.as<BezierChain>());
    return chains;
}

bool isDot(const BezierChain& chain) {
    return chain.controls().box().size() == 0;
}

std::string xmlEscaped(const std::string& text) {
    QString safe = QString::fromStdString(text);
    for (QChar& c : safe)
        if ((c < u' ' && c != u'\n' && c != u'\t') || c.unicode() >= 0xfffe)
            c = u' ';
    return safe.toHtmlEscaped().toStdString();
}

} // namespace spanwise
