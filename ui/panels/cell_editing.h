#pragma once

#include "ui/document/document.h"

#include <QPointer>
#include <QStyledItemDelegate>

namespace spanwise {

/// Ties the typing in a list or table to the document. Typed text is stored before anything else can change the shape
/// that it was meant for, and a click or key in the view first finishes what was under way elsewhere.
class CellEditing : public QStyledItemDelegate, Activity {
    Q_OBJECT
public:
    CellEditing(Document& document, QAbstractItemView& view);

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& item) const override;
    void destroyEditor(QWidget* editor, const QModelIndex& item) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& item) const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void settle() override;
    void cancel() override;

    Document& document_;
    QAbstractItemView& view_;
    /// Qt declares as const the functions that open and close it.
    mutable QPointer<QWidget> editor_;
};

} // namespace spanwise
