#include "ui/dialogs/cad_prompt.h"

#include <QCoreApplication>
#include <QMessageBox>
#include <QPushButton>

namespace spanwise {
namespace {

struct CadPrompt {
    Q_DECLARE_TR_FUNCTIONS(CadPrompt)
};

} // namespace

std::optional<CadContent> askCadContent(QWidget& window, const Scene& model) {
    const auto curves = std::count_if(model.shapes.begin(), model.shapes.end(),
                                      [](const ShapePtr& shape) { return asCurve(shape->geometry).has_value(); });
    if (curves == 0 || curves == model.size())
        return CadContent::Both;
    QMessageBox box(QMessageBox::Question, CadPrompt::tr("Curves or Surfaces"),
                    CadPrompt::tr("Which do you want of this model?"), QMessageBox::Cancel, &window);
    box.setInformativeText(
        CadPrompt::tr("Surfaces: its faces (%1), untrimmed.\nCurves: its free curves, and the edges of every face.\n"
                      "Both: the faces, the free curves, and the edges that trim.")
            .arg(model.size() - curves));
    const std::array buttons{box.addButton(CadPrompt::tr("&Both"), QMessageBox::AcceptRole),
                             box.addButton(CadPrompt::tr("C&urves"), QMessageBox::AcceptRole),
                             box.addButton(CadPrompt::tr("&Surfaces"), QMessageBox::AcceptRole)};
    box.setDefaultButton(buttons[0]);
    box.exec();
    const auto chosen = std::find(buttons.begin(), buttons.end(), box.clickedButton());
    return chosen == buttons.end() ? std::nullopt : std::optional(static_cast<CadContent>(chosen - buttons.begin()));
}

} // namespace spanwise
