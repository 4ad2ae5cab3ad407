#include "ui/dialogs/step_prompt.h"

#include "core/io/file_names.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/widgets/setup.h"

#include <spanwise/error.h>

#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QDir>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>

namespace spanwise {
namespace {

struct StepPrompt {
    Q_DECLARE_TR_FUNCTIONS(StepPrompt)
};

} // namespace

void askForStep(QWidget& window,
                const std::function<void(const QString& path, const QString& title, const QString& text)>& add) {
    QDialog dialog(&window);
    dialog.setWindowTitle(StepPrompt::tr("Add This View as a Step"));
    auto* form = new QFormLayout(&dialog);
    auto* title = new QLineEdit;
    auto* text = new QPlainTextEdit;
    auto* file = new QLineEdit(QSettings().value("ownLesson", QDir::home().filePath("lesson.json")).toString());
    auto* complaint = plainLabel("complaint");
    text->setTabChangesFocus(true);
    text->setPlaceholderText(StepPrompt::tr("**bold**, lists, $b_i^r$ and facts such as {{degree}} work here."));
    addField(*form, title, "title", StepPrompt::tr("&Title"), StepPrompt::tr("The step's title"));
    addField(*form, text, "text", StepPrompt::tr("Te&xt"), StepPrompt::tr("What the step says"));
    addField(*form, file, "file", StepPrompt::tr("&Lesson file"),
             StepPrompt::tr("The step goes at its end. A file that does not exist is made."));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(complaint);
    form->addRow(buttons);
    QObject::connect(buttons->addButton(StepPrompt::tr("&Browse…"), QDialogButtonBox::ResetRole), &QPushButton::clicked,
                     &dialog, [&] {
                         const QString chosen = QFileDialog::getSaveFileName(
                             &dialog, StepPrompt::tr("Lesson File"), file->text(), StepPrompt::tr("Lessons (*.json)"),
                             nullptr, QFileDialog::DontConfirmOverwrite);
                         file->setText(chosen.isEmpty() ? file->text() : chosen);
                     });
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (title->text().trimmed().isEmpty() || text->toPlainText().trimmed().isEmpty())
            return complaint->setText(StepPrompt::tr("A step needs a title and a text."));
        try {
            add(nameOnDisk(file->text()), title->text(), text->toPlainText());
            QSettings().setValue("ownLesson", file->text());
            dialog.accept();
        } catch (const Error& error) {
            complaint->setText(QString::fromUtf8(error.what()));
        }
    });
    dialog.resize(560, 340);
    dialog.exec();
}

} // namespace spanwise
