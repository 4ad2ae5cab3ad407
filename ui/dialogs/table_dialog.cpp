#include "ui/dialogs/table_dialog.h"

#include "core/io/table/format.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/document/wording.h"
#include "ui/viewport/painters/scene_painter.h"
#include "ui/widgets/setup.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>

namespace spanwise {

class TableDialog::Preview : public QWidget {
public:
    Preview(const TableDialog& dialog, const Appearance& look) : dialog_(dialog) {
        options_.dark = look.dark;
        options_.labels = options_.badges = false;
        setMinimumSize(520, 280);
        setAccessibleName(TableDialog::tr("Preview of the curve"));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        constexpr Index mostDots = 2000;
        const auto meaning = static_cast<TableOptions::Meaning>(dialog_.meaning_->currentIndex());
        const bool through = meaning == TableOptions::Meaning::Through;
        options_.polygons = meaning == TableOptions::Meaning::Bezier ? PolygonView::Bezier : PolygonView::BSpline;
        Camera camera{.viewport = size()};
        Box box;
        for (const BareTable::Curve& curve : dialog_.table_.curves)
            box.extend(curve.points.box());
        camera.fit(box, 30);
        const PaintContext context(camera, options_);
        SceneIndex index;
        QPainter painter(this);
        paintScene(painter, context, dialog_.scene_, Selection::range(0, through ? 0 : dialog_.scene_.size()), index);
        Index dots = 0;
        for (const BareTable::Curve& curve : dialog_.table_.curves)
            for (Index i = 0;
                 (through || dialog_.scene_.shapes.empty()) && i < curve.points.size() && ++dots <= mostDots; ++i)
                drawDot(painter, camera.toPixel(curve.points.point(i)), 2.8, context.theme().construction);
    }

private:
    const TableDialog& dialog_;
    PaintOptions options_;
};

TableDialog::TableDialog(BareTable table, const Appearance& look, QWidget* parent)
    : QDialog(parent), table_(std::move(table)), meaning_(new QComboBox), degree_(new QSpinBox), ends_(new QComboBox),
      preview_(new Preview(*this, look)), outcome_(plainLabel("outcome")) {
    setWindowTitle(tr("A Table of Points"));
    meaning_->addItems({tr("Control points of a B-spline"), tr("Control points of Bézier pieces"),
                        tr("Points on the curve"), tr("Points on the curve, centripetal")});
    if (table_.airfoil)
        meaning_->setCurrentIndex(static_cast<int>(TableOptions::Meaning::Through));
    Index longest = 2;
    for (const BareTable::Curve& curve : table_.curves)
        longest = std::max(longest, curve.points.size());
    degree_->setRange(1, static_cast<int>(std::min<Index>(maxDegree, longest - 1)));
    degree_->setValue(3);
    ends_->addItems({tr("Clamped"), tr("Uniform"), tr("Periodic (closed)")});

    auto* fields = new QFormLayout;
    addField(*fields, meaning_, "meaning", tr("The &rows are"),
             tr("What the table lists. Centripetal parameters keep closer to unevenly spaced points."));
    addField(*fields, degree_, "degree", tr("&Degree"), tr("The degree of the curve"));
    addField(
        *fields, ends_, "ends", tr("&Ends"),
        tr("How the curve ends. For points on the curve, Uniform spaces their parameters evenly, not by distance."));
    auto* box = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    accept_ = box->button(QDialogButtonBox::Ok);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(fields);
    layout->addWidget(preview_, 1);
    layout->addWidget(outcome_);
    layout->addWidget(box);
    connect(box, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(box, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(meaning_, &QComboBox::currentIndexChanged, this, &TableDialog::refresh);
    connect(ends_, &QComboBox::currentIndexChanged, this, &TableDialog::refresh);
    connect(degree_, &QSpinBox::valueChanged, this, &TableDialog::refresh);
    refresh();
}

void TableDialog::refresh() {
    scene_ = {};
    try {
        Report report;
        // Left at 3, the degree gives way on a curve with too few points.
        constexpr int through = static_cast<int>(TableOptions::Meaning::Through);
        const TableOptions options{
            static_cast<TableOptions::Meaning>(std::min(meaning_->currentIndex(), through)),
            degree_->value() == std::min(3, degree_->maximum()) ? std::nullopt : std::optional(degree_->value()),
            static_cast<Ends>(ends_->currentIndex()), meaning_->currentIndex() > through};
        scene_ = curvesFromTable(table_, options, report);
        const ControlPoints& first = table_.curves.front().points;
        QString read = scene_.size() > 1 ? tr("%1 curves in %2D.").arg(scene_.size()).arg(first.dimension())
                                         : tr("%1 points in %2D. %3.")
                                               .arg(first.size())
                                               .arg(first.dimension())
                                               .arg(Wording::kind(scene_[0].geometry));
        if (table_.airfoil)
            read = tr("This looks like an airfoil. %1").arg(read);
        outcome_->setText((QStringList{read} + notesOf(report)).join('\n'));
    } catch (const Error& error) {
        outcome_->setText(Wording::sentence(QString::fromUtf8(error.what())));
    }
    accept_->setEnabled(!scene_.shapes.empty());
    preview_->update();
}

} // namespace spanwise
