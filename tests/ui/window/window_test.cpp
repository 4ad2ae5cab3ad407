#include "tests/support/editor.h"

#include <QAbstractButton>
#include <QAbstractSlider>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QDockWidget>
#include <QMenu>
#include <QTextBrowser>

using namespace spanwise;
using namespace spanwise::test;

class WindowTest : public QObject {
    Q_OBJECT
private slots:
    void everyActionHasATooltipAndKeysOfItsOwn() {
        const Editor editor;
        QSet<QKeySequence> taken;
        for (QAction* action : editor.window.actions()) {
            QVERIFY2(!action->toolTip().isEmpty(), qPrintable(action->objectName()));
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!keys.isEmpty(), qPrintable(action->objectName()));
                QVERIFY2(!taken.contains(keys), qPrintable(action->objectName()));
                taken.insert(keys);
            }
        }
    }

    void everyControlHasANameAndATooltip() {
        const Editor editor;
        for (const QWidget* widget : editor.window.findChildren<QWidget*>()) {
            const auto* button = qobject_cast<const QAbstractButton*>(widget);
            const bool control = button || widget->inherits("QSlider") ||
                                 qobject_cast<const QAbstractSpinBox*>(widget) ||
                                 qobject_cast<const QComboBox*>(widget);
            const bool qts = widget->objectName().startsWith("qt_") || widget->parent()->inherits("QTabBar") ||
                             widget->inherits("QTableCornerButton");
            if (control && !qts) {
                QVERIFY2(!widget->toolTip().isEmpty(),
                         qPrintable(widget->metaObject()->className() + widget->objectName()));
                QVERIFY2(!(widget->accessibleName() + (button ? button->text() : "")).isEmpty(),
                         qPrintable(widget->metaObject()->className() + widget->objectName()));
            }
        }
    }

    void theKeyboardAloneReachesBothPolygons() {
        Editor editor;
        for (const Qt::Key key : {Qt::Key_N, Qt::Key_N, Qt::Key_N, Qt::Key_N, Qt::Key_O})
            editor.key(key);
        const Handle handle = editor.document.selection().firstPoint()->handle;
        QCOMPARE(handle.polygon, Polygon::Bezier);
        const Point before = editor.where(handle);
        editor.key(Qt::Key_Up);
        CHECK_BELOW((editor.where(handle) - before - editor.shift({0, -1})).norm(), 1e-13);
    }

    void theSheetListsTheShortcuts() {
        Editor editor;
        editor.key(Qt::Key_F1);
        CHECK_CONTAINS(editor.find<QTextBrowser>()->toPlainText(), "Cycle Polygons");
    }

    void everyExampleOpens() {
        Editor editor;
        const QList<QAction*> examples = editor.find<QMenu>("examples")->actions();
        QVERIFY(examples.size() >= 6);
        for (QAction* example : examples) {
            example->trigger();
            QCOMPARE(editor.document.title(), example->text());
            QVERIFY(editor.document.ties().path.isEmpty());
            QVERIFY(!editor.window.grab().isNull());
        }
    }

    void theLayoutIsRemembered() {
        Editor editor;
        editor.find<QDockWidget>("shapes")->close();
        editor.trigger("view.dark");
        editor.trigger("lesson.triangle");
        QVERIFY(editor.window.close());
        MainWindow again;
        again.restoreSettings();
        again.show();
        QVERIFY(again.bench().view.options().dark);
        QVERIFY(again.findChild<QDockWidget*>("shapes")->isHidden());
        QVERIFY(again.findChild<QDockWidget*>("lesson")->isHidden());
        QVERIFY(!again.findChild<QDockWidget*>("basis")->isHidden());
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
