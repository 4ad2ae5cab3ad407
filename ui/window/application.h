#pragma once

#include <QApplication>

namespace spanwise {

/// Keeps an exception that escapes from an event, such as a click or a repaint, from ending the program.
class Application : public QApplication {
    Q_OBJECT
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void faulted(const QString& what);
};

} // namespace spanwise
