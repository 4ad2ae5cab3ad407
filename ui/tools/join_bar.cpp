#include "ui/tools/join_bar.h"

#include "ui/document/wording.h"
#include "ui/tools/blend_painter.h"
#include "ui/widgets/player.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

namespace spanwise {

JoinBar::JoinBar(bool forCurves) : forCurves_(forCurves) {
    const Operation& join = operationNamed("join");
    const auto addChoice = [&](const Parameter& parameter) {
        return add(new QComboBox, parameter.id.data(), Wording::fromTable(parameter.label),
                   Wording::fromTable(parameter.tip));
    };
    method_ = addChoice(join.parameter("method"));
    method_->addItems(Wording::choices(join.parameter("method")));
    continuity_ = addChoice(join.parameter("continuity"));
    continuity_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    addLabel(tr("hold first"));
    weight_ = addSlider("weight", Wording::fromTable(join.parameter("weight").tip), 0, 100);
    addLabel(tr("hold second"));
    addStretch();
    apply_ = addButton("apply", tr("Apply"), tr("Keep this join (Enter)"));
    QPushButton* cancel = addButton("cancel", tr("Cancel"), tr("Leave the shapes as they are (Escape)"));
    newRow();
    player_ = add(new Player, "blendPlayer", tr("The blend, step by step"),
                  tr("Step through the construction of a blend"), 2);
    player_->setLastStep(lastBlendStage);
    const Parameter& keep = join.parameter("keep-joints");
    keep_ = add(new QCheckBox(Wording::fromTable(keep.label)), keep.id.data(), Wording::fromTable(keep.label),
                Wording::fromTable(keep.tip));
    outcome_ = addMessage("outcome");

    const auto change = [this](const auto& edit) {
        JoinOptions options = options_;
        edit(options);
        setOptions(options);
    };
    connect(method_, &QComboBox::activated, this,
            [=](int index) { change([=](JoinOptions& options) { options.method = static_cast<JoinMethod>(index); }); });
    connect(weight_, &QSlider::valueChanged, this,
            [=](int percent) { change([=](JoinOptions& options) { options.weight = percent / 100.0; }); });
    connect(continuity_, &QComboBox::activated, this, [=, this] {
        change([this](JoinOptions& options) {
            options.order = continuity_->currentText().mid(1).toInt();
            options.geometric = continuity_->currentText().startsWith('G');
        });
    });
    connect(keep_, &QCheckBox::clicked, this,
            [=](bool on) { change([=](JoinOptions& options) { options.keepNeighbours = on; }); });
    connect(apply_, &QPushButton::clicked, this, &JoinBar::applied);
    connect(cancel, &QPushButton::clicked, this, &JoinBar::cancelled);
    reserveRoom();
    showOptions();
}

void JoinBar::setOptions(const JoinOptions& options) {
    options_ = options;
    showOptions();
    emit optionsChanged();
}

void JoinBar::setDegree(int degree) {
    if (std::exchange(degree_, degree) != degree)
        showOptions();
}

void JoinBar::showOptions() {
    const bool blend = options_.method == JoinMethod::Blend;
    QStringList choices;
    for (int order = blend ? degree_ - 1 : 0; order <= degree_; ++order) {
        if (forCurves_ && options_.method == JoinMethod::Match && (order == 1 || order == 2))
            choices.append(QStringLiteral("G%1").arg(order));
        if (order < degree_)
            choices.append(QStringLiteral("C%1").arg(order));
    }
    const auto chosen = [this] {
        return QStringLiteral("%1%2").arg(options_.geometric ? 'G' : 'C').arg(options_.order.value_or(degree_ - 1));
    };
    if (!choices.contains(chosen())) {
        options_.order.reset();
        options_.geometric = false;
    }
    const QSignalBlocker blocker(weight_);
    method_->setCurrentIndex(static_cast<int>(options_.method));
    continuity_->clear();
    continuity_->addItems(choices);
    continuity_->setCurrentText(chosen());
    continuity_->setEnabled(!blend);
    weight_->setValue(qRound(100 * options_.weight));
    weight_->setEnabled(options_.method != JoinMethod::Nearest);
    player_->setVisible(blend && !options_.keepNeighbours);
    keep_->setChecked(options_.keepNeighbours);
    keep_->setVisible(forCurves_ && (!blend || options_.keepNeighbours));
}

void JoinBar::setOutcome(const QString& text, bool applicable, bool drastic) {
    QFont shown;
    shown.setBold(drastic);
    outcome_->setFont(shown);
    apply_->setText(drastic ? tr("Apply Anyway") : tr("Apply"));
    outcome_->setText(text);
    apply_->setEnabled(applicable);
    player_->setEnabled(applicable);
}

void JoinBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        reserveRoom();
}

/// Room for two lines, and for either word on the button, keeps the controls from shifting.
void JoinBar::reserveRoom() {
    outcome_->setMinimumHeight(2 * fontMetrics().lineSpacing() + 2);
    apply_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Apply Anyway") + "000"));
}

} // namespace spanwise
