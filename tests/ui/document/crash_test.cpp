#include "tests/support/editor.h"

#include <QProcess>
#include <QThread>

#include <csignal>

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

    /// Holds it at a moment when it has a file open for writing in `folder`, with at least so many bytes in it.
    bool freezeWhileWriting(const QString& folder, qint64 bytes) const {
        const auto isWriting = [&] {
            const QFileInfoList files =
                QDir(QString("/proc/%1/fd").arg(process_.processId())).entryInfoList(QDir::Files | QDir::System);
            return std::any_of(files.begin(), files.end(), [&](const QFileInfo& file) {
                return QFileInfo(file.symLinkTarget()).path() == folder && file.size() >= bytes;
            });
        };
        for (const QDeadlineTimer deadline(60000); !deadline.hasExpired(); QThread::usleep(200)) {
            ::kill(static_cast<pid_t>(process_.processId()), SIGSTOP);
            if (isWriting())
                return true;
            ::kill(static_cast<pid_t>(process_.processId()), SIGCONT);
        }
        return false;
    }

    void kill() {
        process_.kill();
        process_.waitForFinished();
    }

private:
    static void xdotool(const QStringList& arguments) {
        QProcess tool;
        tool.start("xdotool", arguments);
        QVERIFY(tool.waitForFinished(60000));
        QCOMPARE(tool.exitCode(), 0);
    }

    QProcess process_;
};

} // namespace

class CrashTest : public QObject {
    Q_OBJECT
private slots:
    void aKilledEditorLosesNothing_data() {
        QTest::addColumn<int>("bytesIntoSave");
        QTest::newRow("while editing") << -1;
        QTest::newRow("early in a save") << 1;
        QTest::newRow("later in a save") << 4'000'000;
    }

    void aKilledEditorLosesNothing() {
        QFETCH(int, bytesIntoSave);
        Editor next;
        next.window.hide();
        const Index count = bytesIntoSave < 0 ? 20 : 300'000;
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
        if (bytesIntoSave >= 0) {
            // The keys are typed meanwhile, so that the save cannot be over before the watch begins.
            QProcess keys;
            keys.start("xdotool", {"key", "ctrl+s"});
            QVERIFY(victim.freezeWhileWriting(QFileInfo(path).canonicalPath(), bytesIntoSave));
            keys.waitForFinished();
        }
        victim.kill();

        QVERIFY(sameContent(loadFile(path).scene, saved));
        next.answerButton("Restore");
        next.window.files().offerRecovery();
        QVERIFY(next.document.isModified());
        QCOMPARE(next.document.ties().path, path);
        const Points& points = controlsOf(next.scene()[0].geometry).positions();
        QCOMPARE(points.rows(), count);
        QVERIFY(points(0, 1) > 0);
        QVERIFY(points.bottomRows(count - 1) == line.bottomRows(count - 1));
    }
};

QTEST_MAIN(CrashTest)
#include "crash_test.moc"
