#include "ui/dialogs/export_preview.h"

#include "ui/dialogs/export_picture.h"
#include "ui/dialogs/export_table.h"
#include "ui/panels/number_table.h"
#include "ui/widgets/setup.h"

#include <QFontDatabase>
#include <QGridLayout>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QTabWidget>
#include <QTableView>

namespace spanwise {

ExportPreview::ExportPreview(bool dark, QWidget* parent)
    : QWidget(parent), summary_(plainLabel("summary", false)), detail_(plainLabel("detail")),
      picture_(new ExportPicture(dark, this)), points_(new ExportTable(Theme::of(dark), this)), table_(new QTableView),
      text_(new QPlainTextEdit) {
    QFont bold = font();
    bold.setBold(true);
    summary_->setFont(bold);
    detail_->setForegroundRole(QPalette::PlaceholderText);

    // Cut at its end, a number would lose its exponent.
    table_->setTextElideMode(Qt::ElideMiddle);
    identify(table_, "exportedPoints", tr("The points of the result"));
    table_->setModel(points_);
    styleNumberTable(*table_);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->verticalHeader()->hide();
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this](const QItemSelection& rows) {
        if (rows.isEmpty())
            return;
        picture_->mark(points_->pointAt(rows.front().top()));
        showDetail(rows.front().top());
    });

    text_->setReadOnly(true);
    text_->setFrameShape(QFrame::NoFrame);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text_->setAccessibleName(tr("The start of the file"));
    text_->setFocusPolicy(Qt::ClickFocus);

    auto* tabs = new QTabWidget;
    tabs->addTab(table_, tr("Poi&nts"));
    tabs->addTab(text_, tr("Te&xt of the file"));
    auto* left = new QVBoxLayout;
    left->addWidget(summary_);
    left->addWidget(picture_, 1);
    summary_->setMinimumHeight(fontMetrics().height() + 4);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 6, 0, 0);
    grid->addLayout(left, 0, 0);
    grid->addWidget(tabs, 0, 1);
    grid->addWidget(detail_, 1, 0, 1, 2);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
}

void ExportPreview::setTrial(const std::shared_ptr<const ExportTrial>& trial, const Format& format) {
    picture_->setTrial(trial);
    points_->setShapes(trial->shapes);
    summary_->setText(points_->summary());
    rewritten_ = format.has(Format::Approximates);
    showDetail(0);
    // The coordinates share what the short columns leave.
    const int digits = static_cast<int>(QString::number(points_->rowCount()).size());
    QHeaderView* header = table_->horizontalHeader();
    bool coordinates = false;
    for (int column = 0; column < points_->columnCount(); ++column) {
        const QString title = points_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        coordinates = coordinates || title.startsWith('x');
        header->setSectionResizeMode(column, coordinates ? QHeaderView::Stretch : QHeaderView::Fixed);
        if (!coordinates)
            header->resizeSection(column, 14 + std::max(fontMetrics().horizontalAdvance(title),
                                                        fontMetrics().horizontalAdvance(QString(digits, '0'))));
    }
    const bool whole = trial->bytes == trial->start.size();
    text_->setPlainText(whole ? QString::fromUtf8(trial->start)
                              : QString::fromUtf8(trial->start.left(trial->start.lastIndexOf('\n') + 1)) +
                                    tr("… and so on, to %1 in all.")
                                        .arg(locale().formattedDataSize(trial->bytes, 1, QLocale::DataSizeSIFormat)));
}

void ExportPreview::showDetail(int row) {
    QStringList lines{points_->detail(row)};
    if (rewritten_)
        lines.append(
            tr("This format rewrites shapes in its own pieces, so the file may have other points than these."));
    lines.removeAll(QString());
    detail_->setText(lines.join('\n'));
}

void ExportPreview::clear(const QString& words) {
    picture_->setTrial({}, words);
    points_->setShapes({});
    summary_->clear();
    detail_->clear();
    text_->clear();
}

} // namespace spanwise
