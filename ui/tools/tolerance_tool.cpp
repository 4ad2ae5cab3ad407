#include "ui/tools/tolerance_tool.h"

#include "core/base/message.h"
#include "core/io/text/text.h"
#include "ui/canvas/outline.h"
#include "ui/document/selection_edits.h"
#include "ui/document/wording.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>

namespace spanwise {
namespace {

/// The slider is logarithmic, in these steps to a power of ten of the curves' size.
constexpr int ticksPerDecade = 10;

} // namespace

ToleranceTool::ToleranceTool(Canvas& canvas, Form form) : canvas_(canvas), form_(form), bar_(new OptionBar) {
    bar_->setObjectName(form == Form::Cubic ? "cubicsBar" : "simplifyBar");
    bar_->addLabel(tr("Tolerance"));
    slider_ = bar_->addSlider("looseness", tr("From tight to loose"), -7 * ticksPerDecade, -ticksPerDecade);
    field_ =
        bar_->add(new QLineEdit, "tolerance", tr("Tolerance"), tr("How far the curves may move, in drawing units"));
    field_->setFixedWidth(field_->fontMetrics().horizontalAdvance("0.00000000"));
    outcome_ = bar_->addMessage("outcome");
    connect(bar_->addButton("apply", tr("Apply"), tr("Keep this result (Enter)")), &QPushButton::clicked, this,
            &ToleranceTool::apply);
    connect(bar_->addButton("cancel", tr("Cancel"), tr("Leave the curves as they were (Escape)")),
            &QPushButton::clicked, this, &Tool::finished);
    connect(slider_, &QSlider::valueChanged, this, [this](int ticks) {
        field_->setText(QString::number(size_ * std::pow(10.0, static_cast<double>(ticks) / ticksPerDecade), 'g', 2));
        show();
    });
    connect(field_, &QLineEdit::editingFinished, this, &ToleranceTool::show);
    connect(&canvas.document(), &Document::committed, this, [this] {
        if (canvas_.tool() == this)
            emit finished();
    });
}

void ToleranceTool::start() {
    originals_ = selectedShapes(canvas_.document().scene(), canvas_.document().selection());
    size_ = boxOf(originals_).size();
    {
        const QSignalBlocker blocker(slider_);
        slider_->setValue(slider_->maximum());
    }
    slider_->setValue((form_ == Form::Cubic ? -4 : -3) * ticksPerDecade);
}

void ToleranceTool::stop() {
    canvas_.document().cancelPreview();
    originals_ = {};
}

void ToleranceTool::show() {
    if (canvas_.tool() != this)
        return;
    double deviation = 0;
    Index points = 0;
    Index pieces = 0;
    const bool shown = canvas_.document().preview([&](Document::State& state) {
        const auto tolerance = parseTypedNumber(field_->text().toStdString());
        if (!tolerance || (form_ == Form::Cubic && *tolerance > 0 && *tolerance < 1e-10 * size_))
            fail("the tolerance must be a number, and no less than 1e-10 of the curves' size");
        replaceSelected(state, [&](const ShapePtr& shape) {
            std::vector<ShapePtr> results;
            for (const ShapePtr& chain : convertShape(shape, {Form::Bezier}).shape) {
                const auto converted = convertShape(chain, {form_, tolerance});
                results.push_back(converted.shape.front());
                deviation = std::max(deviation, converted.deviation);
                points += controlsOf(results.back()->geometry).size();
                pieces += requireCurve(results.back()->geometry).pieceCount();
            }
            return results;
        });
    });
    const QString count = form_ == Form::Cubic ? tr("Pieces: %1.").arg(pieces) : tr("Points: %1.").arg(points);
    if (shown)
        outcome_->setText(tr("%1 Deviation at most %2.").arg(count, Wording::number(deviation, 2)));
}

void ToleranceTool::apply() {
    canvas_.document().commit(form_ == Form::Cubic ? tr("Convert to cubics") : tr("Simplify"));
    emit canvas_.document().told(outcome_->text());
    emit finished();
}

bool ToleranceTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter)
        apply();
    else if (event.key() == Qt::Key_Escape)
        emit finished();
    else if (event.key() == Qt::Key_Left || event.key() == Qt::Key_Right)
        slider_->triggerAction(event.key() == Qt::Key_Left ? QSlider::SliderSingleStepSub
                                                           : QSlider::SliderSingleStepAdd);
    else
        return false;
    return true;
}

void ToleranceTool::paint(QPainter& painter, const PaintContext& context) const {
    Polylines lines;
    for (const ShapePtr& shape : originals_.shapes)
        addOutline(lines, context, requireCurve(shape->geometry), CurveIndex(requireCurve(shape->geometry)));
    stroke(painter, lines, context.theme().construction, context.look.scale);
}

QString ToleranceTool::hint() const {
    return tr("The thin line is the original. Enter applies; Escape cancels.");
}

} // namespace spanwise
