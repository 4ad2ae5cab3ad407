#include "ui/lessons/facts.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/chain_builder.h"
#include "core/curve/curve_edits.h"
#include "core/curve/polygons.h"
#include "core/io/text/encoding.h"
#include "core/patch/net.h"
#include "core/scene/joining.h"
#include "core/scene/patch_nets.h"
#include "ui/document/wording.h"
#include "ui/lessons/matrix_facts.h"
#include "ui/lessons/settings_reader.h"
#include "ui/paint/theme.h"

#include <spanwise/continuity.h>
#include <spanwise/knots.h>

#include <QRegularExpression>

namespace spanwise {
namespace {

/// The words of one fact, and the situation that they are about.
struct Question {
    QStringList words;
    const Situation& situation;

    const Geometry& geometry() const {
        if (situation.scene.shapes.empty())
            fail("there is no shape");
        return situation.scene[std::max<Index>(situation.selection.current, 0)].geometry;
    }
    CurveView curve() const { return requireCurve(geometry()); }
    int degree() const { return asCurve(geometry()) ? highestDegree(curve()) : patchDegree(geometry()); }
    Handle point(int word) const { return pointNamed(words.value(word), situation).handle; }

    double number(int word) const {
        const auto value = parseNumber(words.value(word).toStdString());
        if (!value || !(std::abs(*value) < 1e9))
            fail("a number must follow ", excerpt(words.mid(0, word).join(' ').toStdString()));
        return *value;
    }

    template <class Type>
    const Type& as(const char* kind) const {
        if (!std::holds_alternative<Type>(geometry()))
            fail("the shape is not ", kind);
        return std::get<Type>(geometry());
    }

    const JoinPreview& preview() const {
        if (!situation.join || situation.scene.size() < 2)
            fail("no join is being shown");
        return *situation.join;
    }
    Joined joined() const { return joinAt(situation.scene, {0, true}, {1, false}, preview().options); }

    QString coloured(Handle handle) const {
        const HandleName name = nameOf(geometry(), handle);
        return QStringLiteral("<span style='color:%1'>%2<sub>%3</sub></span>")
            .arg(Theme::of(situation.options.dark).colourOf(handle.polygon).name(), name.letter.c_str(),
                 name.index.c_str());
    }
};

template <class Number>
Fact amount(Number value) {
    return {{}, static_cast<double>(value)};
}

Fact labelled(const Continuity& continuity) {
    return {QString::fromStdString(continuity.label()), continuity.parametric};
}

Fact recipeFact(const Question& q) {
    const Handle handle = q.point(1);
    if (handle.polygon == storedPolygon(q.geometry()))
        fail("a stored point has no recipe");
    QString text;
    for (const Link& link : recipe(q.geometry(), handle))
        text += (link.weight < 0  ? " − "
                 : text.isEmpty() ? " "
                                  : " + ") +
                (std::abs(link.weight) == 1 ? "" : Wording::weight(std::abs(link.weight)) + "&nbsp;") +
                q.coloured(link.handle);
    return {q.coloured(handle) + " =" + text};
}

Fact shareFact(const Question& q) {
    const Handle other = q.point(2);
    double weight = 0;
    for (const Link& link : linksOf(q.geometry(), q.point(1)))
        weight += link.handle == other ? link.weight : 0;
    return {Wording::weight(weight), weight};
}

Fact residualFact(const Question& q) {
    const auto& rectangle = q.as<RectanglePatch>("a rectangle");
    const double residual = toTriangle(rectangle).deviation;
    return amount(residual <= tolerance::distance(rectangle.controls().box()) ? 0 : residual);
}

/// How far the triangle of Z(t) is from the rectangle, halfway along the line of the first number.
Fact missFact(const Question& q) {
    const auto& rectangle = q.as<RectanglePatch>("a rectangle");
    const double own = q.situation.options.domainPoint.y();
    const double t = q.words.size() > 1 ? q.number(1) : own;
    const double miss =
        (evaluate(toRectangle(triangleAlong(rectangle, own)), 0.5, t) - evaluate(rectangle, 0.5, t)).norm();
    return amount(miss <= tolerance::distance(rectangle.controls().box()) ? 0 : miss);
}

Fact stepsLeft(const Question& q) {
    const auto steps =
        construct(q.situation.options.construction, q.curve(),
                  {std::min(q.situation.cursor.piece, q.curve().pieceCount() - 1), q.situation.cursor.t});
    return amount(std::max(0.0, std::ceil(static_cast<double>(steps.size()) - 1 - q.situation.options.roundsDone)));
}

Fact knotsFact(const Question& q) {
    QStringList values;
    for (const double knot : q.as<BSpline>("a B-spline").knots().values())
        values.append(Wording::number(knot, 3));
    return {values.join(", ")};
}

const std::map<QString, Fact (*)(const Question&)>& facts() {
    using Q = const Question&;
    static const std::map<QString, Fact (*)(Q)> table{
        {"shapes", [](Q q) { return amount(q.situation.scene.size()); }},
        {"type", [](Q q) { return Fact{QString::fromStdString(typeName(q.geometry()))}; }},
        {"degree", [](Q q) { return amount(q.degree()); }},
        {"points", [](Q q) { return amount(controlsOf(q.geometry()).size()); }},
        {"pieces", [](Q q) { return amount(q.curve().pieceCount()); }},
        {"knots", knotsFact},
        {"multiplicity", [](Q q) { return amount(multiplicity(q.as<BSpline>("a B-spline").knots(), q.number(1))); }},
        {"continuity", [](Q q) { return labelled(continuityAt(q.curve(), static_cast<Index>(q.number(1)))); }},
        {"name", [](Q q) { return Fact{q.coloured(q.point(1))}; }},
        {"x", [](Q q) { return amount(locate(q.geometry(), q.point(1)).position.x()); }},
        {"y", [](Q q) { return amount(locate(q.geometry(), q.point(1)).position.y()); }},
        {"z", [](Q q) { return amount(locate(q.geometry(), q.point(1)).position.z()); }},
        {"recipe", recipeFact},
        {"share", shareFact},
        {"moved", [](Q q) { return amount(piecesMovedBy(q.curve(), q.point(1)).size()); }},
        {"marker",
         [](Q q) {
             return amount(curveParameter(
                 q.curve(), {std::min(q.situation.cursor.piece, q.curve().pieceCount() - 1), q.situation.cursor.t}));
         }},
        {"polygons",
         [](Q q) {
             return Fact{QStringList{"bspline", "both", "bezier"}[static_cast<int>(q.situation.options.polygons)]};
         }},
        {"steps-left", stepsLeft},
        {"join-stage", [](Q q) { return amount(q.preview().stage); }},
        {"join-weight", [](Q q) { return amount(q.preview().options.weight); }},
        {"join-continuity", [](Q q) { return labelled(continuityAt(q.joined().chain, q.joined().joint)); }},
        {"movement", [](Q q) { return amount(q.joined().movement); }},
        {"morph", [](Q q) { return amount(q.situation.options.morph); }},
        {"s", [](Q q) { return amount(q.situation.options.domainPoint.x()); }},
        {"t", [](Q q) { return amount(q.situation.options.domainPoint.y()); }},
        {"residual", residualFact},
        {"miss", missFact},
    };
    return table;
}

} // namespace

bool isFact(const QString& expression) {
    const QString word = expression.simplified().section(' ', 0, 0);
    return facts().contains(word) || isMatrixFact(word);
}

Fact factOf(const QString& expression, const Situation& situation) {
    Question question{expression.simplified().split(' '), situation};
    Fact fact = within([&] { return "the fact " + excerpt(expression.toStdString()); },
                       [&] {
                           if (const auto known = facts().find(question.words.front()); known != facts().end())
                               return known->second(question);
                           for (QString& word : question.words)
                               if (word == "n" || word == "n-1")
                                   word = QString::number(question.degree() - (word == "n" ? 0 : 1));
                           return matrixFact(question.words);
                       });
    if (fact.text.isEmpty() && fact.number) {
        const bool whole = *fact.number == std::round(*fact.number) && std::abs(*fact.number) < 1e9;
        fact.text =
            Wording::number(*fact.number, whole ? 9 : 3).replace(QRegularExpression("e(.*)"), "·10<sup>\\1</sup>");
    }
    return fact;
}

QString fillIn(const QString& text, const Situation& situation, bool lenient) {
    static const QRegularExpression bold(R"(\*\*(.+?)\*\*)");
    static const QRegularExpression italic(R"(\*(.+?)\*)");
    QString rich =
        text.toHtmlEscaped().replace(bold, "<b>\\1</b>").replace(italic, "<i>\\1</i>").replace("\n\n", "</p><p>");
    for (qsizetype open = 0; (open = rich.indexOf("{{", open)) >= 0;) {
        const qsizetype close = rich.indexOf("}}", open);
        if (close < 0)
            fail("a fact that starts with {{ lacks its }}");
        QString value = "–";
        try {
            value = factOf(rich.mid(open + 2, close - open - 2), situation).text;
        } catch (const Error&) {
            if (!lenient)
                throw;
        }
        rich.replace(open, close + 2 - open, value);
        open += value.size();
    }
    return "<p>" + rich + "</p>";
}

} // namespace spanwise
