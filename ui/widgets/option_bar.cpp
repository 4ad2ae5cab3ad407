#include "ui/widgets/option_bar.h"

#include "ui/widgets/setup.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

namespace spanwise {

OptionBar::OptionBar(QWidget* parent) : QWidget(parent), rows_(layOut<QVBoxLayout>(this, {8, 4, 8, 4}, 3)) {
    newRow();
    hide();
}

void OptionBar::newRow() {
    row_ = new QHBoxLayout;
    row_->setSpacing(6);
    rows_->addLayout(row_);
}

void OptionBar::place(QWidget* control, const char* id, const QString& name, const QString& tip, int stretch) {
    // A click leaves the keys with the view, unless the control is one to type in.
    if (!control->testAttribute(Qt::WA_InputMethodEnabled) && control->focusPolicy() != Qt::NoFocus)
        control->setFocusPolicy(Qt::TabFocus);
    identify(control, id, name, tip);
    row_->addWidget(control, stretch);
}

QLabel* OptionBar::addLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    row_->addWidget(label);
    return label;
}

QLabel* OptionBar::addMessage(const char* id) {
    QLabel* label = plainLabel(id);
    row_->addWidget(label, 4);
    return label;
}

QSlider* OptionBar::addSlider(const char* id, const QString& name, int low, int high) {
    auto* slider = add(new QSlider(Qt::Horizontal), id, name, name, 2);
    slider->setRange(low, high);
    slider->setMinimumWidth(60);

    return slider;
}

QPushButton* OptionBar::addButton(const char* id, const QString& text, const QString& tip) {
    return add(new QPushButton(text), id, text, tip);
}

void OptionBar::addActionButton(QAction& action, const QString& text) {
    QPushButton* button = addButton((action.objectName() + "-button").toUtf8().constData(), text, {});
    const auto follow = [button, &action] {
        button->setEnabled(action.isEnabled());
        button->setToolTip(action.toolTip());
    };
    follow();
    connect(&action, &QAction::changed, button, follow);
    connect(button, &QPushButton::clicked, &action, &QAction::trigger);
}

void OptionBar::addStretch() {
    row_->addStretch(1);
}

} // namespace spanwise
