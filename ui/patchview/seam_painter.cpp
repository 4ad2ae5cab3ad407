#include "ui/patchview/seam_painter.h"

#include "ui/document/wording.h"

#include <QCoreApplication>
#include <QPainter>

namespace spanwise {
namespace {

struct SeamWords {
    Q_DECLARE_TR_FUNCTIONS(SeamWords)
};

void drawSeamMark(QPainter& painter, QPointF at, double size, Seam::Kind kind, const QColor& colour,
                  const QColor& rim) {
    painter.setPen(QPen(rim, 1));
    painter.setBrush(colour);
    if (kind == Seam::Kind::Smooth) {
        painter.drawEllipse(at, size, size);
    } else if (kind == Seam::Kind::Crease) {
        painter.drawPolygon(
            QPolygonF{at + QPointF(0, -1.4) * size, at + QPointF(1.3, 0.9) * size, at + QPointF(-1.3, 0.9) * size});
    } else {
        painter.setPen(QPen(colour, 0.7 * size, Qt::SolidLine, Qt::RoundCap));
        for (const QPointF arm : {QPointF(size, size), QPointF(size, -size)})
            painter.drawLine(at - arm, at + arm);
    }
}

} // namespace

void paintSeams(QPainter& painter, const ViewOptions& options, const OrbitCamera& camera, const DepthMap& depths,
                const std::vector<Seam>& seams, const Scene& scene, const Selection& selection, LabelPlacer& placer) {
    constexpr int mostTags = 12;
    const Look look(options);
    const Projection projection(camera);
    const double size = (seams.size() > 40 ? 3.2 : 4.5) * look.scale;
    LabelPlacer marks(camera.rect());
    int tags = 0;
    for (const Seam::Kind kind : {Seam::Kind::Gap, Seam::Kind::Crease, Seam::Kind::Smooth})
        for (const Seam& seam : seams) {
            const QPointF at = projection.pixel(seam.middle);
            // Where marks would pile up, the worse one stays.
            if (seam.kind(options.kinkRadians()) != kind || !camera.rect().contains(at) || depths.hides(seam.middle) ||
                !marks.claim(grown(QRectF(at, at), 1.6 * size)))
                continue;
            const QColor colour = kind == Seam::Kind::Gap      ? look.theme->bad
                                  : kind == Seam::Kind::Crease ? look.theme->construction
                                                               : look.theme->good;
            drawSeamMark(painter, at, size, kind, colour, look.theme->paper);
            const bool selected =
                selection.shapes.size() <= 2 && (selection.has(seam.shapes[0]) || selection.has(seam.shapes[1]));
            if (!(selected || (kind == Seam::Kind::Gap && seams.size() <= 40)) || ++tags > mostTags)
                continue;
            const QString text =
                kind == Seam::Kind::Gap      ? SeamWords::tr("gap %1").arg(Wording::length(seam.gap, scene.units, 2))
                : kind == Seam::Kind::Crease ? SeamWords::tr("crease %1").arg(Wording::angle(seam.angle))
                                             : SeamWords::tr("smooth");
            if (const auto box = placer.place(at, tagSize(look, text), {1, 0}, 8 * look.scale))
                drawTag(painter, look, box->topLeft(), text, colour);
        }
}

} // namespace spanwise
