#include "core/curve/joins/joints.h"
#include "core/io/files.h"
#include "core/scene/kinds/chain.h"
#include "core/scene/kinks.h"
#include "tests/support/editor.h"
#include "tests/support/reference.h"
#include "ui/paint/theme.h"
#include "ui/viewport/painters/badge_painter.h"

#include <spanwise/continuity.h>
#include <spanwise/measure.h>

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QTableView>
#include <QTest>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr QPoint by(40, -30);
constexpr Handle before{Polygon::Bezier, 2};
constexpr Handle joint{Polygon::Bezier, 4};
constexpr Handle after{Polygon::Bezier, 5};
/// Its first joint is smooth but for rounding, and its second a corner.
constexpr const char* leaf = "M0 0C1 2 2 3 4 3C7 3.001 8 2 9 0C10 1 11 1 12 0";

Scene drawing(const QByteArray& data) {
    return load("<svg><path fill='none' stroke='black' d='" + data + "'/></svg>", "in.svg").scene;
}

} // namespace

class RealCurvesTest : public QObject {
    Q_OBJECT

private slots:
    void theBSplineViewIsOneBSplineThatIsDraggedAndExported() {
        Editor editor(drawing(leaf));
        editor.key(Qt::Key_1);
        const Handle point{Polygon::Merged, 2};
        const Point start = editor.where(point);
        QCOMPARE(editor.find<QTableView>("bsplineTable")->model()->rowCount(), 9);
        editor.drag(editor.pixel(point), by);
        CHECK_BELOW((editor.where(point) - start - editor.shift(by)).norm(), 1e-12);
        CHECK_BELOW(jointAngle(editor.shape<BezierChain>(), 0), 0.001);

        editor.answerButton("Copy");
        editor.trigger("export.bspline");
        const Scene exported = load(QApplication::clipboard()->text().toUtf8(), "in.csv").scene;
        QVERIFY(controlsOf(exported[0].geometry) == editor.scene()[0].geometry->merged()->spline().controls());
        editor.trigger("view.pieces");
        QCOMPARE(editor.find<QTableView>("bsplineTable")->model()->rowCount(), 12);
    }

    void theBSplineViewMarksTheJoints() {
        Editor editor(drawing(leaf));
        editor.view.set(&ViewOptions::badges, false);
        editor.view.set(&ViewOptions::labels, false);
        editor.key(Qt::Key_1);
        const QImage image = editor.canvas.grab().toImage();
        const QPointF at = editor.canvas.camera().toPixel(editor.where(joint));
        CHECK_BELOW(qGray(image.pixel(static_cast<int>(at.x()), static_cast<int>(at.y()) + 5)), 150);
    }

    void aJointCarriesItsHandlesAndAHandleTurnsTheOtherUnlessAltIsHeld() {
        Editor editor(drawing(leaf));
        const Point handle = editor.where(before);
        editor.drag(editor.pixel(joint), by);
        CHECK_BELOW((editor.where(before) - handle - editor.shift(by)).norm(), 1e-12);
        const double length = (editor.where(after) - editor.where(joint)).norm();
        editor.drag(editor.pixel(before), by);
        CHECK_BELOW(jointAngle(editor.shape<BezierChain>(), 0), 1e-12);
        CHECK_BELOW(std::abs((editor.where(after) - editor.where(joint)).norm() - length), 1e-12);
        const Point other = editor.where(after);
        editor.drag(editor.pixel(before), by, Qt::AltModifier);
        QVERIFY(editor.where(after) == other);
        QVERIFY(isKink(editor.shape<BezierChain>(), 0, 0.05));
    }

    void aJointIsMadeSymmetricOrACornerAndShiftPullsAHandleOut() {
        Editor editor(drawing(leaf));
        editor.click(editor.pixel(joint));
        editor.key(Qt::Key_Y, Qt::ShiftModifier);
        editor.drag(editor.pixel(after), by);
        QCOMPARE(continuityAt(editor.shape<BezierChain>(), 0).label(), "C1");
        editor.click(editor.pixel(joint));
        editor.key(Qt::Key_C, Qt::ShiftModifier);
        editor.key(Qt::Key_Escape);
        editor.drag(editor.pixel(joint), -by);
        const Point at = editor.where(joint);
        QVERIFY(editor.where(before) == at);
        QVERIFY(editor.where(after) == at);
        editor.drag(editor.pixel(joint), by, Qt::ShiftModifier);
        QVERIFY(editor.where(before) == at);
        QVERIFY(editor.where(joint) == at);
        CHECK_BELOW((editor.where(after) - at - editor.shift(by)).norm(), 1e-12);
    }

    void theCurveFollowsTheCursor() {
        Editor editor(drawing(leaf));
        const QPoint from = editor.pixel(evaluate(editor.shape<BezierChain>(), {1, 0.45}));
        editor.click(from);
        const CurvePosition at = editor.view.cursorOn(editor.shape<BezierChain>());
        const Point before = evaluate(editor.shape<BezierChain>(), at);
        // The click has put the marker here, and a drag would slide that.
        editor.view.setCursor({0, 0.5});
        editor.drag(from, {10, 40});
        CHECK_BELOW((evaluate(editor.shape<BezierChain>(), at) - before - editor.shift({10, 40})).norm(), 1e-12);
        CHECK_BELOW(jointAngle(editor.shape<BezierChain>(), 0), 0.001);
    }

    void aContourOfSeparateShapesStaysClosedUnlessAltIsHeld() {
        Editor editor(drawing("M0 0H8M8 0A3 3 0 0 1 8 6M8 6H0M0 6V0"));
        QVERIFY(editor.document.selection().shapes.empty());
        editor.drag(editor.pixel(Point(3, 0, 0)), by);
        const auto isClosed = [&] {
            return endPoint(editor.scene(), {0, true}) == endPoint(editor.scene(), {1, false}) &&
                   endPoint(editor.scene(), {0, false}) == endPoint(editor.scene(), {3, true});
        };
        QVERIFY(isClosed());
        QVERIFY(endPoint(editor.scene(), {1, false}) != Point(8, 0, 0));
        editor.drag(editor.pixel(endPoint(editor.scene(), {0, true})), -by);
        editor.key(Qt::Key_Up);
        QVERIFY(isClosed());
        editor.drag(editor.pixel(endPoint(editor.scene(), {0, true})), by, Qt::AltModifier);
        QVERIFY(!isClosed());
    }

    void weightsAreDraggedAndKnotsTyped() {
        Editor editor;
        const Handle point{Polygon::Coarse, 2};
        editor.key(Qt::Key_W);
        editor.drag(editor.pixel(point), {0, -60});
        QCOMPARE(editor.shape<BSpline>().controls().weight(2), 2.0);
        editor.find<QDockWidget>("knots")->raise();
        auto* table = editor.find<QTableView>("knotsTable");
        for (const char* typed : {"1.25", "7"}) {
            editor.clickCell(*table, 1);
            editor.type(typed);
            editor.key(Qt::Key_Return);
            QTRY_COMPARE(editor.shape<BSpline>().knots().values()[4], 1.25);
        }
        QTRY_VERIFY(editor.notice().contains("must stay in order"));
        editor.clickCell(*table, 1, 1);
        editor.type("3\r");
        QTRY_COMPARE(editor.shape<BSpline>().controls().size(), 9);
    }

    void kinksAreBadgedByTheirAngleAndFoundByAKey() {
        Editor editor(drawing(leaf + QByteArray("M0 9C1 9 2 9 3 9C4 9.0875 5 9 6 9")));
        const auto badge = [&](Index shape) {
            return badgeOf(editor.canvas.context(), editor.shape<BezierChain>(shape), 0).text;
        };
        QCOMPARE(badge(0), "G¹");
        QCOMPARE(badge(1), "C⁰ 5°");
        editor.key(Qt::Key_Q);
        editor.key(Qt::Key_Q);
        QCOMPARE(editor.find<QLabel>("kinkCount")->text(), "Kink 2 of 2: 5°.");
        editor.key(Qt::Key_U);
        QCOMPARE(editor.find<QLabel>("kinkCount")->text(), "Kinks and corners: 1.");
        editor.trigger("kink.tolerance");
        editor.type("0.001");
        editor.key(Qt::Key_Return);
        QCOMPARE(badge(0), "C⁰ 0.019°");
        editor.key(Qt::Key_Q);
        editor.key(Qt::Key_Escape);
        QVERIFY(!editor.document.selection().hasPoints());
        QVERIFY(editor.find<QWidget>("kinkBar")->isVisible());
        editor.key(Qt::Key_Escape);
        QVERIFY(!editor.find<QWidget>("kinkBar")->isVisible());
    }

    void marksNeverHideADenseCurve() {
        Points wave(300, 2);
        for (Index i = 0; i < wave.rows(); ++i)
            wave.row(i) << static_cast<double>(i), 40 * std::sin(static_cast<double>(i) / 20);
        Editor editor(sceneOf({BSpline(wave, KnotVector::clamped(3, 300))}));
        editor.view.set(&ViewOptions::marker, false);
        const QImage image = editor.canvas.grab().toImage();
        for (Index span = 2; span < 295; ++span) {
            const QPointF at = editor.canvas.camera().toPixel(evaluate(editor.shape<BSpline>(), {span, 0.5}));
            QVERIFY2(qGray(image.pixel(static_cast<int>(at.x()), static_cast<int>(at.y()))) < 70,
                     qPrintable(QString::number(span)));
        }
    }

    void theContextMenuIsAboutWhatIsUnderTheCursor() {
        Editor editor(drawing(leaf));
        const auto menuAt = [&](QPoint at) {
            QStringList ids;
            QTimer::singleShot(0, [&] {
                auto* menu = editor.find<QMenu>("context");
                for (const QAction* action : menu->actions())
                    ids.append(action->objectName());
                menu->close();
            });
            QContextMenuEvent event(QContextMenuEvent::Mouse, at, editor.canvas.mapToGlobal(at));
            QApplication::sendEvent(&editor.canvas, &event);
            return ids;
        };
        const QStringList onJoint = menuAt(editor.pixel(joint));
        QVERIFY(onJoint.contains("symmetric-joint"));
        QVERIFY(!onJoint.contains("offset"));
        QVERIFY(editor.document.selection().has({0, joint}));
        const QStringList onCurve = menuAt(editor.pixel(evaluate(editor.shape<BezierChain>(), {1, 0.5})));
        QVERIFY(onCurve.contains("offset"));
        QVERIFY(!onCurve.contains("symmetric-joint"));
        const QStringList onPaper = menuAt({5, 5});
        QVERIFY(onPaper.contains("picture.add"));
        QVERIFY(!onPaper.contains("delete"));
    }
};

QTEST_MAIN(RealCurvesTest)
#include "real_curves_test.moc"
