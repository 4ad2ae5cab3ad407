#include "core/io/cad/iges_header.h"

#include <QRegularExpression>

namespace spanwise {
namespace {

constexpr qsizetype igesTextColumns = 72;
constexpr qsizetype igesNumberColumns = 7;

/// Pads the Global section's parameters so that no number crosses a line end. IGES lets only Hollerith strings do so.
QString paddedForLines(const QString& parameters) {
    static const QRegularExpression stringStart(R"(\G(\d{1,5})H)");
    const QChar delimiter = parameters.startsWith("1H") ? parameters[2] : QChar(',');
    QString padded;
    for (qsizetype at = 0; at < parameters.size();) {
        const QRegularExpressionMatch string = stringStart.match(parameters, at);
        const qsizetype next = parameters.indexOf(delimiter, at + string.capturedLength() + string.captured(1).toInt());
        const qsizetype end = next < 0 ? parameters.size() : next + 1;
        const QString parameter = parameters.sliced(at, end - at).trimmed();
        const qsizetype room = igesTextColumns - padded.size() % igesTextColumns;
        if ((string.hasMatch() ? string.capturedLength() : parameter.size()) > room)
            padded += QString(room, ' ');
        padded += parameter;
        for (at = end; at < parameters.size() && parameters[at] == ' ';)
            ++at;
    }
    return padded;
}

} // namespace

QByteArray withHeaderWrapped(const QByteArray& file) {
    // A header is a few lines.
    constexpr qsizetype headerBytes = 1 << 16;
    static const QRegularExpression globalLine(R"(^([^\r\n]{72,}?)G[ \d]{6}\d\r?\n)",
                                               QRegularExpression::MultilineOption);
    QString parameters;
    qsizetype start = 0;
    qsizetype end = 0;
    bool tooLong = false;
    for (const QRegularExpressionMatch& line : globalLine.globalMatch(QString::fromLatin1(file.left(headerBytes)))) {
        if (parameters.isEmpty())
            start = line.capturedStart();
        end = line.capturedEnd();
        parameters += line.captured(1);
        tooLong = tooLong || line.capturedLength(1) > igesTextColumns;
    }
    if (!tooLong)
        return file;
    const QByteArray text = paddedForLines(parameters).toLatin1();
    QByteArray lines;
    for (qsizetype i = 0; i * igesTextColumns < text.size(); ++i)
        lines += text.mid(i * igesTextColumns, igesTextColumns).leftJustified(igesTextColumns) + 'G' +
                 QByteArray::number(i + 1).rightJustified(igesNumberColumns) + '\n';
    return file.left(start) + lines + file.sliced(end);
}

} // namespace spanwise
