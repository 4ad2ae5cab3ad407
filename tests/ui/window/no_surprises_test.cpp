#include "tests/support/editor.h"

#include <spanwise/measure.h>

#include <QComboBox>
#include <QDockWidget>
#include <QRegularExpression>
#include <QSpinBox>

using namespace spanwise;
using namespace spanwise::test;

namespace {

BSpline unevenArch() {
    return {points({{0, 0}, {2, 9}, {12, 14}, {24, 22}, {36, 11}, {47, 12}, {50, 0}}),
            KnotVector(3, {0, 0, 0, 0, 0.7, 2, 2.5, 4, 4, 4, 4})};
}

/// The figure in the notice, or −1.
double statedMovement(const Editor& editor) {
    const auto found = QRegularExpression("moved by (?:about|at most) ([0-9]+(?:[.][0-9]+)?(?:e[-+]?[0-9]+)?)")
                           .match(editor.notice().replace("−", "-"));
    return found.hasMatch() ? found.captured(1).toDouble() : -1;
}

/// The samples of `shapeDistance` can fall short of the peak.
void checkStatedMovement(const Editor& editor, CurveView before, CurveView after) {
    const double sampled = shapeDistance(before, after);
    QVERIFY2(statedMovement(editor) > 0.98 * sampled, qPrintable(editor.notice() + QString(" It is %1.").arg(sampled)));
    QVERIFY2(statedMovement(editor) < 2 * sampled, qPrintable(editor.notice() + QString(" It is %1.").arg(sampled)));
}

void typeDegree(Editor& editor, const char* keys) {
    editor.find<QSpinBox>("curveDegree")->setFocus(Qt::TabFocusReason);
    editor.type(keys);
}

} // namespace

class NoSurprisesTest : public QObject {
    Q_OBJECT
private slots:
    void aUniformSplineComesBackFromAnotherDegree() {
        const BSpline uniform(unevenArch().controls(), KnotVector::uniform(3, 7));
        Editor editor(sceneOf({uniform}));
        editor.trigger("select.all");
        typeDegree(editor, "4\r");
        typeDegree(editor, "3\r");
        QVERIFY(editor.shape<BSpline>().knots() == uniform.knots());
        CHECK_BELOW(pointDistance(editor.shape<BSpline>().controls(), uniform.controls()), 1e-9);
    }

    void aTypedKnotSaysHowFarTheCurveMoved() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        editor.find<QDockWidget>("knots")->raise();
        QAbstractItemModel& knots = *editor.find<QDockWidget>("knots")->findChild<QAbstractItemView*>()->model();
        QVERIFY(knots.setData(knots.index(1, 0), "1.5"));
        checkStatedMovement(editor, unevenArch(), editor.shape<BSpline>());
    }

    void deletingAJointOfABSplineRemovesItsKnotAndUndoTakesTheWordBack() {
        Editor editor(sceneOf({unevenArch()}));
        editor.document.select(Selection::of(ShapeHandle{0, {Polygon::Bezier, 4}}));
        editor.key(Qt::Key_Delete);
        QVERIFY(editor.shape<BSpline>().knots() == KnotVector(3, {0, 0, 0, 0, 2, 2.5, 4, 4, 4, 4}));
        checkStatedMovement(editor, unevenArch(), editor.shape<BSpline>());
        QCoreApplication::processEvents();
        editor.trigger("edit.undo");
        QCOMPARE(editor.notice(), "");
    }

    void enterStoresTheRectangleOfTheTrianglesStory() {
        Editor editor(Scene{});
        editor.trigger("patch.story");
        editor.key(Qt::Key_Return);
        QVERIFY(is<RectanglePatch>(editor.scene()[0].geometry));
    }

    void aLessonsCommandsKeepThePolygon() {
        Editor editor;
        editor.window.teaching().runner().open("basis");
        const ControlPoints polygon = editor.shape<BSpline>().controls();
        for (const char* ends : {"ends.uniform", "ends.clamped"}) {
            editor.trigger(ends);
            QVERIFY(editor.shape<BSpline>().controls() == polygon);
        }
    }

    void theDegreeBoxKeepsTheShapeAndGivesTheKeysBack() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        typeDegree(editor, "5\r");
        QCOMPARE(editor.shape<BSpline>().degree(), 5);
        CHECK_BELOW(pieceDistance(unevenArch(), editor.shape<BSpline>()), 1e-11);
        CHECK_CONTAINS(editor.notice(), "has not moved");
        QVERIFY(editor.canvas.hasFocus());

        const auto* box = editor.find<QSpinBox>("curveDegree");
        const QPoint upArrow = box->mapTo(&editor.window, QPoint(box->width() - 6, box->height() / 4));
        QTest::mouseClick(editor.window.windowHandle(), Qt::LeftButton, {}, upArrow);
        QCOMPARE(editor.shape<BSpline>().degree(), 6);
        QTRY_VERIFY(editor.canvas.hasFocus());

        typeDegree(editor, "2\r");
        QCOMPARE(editor.shape<BSpline>().degree(), 2);
        checkStatedMovement(editor, unevenArch(), editor.shape<BSpline>());
    }

    void theKeyForTheSamePolygonSaysHowFarTheCurveMoved() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        editor.key(Qt::Key_D);
        QCOMPARE(editor.shape<BSpline>().degree(), 4);
        QVERIFY(editor.shape<BSpline>().controls() == unevenArch().controls());
        checkStatedMovement(editor, unevenArch(), editor.shape<BSpline>());
    }

    void theEndsBoxKeepsTheShape() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        QTest::keyClick(editor.find<QComboBox>("ends"), Qt::Key_Down);
        QCOMPARE(editor.find<QComboBox>("ends")->currentText(), "Uniform");
        QVERIFY(editor.shape<BSpline>().controls().point(0).norm() > 1);
        CHECK_BELOW(pieceDistance(unevenArch(), editor.shape<BSpline>()), 1e-11);
        CHECK_CONTAINS(editor.notice(), "has not moved");
        const BSpline uneven = editor.shape<BSpline>();
        editor.trigger("ends.even");
        checkStatedMovement(editor, uneven, editor.shape<BSpline>());
    }

    void closeKeepsTheShape() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        editor.trigger("close");
        const BSpline& closed = editor.shape<BSpline>();
        QVERIFY(closed.knots().isPeriodic());
        for (const double u : {0.0, 0.4, 1.5, 2.2, 3.6, 4.0})
            CHECK_BELOW(nearestPoint(closed, referencePoint(unevenArch(), u)).distance, 1e-7);
        CHECK_CONTAINS(editor.notice(), "has not moved");
    }

    void deletingAJointRefitsItsNeighbours() {
        const BezierChain chain(points({{0, 0}, {4, 10}, {14, 16}, {25, 16}, {25, 16}, {34, 16}, {46, 12}, {52, 1}}),
                                {3, 3});
        Editor editor(sceneOf({chain}));
        editor.trigger("select.all");
        editor.click(editor.pixel(Point(25, 16, 0)));
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.shape<BezierChain>().pieceCount(), 1);
        CHECK_BELOW(shapeDistance(chain, editor.shape<BezierChain>()), 0.3);
        checkStatedMovement(editor, chain, editor.shape<BezierChain>());
    }

    void anOffsetKeepsItsOriginal() {
        Editor editor(sceneOf({unevenArch()}));
        editor.trigger("select.all");
        editor.key(Qt::Key_O, Qt::ShiftModifier);
        editor.type("2\r");
        QCOMPARE(editor.scene().size(), 2);
        QVERIFY(editor.shape<BSpline>() == unevenArch());
        QVERIFY(editor.document.selection() == Selection::of(1));
        const Point beside = referencePoint(editor.shape<BezierChain>(1), {0, 0.5});
        CHECK_BELOW(std::abs(nearestPoint(unevenArch(), beside).distance - 2), 0.01);
    }
};

QTEST_MAIN(NoSurprisesTest)
#include "no_surprises_test.moc"
