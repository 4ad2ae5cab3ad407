#pragma once

#include "ui/document/view_state.h"

#include <QFrame>
#include <QTimer>

class QLabel;
class QPushButton;

namespace spanwise {

/// A message that floats at the top of its parent and never blocks work. Everything in it is plain text.
class Notice : public QFrame {
    Q_OBJECT
public:
    Notice(ViewState& view, QWidget* parent);

    /// Each goes away by itself, but not from under the mouse. `recall` brings back a complaint, or one with details.
    void tell(const QString& text, const QStringList& details = {});

    void complain(const QString& text) { present(text, {}, true); }
    /// A complaint, or a word on an edit, is out of date once something else has succeeded.
    void dropOutdated();

    QString text() const;
    void recall();
    /// Keeps it below a story's caption, while there is one.
    void setUnderCaption(bool under);

signals:
    void recallable(bool can);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void present(const QString& text, const QStringList& details, bool error);
    void place();
    void expire();

    ViewState& view_;
    QLabel* label_;
    QPushButton* more_;
    QStringList details_;
    QTimer timer_{this};
    bool error_ = false;
    bool underCaption_ = false;
    /// The message comes from the event that is being handled, so it is not out of date yet.
    bool fresh_ = false;
};

} // namespace spanwise
