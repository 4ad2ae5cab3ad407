#pragma once

#include "ui/tools/parameter_bar.h"
#include "ui/viewport/viewport.h"

namespace spanwise {

/// Previews any operation of the table while the user chooses its parameters. The document changes only on Apply.
class OperationTool : public Tool, Activity {
    Q_OBJECT
public:
    /// A variant has a row above its bar that names it and says what it does, so its bar does neither.
    OperationTool(Toolbox& toolbox, const Operation& operation, bool isVariant = false);

    ParameterBar* bar() const override { return bar_; }

    bool key(const QKeyEvent& event) override;
    bool claims(const QKeyEvent& event) const override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;

private:
    void settle() override;
    void cancel() override;

    /// Works the operation out for what the bar says. Returns false if that cannot be done.
    bool propose();
    QString describe(const SceneState& result) const;
    bool showsOriginal() const;
    void keepInView(const SceneState& result);
    void apply();

    const Operation& operation_;
    bool isVariant_;
    ParameterBar* bar_;
    Outcome outcome_;
    /// Of the selected shapes, as last shown.
    Box shownBox_;
};

} // namespace spanwise
