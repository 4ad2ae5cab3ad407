#pragma once

#include <QWidget>

class QHBoxLayout;
class QLabel;
class QPushButton;
class QSlider;
class QVBoxLayout;

namespace spanwise {

/// A strip of controls above a view, hidden until it is needed. Controls are added to its last row.
class OptionBar : public QWidget {
    Q_OBJECT
public:
    explicit OptionBar(QWidget* parent = nullptr);

    void newRow();
    /// Gives the control its object name, accessible name and tooltip.
    template <class Control>
    Control* add(Control* control, const char* id, const QString& name, const QString& tip, int stretch = 0) {
        place(control, id, name, tip, stretch);
        return control;
    }
    QLabel* addLabel(const QString& text);
    /// Plain text that takes the room that is left, and wraps rather than widen the window.
    QLabel* addMessage(const char* id);
    QSlider* addSlider(const char* id, const QString& name, int low, int high);
    QPushButton* addButton(const char* id, const QString& text, const QString& tip);
    /// A button that triggers an action, and is enabled when that is.
    void addActionButton(QAction& action, const QString& text);
    void addStretch();

private:
    void place(QWidget* control, const char* id, const QString& name, const QString& tip, int stretch);

    QVBoxLayout* rows_;
    QHBoxLayout* row_ = nullptr;
};

} // namespace spanwise
