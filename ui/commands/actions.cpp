#include "ui/commands/actions.h"

#include "ui/paint/theme.h"

#include <QWidget>

namespace spanwise {

QAction* Actions::add(ActionSpec spec) {
    auto* action = new QAction(spec.text, &window_);
    action->setObjectName(spec.id);
    if (*spec.keys != 0)
        action->setShortcuts(QKeySequence::listFromString(spec.keys));
    if (spec.icon)
        action->setIcon(iconNamed(spec.icon));
    action->setCheckable(bool(spec.isOn));
    action->setIconVisibleInMenu(!spec.isOn || action->objectName().startsWith("tool."));
    connect(action, &QAction::triggered, this, [this, action] { trigger(entries_.at(action->objectName()).spec); });
    // On the window itself, shortcuts still work while the menu bar is hidden.
    window_.addAction(action);
    entries_[action->objectName()] = {action, std::move(spec)};
    return action;
}

void Actions::trigger(const ActionSpec& spec) {
    if (!spec.midGesture)
        document_.settle();
    if (const QString whyNot = spec.obstacle(); !whyNot.isEmpty())
        emit document_.refused(whyNot);
    else
        document_.attempt(spec.run);
    refresh();
}

QAction* Actions::operator[](const QString& id) const {
    const auto found = entries_.find(id);
    return found == entries_.end() ? nullptr : found->second.action;
}

void Actions::fill(QWidget& widget, const QStringList& ids) const {
    for (const QString& id : ids) {
        QAction* action = id == "-" ? new QAction(&widget) : entries_.at(id).action;
        action->setSeparator(id == "-");
        widget.addAction(action);
    }
}

void Actions::setHome(const QString& id, const Home& home) {
    if (housed_.contains(id))
        return;
    entries_.at(id).home = home;
    housed_.append(id);
}

QStringList Actions::ids() const {
    QStringList ids = housed_;
    for (const auto& entry : entries_)
        if (!housed_.contains(entry.first))
            ids.append(entry.first);
    return ids;
}

void Actions::refresh() {
    for (const auto& [id, entry] : entries_) {
        const QString whyNot = entry.spec.obstacle();
        const QString keys = entry.action->shortcut().toString(QKeySequence::NativeText);
        entry.action->setEnabled(whyNot.isEmpty());
        entry.action->setToolTip(!whyNot.isEmpty() ? whyNot
                                 : keys.isEmpty()  ? entry.spec.tip
                                                   : tr("%1 (%2)").arg(entry.spec.tip, keys));
        if (entry.spec.isOn)
            entry.action->setChecked(entry.spec.isOn());
    }
}

QString plainTitle(const QAction& action) {
    return action.text().section('\t', 0, 0).remove('&').remove(u'…');
}

QStringList keysOf(const QAction& action) {
    QStringList keys;
    for (const QKeySequence& sequence : action.shortcuts())
        keys.append(sequence.toString(QKeySequence::NativeText));
    return keys;
}

} // namespace spanwise
