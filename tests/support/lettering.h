#pragma once

#include "ui/paint/figure_export.h"

#include <QApplication>
#include <QFontMetricsF>
#include <QXmlStreamReader>

#include <vector>

// Reads the text of a picture back from its SVG.
namespace spanwise::test {

struct Lettering {
    QString text;
    /// The box of the glyphs themselves.
    QRectF box;
    int pixels = 0;
};

inline std::vector<Lettering> letteringIn(const QByteArray& svg) {
    std::vector<Lettering> found;
    for (QXmlStreamReader xml(svg); !xml.atEnd();)
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
            const QXmlStreamAttributes attributes = xml.attributes();
            QFont font = QApplication::font();
            font.setPixelSize(qRound(attributes.value("font-size").toDouble()));
            font.setBold(attributes.value("font-weight").toInt() > 500);
            const QPointF origin(attributes.value("x").toDouble(), attributes.value("y").toDouble());
            const QString text = xml.readElementText();
            found.push_back({text, QFontMetricsF(font).tightBoundingRect(text).translated(origin), font.pixelSize()});
        }
    return found;
}

inline std::vector<Lettering> letteringOf(const Figure& figure) {
    return letteringIn(figureBytes(figure, "svg", figure.area.width()));
}

inline QStringList textsOf(const std::vector<Lettering>& lettering) {
    QStringList texts;
    for (const Lettering& item : lettering)
        texts.append(item.text);
    return texts;
}

/// Names the texts that leave `area` or lie on each other. A shared pixel of two boxes is no collision.
inline QString faultsIn(const std::vector<Lettering>& lettering, const QRectF& area) {
    QStringList faults;
    for (auto item = lettering.begin(); item != lettering.end(); ++item) {
        if (!area.contains(item->box))
            faults << item->text + " is clipped";
        for (auto other = lettering.begin(); other != item; ++other)
            if (const QRectF shared = item->box & other->box; std::min(shared.width(), shared.height()) > 1.5)
                faults << item->text + " lies on " + other->text;
    }
    return faults.join("; ");
}

} // namespace spanwise::test
