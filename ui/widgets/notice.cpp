#include "ui/widgets/notice.h"

#include "ui/paint/marks.h"
#include "ui/widgets/setup.h"

#include <QEvent>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace spanwise {

Notice::Notice(ViewState& view, QWidget* parent)
    : QFrame(parent), view_(view), label_(plainLabel("")), more_(new QPushButton(tr("Details"), this)) {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    more_->setToolTip(tr("List everything that was skipped, repaired or assumed"));
    auto* close = new QToolButton(this);
    close->setIcon(iconNamed("close"));
    close->setAutoRaise(true);
    close->setToolTip(tr("Close this message"));
    close->setAccessibleName(close->toolTip());
    auto* layout = layOut<QHBoxLayout>(this, {14, 6, 6, 6});
    layout->addWidget(label_, 1);
    layout->addWidget(more_, 0, Qt::AlignTop);
    layout->addWidget(close, 0, Qt::AlignTop);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Notice::expire);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    connect(more_, &QPushButton::clicked, this, [this] {
        constexpr qsizetype mostLines = 14;
        const QString rest =
            details_.size() > mostLines
                ? tr("\n… and %1 more; spanwise-cli info lists them all.").arg(details_.size() - mostLines)
                : "";
        present(label_->text() + "\n\n• " + details_.mid(0, mostLines).join("\n• ") + rest, {}, error_);
        timer_.stop();
    });
    parent->installEventFilter(this);
    hide();
}

void Notice::tell(const QString& text, const QStringList& details) {
    present(text, details, false);
}

void Notice::expire() {
    if (isHidden())
        return;
    if (underMouse())
        return timer_.start(1000);
    hide();
    emit recallable(error_ || !details_.isEmpty());
}

void Notice::recall() {
    present(label_->text(), details_, error_);
    timer_.stop();
}

void Notice::dropOutdated() {
    if ((error_ || testAttribute(Qt::WA_TransparentForMouseEvents)) && !fresh_)
        hide();
}

QString Notice::text() const {
    return isHidden() ? QString() : label_->text();
}

void Notice::present(const QString& text, const QStringList& details, bool error) {
    constexpr qsizetype longest = 3000;
    constexpr int errorMilliseconds = 6000; // Time to notice the message, before the time to read it.
    constexpr int newsMilliseconds = 3500;
    constexpr int millisecondsPerLetter = 35;
    constexpr qsizetype mostLettersRead = 150;
    timer_.start((error ? errorMilliseconds : newsMilliseconds) +
                 millisecondsPerLetter * static_cast<int>(std::min(text.size(), mostLettersRead)));
    emit recallable(false);
    fresh_ = true;
    QTimer::singleShot(0, this, [this] { fresh_ = false; });
    error_ = error;
    details_ = details;
    label_->setText(text.left(longest));
    setAccessibleName(label_->text());
    more_->setVisible(!details.isEmpty());
    // One that goes away by itself has no buttons, and lets clicks through to the drawing under it.
    const bool passing = !error && details.isEmpty() && !text.contains('\n');
    setAttribute(Qt::WA_TransparentForMouseEvents, passing);
    findChild<QToolButton*>()->setVisible(!passing);
    show();
    raise();
    place();
    update();
}

void Notice::place() {
    const int wanted = label_->fontMetrics().size(0, label_->text()).width() +
                       (testAttribute(Qt::WA_TransparentForMouseEvents) ? 32 : 66) +
                       (details_.isEmpty() ? 0 : more_->sizeHint().width() + 8);
    const int width = std::min({wanted, 57 * fontMetrics().height(), parentWidget()->width() - 24});
    const int top = 8 + (underCaption_ ? qRound(captionPixels * view_.appearance().emphasis) : 0);
    layout()->invalidate();
    setGeometry((parentWidget()->width() - width) / 2, top, width,
                std::min(layout()->totalHeightForWidth(width), parentWidget()->height() - top - 8));
}

void Notice::setUnderCaption(bool under) {
    if (std::exchange(underCaption_, under) != under && isVisible())
        place();
}

bool Notice::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize && isVisible())
        place();
    return false;
}

void Notice::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::of(view_.appearance().dark);
    const QColor accent = error_ ? theme.bad : theme.faintInk;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(mixed(theme.paper, accent, error_ ? 0.9 : 0.45));
    painter.setBrush(mixed(theme.paper, accent, 0.09));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
}

} // namespace spanwise
