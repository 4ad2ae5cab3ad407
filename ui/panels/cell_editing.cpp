#include "ui/panels/cell_editing.h"

#include <QAbstractItemView>
#include <QKeyEvent>

namespace spanwise {

CellEditing::CellEditing(Document& document, QAbstractItemView& view)
    : QStyledItemDelegate(&view), document_(document), view_(view) {
    view.setItemDelegate(this);
    view.installEventFilter(this);
    view.viewport()->installEventFilter(this);
}

QWidget* CellEditing::createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& item) const {
    // Settling here could take away the very row that Qt is about to edit.
    if (document_.isBusy())
        return nullptr;
    editor_ = QStyledItemDelegate::createEditor(parent, option, item);
    document_.begin(*const_cast<CellEditing*>(this));
    return editor_;
}

void CellEditing::destroyEditor(QWidget* editor, const QModelIndex& item) const {
    if (editor == editor_) {
        editor_ = nullptr;
        document_.end(*this);
    }
    QStyledItemDelegate::destroyEditor(editor, item);
}

void CellEditing::setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& item) const {
    document_.end(*this);
    QStyledItemDelegate::setModelData(editor, model, item);
}

void CellEditing::settle() {
    if (editor_)
        emit commitData(editor_);
    cancel();
}

void CellEditing::cancel() {
    if (editor_)
        emit closeEditor(editor_);
}

bool CellEditing::eventFilter(QObject* watched, QEvent* event) {
    // The viewport is recognised by its parent, since events still come while the view is being destroyed.
    if (watched != &view_ && watched->parent() != &view_)
        return QStyledItemDelegate::eventFilter(watched, event);
    const bool typed = event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->text() > " ";
    if (!editor_ && (typed || event->type() == QEvent::MouseButtonPress))
        document_.settle();
    return false;
}

} // namespace spanwise
