#include "tests/support/editor.h"
#include "ui/panels/shapes_panel.h"

#include <spanwise/continuity.h>

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QSpinBox>
#include <QTableView>

using namespace spanwise;
using namespace spanwise::test;

namespace {

void draw(Editor& editor, Qt::Key tool, int clicks) {
    editor.key(tool);
    for (int i = 0; i < clicks; ++i)
        editor.click({60 + 70 * i, i % 2 == 0 ? 20 : 90});
}

} // namespace

class SlipsTest : public QObject {
    Q_OBJECT
private slots:
    void aCommandWhileDrawingActsOnTheDrawing() {
        Editor editor;
        const ShapePtr first = editor.scene().shapes[0];
        draw(editor, Qt::Key_Z, 3);
        QCOMPARE(editor.scene().size(), 1);
        editor.key(Qt::Key_U);
        QCOMPARE(editor.shape<BezierChain>(1).pieceCount(), 2);
        QVERIFY(continuityAt(editor.shape<BezierChain>(1), 0).geometric > 0);
        draw(editor, Qt::Key_B, 4);
        editor.key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(editor.scene().size(), 4);
        QVERIFY(editor.scene()[3] == editor.scene()[2]);
        QVERIFY(editor.scene().shapes[0] == first);
    }

    void deleteAndUndoWhileDrawingTakeBackAPoint() {
        Editor editor;
        const ShapePtr first = editor.scene().shapes[0];
        draw(editor, Qt::Key_B, 5);
        editor.key(Qt::Key_Delete);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.key(Qt::Key_Y, Qt::ControlModifier);
        editor.key(Qt::Key_Return);
        QVERIFY(editor.scene().shapes[0] == first);
        QCOMPARE(editor.shape<BSpline>(1).controls().size(), 3);
        draw(editor, Qt::Key_Z, 1);
        editor.key(Qt::Key_D, Qt::ControlModifier);
        editor.key(Qt::Key_Escape);
        QCOMPARE(editor.scene().size(), 2);
        QVERIFY(editor.document.selection() == Selection::of(1));
    }

    void thePanelsFinishADrawingBeforeTheyEdit() {
        Editor editor(Scene{});
        draw(editor, Qt::Key_B, 4);
        auto& table = *editor.find<QTableView>("bsplineTable");
        QTest::keyClick(&table, Qt::Key_C, Qt::ControlModifier);
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, {5, 5});
        editor.clickCell(table, 0);
        editor.type("7\r");
        QTRY_COMPARE(editor.where({Polygon::Coarse, 0}).x(), 7.0);
        editor.canvas.setFocus();
        draw(editor, Qt::Key_Z, 3);
        editor.clickCell(*editor.find<ShapesTree>(), 0);
        editor.key(Qt::Key_F2);
        editor.type("Base 1.b\r");
        QTRY_COMPARE(editor.scene()[0].name, "Base 1.b");
        QCOMPARE(editor.scene().size(), 2);
        QVERIFY(editor.scene()[1].name.empty());
    }

    void whatIsTypedGoesToTheFocus() {
        Editor editor;
        const ViewOptions options = editor.view.options();
        auto& table = *editor.find<QTableView>("bsplineTable");
        int row = 0;
        for (const auto& [text, value] : {std::pair("12.5", 12.5), std::pair("-4", -4.0), std::pair(".25", 0.25),
                                          std::pair("0", 0.0), std::pair("+3e1", 30.0)}) {
            editor.clickCell(table, ++row, 1);
            editor.type(QString(text) + '\r');
            QCoreApplication::processEvents();
            QCOMPARE(editor.where({Polygon::Coarse, row}).y(), value);
        }
        const Scene typed = editor.scene();
        editor.clickCell(*editor.find<ShapesTree>(), 0);
        editor.type("xerb1");
        QVERIFY(sameContent(editor.scene(), typed));
        QVERIFY(editor.view.options() == options);
        editor.find<QSpinBox>("curveDegree")->setFocus(Qt::TabFocusReason);
        editor.type("12\r");
        QCOMPARE(editor.shape<BSpline>().degree(), 12);
        editor.type("1");
        QCOMPARE(editor.view.options().polygons, PolygonView::BSpline);
    }

    void aNumberBeingTypedIsStoredInItsOwnShapeFirst() {
        Editor editor(sceneOf({BezierChain(points({{0, 0}, {1, 1}})), BezierChain(points({{2, 2}, {3, 3}}))}));
        editor.clickCell(*editor.find<QTableView>("bezierTable"), 1);
        editor.type("8");
        editor.key(Qt::Key_BracketRight, Qt::ControlModifier);
        QVERIFY(editor.where({Polygon::Bezier, 1}, 0).x() == 8);
        QVERIFY(editor.where({Polygon::Bezier, 1}, 1).x() == 3);
    }

    void escapeLosesNothingAndStoresNothing() {
        Editor editor;
        draw(editor, Qt::Key_Z, 4);
        editor.key(Qt::Key_Escape);
        QVERIFY(!editor.document.isModified());
        editor.key(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(editor.shape<BezierChain>(1).pieceCount(), 3);
        for (const char* typed : {"2\x1b", "99\r"}) {
            editor.find<QSpinBox>("curveDegree")->setFocus(Qt::TabFocusReason);
            editor.type(typed);
            QCOMPARE(editor.shape<BezierChain>(1).degree(0), 1);
            QVERIFY(editor.canvas.hasFocus());
        }
        editor.key(Qt::Key_T, Qt::ControlModifier);
        editor.type("2");
        editor.find<QWidget>("transform-bar")->findChild<QWidget*>("cancel")->setFocus();
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }

    void aCommandInMidDragKeepsTheDrag() {
        Editor editor;
        const Handle handle{Polygon::Coarse, 0};
        const QPoint from = editor.pixel(handle);
        QTest::mousePress(&editor.canvas, Qt::LeftButton, {}, from);
        Editor::moveOn(editor.canvas, from + QPoint(30, 0), Qt::LeftButton);
        editor.key(Qt::Key_E);
        Editor::moveOn(editor.canvas, from + QPoint(90, 0), Qt::LeftButton);
        QTest::mouseRelease(&editor.canvas, Qt::LeftButton, {}, from + QPoint(90, 0));
        QCOMPARE(editor.shape<BSpline>().degree(), 4);
        QVERIFY(editor.pixel(handle) == from + QPoint(30, 0));
        QCOMPARE(editor.document.history().activeStack()->count(), 2);
    }

    void aPreviewIsKeptOnlyByApply() {
        Editor editor(sceneOf({BezierChain(points({{0, 0}, {4, 2}}))}));
        editor.key(Qt::Key_T, Qt::ControlModifier);
        editor.type("3");
        QTRY_VERIFY(controlsOf(editor.view.proposal()->scene[0].geometry) == points({{-4, -2}, {8, 4}}));
        editor.key(Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(!editor.view.proposal());
        QVERIFY(!editor.document.isModified());
        editor.key(Qt::Key_T, Qt::ControlModifier);
        editor.type("x\r");
        CHECK_CONTAINS(editor.find<QWidget>("transform-bar")->findChild<QLabel*>("outcome")->text(),
                       "Scale: \"x\" is not a number");
        editor.type("\b2\r");
        QVERIFY(editor.shape<BezierChain>().controls() == points({{-2, -1}, {6, 3}}));
        QVERIFY(editor.canvas.hasFocus());
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
    }
};

QTEST_MAIN(SlipsTest)
#include "slips_test.moc"
