#include "tests/support/editor.h"
#include "ui/panels/equation_view.h"

#include <spanwise/convert.h>

#include <QClipboard>
#include <QDockWidget>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

EquationView& showMatrix(Editor& editor) {
    editor.find<QDockWidget>("matrix")->raise();
    QCoreApplication::processEvents();
    return *editor.find<EquationView>();
}

} // namespace

class MatrixPanelTest : public QObject {
    Q_OBJECT
private slots:
    void rowsAndColumnsLightTheCanvas() {
        Editor editor(sceneOf({BSpline(Random(3).controls(6), KnotVector::uniform(3, 6))}));
        EquationView& view = showMatrix(editor);
        Editor::moveOn(view, view.centreOf(1, 2).toPoint());
        QCOMPARE(editor.view.highlightIn(editor.scene())->handle, (Handle{Polygon::Bezier, 1}));
        QCOMPARE(editor.view.highlightIn(editor.scene())->links.size(), 2U);
        QCOMPARE(editor.find<QLabel>("matrixNote")->text(), "Row 1, column 2: 1/3");
        Editor::moveOn(view, view.centreOf(-1, 2).toPoint());
        QCOMPARE(editor.view.highlightIn(editor.scene())->handle, (Handle{Polygon::Coarse, 2}));
        editor.find<QToolButton>("copyMatrix")->menu()->actions().back()->trigger();
        CHECK_CONTAINS(QApplication::clipboard()->text(), "1/6,2/3,1/6,0\n");
    }

    void theCanvasLightsTheMatrix() {
        Editor editor;
        EquationView& view = showMatrix(editor);
        const auto litRow = [&] {
            return view.grab().toImage().pixelColor(((view.centreOf(2, 0) + view.centreOf(2, 1)) / 2).toPoint()) !=
                   Theme::of(false).paper;
        };
        QVERIFY(!litRow());
        Editor::moveOn(editor.canvas, editor.pixel(Handle{Polygon::Bezier, 2}));
        QVERIFY(litRow());
    }

    void aLargeMatrixIsAHeatMapWithExactEntries() {
        Editor editor(sceneOf({Random(4).chain(20, 1)}));
        EquationView& view = showMatrix(editor);
        QVERIFY(view.isHeatMap());
        Editor::moveOn(view, view.centreOf(0, 0).toPoint());
        CHECK_CONTAINS(editor.find<QLabel>("matrixNote")->text(), "2432902008176640000");
    }

    void aTikzFigureIsTheViewWithItsLabelsAsText() {
        Editor editor(sceneOf({BezierChain(points({{0, 0}, {3, 6}, {6, 0}}))}));
        editor.answerButton("Export");
        editor.answerFile(editor.path("figure.tex"));
        editor.trigger("export.figure");
        const QByteArray tex = readBytes(editor.path("figure.tex"));
        const QColor orange = Theme::of(false).bezier;
        CHECK_CONTAINS(tex,
                       QString("red,%1;green,%2;blue,%3").arg(orange.red()).arg(orange.green()).arg(orange.blue()));
        CHECK_CONTAINS(tex, "{b};");
        QCOMPARE(tex.count("\\begin{scope}"), tex.count("\\end{scope}"));
    }
};

QTEST_MAIN(MatrixPanelTest)
#include "matrix_panel_test.moc"
