#include "tests/support/dxf_groups.h"
#include "tests/support/editor.h"
#include "ui/widgets/background_job.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QProgressDialog>
#include <QPushButton>
#include <QThread>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QByteArray drawing() {
    return dxf("0 SECTION 2 ENTITIES 0 TEXT 1 note 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 2 40 2 40 2 10 0 20 0 10 0 20 "
               "2 10 2 20 2 10 2 20 0 0 ENDSEC 0 EOF");
}

void makeAnEdit(Editor& editor) {
    editor.drag(editor.pixel(Handle{Polygon::Coarse, 1}), {30, 30});
    QVERIFY(editor.document.isModified());
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT
private slots:
    void opensADrawingAndExportsItsBezierPolygon() {
        Editor editor;
        editor.answerFile(editor.write("part.dxf", drawing()));
        editor.key(Qt::Key_O, Qt::ControlModifier);
        QCOMPARE(editor.notice(), "Read 1 shape. Left out: an entity of type \"TEXT\", which is not read.");
        editor.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        editor.answerFile(editor.path("polygon.csv"));
        editor.key(Qt::Key_E, Qt::ControlModifier);
        QVERIFY(controlsOf(loadFile(editor.path("polygon.csv")).scene[0].geometry) ==
                points({{0, 0}, {0, 2}, {1, 2}, {1, 2}, {2, 2}, {2, 0}}));
        editor.answerButton("Export");
        editor.answerFile(editor.path("curve.svg"));
        editor.answerButton("Write");
        editor.trigger("export.drawing");
        CHECK_CONTAINS(readBytes(editor.path("curve.svg")), "Q 0 -2 1 -2");
    }

    void savingNeverOverwritesAnImportedFile() {
        Editor editor;
        const QString path = editor.write("part.dxf", drawing());
        QVERIFY(editor.window.files().open(path));
        makeAnEdit(editor);
        editor.answerFile(path);
        editor.key(Qt::Key_S, Qt::ControlModifier);
        CHECK_CONTAINS(editor.notice(), "this is the imported file");
        editor.answerFile(editor.path("part"));
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readBytes(path), drawing());
        QVERIFY(sameContent(loadFile(editor.path("part.spanwise")).scene, editor.scene()));
        QVERIFY(!editor.window.isWindowModified());
    }

    void norDoesExporting_data() {
        QTest::addColumn<QString>("command");
        QTest::newRow("opened") << "file.open";
        QTest::newRow("imported") << "file.import";
    }

    void norDoesExporting() {
        QFETCH(QString, command);
        Editor editor;
        const QString path = editor.write("logo.svg", "<svg><text>Logo</text><circle r='1'/></svg>");
        editor.answerFile(path);
        editor.trigger(qPrintable(command));
        editor.answerButton("Export");
        editor.answerFile(path);
        editor.answerButton("Cancel");
        editor.trigger("export.drawing");
        CHECK_CONTAINS(editor.notice(), "this is the imported file");
        CHECK_CONTAINS(readBytes(path), "Logo");
    }

    void theTypedExtensionWinsAndTheDefaultIsTheSources() {
        Editor editor;
        QVERIFY(editor.window.files().open(editor.write("part.dxf", drawing())));
        for (const char* name : {"cut", "cut.svg", "cut.v2"}) {
            editor.answerButton("Export");
            editor.answerFile(editor.path(name));
            if (name == std::string("cut.svg"))
                editor.answerButton("Write");
            editor.trigger("export.drawing");
        }
        CHECK_CONTAINS(readBytes(editor.path("cut.dxf")), "ENTITIES");
        CHECK_CONTAINS(readBytes(editor.path("cut.svg")), "<svg");
        CHECK_CONTAINS(readBytes(editor.path("cut.v2.dxf")), "ENTITIES");
        makeAnEdit(editor);
        editor.answerFile(editor.path("saved.dxf"));
        editor.answerButton("Write");
        editor.trigger("file.saveAs");
        CHECK_CONTAINS(readBytes(editor.path("saved.dxf")), "ENTITIES");
        QVERIFY(editor.document.isModified());
    }

    void openingTheOpenFileAndSavingShowsWhatWasSaved() {
        Editor editor;
        const QString path = editor.write("work.spanwise", written(editor.scene(), "spanwise"));
        QVERIFY(editor.window.files().open(path));
        makeAnEdit(editor);
        const Scene edited = editor.scene();
        editor.answerButton("Save");
        QVERIFY(editor.window.files().open(path));
        QVERIFY(sameContent(editor.scene(), edited));
        QVERIFY(!editor.document.isModified());
        QVERIFY(!editor.document.ties().isStale());
    }

    void aPastedTableAsksWhatItMeans() {
        Editor editor(Scene{});
        QApplication::clipboard()->setText("0\t0\n1,5\t2\n3\t0\n4\t2\n6\t0\n");
        editor.answer([](QDialog& dialog) {
            QTest::keyClick(dialog.findChild<QComboBox*>("meaning"), Qt::Key_Down);
            const QString refusal = dialog.findChild<QLabel*>("outcome")->text();
            QTest::keyClick(dialog.findChild<QComboBox*>("meaning"), Qt::Key_Down);
            QTest::keyClick(&dialog, Qt::Key_Return);
            QVERIFY2(refusal.contains("degree 4 would make them one piece"), qPrintable(refusal));
        });
        editor.key(Qt::Key_V, Qt::ControlModifier);
        CHECK_BELOW((referencePoint(editor.shape<BSpline>(), 2.5) - Point(1.5, 2, 0)).norm(), 1e-12);
    }

    void aLongJobRunsOffTheWindowsThreadAndCanBeCancelled() {
        Editor editor;
        QTimer canceller;
        connect(&canceller, &QTimer::timeout, [&] {
            if (auto* dialog = editor.find<QProgressDialog>())
                QTest::mouseClick(dialog->findChild<QPushButton*>(), Qt::LeftButton);
        });
        canceller.start(5);
        QVERIFY(!runInBackground(editor.window, "Working", [](Progress& progress) {
            for (;; QThread::msleep(1))
                progress.check();
        }));
    }

    void aBadFileLeavesTheDocumentAlone() {
        Editor editor;
        makeAnEdit(editor);
        const Scene before = editor.scene();
        QVERIFY(!editor.window.files().open(editor.write("bad.csv", "0,0\n1,oops\n2,2\n3,3\n")));
        CHECK_CONTAINS(editor.notice(), "bad.csv: line 2");
        QVERIFY(sameContent(editor.scene(), before));
        QVERIFY(editor.document.isModified());
    }

    void asksBeforeDiscardingWork() {
        Editor editor;
        makeAnEdit(editor);
        const Scene edited = editor.scene();
        editor.answerButton("Cancel");
        QVERIFY(!editor.window.close());
        editor.answerButton("Save");
        editor.answerFile(editor.path("mine.spanwise"));
        editor.trigger("file.new");
        QVERIFY(!sameContent(editor.scene(), edited));
        auto* recent = editor.find<QMenu>("recent");
        emit recent->aboutToShow();
        recent->actions().front()->trigger();
        QVERIFY(sameContent(editor.scene(), edited));
    }

    void aDroppedFileOpens() {
        Editor editor;
        editor.drop(QUrl::fromLocalFile(editor.write("part.dxf", drawing())));
        QTRY_COMPARE(editor.document.title(), "part.dxf");
    }

    void aCopiedPolygonPastesBack() {
        Editor editor;
        editor.key(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
        CHECK_CONTAINS(QApplication::clipboard()->text(), "x\ty");
        editor.key(Qt::Key_V, Qt::ControlModifier);
        CHECK_BELOW(pieceDistance(editor.shape<BSpline>(0), editor.shape<BezierChain>(1)), 1e-13);
    }

    void theExportDialogShowsTheDeviation() {
        Editor editor(sceneOf({BSpline(Random(1).controls(6, 3), KnotVector::clamped(5, 6))}));
        editor.answer([](QDialog& dialog) {
            auto* tolerance = dialog.findChild<QLineEdit*>("tolerance");
            const auto* outcome = dialog.findChild<QLabel*>("outcome");
            dialog.reject();
            tolerance->setText("0.01");
            CHECK_CONTAINS(outcome->text(), "at most 0.00");
            CHECK_CONTAINS(outcome->text(), "z coordinates");
            tolerance->setText("-1");
            CHECK_CONTAINS(outcome->text(), "positive");
        });
        editor.trigger("export.drawing");
    }

    void figuresInEveryFormat() {
        Editor editor;
        for (const auto& [name, mark] :
             {std::pair("f.png", "PNG"), std::pair("f.svg", "<svg"), std::pair("f.pdf", "%PDF")}) {
            editor.answer([](QDialog& dialog) {
                dialog.findChild<QCheckBox*>("crop")->setChecked(false);
                dialog.accept();
            });
            editor.answerFile(editor.path(name));
            editor.trigger("export.figure");
            QVERIFY2(readBytes(editor.path(name)).left(200).contains(mark), name);
        }
        const QImage image(editor.path("f.png"));
        const double scale = static_cast<double>(image.width()) / editor.canvas.width();
        QCOMPARE(image.pixelColor(editor.pixel(Handle{Polygon::Bezier, 4}) * scale), Theme::of(false).bezier);
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
