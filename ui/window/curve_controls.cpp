#include "ui/window/curve_controls.h"

#include "core/curve/chain_builder.h"
#include "core/scene/patch_edits.h"
#include "ui/document/selection_edits.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QSpinBox>

namespace spanwise {

CurveControls::CurveControls(const Workbench& bench)
    : QWidget(&bench.window), bench_(bench), degree_(new QSpinBox(this)), ends_(new QComboBox(this)) {
    degree_->setObjectName("degree");
    degree_->setRange(1, maxDegree);
    degree_->setKeyboardTracking(false);
    degree_->setAccessibleName(tr("Degree"));
    degree_->setToolTip(tr(
        "The degree. A B-spline keeps its polygon and gets even knots; Bézier pieces keep their shape if they can."));
    ends_->setObjectName("ends");
    ends_->setAccessibleName(tr("Ends"));
    const auto needsSpline = bench.needs(is<BSpline>, tr("Only a B-spline has a choice of ends"));
    const auto addEnds = [&](const char* id, Ends ends, const QString& text, const QString& tip) {
        ends_->addItem(text);
        bench.actions.add({id, text, tip, "", nullptr, [this, ends] { setEnds(ends); },
                           [this, needsSpline] { return editsSelection() ? needsSpline() : QString(); },
                           [this, ends] { return ends_->currentIndex() == static_cast<int>(ends); }});
    };
    addEnds("ends.clamped", Ends::Clamped, tr("Clamped"), tr("The curve starts and ends on its polygon"));
    addEnds("ends.uniform", Ends::Uniform, tr("Uniform"),
            tr("Evenly spaced knots throughout, so that every span converts by S"));
    addEnds("ends.periodic", Ends::Periodic, tr("Periodic"), tr("The polygon and the curve close smoothly"));

    bench.actions.add({"degree.up", tr("Same Polygon, Degree &Up"),
                       tr("One degree more on the same polygon, as the toolbar's box gives"), "D", nullptr,
                       [this] { degree_->stepUp(); }});
    bench.actions.add({"degree.down", tr("Same Polygon, Degree Do&wn"),
                       tr("One degree less on the same polygon, as the toolbar's box gives"), "Shift+D", nullptr,
                       [this] { degree_->stepDown(); }});

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 0, 6, 0);
    for (QWidget* control : std::initializer_list<QWidget*>{degree_, ends_}) {
        auto* label = new QLabel(control->accessibleName(), this);
        label->setBuddy(control);
        layout->addWidget(label);
        layout->addWidget(control);
    }
    connect(degree_, &QSpinBox::valueChanged, this, &CurveControls::setDegree);
    connect(ends_, &QComboBox::activated, this, [this](int index) { setEnds(static_cast<Ends>(index)); });
    connect(&bench.document, &Document::selectionChanged, this, &CurveControls::refresh);
    connect(bench.actions["tool.select"], &QAction::toggled, this, &CurveControls::refresh);
}

bool CurveControls::editsSelection() const {
    return bench_.actions["tool.select"]->isChecked() && bench_.document.currentShape();
}

void CurveControls::refresh() {
    const auto curve = editsSelection() ? bench_.document.currentCurve() : std::nullopt;
    const QSignalBlocker blocker(degree_);
    const bool patch = editsSelection() && !curve;
    degree_->setValue(patch   ? patchDegree(bench_.document.currentShape()->geometry)
                      : curve ? highestDegree(*curve)
                              : bench_.view.options().degree);
    const bool chain = patch || (curve && curve->chain());
    ends_->setEnabled(!chain);
    ends_->setCurrentIndex(
        chain ? -1 : static_cast<int>(curve ? endsOf(curve->spline()->knots()) : bench_.view.options().ends));
    ends_->setToolTip(chain ? tr("Only a B-spline has a choice of ends")
                            : tr("How the B-spline ends. Choosing spaces its knots evenly."));
}

void CurveControls::setDegree(int degree) {
    if (editsSelection())
        bench_.document.edit(tr("Set degree"), [&](Document::State& state) {
            reshapeSelected(state, [&](const Geometry& geometry) { return withDegree(geometry, degree); });
        });
    else
        bench_.view.set(&ViewOptions::degree, degree);
    refresh();
}

void CurveControls::setEnds(Ends ends) {
    if (editsSelection())
        bench_.document.edit(tr("Set ends"), [&](Document::State& state) {
            reshapeSelected(state, [&](const Geometry& geometry) {
                return is<BSpline>(geometry) ? withEnds(std::get<BSpline>(geometry), ends) : geometry;
            });
        });
    else
        bench_.view.set(&ViewOptions::ends, ends);
    refresh();
}

} // namespace spanwise
