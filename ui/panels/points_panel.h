#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"

#include <QWidget>

namespace spanwise {

/// Both polygons of the current shape as tables, under a line that says what the shape is.
class PointsPanel : public QWidget {
    Q_OBJECT
public:
    PointsPanel(Document& document, ViewState& view, QWidget* parent = nullptr);
};

} // namespace spanwise
