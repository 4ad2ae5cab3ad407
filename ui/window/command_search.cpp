#include "ui/window/command_search.h"

#include "ui/paint/theme.h"
#include "ui/widgets/setup.h"
#include "ui/window/search_row.h"
#include "ui/window/synonyms.h"

#include <QDockWidget>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPainter>

namespace spanwise {
namespace {

constexpr int searchRowsShown = 9;

} // namespace

CommandSearch::CommandSearch(const Workbench& bench)
    : QWidget(&bench.window), bench_(bench), card_(new QWidget(this)), field_(new QLineEdit), results_(new QListWidget),
      footer_(plainLabel("searchFooter", false)) {
    setObjectName("commandSearch");
    hide();
    identify(field_, "searchField", tr("Search the commands"));
    field_->setPlaceholderText(tr("Search commands, lessons, examples and panels"));
    field_->setFrame(false);
    field_->setTextMargins(8, 6, 8, 6);
    field_->setMaxLength(100);
    field_->setContextMenuPolicy(Qt::NoContextMenu);
    field_->installEventFilter(this);
    identify(results_, "searchResults", tr("Commands found"));
    results_->setItemDelegate(new SearchRow(bench.view, this));
    results_->setFrameShape(QFrame::NoFrame);
    results_->setFocusPolicy(Qt::NoFocus);
    results_->setUniformItemSizes(true);
    results_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    results_->viewport()->setAttribute(Qt::WA_Hover);
    footer_->setForegroundRole(QPalette::PlaceholderText);
    footer_->setIndent(10);
    footer_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = layOut<QVBoxLayout>(card_, {6, 6, 6, 8}, 8);
    layout->addWidget(field_);
    layout->addWidget(results_);
    layout->addWidget(footer_);
    // Without this, a click in the card would give the focus to whatever holds it, and so close the search.
    card_->setFocusPolicy(Qt::ClickFocus);
    card_->setFocusProxy(field_);
    bench.window.installEventFilter(this);

    connect(field_, &QLineEdit::textEdited, this, &CommandSearch::list);
    connect(results_, &QListWidget::clicked, this, [this](const QModelIndex& index) { run(index.row()); });
    bench
        .addLook({"help.search", tr("Search &Commands…"), tr("Find any command, lesson, example or panel by name"),
                  "Ctrl+K; Ctrl+Shift+P", "search", [this] { isVisible() ? dismiss() : open(); }})
        ->setIconText(tr("Search (%1)").arg(QKeySequence("Ctrl+K").toString(QKeySequence::NativeText)));
}

void CommandSearch::open() {
    show();
    raise();
    // A cell that is being typed in is stored now, which may change what applies.
    field_->setFocus();
    field_->clear();
    gather();
    list();
}

void CommandSearch::dismiss() {
    bench_.views.currentWidget()->setFocus();
    hide();
}

void CommandSearch::gather() {
    findables_.clear();
    commands_.clear();
    std::map<QString, QStringList> synonyms = Synonyms::byCommand();
    const auto add = [&](Findable findable, Command command) {
        findable.synonyms += synonyms[command.id];
        findable.favour += (command.whyNot.isEmpty() ? 12 : 0) + (recent_.contains(command.id) ? 8 : 0);
        findables_.push_back(std::move(findable));
        commands_.push_back(std::move(command));
    };
    for (const QString& id : bench_.actions.ids()) {
        if (id == "help.search")
            continue;
        QAction* action = bench_.actions[id];
        const ActionSpec& spec = bench_.actions.spec(id);
        const Home& home = bench_.actions.home(id);
        // A variant that has its command's name would be listed twice.
        if (!home.inMenuBar && home.route.contains(" ▸ " + plainTitle(*action) + " ▸ ") &&
            action->shortcuts().isEmpty())
            continue;
        add({plainTitle(*action), {}, keysOf(*action), home.route, spec.tip, home.inMenuBar ? 6 : 0},
            {id, action->icon(), spec.obstacle(), action->isChecked(), [action] { action->trigger(); }});
    }
    for (QAction* example : bench_.window.findChild<QMenu*>("examples")->actions())
        add({example->text(), {}, {}, tr("File ▸ Open Example"), tr("Open this example")},
            {"example." + example->text(), iconNamed("open"), {}, false, [example] { example->trigger(); }});
    for (QDockWidget* dock : bench_.window.findChildren<QDockWidget*>())
        if (dock->toggleViewAction()->isVisible())
            add({dock->windowTitle(), {}, {}, tr("View ▸ Panels"), tr("Bring this panel to the front")},
                {"panel." + dock->objectName(), {}, {}, false, [dock] {
                     dock->show();
                     dock->raise();
                 }});
}

/// What was run last, and then the jobs that the program is for.
std::vector<std::size_t> CommandSearch::suggestions() const {
    QStringList ids = recent_.mid(0, 3) + QStringList{"tool.bezier", "tool.bspline",  "tool.join",
                                                      "patch.story", "export.bezier", "lesson.present"};
    ids.removeDuplicates();
    std::vector<std::size_t> places;
    for (const QString& id : ids)
        for (std::size_t i = 0; i < commands_.size(); ++i)
            if (commands_[i].id == id)
                places.push_back(i);
    return places;
}

void CommandSearch::list() {
    const QString query = field_->text().trimmed();
    listed_ = query.isEmpty() ? suggestions() : rankCommands(findables_, query);
    results_->clear();
    for (const std::size_t i : listed_) {
        const Command& command = commands_[i];
        const QString detail = command.whyNot.isEmpty() ? findables_[i].tip : command.whyNot;
        auto* item = new QListWidgetItem(command.icon, findables_[i].title, results_);
        item->setData(SearchRow::Route, findables_[i].route);
        item->setData(SearchRow::Keys, findables_[i].keys);
        item->setData(SearchRow::Detail, detail);
        item->setData(SearchRow::Applies, command.whyNot.isEmpty());
        item->setData(SearchRow::IsOn, command.isOn);
        item->setData(Qt::AccessibleDescriptionRole, detail);
    }
    results_->setCurrentRow(0);
    footer_->setText(listed_.empty() ? tr("Nothing matches “%1”. Try fewer words, or other ones.").arg(query)
                                     : tr("↑ and ↓ choose, Enter runs, and Escape closes."));
    place();
}

void CommandSearch::place() {
    setGeometry(bench_.window.rect());
    const int row = SearchRow::height(results_->fontMetrics());
    const int rows = std::min({results_->count(), searchRowsShown, std::max(1, height() * 3 / 4 / row - 2)});
    results_->setFixedHeight(rows * row);
    results_->setVisible(rows > 0);
    card_->layout()->activate();
    const int wide = std::min(width() - 40, 42 * fontMetrics().height());
    card_->setGeometry((width() - wide) / 2, height() / 9, wide, card_->sizeHint().height());
    update();
}

void CommandSearch::run(int row) {
    if (row < 0)
        return;
    const Command command = commands_[listed_[row]];
    if (!command.whyNot.isEmpty())
        return footer_->setText(tr("That cannot run now. %1.").arg(command.whyNot));
    recent_.prepend(command.id);
    recent_.removeDuplicates();
    dismiss();
    command.run();
}

bool CommandSearch::handleKey(const QKeyEvent& event) {
    const int count = results_->count();
    const int row = results_->currentRow();
    switch (event.key()) {
    case Qt::Key_Escape: dismiss(); break;
    case Qt::Key_Return:
    case Qt::Key_Enter: run(row); break;
    case Qt::Key_Down:
    case Qt::Key_Tab: results_->setCurrentRow(row + 1 < count ? row + 1 : 0); break;
    case Qt::Key_Up:
    case Qt::Key_Backtab: results_->setCurrentRow(row > 0 ? row - 1 : count - 1); break;
    case Qt::Key_PageDown: results_->setCurrentRow(std::min(row + searchRowsShown, count - 1)); break;
    case Qt::Key_PageUp: results_->setCurrentRow(std::max(row - searchRowsShown, 0)); break;
    default: return false;
    }
    return true;
}

bool CommandSearch::eventFilter(QObject* watched, QEvent* event) {
    if (isHidden())
        return false;
    if (watched != field_) {
        if (event->type() == QEvent::Resize)
            place();
        return false;
    }
    if (event->type() == QEvent::FocusOut && static_cast<QFocusEvent*>(event)->reason() != Qt::ActiveWindowFocusReason)
        hide();
    // No shortcut acts behind the search, except the one that closes it.
    if (event->type() == QEvent::ShortcutOverride) {
        const QKeySequence keys(static_cast<QKeyEvent*>(event)->keyCombination());
        event->setAccepted(!bench_.actions["help.search"]->shortcuts().contains(keys));
        return true;
    }
    return event->type() == QEvent::KeyPress && handleKey(*static_cast<QKeyEvent*>(event));
}

void CommandSearch::mousePressEvent(QMouseEvent* event) {
    if (!card_->geometry().contains(event->position().toPoint()))
        dismiss();
}

void CommandSearch::paintEvent(QPaintEvent* /*event*/) {
    constexpr double radius = 8;
    const bool dark = bench_.view.appearance().dark;
    QPainter painter(this);
    painter.fillRect(rect(), faded(Qt::black, dark ? 0.35 : 0.12));
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF card = QRectF(card_->geometry()).adjusted(0.5, 0.5, -0.5, -0.5);
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(Qt::black, 0.02));
    for (int spread = 2; spread <= 14; spread += 2)
        painter.drawRoundedRect(card.adjusted(-spread, 4 - spread, spread, 4 + spread), radius + spread,
                                radius + spread);
    painter.setPen(Theme::of(dark).axis);
    painter.setBrush(palette().base());
    painter.drawRoundedRect(card, radius, radius);
    const double rule = card.top() + field_->geometry().bottom() + 4;
    painter.setPen(Theme::of(dark).gridMajor);
    painter.drawLine(QPointF(card.left() + 1, rule), QPointF(card.right() - 1, rule));
}

} // namespace spanwise
