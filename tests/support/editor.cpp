#include "tests/support/editor.h"

#include "ui/tools/operation_tool.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QLineEdit>
#include <QListView>
#include <QMimeData>
#include <QSettings>

namespace spanwise::test {

Sandbox::Sandbox() {
    QCoreApplication::setOrganizationName("spanwise");
    QCoreApplication::setApplicationName("spanwise");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path("config"));
    qputenv("XDG_CONFIG_HOME", path("config").toUtf8());
    qputenv("XDG_DATA_HOME", path("data").toUtf8());
}

QString Sandbox::write(const QString& name, const QByteArray& content) const {
    writeBytes(path(name), content);
    return path(name);
}

Editor::Editor(const std::optional<Scene>& scene) {
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("the window did not become active");
    if (scene)
        document.reset(*scene, {"Test"});
    QObject::connect(&document, &Document::faulted, [](const QString& what) { QFAIL(qPrintable("a fault: " + what)); });
    QObject::connect(&watcher_, &QTimer::timeout, [this] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog || dialog->inherits("QProgressDialog"))
            return;
        if (replies_.empty() && anyDialog)
            return anyDialog(*dialog);
        if (replies_.empty()) {
            QTest::qFail(qPrintable("unexpected dialog: " + dialog->windowTitle()), __FILE__, __LINE__);
            dialog->reject();
            return;
        }
        const auto reply = replies_.front();
        replies_.erase(replies_.begin());
        reply(*dialog);
    });
    watcher_.start(2);
}

Editor::~Editor() {
    if (!replies_.empty() && !QTest::currentTestFailed())
        QTest::qFail("a dialog that was to be answered never came", __FILE__, __LINE__);
}

void Editor::type(const QString& text) {
    for (const QChar character : text)
        QTest::keyClick(window.focusWidget(), character.toLatin1());
    finishPreview();
}

void Editor::clickCell(QAbstractItemView& list, int row, int column) {
    // Only events that come through the window move the focus.
    const QPoint at = list.viewport()->mapTo(&window, list.visualRect(list.model()->index(row, column)).center());
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {}, at);
}

void Editor::moveOn(QWidget& widget, QPoint to, Qt::MouseButtons held, Qt::KeyboardModifiers modifiers) {
    QMouseEvent event(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, held, modifiers);
    QApplication::sendEvent(&widget, &event);
}

void Editor::dragOn(QWidget& widget, QPoint from, QPoint by, Qt::KeyboardModifiers modifiers) {
    moveOn(widget, from, {}, modifiers);
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from);
    moveOn(widget, from + by / 2, Qt::LeftButton, modifiers);
    moveOn(widget, from + by, Qt::LeftButton, modifiers);
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, from + by);
}

void Editor::click(QPoint at, Qt::KeyboardModifiers modifiers) {
    moveOn(canvas, at, {}, modifiers);
    QTest::mouseClick(&canvas, Qt::LeftButton, modifiers, at);
}

void Editor::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    // The offscreen platform does not give the window its focus back after a dialog.
    if (!window.isActiveWindow()) {
        window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&window));
    }
    QTest::keyClick(window.focusWidget() ? window.focusWidget() : &window, key, modifiers);
    finishPreview();
}

void Editor::trigger(const char* id) {
    QAction* action = window.bench().actions[id];
    QVERIFY2(action, id);
    QVERIFY2(action->isEnabled(), id);
    action->trigger();
    finishPreview();
}

void Editor::finishPreview() const {
    constexpr int patienceMilliseconds = 600'000;
    if (const auto* tool = qobject_cast<OperationTool*>(window.bench().toolbox.tool()); tool && tool->isWorking())
        QVERIFY(QTest::qWaitFor([tool] { return !tool->isWorking(); }, patienceMilliseconds));
}

void Editor::answer(const std::function<void(QDialog&)>& reply) {
    replies_.push_back(reply);
}

void Editor::drop(const QUrl& file) {
    QMimeData data;
    data.setUrls({file});
    // Newer Qt takes a QPointF, and deprecates the QPoint that older Qt needs.
    constexpr bool takesFractions = std::is_constructible_v<QDragEnterEvent, QPointF, Qt::DropActions, QMimeData*,
                                                            Qt::MouseButtons, Qt::KeyboardModifiers>;
    const std::conditional_t<takesFractions, QPointF, QPoint> place(400, 300);
    QDragEnterEvent enter(place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QDropEvent release(place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &release);
}

void Editor::answerFile(const QString& file) {
    answer([file](QDialog& dialog) { chooseFile(dialog, file); });
}

void Editor::chooseFile(QDialog& dialog, const QString& file) {
    if (!qobject_cast<QFileDialog*>(&dialog)) {
        dialog.reject();
        QFAIL(qPrintable("not a file dialog: " + dialog.windowTitle()));
    }
    dialog.setProperty("options", static_cast<int>(QFileDialog::DontConfirmOverwrite));
    // A file that is selected in the list would win over the name.
    dialog.findChild<QListView*>("listView")->clearSelection();
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(file);
    dialog.accept();
}

void Editor::answerButton(const QString& text) {
    answer([text](QDialog& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>())
            if (button->text().remove('&').contains(text))
                return button->click();
        dialog.reject();
        QFAIL(qPrintable("no button " + text));
    });
}

} // namespace spanwise::test
