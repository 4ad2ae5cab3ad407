#pragma once

#include "lesson_runner.h"
#include "workbench.h"

class QMainWindow;

namespace spanwise {

inline constexpr double presentationEmphasis = 1.5;

/// Lessons, constructions and presentation mode in the window.
class Teaching : public QObject {
    Q_OBJECT
public:
    Teaching(QMainWindow& window, const Workbench& bench);

    LessonRunner& runner() { return runner_; }
    bool isPresenting() const { return presenting_; }
    void present(bool on);
    /// The arrangement of the panels as the user left it, even during a lesson or a presentation.
    QByteArray ownLayout() const;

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
