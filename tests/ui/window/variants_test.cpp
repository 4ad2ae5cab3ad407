#include "tests/support/editor.h"
#include "ui/commands/variants.h"

#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QToolButton* buttonOf(const Editor& editor, const char* variant) {
    return editor.window.findChild<QToolButton*>(variant + QString("-variant"));
}

QString lineOf(const Editor& editor, const char* variant) {
    return buttonOf(editor, variant)->parentWidget()->findChild<QLabel*>("variantLine")->text();
}

void choose(const Editor& editor, const char* variant) {
    QVERIFY2(buttonOf(editor, variant)->isVisible(), variant);
    QTest::mouseClick(buttonOf(editor, variant), Qt::LeftButton);
    editor.finishPreview();
}

} // namespace

class VariantsTest : public QObject {
    Q_OBJECT
private slots:
    void everyVariantIsAnAction() {
        const Editor editor;
        for (const VariantCommand& command : Variants::commands())
            for (const Variant& variant : command.variants) {
                QVERIFY2(editor.window.bench().actions[variant.id], variant.id);
                QVERIFY2(buttonOf(editor, variant.id), variant.id);
            }
    }

    void aVariantIsPreviewedUntilItIsApplied() {
        Editor editor;
        editor.trigger("to-bezier");
        editor.trigger("convert.bspline");
        QVERIFY(buttonOf(editor, "to-bspline")->isChecked());
        QVERIFY(is<BSpline>(editor.view.proposal()->scene[0].geometry));
        choose(editor, "to-uniform");
        CHECK_CONTAINS(lineOf(editor, "to-uniform"), "R·b");
        QCOMPARE(editor.view.proposal()->scene.size(), 4);
        QCOMPARE(editor.scene().size(), 1);
        QVERIFY(is<BezierChain>(editor.scene()[0].geometry));
        QVERIFY(!editor.notice().contains("not applied"));
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.scene().size(), 4);
        QVERIFY(!buttonOf(editor, "to-uniform")->isVisible());
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.scene().size(), 1);
    }

    void oneThatDoesNotApplySaysWhy() {
        Editor editor;
        editor.trigger("convert.bspline");
        QVERIFY(buttonOf(editor, "simplify")->isChecked());
        QVERIFY(!buttonOf(editor, "to-uniform")->isEnabled());
        choose(editor, "to-uniform");
        CHECK_CONTAINS(lineOf(editor, "to-uniform"), "Select a Bézier curve first");
        editor.key(Qt::Key_Tab, Qt::ControlModifier);
        QVERIFY(buttonOf(editor, "fit")->isChecked());
        editor.key(Qt::Key_Tab, Qt::ControlModifier);
        QVERIFY(buttonOf(editor, "simplify")->isChecked());
        editor.key(Qt::Key_Escape);
        QVERIFY(!editor.view.proposal());
        QVERIFY(!editor.document.isModified());
    }

    void keysAndIdsGoStraightToTheirVariant() {
        Editor editor;
        editor.key(Qt::Key_B, Qt::ControlModifier | Qt::ShiftModifier);
        editor.key(Qt::Key_B, Qt::ControlModifier);
        QVERIFY(is<BSpline>(editor.scene()[0].geometry));
        QVERIFY(!editor.view.proposal());
        editor.trigger("to-arcs");
        QVERIFY(buttonOf(editor, "to-arcs")->isVisible());
        QVERIFY(buttonOf(editor, "to-arcs")->isChecked());
        editor.key(Qt::Key_Escape);
        editor.trigger("close");
        QVERIFY(editor.document.currentCurve()->isClosed());
        editor.key(Qt::Key_Delete);
        QCOMPARE(editor.scene().size(), 0);
    }

    void theJoinLeadsToABridgeAndBack() {
        Editor editor;
        editor.window.files().open(":/examples/Two curves to join.spanwise");
        editor.trigger("select.all");
        editor.key(Qt::Key_J);
        QVERIFY(editor.window.bench().actions["tool.join"]->isChecked());
        QVERIFY(buttonOf(editor, "tool.join")->isChecked());
        CHECK_BELOW(buttonOf(editor, "tool.join")->parentWidget()->sizeHint().height(), 30);
        choose(editor, "bridge");
        QCOMPARE(editor.view.proposal()->scene.size(), 3);
        choose(editor, "tool.join");
        QVERIFY(editor.window.bench().actions["tool.join"]->isChecked());
        editor.key(Qt::Key_J, Qt::ShiftModifier);
        QCOMPARE(editor.find<QWidget>("bridge-bar")->findChild<QLineEdit*>("continuity")->text(), "G²");
        editor.key(Qt::Key_Return);
        QCOMPARE(editor.scene().size(), 3);
    }

    void theJoinLeadsToClosingOneCurve() {
        Editor editor;
        editor.key(Qt::Key_J);
        choose(editor, "close");
        editor.key(Qt::Key_Return);
        QVERIFY(requireCurve(editor.scene()[0].geometry).isClosed());
    }
};

QTEST_MAIN(VariantsTest)
#include "variants_test.moc"
