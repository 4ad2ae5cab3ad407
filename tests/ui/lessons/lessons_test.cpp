#include "tests/support/editor.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/lessons/settings_reader.h"

#include <QJsonArray>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QByteArray ownLesson(const QByteArray& secondStep) {
    return R"({"format": "spanwise-lesson", "version": 1, "title": "Mine",
               "scenes": {"line": [{"type": "bezier", "pieces": [{"points": [[0, 0], [3, 4]]}]}]},
               "steps": [{"title": "One", "scene": "line", "text": "Degree {{degree}}, <b>as text</b>."}, {"title": "Two", )" +
           secondStep + "}]}";
}

/// As a student would: with the mouse for a ring, and otherwise through Show Me.
void solve(Editor& editor, LessonRunner& runner) {
    const Task task = *runner.step().task;
    const QJsonObject goal = task.goals.front();
    if (!goal.contains(u"point") || !task.solution.empty())
        return QTest::mouseClick(editor.find<QPushButton>("showMe"), Qt::LeftButton);
    const ShapeHandle point = pointNamed(goal[u"point"].toString(), runner.situation());
    ViewStack& views = editor.window.bench().views;
    const auto pixel = [&](const Point& at) {
        return views.showsSpace() ? Projection(views.patches().camera()).pixel(at).toPoint() : editor.pixel(at);
    };
    const QPoint from = pixel(editor.where(point.handle, point.shape));
    const QPoint to = pixel(pointIn(goal[u"at"]));
    QVERIFY(views.rect().contains(from) && views.rect().contains(to));
    Editor::dragOn(*views.currentWidget(), from, to - from);
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT
private slots:
    void everyTaskCanBeSolved_data() {
        QTest::addColumn<QString>("name");
        for (const QString& name : bundledLessons())
            QTest::newRow(qPrintable(name)) << name;
        for (const char* name : {"knot-insertion", "triangle"})
            QTest::addRow("%s of release 1.0", name) << QString(TEST_DATA "lessons-version-1/%1.json").arg(name);
    }

    void everyTaskCanBeSolved() {
        QFETCH(QString, name);
        Editor editor;
        LessonRunner& runner = editor.window.teaching().runner();
        name.endsWith(".json") ? runner.open(name) : editor.trigger(qPrintable("lesson." + name));
        QVERIFY2(runner.lesson(), qPrintable(editor.notice()));
        const int count = static_cast<int>(runner.lesson()->steps.size());
        QVERIFY(count >= 4 && count <= 8);
        const auto* panel = editor.find<LessonPanel>();
        for (int step = 0; step < count; ++step) {
            QCoreApplication::processEvents();
            QCOMPARE(runner.stepIndex(), step);
            const QByteArray place = "step " + QByteArray::number(step + 1);
            QVERIFY2(runner.step().task && !panel->isSolved(), place);
            QVERIFY2(editor.window.size() == QSize(1280, 720) &&
                         panel->findChild<QScrollArea*>()->verticalScrollBar()->maximum() == 0,
                     place);
            solve(editor, runner);
            QVERIFY2(panel->isSolved(), place);
            editor.key(Qt::Key_PageDown);
        }
    }

    void aWrongAnswerDoesNotCount() {
        Editor editor;
        editor.window.teaching().runner().open(editor.write(
            "mine.json",
            ownLesson(R"("scene": "line", "text": "?", "task": {"text": "?", "goal": {"answer": "entry S 3 0 1"}})")));
        CHECK_CONTAINS(editor.find<QLabel>("lessonText")->text(), "Degree 1, &lt;b&gt;as text");
        editor.trigger("lesson.next");
        for (const auto& [typed, right] : {std::pair("1/3", false), std::pair("4/6", true), std::pair("0,67", true),
                                           std::pair("0.7", false), std::pair("1/0", false)}) {
            editor.find<QLineEdit>("answer")->setText(typed);
            QVERIFY2(editor.find<LessonPanel>()->isSolved() == right, typed);
        }
    }

    void aSolutionMayRunAnyOperation() {
        Editor editor;
        editor.window.teaching().runner().open(
            editor.write("mine.json", ownLesson(R"("scene": "line", "text": "?", "buttons": ["reverse", "curve.raise"],
    "task": {"text": "?", "goal": {"fact": "x b1", "is": 7}, "solution": [{"operation": "transform", "with": {"scale": 2, "move": [1, 0]}}]})")));
        editor.trigger("lesson.next");
        QTest::mouseClick(editor.find<QPushButton>("showMe"), Qt::LeftButton);
        QVERIFY(editor.find<LessonPanel>()->isSolved());
    }

    void aBrokenLessonNamesItsStep() {
        Editor editor;
        const auto open = [&](const QByteArray& step) {
            editor.window.teaching().runner().open(editor.write("mine.json", ownLesson(step)));
        };
        CHECK_ERROR(open(R"("scene": "arc", "text": "x")"),
                    R"(mine.json: step 2 ("Two"): there is no scene named "arc")");
        CHECK_ERROR(open(R"("scene": "line", "text": "{{y c7}}")"),
                    R"(step 2 ("Two"): the fact "y c7": the shape has no point)");
        CHECK_ERROR(open(R"("scene": "line", "text": "x", "show": {"polygons": "all"})"),
                    "not one of: bspline, both, bezier");
        CHECK_ERROR(open(R"("scene": "line", "text": "x", "buttons": ["file.save"])"), "no command \"file.save\"");
        CHECK_ERROR(open(R"("scene": "line", "text": "x", "task": {"text": "x", "goal": {"fact": "degree"}})"),
                    "its task: a goal needs");
        QVERIFY(!editor.document.isAside());
    }

    void theUsersDocumentWaitsWithItsHistory() {
        Editor editor;
        const Scene first = editor.scene();
        editor.drag(editor.pixel(Handle{Polygon::Coarse, 2}), {30, 30});
        const Scene edited = editor.scene();
        editor.trigger("lesson.triangle");
        editor.trigger("lesson.join");
        editor.answerButton("Cancel");
        QVERIFY(!editor.window.close());
        QVERIFY(sameContent(editor.scene(), edited) && editor.document.isModified());
        QVERIFY(!editor.find<LessonPanel>()->isVisible());
        editor.trigger("edit.undo");
        QVERIFY(sameContent(editor.scene(), first));
    }

    void presentingStepsWithTheArrows() {
        Editor editor;
        editor.trigger("lesson.matrix");
        editor.key(Qt::Key_F5);
        QVERIFY(editor.window.isFullScreen() && editor.view.options().emphasis > 1);
        editor.key(Qt::Key_Right);
        QCOMPARE(editor.window.teaching().runner().stepIndex(), 1);
        editor.key(Qt::Key_Escape);
        QVERIFY(!editor.window.isFullScreen() && editor.window.teaching().runner().lesson());
    }
};

QTEST_MAIN(LessonsTest)
#include "lessons_test.moc"
