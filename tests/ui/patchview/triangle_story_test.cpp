#include "core/patch/patch_join.h"
#include "core/patch/starters.h"
#include "core/scene/kinds/patch_kind.h"
#include "tests/support/editor.h"
#include "ui/document/wording.h"
#include "ui/panels/equation_view.h"
#include "ui/panels/matrix_panel.h"
#include "ui/patchview/seam_painter.h"

#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

using Stage = StoryFrame::Stage;

PatchView& viewOf(const Editor& editor) {
    return editor.window.bench().views.patches();
}

QPointF seenAt(const Editor& editor, const Point& point) {
    return viewOf(editor).camera().toPixel(point);
}

QPoint seenAt(const Editor& editor, const char* name) {
    return seenAt(editor, editor.where(handleNamed(editor.scene()[0].geometry, name))).toPoint();
}

RectanglePatch cubicCollapsedAt(Border border) {
    return rectangleFrom(
        withBorderRestored(withBorderFirst(netOf(toRectangle(newTriangle(3))), Border::S1, false), border, true), {3});
}

/// With the keys of the slider, each of which goes a whole step.
void goToStep(const Editor& editor, int step) {
    auto* slider = editor.find<QWidget>("morph")->findChild<QSlider*>();
    QTest::keyClick(slider, Qt::Key_End);
    QTest::keyClick(slider, Qt::Key_Home);
    for (int k = 0; k < step; ++k)
        QTest::keyClick(slider, Qt::Key_PageUp);
    QCoreApplication::processEvents();
}

/// The Points panel's two tables, by the names in their headers.
std::map<QString, Point> listedPoints(const Editor& editor) {
    std::map<QString, Point> listed;
    for (const char* table : {"bsplineTable", "bezierTable"}) {
        const QAbstractItemModel& model = *editor.find<QTableView>(table)->model();
        for (int row = 0; row < model.rowCount(); ++row)
            for (int axis = 0; axis < 3; ++axis)
                listed[model.headerData(row, Qt::Vertical).toString()][axis] =
                    model.index(row, axis).data(Qt::EditRole).toDouble();
    }
    return listed;
}

std::map<QString, QPointF> drawnNames(const Editor& editor) {
    viewOf(editor).grab();
    std::map<QString, QPointF> drawn;
    for (const auto& [name, pixel] : viewOf(editor).names())
        drawn[QString::fromStdString(name.letter) + Wording::subscript(QString::fromStdString(name.index))] = pixel;
    return drawn;
}

/// The name of the point that lights up with the mouse on a name of the Matrix panel's equation.
QString nameInMatrix(Editor& editor, int row, int column) {
    EquationView& equation = *editor.find<EquationView>();
    Editor::moveOn(equation, equation.centreOf(row, column).toPoint());
    const auto lit = editor.view.highlightIn(editor.scene());
    editor.view.setHighlight({});
    return lit ? Wording::pointName(editor.scene()[0].geometry, lit->handle) : QString();
}

QString verdictIn(const Editor& editor) {
    return viewOf(editor).study().collapse.verdictText({});
}

} // namespace

class TriangleStoryTest : public QObject {
    Q_OBJECT

private slots:
    void viewTableAndMatrixAgreeAtEachStage_data() {
        QTest::addColumn<int>("border");
        QTest::newRow("triangle") << -1;
        for (int border = 0; border < 4; ++border)
            QTest::newRow(borderNames[border].data()) << border;
    }

    void viewTableAndMatrixAgreeAtEachStage() {
        QFETCH(int, border);
        Editor editor(sceneOf({border < 0 ? Geometry(newTriangle(3)) : cubicCollapsedAt(allBorders[border])}));
        QCoreApplication::processEvents();
        const std::array stages{Stage::Rows, Stage::Raising, Stage::Raising, Stage::Apex, Stage::Net, Stage::Domain};
        // Of 10 points T and 16 points P: the rows so far, the lit row in both forms, and the rows to come.
        const std::array<std::size_t, 6> counts{10, 8 + 6, 12 + 3, 16 + 1, 16, 16};
        QStringList captions;
        for (int step = 0; step < 6; ++step) {
            goToStep(editor, step);
            const int row = std::min(step, 3);
            QCOMPARE(viewOf(editor).story().frame().value().stage(), stages[step]);
            QCOMPARE(editor.view.options().morph, row / 3.0);
            captions.append(viewOf(editor).accessibleDescription());
            QCOMPARE(viewOf(editor).fans().size(), step >= 3 ? 1U : 0U);
            QCOMPARE(editor.find<DomainDiagram>()->isVisible(), step == 5);

            const std::map<QString, Point> listed = listedPoints(editor);
            const std::map<QString, QPointF> drawn = drawnNames(editor);
            QCOMPARE(drawn.size(), counts[step]);
            for (const auto& [name, pixel] : drawn)
                CHECK_BELOW(lengthOf(seenAt(editor, listed.at(name)) - pixel), 1e-6);

            // The panel's matrix takes the table's T to the table's P, under the names that the view has.
            QVERIFY(editor.find<MatrixPanel>()->visibleRegion().rectCount() > 0);
            const Eigen::MatrixXd matrix = editor.find<EquationView>()->exactMatrix().rounded();
            QCOMPARE(matrix.rows(), 4);
            QCOMPARE(matrix.cols(), 4 - row);
            for (int i = 0; i < 4; ++i) {
                const QString result = nameInMatrix(editor, i, -1);
                QVERIFY2(step == 0 || drawn.contains(result), qPrintable(result));
                Point sum = Point::Zero();
                for (int j = 0; j < matrix.cols(); ++j) {
                    const QString operand = nameInMatrix(editor, -1, j);
                    QCOMPARE(operand, "T" + Wording::subscript(QString("%1%2").arg(row).arg(j)));
                    QVERIFY(step > 3 || drawn.contains(operand));
                    sum += matrix(i, j) * listed.at(operand);
                }
                CHECK_BELOW((sum - listed.at(result)).norm(), 1e-12);
            }
        }
        CHECK_CONTAINS(captions[2], "Ā₂ raises row 2 from 2 points to 4");
        QCOMPARE(captions.removeDuplicates(), 0);
        QVERIFY(!editor.document.isModified());
    }

    void theTrianglesPointsDragAtEveryStage() {
        for (const Geometry& patch : {Geometry(newTriangle(3)), Geometry(cubicCollapsedAt(Border::T0))}) {
            Editor editor(sceneOf({patch}));
            QCoreApplication::processEvents();
            for (int step = 0; step < 6; ++step)
                for (const char* name : {"T11", "T20", "T30"}) {
                    goToStep(editor, step);
                    const QPoint from = seenAt(editor, name);
                    Editor::dragOn(viewOf(editor), from, {6, -5});
                    QVERIFY((seenAt(editor, name) - from - QPoint(6, -5)).manhattanLength() <= 1);
                    QCOMPARE(viewOf(editor).story().frame().value().position, step);
                    QCOMPARE(editor.view.options().patchRow, std::min(step, 3) + (step > 3 ? name[1] - '3' : 0));
                    editor.trigger("edit.undo");
                }
        }
    }

    void oneCommandPlaysItFromAFreshStart() {
        Editor editor;
        editor.trigger("patch.story");
        TriangleStory& story = viewOf(editor).story();
        QVERIFY(viewOf(editor).isVisible());
        QVERIFY(story.frame().value().stage() == Stage::Rows);
        QTRY_VERIFY_WITH_TIMEOUT(story.frame().value().position > 0, 60000);
        viewOf(editor).setFocus();
        editor.key(Qt::Key_Escape);
        QVERIFY(!story.frame());
        QVERIFY(editor.view.options().morph == 1);
        // A step forward from outside begins at the beginning.
        QTest::mouseClick(editor.find<QWidget>("morph")->findChild<QToolButton*>("forward"), Qt::LeftButton);
        QCOMPARE(story.frame().value().position, 0);
        editor.key(Qt::Key_3);
        QVERIFY(!story.frame());
    }

    void itFillsTheViewAlsoWhenPresented() {
        Editor editor;
        editor.trigger("patch.story");
        goToStep(editor, 5);
        for (int k = 0; k < 2; ++k) {
            const PatchView& view = viewOf(editor);
            const ShownNet net =
                layOutNets(editor.scene(), editor.document.selection(), editor.view.options(), view.camera()).back();
            const QRectF box = QPolygonF(QList(net.pixels.begin(), net.pixels.end())).boundingRect();
            QVERIFY(box.width() > 0.45 * view.width());
            for (const QPointF pixel : net.pixels) {
                QVERIFY(view.rect().contains(pixel.toPoint()));
                QVERIFY(!editor.find<DomainDiagram>()->geometry().contains(pixel.toPoint()));
            }
            // The fan has room for its names under the caption.
            const ViewOptions& options = editor.view.options();
            const Fan fan = view.fans().at(0);
            for (const Fan::Blade& blade : fan.blades)
                QVERIFY(blade.pixel.y() > view.study().captionHeight(options) + 27 * options.emphasis);
            editor.trigger("lesson.present");
            QCoreApplication::processEvents();
        }
    }

    void lessonsAndTheMatrixPanelSteerIt() {
        Editor editor(sceneOf({newTriangle(4)}));
        TriangleStory& story = viewOf(editor).story();
        editor.view.set(&ViewOptions::morph, 0.5);
        QVERIFY(story.frame().value().raised(2) == 1);
        QVERIFY(story.frame().value().raised(3) == 0);
        goToStep(editor, 1);
        QTest::keyClick(editor.find<MatrixPanel>()->findChild<QSpinBox*>(), Qt::Key_Up);
        QCOMPARE(story.frame().value().position, 2);
    }

    void theMarksSurviveConvertingAndReopening() {
        Editor editor(sceneOf({newTriangle(3)}));
        editor.trigger("to-rectangle");
        for (const char* format : {"", "spanwise", "bpt", "bv"}) {
            if (*format != 0)
                editor.document.reset(load(written(editor.scene(), format), QString("patch.") + format).scene, {});
            QCoreApplication::processEvents();
            QVERIFY(is<RectanglePatch>(editor.scene()[0].geometry));
            QCOMPARE(viewOf(editor).fans().at(0).blades.size(), 4U);
            QCOMPARE(verdictIn(editor), "a triangle of degree 3");
            QVERIFY(editor.find<DomainDiagram>()->isVisible());
            QCOMPARE(editor.find<DomainDiagram>()->collapsed().size(), 1U);
            QVERIFY(editor.find<QPushButton>("playStory")->isVisible());
            QCOMPARE(editor.window.size(), QSize(1280, 720));
        }
    }

    void aSurfaceThatIsATriangleIsOneClickFromItsStory() {
        Editor editor(sceneOf({requirePatch(cubicCollapsedAt(Border::T1)).asSurface()}));
        QCoreApplication::processEvents();
        QCOMPARE(viewOf(editor).fans().size(), 1U);
        QCOMPARE(verdictIn(editor), "a triangle of degree 3");
        auto* domain = editor.find<DomainDiagram>();
        QTest::mouseClick(domain, Qt::LeftButton, {}, domain->inTriangle(0.75, 0.4).toPoint());
        CHECK_BELOW((editor.view.options().domainPoint - QPointF(0.75, 0.4)).manhattanLength(), 0.03);
        QCOMPARE(domain->inTriangle(0, 1), domain->inTriangle(1, 1));
        QTest::mouseClick(editor.find<QPushButton>("storeRectangle"), Qt::LeftButton);
        QCOMPARE(viewOf(editor).story().degree(), 3);
    }

    void theFanDragsAsOneAndComesApartWithAlt() {
        for (const Geometry& patch : {Geometry(newTriangle(3)), Geometry(toRectangle(newTriangle(3)))}) {
            Editor editor(sceneOf({patch}));
            QCoreApplication::processEvents();
            PatchView& view = viewOf(editor);
            const auto blade = [&] { return view.fans().at(0).blades.at(1).pixel.toPoint(); };
            const QPoint apex = seenAt(editor, "P30");
            Editor::dragOn(view, blade(), {20, 10});
            for (const char* name : {"P30", "P31", "P32", "P33"})
                QVERIFY((seenAt(editor, name) - apex - QPoint(20, 10)).manhattanLength() <= 1);
            QCOMPARE(verdictIn(editor), "a triangle of degree 3");
            QVERIFY(editor.notice().isEmpty());

            const Camera camera = view.camera();
            const QPoint to = blade() + QPoint(-40, 0);
            QTest::mousePress(&view, Qt::LeftButton, Qt::AltModifier, blade());
            Editor::moveOn(view, to, Qt::LeftButton, Qt::AltModifier);
            CHECK_CONTAINS(verdictIn(editor), "no longer a triangle: off by");
            QTest::mouseRelease(&view, Qt::LeftButton, Qt::AltModifier, to);
            QCoreApplication::processEvents();
            QVERIFY(view.camera() == camera);
            QVERIFY((seenAt(editor, "P31") - to).manhattanLength() <= 2);
            const double opening = (editor.where({Polygon::Bezier, 13}) - editor.where({Polygon::Bezier, 12})).norm();
            CHECK_CONTAINS(editor.notice(), "no longer a triangle: off by " + Wording::number(0.75 * opening, 2));
            CHECK_CONTAINS(editor.notice(), "opened by " + Wording::number(opening, 2));
            QVERIFY(view.fans().empty());
            editor.trigger("edit.undo");
            QCOMPARE(view.fans().size(), 1U);
            QVERIFY(editor.scene()[0].geometry->typeName() == patch->typeName());
        }
    }

    void typingOrAnInnerPointSaysWhatItHasDone() {
        Editor editor(sceneOf({toRectangle(newTriangle(3))}));
        QCoreApplication::processEvents();
        auto& table = *editor.find<QTableView>("bezierTable");
        table.scrollToBottom();
        editor.clickCell(table, 13, 0);
        editor.type("2\r");
        // Qt commits a cell in the next turn of the event loop.
        QCoreApplication::processEvents();
        CHECK_CONTAINS(editor.notice(), "no longer a triangle: off by 1.5. The collapsed edge has opened by 2.");
        editor.trigger("edit.undo");
        const double moved = viewOf(editor).camera().inViewPlane({0, -30}).norm();
        Editor::dragOn(viewOf(editor), seenAt(editor, "P21"), {0, -30});
        QCOMPARE(editor.notice(), "This is no longer a triangle: off by " + Wording::number(moved, 2) + '.');
        QCOMPARE(viewOf(editor).fans().size(), 1U);
        QCOMPARE(viewOf(editor).story().degree(), 0);
        // Whoever opens the file later learns only what it is.
        editor.document.reset(editor.scene(), {});
        CHECK_CONTAINS(verdictIn(editor), "not a triangle: off by");
    }

    void aModelOfManyShowsOneFan() {
        Scene scene;
        for (int i = 0; i < 30; ++i)
            scene.add({}, transformed(cubicCollapsedAt(allBorders[i % 4]), translation({10.0 * i, 0, 0})));
        Editor editor(scene);
        QVERIFY(viewOf(editor).fans().empty());
        editor.key(Qt::Key_A, Qt::ControlModifier);
        QCOMPARE(viewOf(editor).fans().size(), 1U);
        QCOMPARE(layOutNets(editor.scene(), editor.document.selection(), {}, {}).size(), 31U);
    }

    void aSeamReadsItsOrder() {
        const RectanglePatch first = newRectangle(3);
        const RectanglePatch second = transformed(first, translation({0, 6.5, 0}));
        const auto textFor = [](const Scene& scene) { return seamText(SeamFinder().of(scene).at(0), 0.0175, {}); };
        for (const auto& [order, text] : {std::pair(1, "C¹"), std::pair(2, "C²")}) {
            const auto [a, b] = join(first, second, {}, {.method = JoinMethod::Nearest, .order = order}).rectangles;
            QCOMPARE(textFor(sceneOf({a, b})), text);
        }
        const auto flat = [](double from, double to, double lift) {
            return RectanglePatch(points({{from, 0, 0}, {from, 1, 0}, {to, 0, lift}, {to, 1, lift}}), 1, 1);
        };
        QCOMPARE(textFor(sceneOf({flat(0, 1, 0), flat(1, 3, 0)})), "G²");
        QCOMPARE(textFor(sceneOf({flat(0, 1, 0), flat(1, 2, 0.01)})), "G¹ within 0.57°");
    }
};

QTEST_MAIN(TriangleStoryTest)
#include "triangle_story_test.moc"
