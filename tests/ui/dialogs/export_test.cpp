#include "tests/support/editor.h"
#include "tests/support/lettering.h"
#include "ui/dialogs/export_picture.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>
#include <QTableView>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QString words(const QDialog& dialog, const char* name) {
    return dialog.findChild<QLabel*>(name)->text();
}

QComboBox& choice(const QDialog& dialog, const char* name) {
    return *dialog.findChild<QComboBox*>(name);
}

/// The table's last columns, a row at a time.
QStringList lastColumns(const QDialog& dialog, int count) {
    const QAbstractItemModel& model = *dialog.findChild<QTableView*>("exportedPoints")->model();
    QStringList rows;
    for (int row = 0; row < model.rowCount(); ++row) {
        QStringList cells;
        for (int column = model.columnCount() - count; column < model.columnCount(); ++column)
            cells << model.index(row, column).data().toString();
        rows << cells.join(' ');
    }
    return rows;
}

int pixelsOf(const QColor& colour, const QDialog& dialog) {
    QWidget* picture = nullptr;
    for (QWidget* child : dialog.findChildren<QWidget*>())
        picture = dynamic_cast<ExportPicture*>(child) ? child : picture;
    const QImage image = picture ? picture->grab().toImage() : QImage();
    int count = 0;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
    return count;
}

void typeWidth(const QDialog& dialog, const char* width) {
    QLineEdit* field = choice(dialog, "width").lineEdit();
    field->selectAll();
    QTest::keyClicks(field, width);
}

Scene paperCubic() {
    return sceneOf({BSpline(points({{0, 0}, {0, 6}, {6, 6}, {6, 0}}), KnotVector::uniform(3, 4))});
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT
    const Theme& theme = Theme::of(false);

private slots:
    void thePolygonIsPreviewedAsAPictureAndATable() {
        Editor editor(paperCubic());
        editor.answer([&](QDialog& dialog) {
            dialog.reject();
            QCOMPARE(lastColumns(dialog, 3), QStringList({"b₀ 1 5", "b₁ 2 6", "b₂ 4 6", "b₃ 5 5"}));
            QCOMPARE(words(dialog, "outcome"), "Exact.");
            QVERIFY(pixelsOf(theme.bezier, dialog) > 10);
            QCOMPARE(pixelsOf(theme.bspline, dialog), 0);
            QVERIFY(dialog.width() <= 1280);
            QVERIFY(dialog.height() <= 680);

            choice(dialog, "form").setCurrentText("B-spline polygon, as shown");
            QCOMPARE(lastColumns(dialog, 3), QStringList({"c₀ 0 0", "c₁ 0 6", "c₂ 6 6", "c₃ 6 0"}));
            QVERIFY(pixelsOf(theme.bspline, dialog) > 10);
            QCOMPARE(pixelsOf(theme.bezier, dialog), 0);
        });
        editor.key(Qt::Key_E, Qt::ControlModifier);
    }

    void aClickOnARowFindsItsPointOnADenseCurve() {
        Editor editor(sceneOf({Random(3).chain(3, 200)}));
        editor.answer([&](QDialog& dialog) {
            QCOMPARE(pixelsOf(theme.glow, dialog), 0);
            const auto* table = dialog.findChild<QTableView*>("exportedPoints");
            QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                              table->visualRect(table->model()->index(5, 0)).center());
            const int lit = pixelsOf(theme.glow, dialog);
            dialog.reject();
            QVERIFY(lit > 10);
        });
        editor.key(Qt::Key_E, Qt::ControlModifier);
    }

    void aPolygonStartsAsCsvAndADrawingInItsOwnFormat() {
        Editor editor;
        QVERIFY(editor.window.files().open(editor.write("part.dxf", written(paperCubic(), "dxf"))));
        for (const auto& route : {std::pair("export.bezier", "csv"), std::pair("export.bspline", "csv"),
                                  std::pair("export.drawing", "dxf")}) {
            editor.answer([&](QDialog& dialog) {
                dialog.reject();
                QCOMPARE(choice(dialog, "format").currentData().toString(), route.second);
            });
            editor.trigger(route.first);
        }
    }

    void aFigureIsPreviewedAtItsPrintedSize() {
        Editor editor;
        editor.answer([&](QDialog& dialog) {
            dialog.reject();
            const auto shownWidth = [&] {
                return dialog.findChild<QLabel*>("proof")->pixmap().deviceIndependentSize().width() /
                       dialog.screen()->physicalDotsPerInchX() * 25.4;
            };
            for (int subject = 0; subject < choice(dialog, "subject").count(); ++subject) {
                choice(dialog, "subject").setCurrentIndex(subject);
                typeWidth(dialog, "85");
                CHECK_BELOW(std::abs(shownWidth() - 85), 0.5);
                CHECK_CONTAINS(words(dialog, "outcome"), "85 × ");
            }
            typeWidth(dialog, "170");
            CHECK_BELOW(std::abs(shownWidth() - 170), 0.5);
            typeWidth(dialog, "3");
            CHECK_CONTAINS(words(dialog, "outcome"), "from 10 to 1000 mm");
            QVERIFY(!dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled());
        });
        editor.key(Qt::Key_P, Qt::ControlModifier);
        QCOMPARE(editor.view.options().emphasis, 1.0);
    }

    void aFigureOfOneColumnKeepsItsLabels() {
        Editor editor;
        editor.answer([&](QDialog& dialog) {
            typeWidth(dialog, "85");
            dialog.accept();
        });
        editor.answerFile(editor.path("column.svg"));
        editor.key(Qt::Key_P, Qt::ControlModifier);
        const QByteArray svg = readBytes(editor.path("column.svg"));
        const QStringList box = QString(svg).section("viewBox=\"", 1).section('"', 0, 0).split(' ');
        QCOMPARE(box.size(), 4);
        const QRectF area(box[0].toDouble(), box[1].toDouble(), box[2].toDouble(), box[3].toDouble());
        const std::vector<Lettering> lettering = letteringIn(svg);
        const auto& spline = editor.shape<BSpline>();
        QCOMPARE(textsOf(lettering).count("c"), spline.controls().size());
        QCOMPARE(textsOf(lettering).count("b"), 3 * CurveView(spline).pieceCount() + 1);
        QCOMPARE(faultsIn(lettering, area), "");
        for (const Lettering& item : lettering)
            QVERIFY(item.text != "b" || item.pixels / area.width() * 85 / 25.4 * 72 > 7.5);
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
