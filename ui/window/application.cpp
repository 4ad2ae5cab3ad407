#include "ui/window/application.h"

namespace spanwise {

bool Application::notify(QObject* receiver, QEvent* event) {
    try {
        return QApplication::notify(receiver, event);
    } catch (const std::exception& fault) {
        emit faulted(QString::fromUtf8(fault.what()));
        return true;
    }
}

} // namespace spanwise
