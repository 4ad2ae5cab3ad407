#include "core/io/file_names.h"
#include "tests/support/editor.h"
#include "ui/window/application.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QJsonDocument>
#include <QMenu>
#include <QMimeData>
#include <QSignalSpy>

#include <cerrno>
#include <csignal>
#include <sys/resource.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Opens a saved document, and edits it.
QString openAndEdit(Editor& editor) {
    QString path = editor.write("work.spanwise", written(sceneOf({Random(1).chain(3, 40)}), "spanwise"));
    editor.window.files().open(path);
    editor.key(Qt::Key_N);
    editor.key(Qt::Key_Up);
    return path;
}

} // namespace

class SafetyTest : public QObject {
    Q_OBJECT
private slots:
    void aFullDiskKeepsTheFileAndTheDocument() {
        Editor editor;
        const QString path = openAndEdit(editor);
        const QByteArray old = readBytes(path);
        // A limit on the size of files fails a write in the same place as a full disk does.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{1000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        editor.trigger("file.save");
        setrlimit(RLIMIT_FSIZE, &usual);
        CHECK_CONTAINS(editor.notice(), "work.spanwise: cannot write: " + qt_error_string(EFBIG));
        QVERIFY(readBytes(path) == old);
        QVERIFY(editor.document.isModified());
    }

    void aFolderThatCannotBeWrittenKeepsTheWindowOpen() {
        Editor editor;
        editor.key(Qt::Key_Up);
        editor.answerButton("Save");
        editor.answerFile("/proc/work.spanwise");
        QVERIFY(!editor.window.close());
        CHECK_CONTAINS(editor.notice(), "your document is still open");
    }

    void aFileChangedElsewhereIsNotOverwrittenUnasked() {
        Editor editor;
        const QString path = openAndEdit(editor);
        writeBytes(path, "someone else's work");
        editor.answerButton("Save As");
        editor.answerFile(editor.path("mine.spanwise"));
        editor.trigger("file.save");
        QCOMPARE(readBytes(path), "someone else's work");
        QVERIFY(sameContent(loadFile(editor.path("mine.spanwise")).scene, editor.scene()));
        editor.key(Qt::Key_Up);
        editor.trigger("file.save");
        QVERIFY(!editor.document.isModified());
    }

    void twoEditorsLeaveEachOthersCopiesAlone() {
        Editor editor;
        const QDir copies(editor.path("data/spanwise/spanwise/recovery"), "*.spanwise");
        const auto count = [&] { return QDir(copies.path()).entryList({"*.spanwise"}).size(); };
        editor.key(Qt::Key_Up);
        QTRY_COMPARE(count(), 1);
        {
            MainWindow second;
            second.files().offerRecovery();
            QTest::keyClick(&second.bench().views.canvas(), Qt::Key_Down);
            QTRY_COMPARE(count(), 2);
        }
        QCOMPARE(count(), 1);
        editor.trigger("edit.undo");
        QTRY_COMPARE(count(), 0);
    }

    void eachSpellOfFailedCopiesIsTold() {
        Editor editor;
        const QString copies = editor.path("data/spanwise/spanwise/recovery");
        QVERIFY(QDir().mkpath(QFileInfo(copies).path()));
        for (int spell = 0; spell < 2; ++spell) {
            // A file in the folder's place makes every copy fail.
            QVERIFY(QDir(copies).removeRecursively());
            writeBytes(copies, "in the way");
            editor.key(Qt::Key_Up);
            QTRY_VERIFY(editor.notice().contains("cannot be kept for recovery"));
            editor.window.bench().notice.tell("Something else.");
            QVERIFY(QFile::remove(copies));
            editor.key(Qt::Key_Up);
            QTRY_COMPARE(QDir(copies).entryList({"*.spanwise"}).size(), 1);
        }
    }

    void aNameThatIsNotUtf8IsDroppedSavedAndRemembered() {
#ifdef Q_OS_DARWIN
        QSKIP("Its file systems have only Unicode names.");
#endif
        Editor editor;
        const QUrl url = QUrl::fromEncoded("file://" + editor.path("pi%E8ce.spanwise").toUtf8());
        const QString path = nameOf(url);
        const auto cleanUp = qScopeGuard([&] { std::filesystem::remove(nativePath(path)); });
        writeBytes(path, written(sceneOf({Random(1).chain(3, 2)}), "spanwise"));
        editor.drop(url);
        QTRY_COMPARE(editor.document.title(), "pièce.spanwise");

        editor.key(Qt::Key_N);
        editor.key(Qt::Key_Up);
        const Scene edited = editor.scene();
        const QByteArray ties = QJsonDocument(editor.document.ties().toJson()).toJson();
        QCOMPARE(FileTies::fromJson(QJsonDocument::fromJson(ties).object()).path, path);
        editor.trigger("file.save");
        QVERIFY(sameContent(loadFile(path).scene, edited));

        editor.trigger("file.new");
        auto* recent = editor.find<QMenu>("recent");
        emit recent->aboutToShow();
        CHECK_CONTAINS(recent->actions().front()->text(), R"(pi\xE8ce.spanwise)");
        recent->actions().front()->trigger();
        QVERIFY(sameContent(editor.scene(), edited));
        writeBytes(path, "someone else's work");
        QVERIFY(editor.document.ties().isStale());
    }

    void aTypedNameMayStartWithAColon() {
        Editor editor;
        const QString path = editor.path("./:work.spanwise");
        writeBytes(path, "someone else's work");
        editor.answer([&](QDialog& dialog) {
            dynamic_cast<QFileDialog&>(dialog).setDirectory(editor.path(""));
            Editor::chooseFile(dialog, ":work.spanwise");
        });
        editor.answerButton("Yes");
        editor.trigger("file.saveAs");
        QVERIFY(sameContent(loadFile(path).scene, editor.scene()));
    }

    void aFileSavedInALessonIsWatchedToo() {
        Editor editor;
        editor.trigger("lesson.matrix");
        editor.answerFile(editor.path("step.spanwise"));
        editor.trigger("file.save");
        editor.write("step.spanwise", "someone else's work");
        editor.answerButton("Cancel");
        editor.trigger("file.save");
        QCOMPARE(readBytes(editor.path("step.spanwise")), "someone else's work");
    }

    void noRecoveryCopyHidesAnOlderOneOrForgetsItsSource() {
        Editor editor;
        const QString source = editor.write("logo.svg", "<svg><text>Logo</text><circle r='1'/></svg>");
        const QDir copies(editor.path("data/spanwise/spanwise/recovery"));
        QVERIFY(editor.window.files().open(source));
        editor.key(Qt::Key_Up);
        const Scene edited = editor.scene();
        QTRY_COMPARE(copies.entryList({"*.spanwise"}).size(), 1);
        const QString stem = copies.filePath(QFileInfo(copies.entryList({"*.spanwise"}).front()).completeBaseName());
        const auto leave = [&](const QString& name, const QByteArray& content, int age) {
            writeBytes(copies.filePath(name + ".spanwise"), content);
            QFile file(copies.filePath(name + ".spanwise"));
            QVERIFY(file.open(QIODevice::Append));
            QVERIFY(file.setFileTime(QDateTime::currentDateTime().addSecs(-age), QFile::FileModificationTime));
        };
        leave("postponed", written(sceneOf({Random(1).spline(2)}), "spanwise"), 10);
        leave("broken", "{", 20);
        leave("oldest", readBytes(stem + ".spanwise"), 30);
        QVERIFY(QFile::copy(stem + ".ties", copies.filePath("oldest.ties")));
        editor.document.reset({}, {"Other"});

        for (const char* button : {"Later", "Restore", "Restore"})
            editor.answerButton(button);
        editor.trigger("file.recover");
        QVERIFY(sameContent(editor.scene(), edited));
        QVERIFY(copies.exists("postponed.spanwise"));
        QVERIFY(copies.exists("broken.spanwise"));
        CHECK_ERROR(editor.document.protectSources(source), "imported file");
    }

    void aFaultLeavesTheDocumentAndTheEditor() {
        Editor editor;
        const Scene before = editor.scene();
        // The test's own watch on faults would fail it.
        editor.document.disconnect(SIGNAL(faulted(QString)));
        const QSignalSpy faults(&editor.document, &Document::faulted);
        QVERIFY(!editor.document.edit("Break", [](SceneState& state) {
            state.scene.shapes.clear();
            throw std::out_of_range("in an edit");
        }));
        QCOMPARE(faults.size(), 1U);
        QVERIFY(sameContent(editor.scene(), before));
        QVERIFY(!editor.document.canUndo());

        struct Thrower : QObject {
            bool eventFilter(QObject* /*watched*/, QEvent* event) override {
                if (event->type() == QEvent::MouseButtonRelease)
                    throw std::logic_error("in an event");
                return false;
            }
        } thrower;
        editor.canvas.installEventFilter(&thrower);
        editor.drag(editor.pixel(Handle{Polygon::Coarse, 2}), {30, 30});
        QTRY_VERIFY(editor.notice().contains("in an event"));
        QVERIFY(sameContent(editor.scene(), before));
    }
};

int main(int argc, char** argv) {
    const Application application(argc, argv);
    SafetyTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "safety_test.moc"
