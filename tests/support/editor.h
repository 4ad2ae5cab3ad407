#pragma once

#include "tests/support/reference.h"
#include "ui/window/main_window.h"

#include <QAbstractItemView>
#include <QDialog>
#include <QTemporaryDir>

namespace spanwise::test {

/// Points Qt's settings and data at a folder of the test's own.
class Sandbox {
public:
    Sandbox();
    QString path(const QString& name) const { return folder_.filePath(name); }
    QString write(const QString& name, const QByteArray& content) const;

private:
    QTemporaryDir folder_;
};

/// The real window, driven by mouse and key events.
class Editor : public Sandbox {
public:
    explicit Editor(const std::optional<Scene>& scene = {});
    /// Fails the test if an answer is left over.
    ~Editor();

    const Scene& scene() const { return document.scene(); }
    template <class Type>
    const Type& shape(Index index = 0) const {
        return scene()[index].geometry.as<Type>();
    }
    template <class Widget>
    Widget* find(const char* name = nullptr) const {
        return window.findChild<Widget*>(name ? QString(name) : QString());
    }

    Point where(Handle handle, Index shape = 0) const { return scene()[shape].geometry->locate(handle).position; }
    QPoint pixel(const Point& point) const { return canvas.camera().toPixel(point).toPoint(); }
    QPoint pixel(Handle handle, Index shape = 0) const { return pixel(where(handle, shape)); }
    /// What a move of so many pixels is in the drawing.
    Point shift(QPoint pixels) const { return Point(pixels.x(), -pixels.y(), 0) / canvas.camera().scale; }

    void click(QPoint at, Qt::KeyboardModifiers modifiers = {});
    void drag(QPoint from, QPoint by, Qt::KeyboardModifiers modifiers = {}) { dragOn(canvas, from, by, modifiers); }
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Key by key, into whatever has the focus.
    void type(const QString& text);
    void clickCell(QAbstractItemView& list, int row, int column = 0);
    /// Fails the test if the action is disabled.
    void trigger(const char* id);
    /// Waits until the operation that is being previewed, if any, shows what its bar says. Keys and actions do so too.
    void finishPreview() const;
    QString notice() const { return window.bench().notice.text(); }

    static void moveOn(QWidget& widget, QPoint to, Qt::MouseButtons held = {}, Qt::KeyboardModifiers modifiers = {});
    static void dragOn(QWidget& widget, QPoint from, QPoint by, Qt::KeyboardModifiers modifiers = {});

    /// Drags a file into the window, and lets it go.
    void drop(const QUrl& file);

    /// Answers the next modal dialog. Several answers are given in order.
    void answer(const std::function<void(QDialog&)>& reply);
    void answerFile(const QString& file);
    void answerButton(const QString& text);
    static void chooseFile(QDialog& dialog, const QString& file);
    /// If set, it answers the dialogs that have no answer waiting.
    std::function<void(QDialog&)> anyDialog;

    MainWindow window;
    Document& document = window.bench().document;
    ViewState& view = window.bench().view;
    Canvas& canvas = window.bench().views.canvas();

private:
    std::vector<std::function<void(QDialog&)>> replies_;
    QTimer watcher_;
};

} // namespace spanwise::test
