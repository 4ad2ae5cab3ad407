#include "ui/dialogs/export_table.h"

#include "core/base/text.h"
#include "core/base/tolerances.h"
#include "ui/document/wording.h"
#include "ui/paint/theme.h"

#include <QLocale>

#include <algorithm>

namespace spanwise {
namespace {

QString knotList(const KnotVector& knots) {
    constexpr std::size_t mostKnots = 14;
    const auto values = knots.values();
    QStringList words;
    for (std::size_t i = 0; i < std::min(values.size(), mostKnots); ++i)
        words.append(Wording::number(values[i], 4));
    if (values.size() > mostKnots)
        words << "…" << Wording::number(values.back(), 4);
    return words.join(", ");
}

} // namespace

void ExportTable::setShapes(const Scene& shapes) {
    beginResetModel();
    shapes_ = shapes;
    starts_ = {0};
    bool pieces = false;
    bool spatial = false;
    bool rational = false;
    for (const ShapePtr& shape : shapes.shapes) {
        const ControlPoints& controls = controlsOf(shape->geometry);
        const auto* chain = shape->geometry.get<BezierChain>();
        starts_.push_back(starts_.back() + controls.size());
        pieces = pieces || (chain && chain->pieceCount() > 1);
        spatial = spatial || controls.dimension() == 3;
        rational = rational || controls.isRational();
    }
    using enum Column;
    columns_.clear();
    for (const auto& [column, needed] :
         {std::pair(Shape, shapes.size() > 1), std::pair(Piece, pieces), std::pair(Name, true), std::pair(X, true),
          std::pair(Y, true), std::pair(Z, spatial), std::pair(Weight, rational)})
        if (needed)
            columns_.push_back(column);
    endResetModel();
}

ShapeHandle ExportTable::pointAt(int row) const {
    const Index shape = std::ranges::upper_bound(starts_, row) - starts_.begin() - 1;
    return {shape, {shapes_[shape].geometry->storedPolygon(), row - starts_[shape]}};
}

QString ExportTable::summary() const {
    const QString points = QLocale(QLocale::English).toString(rowCount());
    if (shapes_.size() != 1)
        return shapes_.shapes.empty()
                   ? QString()
                   : tr("Written as %1 shapes: %2 points")
                         .arg(QLocale(QLocale::English).toString(static_cast<qlonglong>(shapes_.size())), points);
    return tr("%1: %2 points").arg(Wording::kind(shapes_[0].geometry), points);
}

QString ExportTable::detail(int row) const {
    if (row < 0 || row >= rowCount())
        return {};
    const Index shape = pointAt(row).shape;
    const Geometry& geometry = shapes_[shape].geometry;
    QStringList parts;
    if (shapes_.size() > 1)
        parts << tr("Shape %1: %2.").arg(shape).arg(Wording::kind(geometry));
    QStringList knots;
    for (const KnotVector* vector : geometry->knotVectors())
        knots << knotList(*vector);
    if (!knots.isEmpty())
        parts << tr("Knots: %1").arg(knots.join(tr("; and ")));
    if (const auto* chain = geometry.get<BezierChain>(); chain && chain->pieceCount() > 1)
        parts << tr("A joint is listed in both its pieces.");
    return parts.join(' ');
}

int ExportTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(starts_.back());
}

int ExportTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QString ExportTable::textOf(ShapeHandle point, Column column, bool inFull) const {
    const Geometry& geometry = shapes_[point.shape].geometry;
    const ControlPoints& controls = controlsOf(geometry);
    const auto* chain = geometry.get<BezierChain>();
    const auto number = [&](double value) {
        // A speck of rounding needs few digits, which leaves room for its exponent.
        const bool speck = std::abs(value) < tolerance::same * controls.point(point.handle.row).norm();
        return inFull ? QString::fromStdString(numberText(value)) : Wording::number(value, speck ? 2 : 6);
    };
    switch (column) {
    case Column::Shape: return inFull ? Wording::title(shapes_, point.shape) : QString::number(point.shape);
    case Column::Piece: return chain ? QString::number(chain->pieceOf(point.handle.row)) : QString();
    case Column::Name: return Wording::pointName(geometry, point.handle);
    case Column::X: return number(controls.point(point.handle.row).x());
    case Column::Y: return number(controls.point(point.handle.row).y());
    case Column::Z: return controls.dimension() == 3 ? number(controls.point(point.handle.row).z()) : QString();
    case Column::Weight: return controls.isRational() ? number(controls.weight(point.handle.row)) : QString();
    }
    return {};
}

QVariant ExportTable::data(const QModelIndex& item, int role) const {
    if (!item.isValid())
        return {};
    const ShapeHandle point = pointAt(item.row());
    const Column column = columns_[item.column()];
    if (role == Qt::TextAlignmentRole)
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ForegroundRole && column <= Column::Name)
        return column == Column::Name ? theme_.colourOf(point.handle.polygon) : theme_.faintInk;
    if (role == Qt::ToolTipRole)
        return Wording::plainTooltip(textOf(point, column, true));
    return role == Qt::DisplayRole ? textOf(point, column, false) : QVariant();
}

QVariant ExportTable::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount())
        return {};
    const Column column = columns_[section];
    const QString name =
        QStringList{tr("shape"), tr("piece"), tr("point"), "x", "y", "z", tr("weight")}.at(static_cast<int>(column));
    const bool length = column >= Column::X && column <= Column::Z && !shapes_.units.empty();
    return length ? QStringLiteral("%1 (%2)").arg(name, QString::fromStdString(shapes_.units)) : name;
}

} // namespace spanwise
