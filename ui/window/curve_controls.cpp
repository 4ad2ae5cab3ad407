#include "ui/window/curve_controls.h"

#include "ui/tools/draft_tool.h"
#include "ui/widgets/setup.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QSpinBox>

namespace spanwise {

CurveControls::CurveControls(const Workbench& bench)
    : QWidget(&bench.window), bench_(bench), degree_(new QSpinBox(this)), ends_(new QComboBox(this)) {
    identify(degree_, "curveDegree", tr("Degree"),
             tr("The degree of the same shape: raising it is exact, and lowering it finds the nearest. With "
                "nothing selected, the degree for new curves."));
    // Wider than the limit, so that 99 is refused and not cut short to 9.
    degree_->setRange(1, 999);
    degree_->setKeyboardTracking(false);
    // Turning the wheel over it does not take the focus.
    degree_->setFocusPolicy(Qt::StrongFocus);
    degree_->installEventFilter(this);
    identify(ends_, "ends", tr("Ends"));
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
            tr("The knots go on evenly beyond the ends; where all are even, every span converts by S"));
    addEnds("ends.periodic", Ends::Periodic, tr("Periodic"), tr("The polygon and the curve are loops"));
    bench.actions.add({"ends.even", tr("Same Polygon, &Even Knots"),
                       tr("Space the knots evenly and keep the polygon, which moves the curve"), "", nullptr,
                       [this] { spaceKnotsEvenly(); },
                       [this] {
                           const Shape* shape = bench_.document.upcoming().currentShape();
                           return shape && is<BSpline>(shape->geometry) ? QString() : tr("Select a B-spline first");
                       }});

    const auto addStep = [&](const char* id, const QString& text, const QString& tip, const char* keys, int step) {
        bench.actions.add(
            {id, text, tip, keys, nullptr, [this, step] { setDegree(degree_->value() + step, false); }, {}, {}, true});
    };
    addStep("degree.up", tr("Same Polygon, Degree &Up"),
            tr("One degree more. A B-spline keeps its polygon and gets even knots, so the curve moves"), "D", 1);
    addStep("degree.down", tr("Same Polygon, Degree Do&wn"),
            tr("One degree less. A B-spline keeps its polygon and gets even knots, so the curve moves"), "Shift+D", -1);

    auto* layout = layOut<QHBoxLayout>(this, {6, 0, 6, 0});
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
    connect(degree_, &QSpinBox::valueChanged, this, [this](int degree) { setDegree(degree, true); });
    connect(ends_, &QComboBox::activated, this, [this](int index) { setEnds(static_cast<Ends>(index)); });
    connect(&bench.document, &Document::selectionChanged, this, &CurveControls::refresh);
    connect(&bench.toolbox, &Toolbox::toolChanged, this, &CurveControls::refresh);
    connect(&bench.view, &ViewState::proposalChanged, this, [this] {
        if (!degree_->hasFocus())
            refresh();
    });
}

bool CurveControls::editsSelection() const {
    return !qobject_cast<DraftTool*>(bench_.toolbox.tool()) && bench_.document.currentShape();
}

void CurveControls::refresh() {
    const Shape* shape = editsSelection() ? bench_.view.shownFor(bench_.document.state()).currentShape() : nullptr;
    const auto curve = asCurve(shape);
    const QSignalBlocker blocker(degree_);
    degree_->setValue(shape ? highestDegreeOf(shape->geometry) : bench_.view.editOptions().degree);
    const bool chain = shape && !(curve && curve->spline());
    ends_->setEnabled(!chain);
    ends_->setCurrentIndex(
        chain ? -1 : static_cast<int>(curve ? endsOf(curve->spline()->knots()) : bench_.view.editOptions().ends));
    ends_->setToolTip(chain ? tr("Only a B-spline has a choice of ends")
                            : tr("How the B-spline ends. The curve keeps its shape if it can."));
}

void CurveControls::keyPressEvent(QKeyEvent* event) {
    // Escape goes on to take the focus away, which would store what has been typed.
    if (event->key() == Qt::Key_Escape)
        refresh();
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        bench_.views.currentWidget()->setFocus();
    else
        QWidget::keyPressEvent(event);
}

bool CurveControls::eventFilter(QObject* watched, QEvent* event) {
    // After a click on the arrows, the keys are still meant for the view. Leaving at once also stops their repeating,
    // which a slow edit would set off.
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick)
        QMetaObject::invokeMethod(
            this, [this] { bench_.views.currentWidget()->setFocus(); }, Qt::QueuedConnection);
    return QWidget::eventFilter(watched, event);
}

void CurveControls::setDegree(int degree, bool keepShape) {
    if (degree < 1 || degree > maxDegree)
        emit bench_.document.refused(tr("The degree must be from 1 to %1.").arg(maxDegree));
    else if (editsSelection())
        bench_.document.run("set-degree",
                            {{"degree", static_cast<double>(degree)}, {"keep-shape", keepShape ? 1.0 : 0.0}});
    else
        bench_.view.set(&EditOptions::degree, degree);
    refresh();
}

void CurveControls::setEnds(Ends ends) {
    if (editsSelection())
        bench_.document.run("set-ends", {{"ends", static_cast<double>(ends)}});
    else
        bench_.view.set(&EditOptions::ends, ends);
    refresh();
}

void CurveControls::spaceKnotsEvenly() {
    Document& document = bench_.document;
    if (const auto curve = document.currentCurve(); curve && curve->spline())
        document.run("set-ends", {{"ends", static_cast<double>(endsOf(curve->spline()->knots()))}, {"keep-shape", 0.0}},
                     Selection::of(document.selection().current));
}

} // namespace spanwise
