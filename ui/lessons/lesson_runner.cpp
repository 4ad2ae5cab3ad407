#include "ui/lessons/lesson_runner.h"

#include "core/base/message.h"
#include "ui/document/wording.h"
#include "ui/lessons/command_names.h"
#include "ui/lessons/facts.h"
#include "ui/lessons/tasks.h"
#include "ui/widgets/player.h"

#include <QAction>
#include <QFileInfo>

namespace spanwise {
namespace {

/// The options with the theme and size of type that the user has chosen since.
ViewOptions inPresentLook(ViewOptions options, const ViewOptions& present) {
    options.dark = present.dark;
    options.emphasis = present.emphasis;
    options.basisColours = present.basisColours;
    return options;
}

} // namespace

LessonRunner::LessonRunner(Canvas& canvas, JoinTool& join, LessonHost host)
    : canvas_(canvas), document_(canvas.document()), join_(join), host_(std::move(host)) {
    connect(&document_, &Document::changed, this, &LessonRunner::situationChanged);
    connect(&canvas.view(), &ViewState::optionsChanged, this, &LessonRunner::situationChanged);
    connect(&canvas.view(), &ViewState::cursorChanged, this, &LessonRunner::situationChanged);
    connect(&canvas.view(), &ViewState::proposalChanged, this, &LessonRunner::situationChanged);
    connect(&join.bar()->player(), &Player::moved, this, &LessonRunner::situationChanged);
    // Whoever brings the user's document back ends the lesson.
    connect(&document_, &Document::replaced, this, [this] {
        if (!lesson_ || document_.isAside())
            return;
        lesson_.reset();
        canvas_.view().setOptions(inPresentLook(ownOptions_, canvas_.view().options()));
        ownCamera_.viewport = canvas_.camera().viewport;
        canvas_.setCamera(ownCamera_);
        emit ended();
    });
}

void LessonRunner::open(const QString& nameOrPath) {
    const bool bundled = bundledLessons().contains(nameOrPath);
    if (!bundled && !QFileInfo::exists(nameOrPath))
        fail("there is no lesson or file \"", nameOrPath.toStdString(), "\"; the lessons are ",
             bundledLessons().join(", ").toStdString());
    Lesson lesson = loadLesson(bundled ? bundledLessonPath(nameOrPath) : nameOrPath,
                               [this](const QString& id) { return host_.command(id) != nullptr; });
    if (!lesson_) {
        host_.command("tool.select")->trigger();
        ownOptions_ = canvas_.view().options();
        ownCamera_ = canvas_.camera();
        emit started();
        document_.setAside();
    }
    step_ = 0;
    lesson_ = std::move(lesson);
    goTo(0);
}

void LessonRunner::leave() {
    document_.restoreOwn();
}

void LessonRunner::goTo(int step) {
    if (!lesson_ || step < 0 || step >= std::ssize(lesson_->steps))
        return;
    step_ = step;
    const Situation& start = this->step().start;
    document_.reset(start.scene, {tr("%1, step %2").arg(lesson_->title).arg(step + 1)});
    document_.select(start.selection);
    show(start);
    host_.showPanels(start.panels);
    start.frame ? canvas_.frame(*start.frame) : host_.fitView();
    emit stepChanged();
}

void LessonRunner::show(const Situation& situation) {
    canvas_.view().setOptions(inPresentLook(situation.options, canvas_.view().options()));
    canvas_.view().setCursor(situation.cursor);
    canvas_.view().setHighlight({});
    if (!situation.join)
        return;
    host_.command("tool.join")->trigger();
    join_.pick({0, true}, {1, false});
    join_.bar()->setOptions(situation.join->options);
    join_.showStage(situation.join->stage);
    emit situationChanged();
}

Situation LessonRunner::situation() const {
    const auto curve = document_.currentCurve();
    Situation now{document_.scene(), document_.selection(), canvas_.view().options(),
                  curve ? canvas_.view().cursorOn(*curve) : CurvePosition()};
    now.towardsViewer = host_.towardsViewer();
    if (join_.result())
        now.join = {join_.bar()->options(), join_.bar()->player().position()};
    return now;
}

void LessonRunner::make(const QJsonObject& move) {
    if (move.contains(u"command")) {
        const QString id = commandMeantBy(move[u"command"].toString());
        host_.command(id)->trigger();
        // A new shape would otherwise wait in its preview, and the next move would drop it.
        if (const Operation* operation = findOperation(id.toStdString()); operation && !operation->accepts.holds)
            host_.command("tool.apply")->trigger();
        return;
    }
    document_.settle();
    Situation next = situation();
    document_.edit(tr("Show Me"), [&](SceneState& state) {
        makeMove(move, next);
        state = {next.scene, next.selection};
    });
    show(next);
}

QString LessonRunner::showSolution() {
    goTo(step_);
    const Task task = *step().task;
    for (const QJsonObject& move : task.solution)
        make(move);
    QString answer;
    for (const QJsonObject& goal : task.goals) {
        if (goal.contains(u"point") && task.solution.empty())
            make({{"drag", goal[u"point"]}, {"to", goal[u"at"]}});
        if (goal.contains(u"answer"))
            answer = Wording::weight(*factOf(goal[u"answer"].toString(), situation()).number);
    }
    return answer;
}

} // namespace spanwise
