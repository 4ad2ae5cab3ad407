#pragma once

#include "core/io/files.h"
#include "ui/dialogs/export_trial.h"
#include "ui/document/document.h"
#include "ui/widgets/latest_job.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace spanwise {

class ExportPreview;

/// Which shapes, in which form and format. It shows the result, its deviation and what it leaves out.
class ExportDialog : public QDialog {
    Q_OBJECT
public:
    /// The dialog's result, besides `Rejected`.
    enum Choice { ToFile = Accepted, ToClipboard };

    /// Shapes in space are pictured along `axes`, which are those of a `Camera`.
    ExportDialog(const Document& document, std::optional<Form> form, std::string_view format, bool dark,
                 Eigen::Matrix3d axes, QWidget* parent);

    void done(int result) override;
    Scene shapes() const;
    /// Throws if the tolerance is not a positive number.
    ExportOptions options() const;

    /// The deviation and the losses that the dialog has shown, if it could work them out.
    const std::optional<QStringList>& listed() const { return listed_; }

private:
    bool approximates() const;
    void refresh();
    void collectTrial(const std::shared_future<ExportTrial>& finished);
    void showTrial(ExportTrial result);
    void refuse(const QString& why);

    const Document& document_;
    Eigen::Matrix3d axes_;
    QComboBox* which_;
    QComboBox* form_;
    QComboBox* format_;
    QLineEdit* tolerance_;
    ExportPreview* preview_;
    QLabel* outcome_;
    std::vector<QPushButton*> buttons_;
    std::optional<QStringList> listed_;

    LatestJob<ExportTrial> slowTrial_{[this](const auto& finished) { collectTrial(finished); }};
};

/// A line for each of the report's notes.
QStringList notesOf(const Report& report);

QString labelOf(const Format& format);

/// Adds a row to a form, and gives the field its object name, accessible name and tooltip.
void addField(QFormLayout& form, QWidget* field, const char* name, const QString& label, const QString& tip);

/// Tries an export out, and lists its deviation and losses if it has any. Returns whether the user wants it written.
bool confirmLosses(QWidget& window, const Scene& scene, const ExportOptions& options);

} // namespace spanwise
