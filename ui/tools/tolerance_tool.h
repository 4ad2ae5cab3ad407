#pragma once

#include "core/operations/forms.h"
#include "ui/canvas/canvas.h"
#include "ui/widgets/option_bar.h"

class QLineEdit;

namespace spanwise {

/// Previews the selected curves as simplified B-splines or as cubics, while the user chooses the tolerance.
class ToleranceTool : public Tool {
    Q_OBJECT
public:
    ToleranceTool(Canvas& canvas, Form form);

    OptionBar* bar() const override { return bar_; }
    void press(const Pointer& /*pointer*/) override {}
    void move(const Pointer& /*pointer*/) override {}
    bool key(const QKeyEvent& event) override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;

private:
    void show();
    void apply();

    Canvas& canvas_;
    Form form_;
    OptionBar* bar_;
    QSlider* slider_;
    QLineEdit* field_;
    QLabel* outcome_;
    Scene originals_;
    double size_ = 1;
};

} // namespace spanwise
