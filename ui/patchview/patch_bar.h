#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"
#include "ui/widgets/option_bar.h"

class QComboBox;

namespace spanwise {

class Player;

/// The controls above the patch view: the morph of a triangle, the companion of a rectangle, and how points drag.
class PatchBar : public OptionBar {
    Q_OBJECT
public:
    PatchBar(Document& document, ViewState& view);

private:
    void refresh();

    Document& document_;
    ViewState& view_;
    std::vector<QWidget*> triangleControls_;
    Player* morph_;
    QComboBox* companion_;
    QComboBox* axis_;
    QComboBox* up_;
    int degree_ = 1;
};

} // namespace spanwise
