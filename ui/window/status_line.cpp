#include "ui/window/status_line.h"

#include "ui/document/wording.h"
#include "ui/widgets/segment_button.h"
#include "ui/widgets/setup.h"

#include <QAction>
#include <QLabel>
#include <QToolButton>

namespace spanwise {

StatusLine::StatusLine(ViewStack& views, Notice& notice, QWidget* parent)
    : QStatusBar(parent), hint_(plainLabel("hint", false)) {
    Canvas& canvas = views.canvas();
    Document& document = views.toolbox().document();
    setSizeGripEnabled(false);
    hint_->setIndent(6);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    addWidget(hint_, 1);
    auto* recall = new QToolButton(this);
    recall->setObjectName("recall");
    recall->setText(tr("Last message"));
    recall->setToolTip(tr("Show the last message again"));
    recall->setFocusPolicy(Qt::NoFocus);
    recall->setFixedHeight(fontMetrics().height() + 4);
    addPermanentWidget(recall);
    recall->hide();
    connect(&notice, &Notice::recallable, recall, &QWidget::setVisible);
    connect(recall, &QToolButton::clicked, &notice, &Notice::recall);
    connect(&document, &Document::replaced, recall, &QWidget::hide);
    // A fixed size keeps a new number from laying the window out again.
    const auto addReadout = [&](const QString& name, const QString& widest) {
        auto* label = plainLabel("", false);
        label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        label->setFixedSize(fontMetrics().horizontalAdvance(widest), fontMetrics().height() + 4);
        label->setAccessibleName(name);
        label->setToolTip(name);
        addPermanentWidget(label);
        return label;
    };
    QLabel* position = addReadout(tr("Where the mouse is, in drawing units"), "−0000.000, −0000.000 mm");
    QLabel* zoom = addReadout(tr("Zoom, in pixels to a drawing unit"), "0.000e00 px/unit ");
    connect(&views.toolbox(), &Toolbox::hintChanged, hint_, &QLabel::setText);
    connect(&views, &ViewStack::currentChanged, this, [&views, position, zoom] {
        for (QLabel* readout : {position, zoom})
            readout->setVisible(!views.showsSpace());
    });
    connect(&canvas, &Canvas::pointerMoved, this, [position, &document](double x, double y) {
        position->setText(Wording::number(x, 5) + ", " + Wording::length(y, document.scene().units, 5));
    });
    const auto showZoom = [zoom, &canvas, &document] {
        const std::string& units = document.scene().units;
        zoom->setText(tr("%1 px/%2 ")
                          .arg(Wording::number(canvas.camera().scale, 3),
                               units.empty() ? tr("unit") : QString::fromStdString(units)));
    };
    connect(&canvas, &Canvas::cameraChanged, this, showZoom);
    connect(&document, &Document::committed, this, showZoom);
}

void StatusLine::addSwitch(const QList<QAction*>& choices) {
    auto* buttons = new QWidget;
    auto* row = layOut<QHBoxLayout>(buttons, {0, 0, 4, 0}, 0);
    for (QAction* choice : choices) {
        auto* button = new SegmentButton(choice == choices.front(), choice == choices.back());
        button->setObjectName(choice->objectName() + "-switch");
        button->setDefaultAction(choice);
        row->addWidget(button);
    }
    addPermanentWidget(buttons);
}

} // namespace spanwise
