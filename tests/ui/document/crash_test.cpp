#include "tests/support/editor.h"

#include <QProcess>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// The editor as its own process, with keys typed into its window on the test's display.
class RunningEditor {
public:
    explicit RunningEditor(const QString& file) {
        process_.start(EDITOR_PROGRAM, {file});
        xdotool({"search", "--sync", "--onlyvisible", "--name", QFileInfo(file).fileName(), "windowfocus", "--sync"});
    }

    static void type(const QStringList& keys) { xdotool(QStringList{"key", "--delay", "60"} + keys); }

    void kill() {
        process_.kill();
        process_.waitForFinished();
    }

private:
    static void xdotool(const QStringList& arguments) {
        QProcess tool;
        tool.start("xdotool", arguments);
        QVERIFY(tool.waitForFinished(60000) && tool.exitCode() == 0);
    }

    QProcess process_;
};

} // namespace

class CrashTest : public QObject {
    Q_OBJECT
private slots:
    void aKilledEditorLosesNothing_data() {
        QTest::addColumn<int>("millisecondsIntoSave");
        QTest::newRow("while editing") << -1;
        QTest::newRow("early in a save") << 0;
        QTest::newRow("later in a save") << 40;
    }

    void aKilledEditorLosesNothing() {
        QFETCH(int, millisecondsIntoSave);
        Editor next;
        next.window.hide();
        const Index count = millisecondsIntoSave < 0 ? 20 : 300'000;
        Points line(count, 2);
        for (Index i = 0; i < count; ++i)
            line.row(i) << static_cast<double>(i) / 7, std::sin(i);
        const Scene saved = sceneOf({BSpline(line, KnotVector::clamped(3, count))});
        const QString path = next.write("work.spanwise", written(saved, "spanwise"));

        RunningEditor victim(path);
        RunningEditor::type({"n", "Up"});
        const auto hasCopy = [&] {
            return !QDir(next.path("data/spanwise/spanwise/recovery")).entryList({"*.spanwise"}).isEmpty();
        };
        QTRY_VERIFY_WITH_TIMEOUT(hasCopy(), 60000);
        if (millisecondsIntoSave >= 0) {
            RunningEditor::type({"ctrl+s"});
            QTest::qWait(millisecondsIntoSave);
        }
        victim.kill();

        // The file is whole. The edit is in it if the save got through, and is offered back otherwise.
        Scene kept = loadFile(path).scene;
        if (sameContent(kept, saved)) {
            next.answerButton("Restore");
            next.window.files().offerRecovery();
            QVERIFY(next.document.isModified());
            QCOMPARE(next.document.title(), "work.spanwise");
            kept = next.scene();
        }
        const Points& points = controlsOf(kept[0].geometry).positions();
        QVERIFY(points.rows() == count && points(0, 1) > 0 &&
                points.bottomRows(count - 1) == line.bottomRows(count - 1));
    }
};

QTEST_MAIN(CrashTest)
#include "crash_test.moc"
