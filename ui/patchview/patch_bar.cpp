#include "ui/patchview/patch_bar.h"

#include "ui/widgets/player.h"

#include <QComboBox>
#include <QLabel>

namespace spanwise {

PatchBar::PatchBar(Document& document, ViewState& view) : document_(document), view_(view) {
    triangleControls_.push_back(addLabel(tr("Triangle")));
    morph_ = add(new Player, "morph", tr("Morph"), tr("Turn the triangle's net into the rectangle's, row by row"), 3);

    triangleControls_.insert(triangleControls_.end(), {morph_, addLabel(tr("Rectangle"))});
    companion_ = add(new QComboBox, "companion", tr("Triangle to compare with"),
                     tr("Draw a triangle that is made from this rectangle"));
    companion_->addItems({tr("Compare with a triangle: off"), tr("Compare with the nearest triangle"),
                          tr("Compare with the triangle of Z(t)")});
    addStretch();
    axis_ = add(new QComboBox, "dragAxis", tr("Direction of drags"),
                tr("Which way a dragged point moves. Ctrl picks the nearest axis."));
    axis_->addItems({tr("Drag in the view plane"), tr("Drag along x"), tr("Drag along y"), tr("Drag along z")});

    up_ = add(new QComboBox, "upAxis", tr("The axis that is up"),
              tr("The axis that points up, about which the view orbits"));
    up_->addItems({tr("x up"), tr("y up"), tr("z up")});
    connect(up_, &QComboBox::activated, this, [this](int index) { view_.set(&ViewOptions::upAxis, index); });

    connect(morph_, &Player::moved, this, [this](double rows) {
        ViewOptions options = view_.options();
        options.morph = rows / degree_;
        if (!options.shows(Polygon::Bezier))
            options.polygons = PolygonView::Both;
        view_.setOptions(options);
    });
    connect(companion_, &QComboBox::activated, this,
            [this](int index) { view_.set(&ViewOptions::companion, static_cast<Companion>(index)); });
    connect(axis_, &QComboBox::activated, this, [this](int index) { view_.set(&ViewOptions::dragAxis, index - 1); });
    connect(&document, &Document::selectionChanged, this, &PatchBar::refresh);
    connect(&view, &ViewState::optionsChanged, this, &PatchBar::refresh);
}

void PatchBar::refresh() {
    const Geometry* patch = document_.currentShape() ? &document_.currentShape()->geometry : nullptr;
    const auto* triangle = std::get_if<TrianglePatch>(patch);
    // Both sets of controls at once would widen the view.
    if (triangle)
        companion_->hide();
    for (QWidget* control : triangleControls_)
        control->setVisible(triangle != nullptr);
    degree_ = triangle ? triangle->degree() : 1;
    morph_->setLastStep(degree_);
    morph_->setPosition(view_.options().shows(Polygon::Bezier) ? std::round(view_.options().morph * degree_ * 1e6) / 1e6
                                                               : 0);
    companion_->setVisible(std::get_if<RectanglePatch>(patch) != nullptr);
    companion_->setCurrentIndex(static_cast<int>(view_.options().companion));
    axis_->setCurrentIndex(view_.options().dragAxis + 1);
    up_->setCurrentIndex(view_.options().upAxis);
}

} // namespace spanwise
