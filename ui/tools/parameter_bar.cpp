#include "ui/tools/parameter_bar.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "ui/document/wording.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>

namespace spanwise {
namespace {

/// A tolerance's slider is logarithmic, in these steps to a power of ten of the shapes' size.
constexpr int ticksPerDecade = 10;

bool isAsked(const Parameter& parameter) {
    return parameter.kind == Parameter::Kind::Tolerance ||
           (parameter.kind != Parameter::Kind::Place && !parameter.optional);
}

} // namespace

bool ParameterBar::isNeeded(const Operation& operation) {
    return std::any_of(operation.parameters.begin(), operation.parameters.end(), isAsked);
}

ParameterBar::ParameterBar(const Operation& operation) {
    using enum Parameter::Kind;
    constexpr int fieldsInARow = 3;
    setObjectName(QString::fromUtf8(operation.id) + "-bar");
    QFont bold = font();
    bold.setBold(true);
    addLabel(Wording::title(operation))->setFont(bold);
    for (const Parameter& parameter : operation.parameters) {
        if (!isAsked(parameter))
            continue;
        if (!fields_.empty() && fields_.size() % fieldsInARow == 0) {
            addStretch();
            newRow();
        }
        if (parameter.kind != Flag)
            addLabel(' ' + Wording::fromTable(parameter.label));
        switch (parameter.kind) {
        case Integer: fields_.push_back(addInteger(parameter)); break;
        case Tolerance: fields_.push_back(addTolerance(parameter)); break;
        case Vector:
        case Pivot: fields_.push_back(addVector(parameter)); break;
        case Choice: fields_.push_back(addChoice(parameter)); break;
        case Flag: fields_.push_back(addFlag(parameter)); break;
        default: fields_.push_back(addNumber(parameter));
        }
    }
    addStretch();
    newRow();
    outcome_ = addMessage("outcome");
    apply_ = addButton("apply", tr("Apply"), tr("Keep this result (Enter)"));
    connect(apply_, &QPushButton::clicked, this, &ParameterBar::applied);
    connect(addButton("cancel", tr("Cancel"), tr("Leave the shapes as they were (Escape)")), &QPushButton::clicked,
            this, &ParameterBar::cancelled);
    typing_.setSingleShot(true);
    typing_.setInterval(200);
    connect(&typing_, &QTimer::timeout, this, &ParameterBar::edited);
}

QLineEdit* ParameterBar::addText(const Parameter& parameter, const QString& suffix) {
    auto* field =
        add(new QLineEdit, (QString::fromUtf8(parameter.id) + suffix).toUtf8().constData(),
            (Wording::fromTable(parameter.label) + ' ' + suffix).trimmed(), Wording::fromTable(parameter.tip));
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("0.00000000"));
    field->setPlaceholderText(suffix);
    connect(field, &QLineEdit::textEdited, &typing_, qOverload<>(&QTimer::start));
    first_ = first_ ? first_ : field;
    return field;
}

ParameterBar::Field ParameterBar::addNumber(const Parameter& parameter) {
    QLineEdit* field = addText(parameter);
    return {&parameter, [&parameter, field](const Box&, bool) { field->setText(QString::fromUtf8(parameter.preset)); },
            [&parameter, field] { return parseValue(parameter, field->text().toStdString()); }};
}

ParameterBar::Field ParameterBar::addInteger(const Parameter& parameter) {
    auto* field =
        add(new QSpinBox, parameter.id.data(), Wording::fromTable(parameter.label), Wording::fromTable(parameter.tip));
    field->setRange(static_cast<int>(std::max(parameter.low, -1e9)), static_cast<int>(std::min(parameter.high, 1e9)));
    connect(field, &QSpinBox::valueChanged, &typing_, qOverload<>(&QTimer::start));
    first_ = first_ ? first_ : field;
    return {&parameter,
            [&parameter, field](const Box&, bool) { field->setValue(QString::fromUtf8(parameter.preset).toInt()); },
            [field] { return static_cast<double>(field->value()); }};
}

ParameterBar::Field ParameterBar::addTolerance(const Parameter& parameter) {
    looseness_ = addSlider("looseness", tr("From tight to loose"), -7 * ticksPerDecade, -ticksPerDecade);
    QLineEdit* field = addText(parameter);
    const auto showTicks = [this, field](int ticks) {
        field->setText(QString::number(size_ * std::pow(10.0, static_cast<double>(ticks) / ticksPerDecade), 'g', 2));
    };
    connect(looseness_, &QSlider::valueChanged, this, [this, showTicks](int ticks) {
        showTicks(ticks);
        emit edited();
    });
    const auto reset = [this, &parameter, showTicks](const Box&, bool) {
        const QSignalBlocker blocker(looseness_);
        looseness_->setValue(qRound(std::log10(parameter.fraction) * ticksPerDecade));
        showTicks(looseness_->value());
    };
    return {&parameter, reset, [this, &parameter, field] {
                Value value = parseValue(parameter, field->text().toStdString());
                // A slip of the finger could ask for millions of pieces.
                if (std::get<double>(value) < 1e-10 * size_)
                    fail("it must be at least 1e-10 of the shapes' size");
                return value;
            }};
}

ParameterBar::Field ParameterBar::addVector(const Parameter& parameter) {
    const std::array axes{addText(parameter, "x"), addText(parameter, "y"), addText(parameter, "z")};
    const auto reset = [&parameter, axes](const Box& box, bool inSpace) {
        Point start =
            parameter.preset.empty() ? Point::Zero() : std::get<Point>(parseValue(parameter, parameter.preset));
        if (parameter.kind == Parameter::Kind::Pivot && !box.isEmpty()) {
            // Few enough digits to read, and near enough to the middle not to show.
            const double steps = box.size() > 0 ? std::pow(10.0, 4 - std::floor(std::log10(box.size()))) : 1;
            const Point middle = box.min / 2 + box.max / 2;
            const Point rounded = (middle * steps).array().round() / steps;
            start = steps >= 1 && box.size() > 0 && rounded.allFinite() ? rounded : middle;
        }
        for (int axis = 0; axis < 3; ++axis) {
            axes[axis]->setText(QString::fromStdString(numberText(start[axis])));
            axes[axis]->setCursorPosition(0);
        }
        axes[2]->setVisible(inSpace);
    };
    return {&parameter, reset, [axes] {
                Point point;
                for (int axis = 0; axis < 3; ++axis)
                    point[axis] = typedNumber(axes[axis]->text().toStdString());
                return Value(point);
            }};
}

ParameterBar::Field ParameterBar::addChoice(const Parameter& parameter) {
    auto* field =
        add(new QComboBox, parameter.id.data(), Wording::fromTable(parameter.label), Wording::fromTable(parameter.tip));
    field->addItems(Wording::choices(parameter));
    connect(field, &QComboBox::activated, this, &ParameterBar::edited);
    const auto reset = [&parameter, field](const Box&, bool) {
        field->setCurrentIndex(
            parameter.preset.empty() ? 0 : static_cast<int>(std::get<double>(parseValue(parameter, parameter.preset))));
    };
    return {&parameter, reset, [field] { return static_cast<double>(field->currentIndex()); }};
}

ParameterBar::Field ParameterBar::addFlag(const Parameter& parameter) {
    const QString label = Wording::fromTable(parameter.label);
    auto* field = add(new QCheckBox(label), parameter.id.data(), label, Wording::fromTable(parameter.tip));
    connect(field, &QCheckBox::clicked, this, &ParameterBar::edited);
    return {&parameter, [field](const Box&, bool) { field->setChecked(false); },
            [field] { return field->isChecked() ? 1.0 : 0.0; }};
}

void ParameterBar::reset(const Box& box, bool inSpace) {
    size_ = box.size() > 0 && std::isfinite(box.size()) ? box.size() : 1;
    for (const Field& field : fields_)
        field.reset(box, inSpace);
    typing_.stop();
}

Arguments ParameterBar::arguments() const {
    Arguments arguments;
    for (const Field& field : fields_)
        arguments.set(field.parameter->id, within([&] { return field.parameter->label; }, field.read));
    return arguments;
}

void ParameterBar::setOutcome(const QString& text, bool applicable) {
    outcome_->setText(text);
    apply_->setEnabled(applicable);
}

QString ParameterBar::outcome() const {
    return outcome_->text();
}

void ParameterBar::focusFirstField() {
    if (first_)
        first_->setFocus(Qt::TabFocusReason);
}

void ParameterBar::loosen(int steps) {
    if (looseness_)
        looseness_->setValue(looseness_->value() + steps);
}

} // namespace spanwise
