#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"

#include <QWidget>

namespace spanwise {

/// The distinct knots of the current curve's B-spline, with how often each repeats. A stored one can be typed.
class KnotsPanel : public QWidget {
    Q_OBJECT

public:
    KnotsPanel(Document& document, ViewState& view, QWidget* parent = nullptr);
};

} // namespace spanwise
