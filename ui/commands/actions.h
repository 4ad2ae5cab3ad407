#pragma once

#include "ui/document/document.h"

#include <QAction>

#include <functional>
#include <map>

namespace spanwise {

struct ActionSpec {
    /// Stable, such as "file.open". It is also the action's object name.
    const char* id = nullptr;
    QString text;
    QString tip;
    /// Several are separated by "; ".
    const char* keys = "";
    const char* icon = nullptr;
    std::function<void()> run;
    /// Why it cannot apply now; empty if it can.
    std::function<QString()> whyNot;
    /// Makes it checkable.
    std::function<bool()> isOn;
    /// It leaves a gesture or a drawing under way, because it changes only the view or steers that very gesture.
    bool midGesture = false;

    QString obstacle() const { return whyNot ? whyNot() : QString(); }
};

/// Where a command can be found, for the search and the sheet of shortcuts.
struct Home {
    /// The title of the menu that it belongs with, even if it is not in it.
    QString topic;
    /// Such as "Curve ▸ Draw" or "Right click on a joint". Empty if only its keys and the search lead to it.
    QString route;
    bool inMenuBar = false;
};

/// Every command of the window, by id. Each knows for itself whether it applies and whether it is on. Before
/// one runs, whatever is under way is settled, and only then is it asked again whether it applies.
class Actions : public QObject {
    Q_OBJECT
public:
    Actions(QWidget& window, Document& document) : window_(window), document_(document) {}

    QAction* add(ActionSpec spec);
    /// Null if there is no such id.
    QAction* operator[](const QString& id) const;
    /// Adds actions to a menu or toolbar; "-" is a separator.
    void fill(QWidget& widget, const QStringList& ids) const;

    /// These two throw if there is no such id.
    const ActionSpec& spec(const QString& id) const { return entries_.at(id).spec; }
    const Home& home(const QString& id) const { return entries_.at(id).home; }
    /// An action keeps the first home that it is given.
    void setHome(const QString& id, const Home& home);
    /// Every id: those with a home in the order in which they got it, and then the others.
    QStringList ids() const;

    void refresh();

private:
    struct Entry {
        QAction* action = nullptr;
        ActionSpec spec;
        Home home;
    };

    void trigger(const ActionSpec& spec);

    QWidget& window_;
    Document& document_;
    std::map<QString, Entry> entries_;
    QStringList housed_;
};

/// An action's text without the marks that only a menu needs.
QString plainTitle(const QAction& action);

/// Its shortcuts, as this platform writes them.
QStringList keysOf(const QAction& action);

} // namespace spanwise
