#pragma once

#include "core/io/files.h"
#include "ui/document/document.h"

#include <QDialog>
#include <QTimer>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace spanwise {

/// Which shapes, in which form and format. It shows the start of the result, its deviation and what it leaves out.
class ExportDialog : public QDialog {
    Q_OBJECT
public:
    /// The dialog's result, besides `Rejected`.
    enum Choice { ToFile = Accepted, ToClipboard };

    ExportDialog(const Document& document, std::optional<Form> form, std::string_view format, QWidget* parent);

    Scene shapes() const;
    /// Throws if the tolerance is not a positive number.
    ExportOptions options() const;

    /// The deviation and the losses that the dialog has shown, if it could work them out.
    const std::optional<QStringList>& listed() const { return listed_; }

private:
    bool approximates() const;
    void refresh();

    const Document& document_;
    QFormLayout* fields_;
    QComboBox* which_;
    QComboBox* form_;
    QComboBox* format_;
    QLineEdit* tolerance_;
    QPlainTextEdit* preview_;
    QLabel* outcome_;
    std::vector<QPushButton*> buttons_;
    std::optional<QStringList> listed_;
};

/// A line for each of the report's notes.
QStringList notesOf(const Report& report);

/// The same, after the deviation if there is one.
QStringList consequencesOf(const Report& report, const Scene& scene);

QString labelOf(const Format& format);

/// Adds a row to a form, and gives the field its object name, accessible name and tooltip.
void addField(QFormLayout& form, QWidget* field, const char* name, const QString& label, const QString& tip);

} // namespace spanwise
