#pragma once

#include "ui/lessons/lesson.h"
#include "ui/tools/join_tool.h"

namespace spanwise {

/// What a lesson needs of the window, beyond the document and the canvas.
struct LessonHost {
    /// Null for an unknown id.
    std::function<QAction*(const QString&)> command;
    std::function<void(const QStringList&)> showPanels;
    std::function<void()> fitView;
    std::function<Point()> towardsViewer;
};

/// Takes the window through a lesson, with the user's own document set aside until it ends.
class LessonRunner : public QObject {
    Q_OBJECT
public:
    LessonRunner(Canvas& canvas, JoinTool& join, LessonHost host);

    /// A bundled lesson's name, or a file. Throws `Error`, and then nothing has changed.
    void open(const QString& nameOrPath);
    void leave();
    void goTo(int step);

    /// Null outside a lesson.
    const Lesson* lesson() const { return lesson_ ? &*lesson_ : nullptr; }
    int stepIndex() const { return step_; }
    const Step& step() const { return lesson_->steps[step_]; }
    const LessonHost& host() const { return host_; }
    Situation situation() const;

    /// Starts the step afresh and solves its task. Returns the answer to type, if it wants one.
    QString showSolution();

signals:
    void started();
    void stepChanged();
    /// Anything that the text or the task may depend on.
    void situationChanged();
    void ended();

private:
    void show(const Situation& situation);
    void make(const QJsonObject& move);

    Canvas& canvas_;
    Document& document_;
    JoinTool& join_;
    LessonHost host_;
    std::optional<Lesson> lesson_;
    int step_ = 0;
    ViewOptions ownOptions_;
    Camera ownCamera_;
};

} // namespace spanwise
