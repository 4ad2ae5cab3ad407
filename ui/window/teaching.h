#pragma once

#include "ui/commands/workbench.h"
#include "ui/lessons/lesson_runner.h"

class QMainWindow;

namespace spanwise {

inline constexpr double presentationEmphasis = 1.5;

/// Lessons, constructions and presentation mode in the window.
class Teaching : public QObject {
    Q_OBJECT
public:
    Teaching(QMainWindow& window, const Workbench& bench);

    LessonRunner& runner() { return runner_; }

    void present(bool on);

private:
    void addLessonActions();
    void addConstructions();
    void open(const QString& nameOrPath);
    void showPanels(const QStringList& names);
    void keepLayout();
    void restoreLayout();

    QMainWindow& window_;
    const Workbench& bench_;
    LessonRunner runner_;
    QByteArray keptLayout_;
    bool presenting_ = false;
    Qt::WindowStates stateBefore_;
};

} // namespace spanwise
