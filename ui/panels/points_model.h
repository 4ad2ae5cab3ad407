#pragma once

#include "core/explain/exhibit.h"
#include "ui/document/document.h"
#include "ui/document/view_state.h"

#include <QAbstractTableModel>

namespace spanwise {

/// The B-spline or the Bézier polygon of the current shape, or of what a tool proposes or exhibits in its place. A
/// joint of a Bézier polygon is listed once, so the rows are numbered as the labels are.
class PointsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    PointsModel(Document& document, ViewState& view, bool bezier, QObject* parent)
        : QAbstractTableModel(parent), document_(document), view_(view), bezier_(bezier) {}

    /// Returns whether the table has other rows or columns now.
    bool refresh();
    const ShapePtr& shape() const { return shape_; }
    Polygon polygon() const { return polygon_; }
    int rowOf(Index row) const;
    Handle handleAt(int row) const;

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : rows_; }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : dimension_ + 1; }
    Qt::ItemFlags flags(const QModelIndex& item) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& item, int role) const override;
    bool setData(const QModelIndex& item, const QVariant& text, int role) override;

private:
    const Term& termAt(int row) const { return exhibit_->listOf(polygon_).points[row]; }
    std::optional<CurveView> curveWithJoints() const { return asCurve(bezier_ ? shape_.get() : nullptr); }
    QString shownCoordinate(double value) const;

    Document& document_;
    ViewState& view_;
    bool bezier_;
    Polygon polygon_ = Polygon::Coarse;
    /// It lists one of these two.
    ShapePtr shape_;
    std::shared_ptr<const Exhibit> exhibit_;
    /// Of the shape, as it was before any drag that is under way.
    Box box_;
    /// The shape that it is the box of.
    ShapePtr boxed_;
    int rows_ = 0;
    int dimension_ = 2;
};

} // namespace spanwise
