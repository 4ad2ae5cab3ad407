#include "tests/support/editor.h"
#include "ui/document/wording.h"
#include "ui/panels/shapes_panel.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

using namespace spanwise;
using namespace spanwise::test;

class LayersTest : public QObject {
    Q_OBJECT
private slots:
    void theTreeHidesLocksAndFilters() {
        Editor editor(loadFile(TEST_DATA "samples/dxf/layers.dxf").scene);
        auto& tree = *editor.find<ShapesTree>();
        const QPoint onEdge = editor.pixel(Point(40, 10, 0));
        QCOMPARE(tree.model()->index(0, 0).data(), "CUT");
        editor.clickCell(tree, 0, ShapesModel::Locked);
        editor.drag(onEdge, {20, 0});
        editor.trigger("select.all");
        QCOMPARE(editor.document.selection().shapes.size(), 2U);
        QCOMPARE(editor.document.history().activeStack()->count(), 1);
        // A thin line may fall between two pixels.
        const auto showsRed = [&] {
            const QImage picture = editor.canvas.grab().toImage();
            return std::ranges::any_of(std::array{-1, 0, 1}, [&](int step) {
                const QColor colour = picture.pixelColor(onEdge + QPoint(step, step));
                return colour.red() > 220 && colour.green() < 160;
            });
        };
        QVERIFY(showsRed());
        editor.clickCell(tree, 0, ShapesModel::Shown);
        QVERIFY(editor.scene().layer("CUT").off);
        QVERIFY(!showsRed());
        editor.find<QLineEdit>("filter")->setFocus();
        editor.type("ben");
        QCOMPARE(tree.model()->rowCount(), 1);
        QVERIFY(tree.model()->index(0, 0).data() == "BEND");
    }

    void aShapesLayerAndPaintCanBeChanged() {
        Editor editor(loadFile(TEST_DATA "samples/dxf/layers.dxf").scene);
        editor.document.select({{{0, {}}, {2, {}}}, 0});
        editor.key(Qt::Key_L, Qt::ControlModifier);
        editor.type("ENGRAVE");
        editor.find<QLineEdit>("fill")->setFocus(Qt::TabFocusReason);
        editor.type("gold\r");
        // What was not typed over stays each shape's own.
        QCOMPARE(editor.scene()[2].layer, "ENGRAVE");
        QCOMPARE(editor.scene()[2].style.stroke->rgb, 0x123456U);
        QVERIFY(!editor.scene()[0].style.stroke);
        const QPoint inside = editor.pixel(Point(31.1, 12.1, 0));
        QCoreApplication::processEvents();
        QVERIFY(editor.canvas.grab().toImage().pixelColor(editor.pixel(Point(31.1, 12.1, 0))).blue() < 200);
        editor.trigger("view.fills");
        QVERIFY(editor.canvas.grab().toImage().pixelColor(inside).blue() > 200);
    }

    void numbersStayAndCopiesKeepAttributes() {
        Editor editor(loadFile(TEST_DATA "samples/dxf/layers.dxf").scene);
        editor.document.select(Selection::of(0));
        editor.trigger("edit.cut");
        QCOMPARE(Wording::title(editor.scene(), 0), "Line 1");
        editor.document.select(Selection::of(1));
        const Shape original = editor.scene()[1];
        editor.trigger("edit.copy");
        editor.document.reset({{"cm"}, {}}, {"Other"});
        editor.trigger("edit.paste");
        QVERIFY(editor.scene()[0].attributes() == original.attributes());
        QCOMPARE(editor.scene().layer("CUT").colour.index, 1);
        QVERIFY(controlsOf(editor.scene()[0].geometry) == points({{0.5, 0.5}, {0.9, 0.9}}));
        QCOMPARE(editor.notice(), "Read 1 shape, in millimetres. Scaled by 0.1, to centimetres.");
    }

    void exactMeansThatNothingIsLost() {
        Editor editor(loadFile(TEST_DATA "samples/svg/painted.svg").scene);
        editor.answer([](QDialog& dialog) {
            const auto* outcome = dialog.findChild<QLabel*>("outcome");
            auto* format = dialog.findChild<QComboBox*>("format");
            dialog.reject();
            QCOMPARE(outcome->text(), "Exact.");
            format->setCurrentIndex(format->findData("dxf"));
            QVERIFY(!outcome->text().contains("Exact"));
            CHECK_CONTAINS(outcome->text(), "Not kept: a fill");
        });
        editor.trigger("export.drawing");
    }

    void everyColourIsKnownAndLegible() {
        for (const QString& name : QColor::colorNames()) {
            const auto parsed = parseColour(name.toStdString());
            QVERIFY2(parsed, qPrintable(name));
            QVERIFY2((name == "transparent" || QColor(parsed->colour.rgb) == QColor(name)), qPrintable(name));
            for (const bool dark : {false, true})
                QVERIFY2(std::abs(qGray(Theme::of(dark).legible(parsed->colour).rgb()) -
                                  qGray(Theme::of(dark).paper.rgb())) > 35,
                         qPrintable(name));
        }
        QCOMPARE(Colour::indexed(30).rgb, 0xff7f00U);
        QCOMPARE(Colour::indexed(13).rgb, 0xa55252U);
        QCOMPARE(parseColour("hsl(120, 100%, 25%)")->colour.rgb, 0x008000U);
    }
};

QTEST_MAIN(LayersTest)
#include "layers_test.moc"
