#pragma once

#include "ui/document/document.h"

#include <QTableView>

namespace spanwise {

/// The look that all tables of numbers share: striped rows, without a frame or a grid.
void styleNumberTable(QTableView& table);

/// A table of numbers that can be typed in. Its columns are as wide as the numbers in view, so none is ever cut short.
class NumberTable : public QTableView {
    Q_OBJECT

public:
    NumberTable(Document& document, QWidget* parent);
    QSize sizeHint() const override { return {300, 120}; }
    QSize minimumSizeHint() const override { return {160, 50}; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    /// Shares the width out, and scrolls if it is too little.
    void fitColumns();
    /// Whether the numbers of a row fit the columns as they are.
    bool fits(int row) const;
    /// The last row in view.
    int bottomRow() const;

private:
    int widthOf(int row, int column) const;
};

} // namespace spanwise
