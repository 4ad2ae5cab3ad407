#include "core/io/info/scene_info.h"

#include "core/base/tolerances.h"
#include "core/base/units.h"
#include "core/curve/joins/joints.h"
#include "core/curve/measures/parts.h"
#include "core/curve/types/chain_builder.h"
#include "core/patch/net.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace spanwise {
namespace {

using Facts = std::vector<std::pair<QString, QJsonValue>>;

QJsonArray listOf(std::span<const double> numbers) {
    QJsonArray list;
    for (const double number : numbers)
        list.append(number);
    return list;
}

QJsonArray cornersOf(const Box& box, std::size_t dimension) {
    return {listOf({box.min.data(), dimension}), listOf({box.max.data(), dimension})};
}

void addCurveFacts(CurveView curve, Facts& facts) {
    facts.emplace_back("degree", highestDegree(curve));
    facts.emplace_back("pieces", qint64(curve.pieceCount()));
    facts.emplace_back("closed", curve.isClosed());
    // A closed spline from DXF is an open one whose ends coincide.
    if (!curve.isClosed() && (evaluate(curve, {}) - evaluate(curve, {curve.pieceCount() - 1, 1})).norm() <=
                                 tolerance::distance(curve.controls().box()))
        facts.emplace_back("ends-meet", true);
    if (curve.spline()) {
        facts.emplace_back("knots", listOf(curve.spline()->knots().values()));
    } else {
        QJsonArray degrees;
        for (Index i = 0; i < curve.pieceCount(); ++i)
            degrees.append(curve.degree(i));
        facts.emplace_back("degrees", degrees);
    }
    facts.emplace_back("length", arcLength(curve));
    facts.emplace_back("bounds", cornersOf(bounds(curve), curve.controls().dimension()));
    QJsonArray joints;
    QJsonArray angles;
    for (Index i = 0; i < jointCount(curve); ++i) {
        joints.append(QString::fromStdString(continuityAt(curve, i).label()));
        constexpr double stepsPerDegree = 1e6; // Further digits are rounding noise.
        angles.append(std::round(jointAngle(curve, i) / radiansPerDegree * stepsPerDegree) / stepsPerDegree);
    }
    facts.emplace_back("joints", joints);
    facts.emplace_back("angles", angles);
}

void addPatchFacts(const Geometry& patch, Facts& facts) {
    QJsonArray degrees;
    for (const int degree : patch->degrees())
        degrees.append(degree);
    facts.emplace_back("degree", degrees.size() == 1 ? degrees.first() : QJsonValue(degrees));
    QJsonArray knots;
    for (const KnotVector* vector : patch->knotVectors())
        knots.append(listOf(vector->values()));
    if (!knots.isEmpty())
        facts.emplace_back("knots", knots);
    if (const auto* rectangle = patch.get<RectanglePatch>()) {
        const auto fit = fitTriangle(*rectangle);
        facts.emplace_back("triangle", fit && fit->deviation <= tolerance::distance(rectangle->controls().box()));
        if (fit)
            facts.emplace_back("residual", fit->deviation);
    }
    facts.emplace_back("bounds", cornersOf(controlsOf(patch).box(), controlsOf(patch).dimension()));
}

Facts factsOf(const Shape& shape, const Scene& scene) {
    const ControlPoints& controls = controlsOf(shape.geometry);
    Facts facts{{"type", QString::fromStdString(shape.geometry->typeName())},
                {"dimension", controls.dimension()},
                {"rational", controls.isRational()},
                {"points", qint64(controls.size())}};
    if (!shape.layer.empty())
        facts.emplace_back("layer", QString::fromStdString(shape.layer));
    if (scene.isHidden(shape))
        facts.emplace_back("hidden", true);
    if (const auto curve = asCurve(shape.geometry))
        addCurveFacts(*curve, facts);
    else
        addPatchFacts(shape.geometry, facts);
    return facts;
}

QString spelled(const QJsonValue& value) {
    if (value.isBool())
        return value.toBool() ? "yes" : "no";
    if (!value.isArray())
        return value.isString() ? value.toString() : QString::number(value.toDouble(), 'g', 12);
    QStringList items;
    const QJsonArray list = value.toArray();
    for (const QJsonValue item : list)
        items.append(item.isArray() ? '(' + spelled(item) + ')' : spelled(item));
    return items.isEmpty() ? "none" : items.join(' ');
}

} // namespace

QByteArray infoAsJson(const Scene& scene) {
    QJsonArray shapes;
    for (const ShapePtr& shape : scene.shapes) {
        QJsonObject object{{"name", QString::fromStdString(shape->name)}};
        for (const auto& [key, value] : factsOf(*shape, scene))
            object.insert(key, value);
        shapes.append(object);
    }
    return QJsonDocument(QJsonObject{{"units", QString::fromStdString(scene.units)}, {"shapes", shapes}}).toJson();
}

QByteArray infoAsText(const Scene& scene) {
    QString text = QString::number(scene.size()) + (scene.size() == 1 ? " shape" : " shapes");
    text += scene.units.empty() ? "\n" : ", in " + QString::fromStdString(unitInWords(scene.units)) + '\n';
    for (Index i = 0; i < scene.size(); ++i) {
        text += QString::fromStdString(shapePlace(i, scene[i].name)) + '\n';
        for (const auto& [key, value] : factsOf(scene[i], scene))
            text += "  " + key.leftJustified(10) + spelled(value).simplified() +
                    (key == "length" && !scene.units.empty() ? ' ' + QString::fromStdString(scene.units) : "") + '\n';
    }
    return text.toUtf8();
}

} // namespace spanwise
