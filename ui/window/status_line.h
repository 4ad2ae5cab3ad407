#pragma once

#include "canvas.h"

#include <QStatusBar>

class QLabel;

namespace spanwise {

/// What a click or drag would do now, where the mouse is, and the zoom.
class StatusLine : public QStatusBar {
    Q_OBJECT
public:
    StatusLine(Canvas& canvas, QWidget* parent);

    void setHint(const QString& hint);

private:
    QLabel* hint_;
};

} // namespace spanwise
