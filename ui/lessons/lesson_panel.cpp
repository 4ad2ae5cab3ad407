#include "ui/lessons/lesson_panel.h"

#include "ui/document/wording.h"
#include "ui/lessons/facts.h"
#include "ui/lessons/tasks.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

namespace spanwise {
namespace {

QLabel* paragraph(const char* name, Qt::TextFormat format) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(format);
    label->setWordWrap(true);
    return label;
}

QPushButton* button(const char* name, const QString& text, const QString& tip) {
    auto* result = new QPushButton(text);
    result->setObjectName(name);
    result->setToolTip(tip);
    result->setFocusPolicy(Qt::TabFocus);
    return result;
}

} // namespace

LessonPanel::LessonPanel(LessonRunner& runner, ViewState& view, QWidget* parent)
    : QWidget(parent), runner_(runner), view_(view), scroll_(new QScrollArea),
      heading_(paragraph("lessonHeading", Qt::PlainText)), title_(paragraph("lessonTitle", Qt::PlainText)),
      text_(paragraph("lessonText", Qt::RichText)), buttons_(new QVBoxLayout) {
    heading_->setForegroundRole(QPalette::PlaceholderText);
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(16, 12, 12, 4);
    column->setSpacing(8);
    for (QWidget* part : std::initializer_list<QWidget*>{heading_, title_, text_, taskBox()})
        column->addWidget(part);
    column->addLayout(buttons_);
    column->addStretch();
    scroll_->setWidget(page);
    scroll_->setWidgetResizable(true);
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setFocusPolicy(Qt::NoFocus);
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 8);
    layout->addWidget(scroll_, 1);
    layout->addLayout(navigation());
    connect(&runner, &LessonRunner::stepChanged, this, &LessonPanel::showStep);
    connect(&runner, &LessonRunner::situationChanged, this, &LessonPanel::refresh);
}

QWidget* LessonPanel::taskBox() {
    task_ = new QWidget;
    task_->setObjectName("task");
    taskText_ = paragraph("taskText", Qt::RichText);
    answer_ = new QLineEdit;
    answer_->setObjectName("answer");
    answer_->setPlaceholderText(tr("Your answer"));
    answer_->setAccessibleName(answer_->placeholderText());
    answer_->setToolTip(tr("A number or a fraction"));
    QPushButton* showMe = button("showMe", tr("Show me"), tr("Start the step again and solve its task"));
    auto* row = new QHBoxLayout;
    row->addWidget(answer_, 1);
    row->addStretch();
    row->addWidget(showMe);
    auto* layout = new QVBoxLayout(task_);
    layout->addWidget(taskText_);
    layout->addLayout(row);
    connect(answer_, &QLineEdit::textChanged, this, &LessonPanel::refresh);
    connect(showMe, &QPushButton::clicked, this, [this] {
        try {
            answer_->setText(runner_.showSolution());
        } catch (const Error& error) {
            taskText_->setText(Wording::sentence(QString::fromUtf8(error.what())).toHtmlEscaped());
        }
    });
    return task_;
}

QBoxLayout* LessonPanel::navigation() {
    back_ = button("back", tr("Back"), tr("The step before (Page Up)"));
    next_ = button("next", tr("Next"), tr("The next step (Page Down)"));
    QPushButton* leave = button("leave", tr("Leave"), tr("Go back to your own document"));
    auto* row = new QHBoxLayout;
    row->setContentsMargins(16, 0, 12, 0);
    row->addWidget(leave);
    row->addStretch();
    row->addWidget(back_);
    row->addWidget(next_);
    connect(back_, &QPushButton::clicked, this, [this] { runner_.goTo(runner_.stepIndex() - 1); });
    connect(next_, &QPushButton::clicked, this, [this] { runner_.goTo(runner_.stepIndex() + 1); });
    connect(leave, &QPushButton::clicked, &runner_, &LessonRunner::leave);
    return row;
}

void LessonPanel::showStep() {
    const Step& step = runner_.step();
    const int count = static_cast<int>(runner_.lesson()->steps.size());
    heading_->setText(tr("%1 · %2 of %3").arg(runner_.lesson()->title).arg(runner_.stepIndex() + 1).arg(count));
    title_->setText(step.title);
    back_->setEnabled(runner_.stepIndex() > 0);
    next_->setEnabled(runner_.stepIndex() + 1 < count);
    task_->setVisible(step.task.has_value());
    answer_->setVisible(step.task && step.task->wantsAnswer());
    answer_->clear();
    while (const std::unique_ptr<QLayoutItem> item{buttons_->takeAt(0)})
        delete item->widget();
    for (const QString& id : step.buttons) {
        auto* command = new QToolButton;
        command->setDefaultAction(runner_.host().command(id));
        command->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        command->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        buttons_->addWidget(command);
        command->show();
    }
    refresh();
    fitType();
}

void LessonPanel::refresh() {
    if (!runner_.lesson())
        return;
    const Situation now = runner_.situation();
    const Step& step = runner_.step();
    const Theme& theme = Theme::of(now.options.dark);
    text_->setText(fillIn(step.text, now, true));
    solved_ = step.task && spanwise::isSolved(*step.task, now, answer_->text());
    if (step.task) {
        const QColor& accent = solved_ ? theme.good : theme.construction;
        const QString mark = QStringLiteral("<p><b style='color:%1'>%2</b> ")
                                 .arg(accent.name(), solved_ ? tr("✓ Done.") : tr("Try it."));
        taskText_->setText(mark + fillIn(step.task->text, now, true).mid(3));
        QPalette tinted;
        tinted.setColor(QPalette::Window, mixed(theme.paper, accent, solved_ ? 0.16 : 0.07));
        task_->setAutoFillBackground(true);
        task_->setPalette(tinted);
    }
    if (std::exchange(emphasis_, now.options.emphasis) != now.options.emphasis)
        fitType();
}

void LessonPanel::fitType() {
    const Look look(view_.options());
    QLayout& page = *scroll_->widget()->layout();
    for (int pixels = qRound(15 * look.scale); pixels >= 12; --pixels) {
        const double size = pixels / look.scale;
        heading_->setFont(look.font(0.75 * size));
        title_->setFont(look.font(1.3 * size, true));
        for (QWidget* part : std::initializer_list<QWidget*>{text_, taskText_, answer_})
            part->setFont(look.font(size));
        task_->layout()->invalidate();
        page.invalidate();
        // The spare line is for a number that grows while the user drags.
        if (page.totalHeightForWidth(scroll_->width()) + 1.3 * pixels <= scroll_->height())
            return;
    }
}

void LessonPanel::resizeEvent(QResizeEvent* /*event*/) {
    fitType();
}

} // namespace spanwise
