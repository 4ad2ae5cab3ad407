#include "ui/panels/knots_panel.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "core/scene/kinds/chain.h"
#include "ui/document/wording.h"
#include "ui/panels/number_table.h"
#include "ui/widgets/setup.h"

#include <spanwise/knots.h>

#include <QHeaderView>
#include <QLabel>
#include <QVBoxLayout>

namespace spanwise {
namespace {

Outcome setRepeats(SceneState& state, double knot, double wanted) {
    const KnotVector knots = state.currentShape()->geometry.as<BSpline>().knots();
    if (!(knot > knots.start() && knot < knots.end()))
        fail("only a knot between the ends can be repeated or removed here");
    if (wanted != std::round(wanted) || wanted < 0 || wanted > knots.degree())
        fail("a knot repeats a whole number of times, from 0 to the degree");
    Outcome sum;
    for (int have = multiplicity(knots, knot); have != wanted; have += have < wanted ? 1 : -1) {
        const Outcome step =
            applyOperation(have < wanted ? "raise-multiplicity" : "lower-multiplicity", {{"at", knot}}, state);
        sum.deviation = sum.deviation.value_or(0) + step.deviation.value_or(0);
        sum.sampled = sum.sampled || step.sampled;
    }
    return sum;
}

class KnotsModel : public QAbstractTableModel {
public:
    KnotsModel(Document& document, QObject* parent) : QAbstractTableModel(parent), document_(document) {}

    void show(const BSpline* spline, bool editable) {
        editable_ = editable;
        if (spline && knots_ && spline->knots() == *knots_)
            return;
        std::vector<Index> starts;
        const auto values = spline ? spline->knots().values() : std::span<const double>();
        for (Index i = 0; i <= std::ssize(values); ++i)
            if (i == 0 || i == std::ssize(values) || values[i] != values[i - 1])
                starts.push_back(i);
        const bool resized = starts.size() != starts_.size();
        if (resized)
            beginResetModel();
        knots_ = spline ? std::optional(spline->knots()) : std::nullopt;
        starts_ = std::move(starts);
        if (resized)
            endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(starts_.size()) - 1;
    }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : 2; }
    Qt::ItemFlags flags(const QModelIndex& item) const override {
        return QAbstractTableModel::flags(item) | (editable_ ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole || section < 0 || (orientation == Qt::Vertical && section >= rowCount({})))
            return {};
        if (orientation == Qt::Vertical)
            return "u" + Wording::subscript(QString::number(starts_[section]));
        return section == 0 ? KnotsPanel::tr("knot") : KnotsPanel::tr("repeats");
    }

    QVariant data(const QModelIndex& item, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
        if (!item.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole))
            return {};
        const double value = knots_->values()[starts_[item.row()]];
        if (item.column() == 1)
            return QString::number(starts_[item.row() + 1] - starts_[item.row()]);
        return role == Qt::EditRole ? QString::fromStdString(numberText(value)) : Wording::number(value, 12);
    }

    bool setData(const QModelIndex& item, const QVariant& text, int /*role*/) override {
        const Index knot = starts_[item.row()];
        Outcome outcome;
        const bool done =
            text != data(item, Qt::EditRole) && document_.edit(KnotsPanel::tr("Set Knot"), [&](SceneState& state) {
                const Selection selection = std::exchange(state.selection, Selection::of(state.selection.current));
                const double typed = typedNumber(text.toString().toStdString());
                if (item.column() == 0)
                    outcome = applyOperation("set-knot", {{"knot", static_cast<double>(knot)}, {"to", typed}}, state);
                else
                    outcome = setRepeats(state, knots_->values()[knot], typed);
                state.selection = selection;
            });
        if (done)
            document_.tell(outcome);
        return done;
    }

private:
    Document& document_;
    std::optional<KnotVector> knots_;
    /// Where each distinct knot starts in the list, and where the list ends.
    std::vector<Index> starts_{0};
    bool editable_ = false;
};

class KnotsTable : public NumberTable {
public:
    KnotsTable(Document& document, ViewState& view, QLabel& note)
        : NumberTable(document, nullptr), document_(document), view_(view), note_(note),
          model_(new KnotsModel(document, this)) {
        setModel(model_);
        setObjectName("knotsTable");
        setAccessibleName(KnotsPanel::tr("Knots"));
        connect(&document, &Document::changed, this, &KnotsTable::refresh);
        connect(&view, &ViewState::proposalChanged, this, &KnotsTable::refresh);
    }

private:
    void showEvent(QShowEvent* event) override {
        NumberTable::showEvent(event);
        refresh();
    }

    void refresh() {
        if (!isVisible())
            return;
        const auto* shape = view_.shownFor(document_.state()).currentShape();
        const BSpline* stored = shape ? shape->geometry.get<BSpline>() : nullptr;
        const MergedSpline* merged = shape ? shape->geometry->merged() : nullptr;
        model_->show(merged ? &merged->spline() : stored, stored && !view_.proposal());
        note_.setText(stored   ? KnotsPanel::tr("Type a knot here, or drag it under the basis functions.")
                      : merged ? KnotsPanel::tr("These follow from the Bézier pieces. To change them, use Curve ▸ "
                                                "Convert ▸ To the B-spline Shown.")
                               : KnotsPanel::tr("Select a B-spline curve to list its knots."));
        fitColumns();
        viewport()->update();
        verticalHeader()->viewport()->update();
    }

    Document& document_;
    ViewState& view_;
    QLabel& note_;
    KnotsModel* model_;
};

} // namespace

KnotsPanel::KnotsPanel(Document& document, ViewState& view, QWidget* parent) : QWidget(parent) {
    auto* note = new QLabel;
    note->setContentsMargins(8, 5, 8, 4);
    note->setWordWrap(true);
    auto* layout = layOut<QVBoxLayout>(this, {0, 0, 4, 0});
    layout->addWidget(note);
    layout->addWidget(new KnotsTable(document, view, *note), 1);
}

} // namespace spanwise
