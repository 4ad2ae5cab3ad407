#pragma once

#include "tests/support/editor.h"

class QMenu;

namespace spanwise::test {

/// Sends the window any key, click, drag, menu item or typed cell at any moment, and answers its dialogs at random.
/// Events go in through the window, so shortcuts, the focus and mouse grabs work as they do for a person.
class CarelessUser {
public:
    CarelessUser(Editor& editor, unsigned seed);

    /// Returns what it did.
    QString step();
    /// Lets go of the mouse, and closes any menu.
    void rest();

private:
    bool chance(int oneIn) { return random_.integer(1, oneIn) == 1; }
    template <class List>
    auto anyOf(const List& list) {
        return list[random_.integer(0, static_cast<int>(std::size(list)) - 1)];
    }

    Qt::KeyboardModifiers anyModifiers();
    QPoint anywhereIn(const QWidget& widget);
    /// On a point or a curve, or anywhere in the view.
    QPoint inView();
    QPoint onAnyControl();
    void moveTo(QPoint place);
    void toggleButton(Qt::MouseButton button);
    void click(QPoint place, Qt::MouseButton button = Qt::LeftButton);
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    QString pressAnyKey();
    QString typeSomething();
    QString chooseCommand();
    void answer(QDialog& dialog);
    void answer(QMenu& menu);
    void keepSmall();

    Editor& editor_;
    MainWindow& window_;
    Random random_;
    QPoint mouse_;
    Qt::MouseButtons held_;
    QTimer menuWatch_;
};

} // namespace spanwise::test
