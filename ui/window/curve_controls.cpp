#include "ui/window/curve_controls.h"

#include "core/curve/chain_builder.h"
#include "core/scene/patch_nets.h"
#include "ui/tools/draft_tool.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QSpinBox>

namespace spanwise {

CurveControls::CurveControls(const Workbench& bench)
    : QWidget(&bench.window), bench_(bench), degree_(new QSpinBox(this)), ends_(new QComboBox(this)) {
    degree_->setObjectName("curveDegree");
    // Wider than the limit, so that 99 is refused and not cut short to 9.
    degree_->setRange(1, 999);
    degree_->setKeyboardTracking(false);
    degree_->setAccessibleName(tr("Degree"));
    degree_->setToolTip(tr(
        "The degree. A B-spline keeps its polygon and gets even knots; Bézier pieces keep their shape if they can."));
    ends_->setObjectName("ends");
    ends_->setAccessibleName(tr("Ends"));
    ends_->setFocusPolicy(Qt::TabFocus);
    const auto needsSpline = bench.needs(operationNamed("set-ends"));
    const auto addEnds = [&](const char* id, Ends ends, const QString& text, const QString& tip) {
        ends_->addItem(text);
        bench.actions.add({id, text, tip, "", nullptr, [this, ends] { setEnds(ends); },
                           [this, needsSpline] { return editsSelection() ? needsSpline() : QString(); },
                           [this, ends] { return ends_->currentIndex() == static_cast<int>(ends); }, true});
    };
    addEnds("ends.clamped", Ends::Clamped, tr("Clamped"), tr("The curve starts and ends on its polygon"));
    addEnds("ends.uniform", Ends::Uniform, tr("Uniform"),
            tr("Evenly spaced knots throughout, so that every span converts by S"));
    addEnds("ends.periodic", Ends::Periodic, tr("Periodic"), tr("The polygon and the curve close smoothly"));

    bench.actions.add({"degree.up",
                       tr("Same Polygon, Degree &Up"),
                       tr("One degree more on the same polygon, as the toolbar's box gives"),
                       "D",
                       nullptr,
                       [this] { degree_->stepUp(); },
                       {},
                       {},
                       true});
    bench.actions.add({"degree.down",
                       tr("Same Polygon, Degree Do&wn"),
                       tr("One degree less on the same polygon, as the toolbar's box gives"),
                       "Shift+D",
                       nullptr,
                       [this] { degree_->stepDown(); },
                       {},
                       {},
                       true});

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 0, 6, 0);
    for (QWidget* control : std::initializer_list<QWidget*>{degree_, ends_}) {
        auto* label = new QLabel(control->accessibleName(), this);
        label->setBuddy(control);
        layout->addWidget(label);
        layout->addWidget(control);
        if (control == ends_)
            connect(&bench.views, &ViewStack::currentChanged, this, [this, label] {
                label->setVisible(!bench_.views.showsSpace());
                ends_->setVisible(!bench_.views.showsSpace());
            });
    }
    connect(degree_, &QSpinBox::valueChanged, this, &CurveControls::setDegree);
    // After a click on its arrows, the keys are still meant for the view.
    connect(
        degree_, &QSpinBox::valueChanged, this,
        [this] {
            if (degree_->hasFocus() && QGuiApplication::mouseButtons() != Qt::NoButton)
                bench_.views.currentWidget()->setFocus();
        },
        Qt::QueuedConnection);
    connect(ends_, &QComboBox::activated, this, [this](int index) { setEnds(static_cast<Ends>(index)); });
    connect(&bench.document, &Document::selectionChanged, this, &CurveControls::refresh);
    connect(&bench.canvas, &Canvas::toolChanged, this, &CurveControls::refresh);
    connect(&bench.view, &ViewState::proposalChanged, this, [this] {
        if (!degree_->hasFocus())
            refresh();
    });
}

bool CurveControls::editsSelection() const {
    return !qobject_cast<DraftTool*>(bench_.canvas.tool()) && bench_.document.currentShape();
}

void CurveControls::refresh() {
    const Shape* shape = editsSelection() ? bench_.view.shownFor(bench_.document.state()).currentShape() : nullptr;
    const auto curve = shape ? asCurve(shape->geometry) : std::nullopt;
    const QSignalBlocker blocker(degree_);
    const bool patch = shape && !curve;
    degree_->setValue(patch   ? patchDegree(shape->geometry)
                      : curve ? highestDegree(*curve)
                              : bench_.view.options().degree);
    const bool chain = patch || (curve && curve->chain());
    ends_->setEnabled(!chain);
    ends_->setCurrentIndex(
        chain ? -1 : static_cast<int>(curve ? endsOf(curve->spline()->knots()) : bench_.view.options().ends));
    ends_->setToolTip(chain ? tr("Only a B-spline has a choice of ends")
                            : tr("How the B-spline ends. Choosing spaces its knots evenly."));
}

void CurveControls::keyPressEvent(QKeyEvent* event) {
    // Escape goes on to take the focus away, which would store what has been typed.
    if (event->key() == Qt::Key_Escape)
        refresh();
    QWidget::keyPressEvent(event);
}

void CurveControls::setDegree(int degree) {
    if (editsSelection())
        bench_.document.run("set-degree", {{"degree", static_cast<double>(degree)}});
    else if (degree > maxDegree)
        emit bench_.document.refused(tr("The degree can be %1 at most.").arg(maxDegree));
    else
        bench_.view.set(&ViewOptions::degree, degree);
    refresh();
}

void CurveControls::setEnds(Ends ends) {
    if (editsSelection())
        bench_.document.run("set-ends", {{"ends", static_cast<double>(ends)}});
    else
        bench_.view.set(&ViewOptions::ends, ends);
    refresh();
}

} // namespace spanwise
