#include "core/io/text/help.h"

#include <QStringList>

namespace spanwise {

std::string formattedHelp(const QString& source) {
    constexpr qsizetype width = 80;
    constexpr qsizetype descriptionColumn = 24; // Leaves room for "--tolerance DISTANCE".
    QStringList lines;
    for (const QString& paragraph : source.split('\n')) {
        const qsizetype tab = paragraph.indexOf('\t');
        const qsizetype indent = paragraph.startsWith(' ') ? 2 : 0;
        const QString margin(tab < 0 ? indent : descriptionColumn, ' ');
        lines << (tab < 0 ? margin : ("  " + paragraph.left(tab) + "  ").leftJustified(descriptionColumn));
        for (const QString& word : paragraph.mid(tab + 1).split(' ', Qt::SkipEmptyParts)) {
            const bool belowTerm = lines.back().endsWith("  ") && lines.back().size() > margin.size();
            if (belowTerm || lines.back().size() + word.size() > width)
                lines << margin;
            lines.back() += word + ' ';
        }
    }
    for (QString& line : lines)
        while (line.endsWith(' '))
            line.chop(1);
    return lines.join('\n').toStdString();
}

} // namespace spanwise
