#include "tests/support/careless_user.h"

#include "core/curve/types/chain_builder.h"

#include <spanwise/measure.h>

#include <QAbstractButton>
#include <QComboBox>
#include <QDockWidget>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>
#include <QTableView>
#include <QThread>
#include <QTreeView>
#include <QWindow>

namespace spanwise::test {
namespace {

constexpr std::array texts{"12.5", "-4", "0",     "1",      "2",   "3",      "7",     "0.01", "1/3",    "1e9",
                           "1e-9", "",   "1e300", "1e-300", "nan", "bezier", "1,000", "-",    "<b>&\"", "90"};

constexpr std::array plainKeys{Qt::Key_Return, Qt::Key_Return,  Qt::Key_Escape, Qt::Key_Delete, Qt::Key_Backspace,
                               Qt::Key_Tab,    Qt::Key_Space,   Qt::Key_Left,   Qt::Key_Right,  Qt::Key_Up,
                               Qt::Key_Down,   Qt::Key_F2,      Qt::Key_Insert, Qt::Key_Home,   Qt::Key_End,
                               Qt::Key_PageUp, Qt::Key_PageDown};

constexpr std::array fileNames{"a.spanwise", "b.spanwise", "c.dxf", "d.svg", "e.csv", "f"};

} // namespace

CarelessUser::CarelessUser(Editor& editor, unsigned seed) : editor_(editor), window_(editor.window), random_(seed) {
    QSettings().setValue("folder", editor.path({}));
    editor.anyDialog = [this](QDialog& dialog) { answer(dialog); };
    // A context menu or a button's menu holds the step until it is closed.
    QObject::connect(&menuWatch_, &QTimer::timeout, [this] {
        if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
            menu && QThread::currentThread()->loopLevel() > 0)
            answer(*menu);
    });
    menuWatch_.start(1);
}

Qt::KeyboardModifiers CarelessUser::anyModifiers() {
    Qt::KeyboardModifiers modifiers;
    for (const Qt::KeyboardModifier modifier : {Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier})
        modifiers.setFlag(modifier, chance(modifier == Qt::AltModifier ? 16 : 8));
    return modifiers;
}

QPoint CarelessUser::anywhereIn(const QWidget& widget) {
    return widget.mapTo(&window_, QPoint{random_.integer(0, std::max(widget.width() - 1, 0)),
                                         random_.integer(0, std::max(widget.height() - 1, 0))});
}

QPoint CarelessUser::inView() {
    const ViewStack& views = window_.bench().views;
    const Scene& scene = editor_.scene();
    if (scene.shapes.empty() || chance(3))
        return anywhereIn(views);
    const Geometry& geometry =
        (editor_.document.currentShape() && !chance(4) ? *editor_.document.currentShape() : *anyOf(scene.shapes))
            .geometry;
    const Polygon polygon = chance(2) ? Polygon::Bezier : geometry->storedPolygon();
    const auto curve = asCurve(geometry);
    const int last = static_cast<int>(curve && chance(3) ? -curve->pieceCount() : geometry->rowCount(polygon) - 1);
    const Point at = last < 0 ? evaluate(*curve, {random_.integer(0, -last - 1), chance(3) ? 1 : random_.number(0, 1)})
                              : geometry->locate({polygon, chance(4) ? 0 : random_.integer(0, last)}).position;
    const QPointF pixel =
        views.showsSpace() ? views.patches().camera().toPixel(at) : editor_.canvas.camera().toPixel(at);
    const bool inside = std::isfinite(pixel.x() + pixel.y()) && QRectF(views.rect()).contains(pixel);
    return inside ? views.mapTo(&window_, pixel.toPoint()) : anywhereIn(views);
}

QPoint CarelessUser::onAnyControl() {
    QList<QWidget*> widgets = window_.findChildren<QWidget*>();
    // Rearranging the docks is Qt's own business.
    widgets.removeIf([this](const QWidget* widget) {
        return !widget->isVisible() || widget->window() != &window_ || widget->findChild<QWidget*>() ||
               widget->parent() == &window_ || widget->objectName().startsWith("qt_dockwidget");
    });
    return anywhereIn(widgets.isEmpty() ? window_ : *anyOf(widgets));
}

void CarelessUser::moveTo(QPoint place) {
    // Qt Test takes a null point for the middle of the window.
    mouse_ = place.isNull() ? QPoint(1, 1) : place;
    QTest::mouseEvent(QTest::MouseMove, window_.windowHandle(), Qt::NoButton, held_ ? anyModifiers() : Qt::NoModifier,
                      mouse_);
}

void CarelessUser::toggleButton(Qt::MouseButton button) {
    held_ ^= button;
    QTest::mouseEvent(held_.testFlag(button) ? QTest::MousePress : QTest::MouseRelease, window_.windowHandle(), button,
                      anyModifiers(), mouse_);
}

void CarelessUser::click(QPoint place, Qt::MouseButton button) {
    moveTo(place);
    toggleButton(button);
    toggleButton(button);
}

void CarelessUser::press(int key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(window_.windowHandle(), static_cast<Qt::Key>(key), modifiers);
}

QString CarelessUser::pressAnyKey() {
    const int key = chance(3) ? anyOf(plainKeys) : chance(4) ? random_.integer('+', '9') : random_.integer('A', 'Z');
    const Qt::KeyboardModifiers modifiers = anyModifiers();
    press(key, modifiers);
    return QKeySequence(QKeyCombination(modifiers, static_cast<Qt::Key>(key))).toString();
}

QString CarelessUser::typeSomething() {
    QString text = anyOf(texts);
    for (const QChar character : text)
        QTest::keyClick(window_.windowHandle(), character.toLatin1());
    if (!chance(3))
        press(Qt::Key_Return);
    return text;
}

QString CarelessUser::chooseCommand() {
    QAction* action = anyOf(window_.actions());
    QString id = action->objectName();
    // What replaces the document or waits for a dialog comes seldom, so that histories grow long.
    const bool rare = id.startsWith("file.") || id.startsWith("export.") || id.startsWith("help.") ||
                      (id.startsWith("lesson.") && id != "lesson.leave");
    if (rare && !chance(6))
        return chooseCommand();
    action->trigger();
    return id;
}

void CarelessUser::answer(QDialog& dialog) {
    if (dialog.inherits("QColorDialog"))
        return dialog.done(random_.integer(0, 1));
    if (auto* files = qobject_cast<QFileDialog*>(&dialog)) {
        const QString path = editor_.path(anyOf(fileNames));
        const bool opens = files->acceptMode() == QFileDialog::AcceptOpen;
        return chance(4) || (opens && !QFile::exists(path)) ? dialog.reject() : Editor::chooseFile(dialog, path);
    }
    for (QComboBox* choice : dialog.findChildren<QComboBox*>())
        if (chance(2) && choice->count() > 0)
            choice->setCurrentIndex(random_.integer(0, choice->count() - 1));
    if (const auto* box = qobject_cast<QMessageBox*>(&dialog))
        return anyOf(box->buttons())->click();
    QTest::keyClick(&dialog, chance(4) ? Qt::Key_Escape : Qt::Key_Return);
}

void CarelessUser::answer(QMenu& menu) {
    QAction* action = menu.isEmpty() ? nullptr : anyOf(menu.actions());
    if (!action || chance(4) || action->isSeparator())
        return void(menu.close());
    // Later, so that a dialog that the command opens does not hold up this timer.
    menu.close();
    QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
}

void CarelessUser::keepSmall() {
    const Scene& scene = editor_.scene();
    for (Index shape = 0; shape < scene.size(); ++shape) {
        const Geometry& geometry = scene[shape].geometry;
        if (scene.size() > 20 || controlsOf(geometry).size() > 400 ||
            (asCurve(geometry) && highestDegree(*asCurve(geometry)) > 14))
            return void(
                editor_.document.run("delete", {}, Selection::of(scene.size() > 20 ? random_.integer(0, 20) : shape)));
    }
}

QString CarelessUser::step() {
    if (auto* sheet = window_.findChild<QDialog*>("shortcuts"))
        sheet->close();
    if (!window_.isActiveWindow() || window_.isHidden()) {
        window_.show();
        window_.activateWindow();
        QCoreApplication::processEvents();
    }
    if (QWidget* popup = QApplication::activePopupWidget(); popup && chance(3))
        popup->close();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    keepSmall();

    const int choice = random_.integer(0, 99);
    if (choice < 22)
        return "key " + pressAnyKey();
    if (choice < 42)
        return "command " + chooseCommand();
    if (choice < 57) {
        click(inView(), chance(12) ? Qt::RightButton : Qt::LeftButton);
        return "click in the view";
    }
    if (choice < 72) {
        // The button stays down for the steps that follow, as often as not.
        moveTo(chance(5) ? onAnyControl() : inView());
        toggleButton(chance(12) ? Qt::MiddleButton : Qt::LeftButton);
        moveTo(mouse_ + QPoint{random_.integer(-60, 60), random_.integer(-60, 60)});
        return "press and move";
    }
    if (choice < 84) {
        moveTo(mouse_ + QPoint{random_.integer(-30, 30), random_.integer(-30, 30)});
        rest();
        return "move and release";
    }
    if (choice < 87) {
        rest();
        QTest::mouseDClick(window_.windowHandle(), Qt::LeftButton, {}, mouse_ = chance(4) ? onAnyControl() : inView());
        return "double click";
    }
    if (choice < 88) {
        QWheelEvent wheel(mouse_, window_.mapToGlobal(mouse_), {}, {0, random_.integer(-3, 3) * 120}, held_, {},
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(window_.windowHandle(), &wheel);
        return "wheel";
    }
    if (choice < 94) {
        click(chance(3) ? anywhereIn(*window_.findChild<QTreeView*>()) : onAnyControl(),
              chance(12) ? Qt::RightButton : Qt::LeftButton);
        return "click on a control";
    }
    if (const auto* list = anyOf(window_.findChildren<QTableView*>());
        choice < 98 && list->isVisible() && list->window() == &window_) {
        rest();
        click(anywhereIn(*list->viewport()));
    }
    return "type " + typeSomething();
}

void CarelessUser::rest() {
    for (const Qt::MouseButton button : {Qt::LeftButton, Qt::MiddleButton, Qt::RightButton})
        if (held_.testFlag(button))
            toggleButton(button);
    for (int depth = 0; depth < 4 && QApplication::activePopupWidget(); ++depth)
        QApplication::activePopupWidget()->close();
}

} // namespace spanwise::test
