#include "ui/dialogs/figure_prompt.h"

#include "ui/dialogs/export_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QIntValidator>
#include <QLineEdit>

namespace spanwise {
namespace {

struct FigurePrompt {
    Q_DECLARE_TR_FUNCTIONS(FigurePrompt)
};

} // namespace

std::optional<FigureOptions> askFigureOptions(QWidget& window) {

    QDialog dialog(&window);
    dialog.setWindowTitle(FigurePrompt::tr("Export Figure"));
    auto* form = new QFormLayout(&dialog);
    auto* subject = new QComboBox;
    subject->addItems({FigurePrompt::tr("The view"), FigurePrompt::tr("The matrix"),
                       FigurePrompt::tr("The basis functions"), FigurePrompt::tr("The derivative")});
    auto* width = new QLineEdit;
    width->setValidator(new QIntValidator(1, 999, width));
    width->setPlaceholderText(FigurePrompt::tr("as on the screen"));
    auto* crop = new QCheckBox(FigurePrompt::tr("Crop to what is drawn"));
    addField(*form, subject, "subject", FigurePrompt::tr("&Figure of"), FigurePrompt::tr("What to draw"));
    addField(*form, width, "width", FigurePrompt::tr("&Width (mm)"),
             FigurePrompt::tr("On paper; the height follows. A PNG has 192 dots to the inch."));
    addField(*form, crop, "crop", FigurePrompt::tr("&Margins"),
             FigurePrompt::tr("Leave out the empty paper around the figure"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    return FigureOptions{static_cast<FigureSubject>(subject->currentIndex()), crop->isChecked(),
                         width->text().isEmpty() ? std::nullopt : std::optional(width->text().toDouble() * 96 / 25.4)};
}

} // namespace spanwise
