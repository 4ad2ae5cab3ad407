#pragma once

#include "core/io/job.h"
#include "ui/document/view_state.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QSpinBox;

namespace spanwise {

/// Asks what a bare table of points means, and shows the curve that each answer gives.
class TableDialog : public QDialog {
    Q_OBJECT
public:
    TableDialog(BareTable table, const Appearance& look, QWidget* parent);

    /// Once the dialog is accepted.
    const Scene& scene() const { return scene_; }

private:
    class Preview;

    void refresh();

    BareTable table_;
    Scene scene_;
    QComboBox* meaning_;
    QSpinBox* degree_;
    QComboBox* ends_;
    Preview* preview_;
    QLabel* outcome_;
    QPushButton* accept_ = nullptr;
};

} // namespace spanwise
