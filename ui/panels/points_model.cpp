#include "ui/panels/points_model.h"

#include "core/base/text.h"
#include "ui/document/wording.h"
#include "ui/paint/point_colour.h"

#include <spanwise/continuity.h>
#include <spanwise/error.h>

#include <cmath>

namespace spanwise {

bool PointsModel::refresh() {
    const SceneState& shown = view_.shownFor(document_.state());
    const std::shared_ptr<const Exhibit>& exhibit = view_.exhibit();
    const ShapePtr shape = shown.currentShape() && !exhibit ? shown.scene.shapes[shown.selection.current] : nullptr;
    const Polygon polygon = bezier_ ? Polygon::Bezier
                            : shape ? view_.polygonOptions().bsplineOf(shape->geometry)
                                    : Polygon::Coarse;
    const auto curve = shape && bezier_ ? asCurve(shape->geometry) : std::nullopt;
    const int rows = exhibit ? static_cast<int>(exhibit->listOf(polygon).points.size())
                     : shape ? static_cast<int>(shape->geometry->rowCount(polygon) - (curve ? jointCount(*curve) : 0))
                             : 0;
    const int dimension = exhibit                ? exhibit->layout.dimension
                          : view_.isSpaceShown() ? 3
                          : shape                ? controlsOf(shape->geometry).dimension()
                                                 : 2;
    const bool resized = rows != rows_ || dimension != dimension_ || polygon != polygon_;
    if (resized)
        beginResetModel();
    if (shape && !document_.isPreviewing() && std::exchange(boxed_, shape) != shape)
        box_ = controlsOf(shape->geometry).box();
    if (exhibit) {
        boxed_.reset();
        box_ = {};
        for (const Term& term : exhibit->pieces[0].basis)
            box_.extend(project(term.point));
    }
    shape_ = shape;
    exhibit_ = exhibit;
    polygon_ = polygon;
    rows_ = rows;
    dimension_ = dimension;
    if (resized)
        endResetModel();
    return resized;
}

int PointsModel::rowOf(Index row) const {
    const auto curve = curveWithJoints();
    return static_cast<int>(curve ? row - pieceOfRow(*curve, row) : row);
}

Handle PointsModel::handleAt(int row) const {
    const auto curve = curveWithJoints();
    Index piece = 0;
    for (Index last = curve ? curve->pieceCount() - 1 : 0; piece < last;) {
        const Index middle = (piece + last + 1) / 2;
        if (firstRow(*curve, middle) - middle <= row)
            piece = middle;
        else
            last = middle - 1;
    }
    return {polygon_, row + piece};
}

Qt::ItemFlags PointsModel::flags(const QModelIndex& item) const {
    return view_.proposal() ? Qt::ItemIsEnabled : QAbstractTableModel::flags(item) | Qt::ItemIsEditable;
}

QVariant PointsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const std::string& units = view_.shownFor(document_.state()).scene.units;
    if (orientation == Qt::Horizontal)
        return role != Qt::DisplayRole ? QVariant()
               : section == dimension_ ? tr("weight")
               : units.empty()         ? QString(QLatin1Char("xyz"[section]))
                                       : QStringLiteral("%1 (%2)").arg("xyz"[section]).arg(units.c_str());
    if (section < 0 || section >= rows_)
        return {};
    if (const Theme& theme = Theme::of(view_.appearance().dark); role == Qt::ForegroundRole)
        return exhibit_ ? colourIn(theme, *exhibit_, termAt(section))
                        : colourOfPoint(view_.paintOptions(), shape_->geometry, handleAt(section));
    if (role != Qt::DisplayRole)
        return {};
    return exhibit_ ? Wording::pointName(termAt(section).name)
                    : Wording::pointName(shape_->geometry, handleAt(section));
}

/// Far from the origin, the digits that tell the shape's points apart come later. A speck of rounding needs few.
QString PointsModel::shownCoordinate(double value) const {
    const int usual = dimension_ == 3 ? 4 : 6;
    const double orders = value != 0 && box_.size() > 0 ? std::floor(std::log10(std::abs(value) / box_.size())) : 0;
    return Wording::number(value, orders < -9 ? 2 : usual + static_cast<int>(std::clamp(orders + 1, 0.0, 11.0)));
}

QVariant PointsModel::data(const QModelIndex& item, int role) const {
    if (role == Qt::TextAlignmentRole)
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    // Ctrl+C asks for the current cell even when there is none.
    if (!item.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole))
        return {};
    const WeightedPoint point = exhibit_ ? WeightedPoint{project(termAt(item.row()).point), termAt(item.row()).point[3]}
                                         : shape_->geometry->locate(handleAt(item.row()));
    const double value = item.column() == dimension_ ? point.weight : point.position[item.column()];
    if (role != Qt::DisplayRole)
        return QString::fromStdString(numberText(value));
    if (item.column() == dimension_)
        return Wording::number(value, dimension_ == 3 ? 4 : 6);
    const bool noise =
        (exhibit_ || polygon_ != shape_->geometry->storedPolygon()) && std::abs(value) < 1e-13 * point.position.norm();
    return shownCoordinate(noise ? 0 : value);
}

bool PointsModel::setData(const QModelIndex& item, const QVariant& text, int /*role*/) {
    if (text == data(item, Qt::EditRole) || view_.proposal())
        return false;
    const bool weight = item.column() == dimension_;
    const Handle handle = handleAt(item.row());
    Point position = shape_->geometry->locate(handle).position;
    return document_.edit(weight ? tr("Set Weight") : tr("Set Coordinate"), [&](SceneState& state) {
        const double value = typedNumber(text.toString().toStdString());
        if (!weight)
            position[item.column()] = value;
        const Selection selection =
            std::exchange(state.selection, Selection::of(ShapeHandle{state.selection.current, handle}));
        applyOperation(weight ? "set-weight" : "place-point",
                       weight ? Arguments{{"weight", value}} : Arguments{{"to", position}}, state);
        state.selection = selection;
    });
}

} // namespace spanwise
