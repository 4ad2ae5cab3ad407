#include "ui/lessons/lesson_text.h"

#include "core/base/message.h"
#include "core/base/text.h"
#include "ui/lessons/facts.h"
#include "ui/lessons/formula.h"

#include <QRegularExpression>

namespace spanwise {
namespace {

constexpr QChar standIn = QChar::ObjectReplacementCharacter;

QString valueOf(const QRegularExpressionMatch& match, bool alone, const Situation& situation,
                const Situation* earlier) {
    if (match.captured() == "\\$")
        return "$";
    if (match.captured().startsWith('$')) {
        if (match.captured("close").isEmpty())
            fail("a formula that starts with $ lacks its second one; write \\$ for a dollar sign");
        static const QRegularExpression fact(R"(\{\{([^{}]*)\}\})");
        if (match.captured("formula").isEmpty())
            fail("a formula goes between single dollar signs, and not double ones");
        if (const QString words = fact.match(match.captured("formula")).captured(1); words.size() > 1 && isFact(words))
            fail("a fact cannot stand in a formula; end the formula before {{", words.toStdString(), "}}");
        return formulaText(match.captured("formula"), alone);
    }
    if (match.captured("end").isEmpty())
        fail("a fact that starts with {{ lacks its }}");
    try {
        return factOf(match.captured("fact"), situation).text;
    } catch (const Error&) {
        if (!earlier)
            throw;
        return factOf(match.captured("fact"), *earlier).text;
    }
}

/// Lines that start with "- " or with "1. " are items.
QString withLists(const QString& paragraph) {
    static const QRegularExpression bullet(R"(^(-|\d+\.) +)");
    QString rich;
    QString open;
    for (const QString& line : paragraph.split('\n')) {
        const QRegularExpressionMatch start = bullet.match(line);
        const QString tag = !start.hasMatch() ? "p" : start.captured(1) == "-" ? "ul" : "ol";
        if (tag != open)
            rich += (open.isEmpty() ? QString() : "</" + open + '>') + '<' + tag +
                    (tag == "ol" ? " start='" + start.captured(1).chopped(1) + "'>" : QString(">"));
        open = tag;
        rich += start.hasMatch() ? "<li>" + line.mid(start.capturedEnd()) + "</li>" : line + ' ';
    }
    return rich.trimmed() + "</" + open + '>';
}

} // namespace

QString fillIn(const QString& text, int version, const Situation& situation, const Situation* earlier) {
    static const QRegularExpression bold(R"(\*\*(.+?)\*\*)");
    static const QRegularExpression italic(R"(\*(.+?)\*)");
    static const QRegularExpression facts(R"(\{\{(?<fact>.*?)(?<end>\}\}|$))",
                                          QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression factsAndFormulas(facts.pattern() + R"(|\\\$|\$(?<formula>[^$]*)(?<close>\$|$))",
                                                     facts.patternOptions());
    QString rich;
    for (const QString& paragraph : text.split("\n\n")) {
        // Placeholders stand for facts and formulas meanwhile, so that a * in them is not taken for markup.
        QStringList values;
        QString plain;
        qsizetype done = 0;
        for (auto matches = (version > 1 ? factsAndFormulas : facts).globalMatch(paragraph); matches.hasNext();) {
            const QRegularExpressionMatch match = matches.next();
            plain += paragraph.mid(done, match.capturedStart() - done).remove(standIn) + standIn;
            done = match.capturedEnd();
            values.append(valueOf(match, match.capturedLength() == paragraph.size(), situation, earlier));
        }
        plain += paragraph.mid(done).remove(standIn);
        const bool block = plain == standIn && (values[0].startsWith("<table") || values[0].startsWith("<p"));
        const QString marked = plain.toHtmlEscaped().replace(bold, "<b>\\1</b>").replace(italic, "<i>\\1</i>");
        const QStringList parts = (block         ? plain
                                   : version > 1 ? withLists(marked)
                                                 : "<p>" + marked + "</p>")
                                      .split(standIn);
        for (qsizetype i = 0; i < parts.size(); ++i)
            rich += parts[i] + values.value(i);
    }
    return rich;
}

void checkText(const QString& text, int version) {
    static const QRegularExpression parts(R"(\\\$|\$[^$]*\$|\{\{([^{}]*)\}\})");
    QString rest = text;
    for (const QRegularExpressionMatch& match : parts.globalMatch(text)) {
        if (!match.hasCaptured(1))
            continue;
        if (!isFact(match.captured(1)))
            fail("there is no fact ", excerpt(match.captured(1).toStdString()));
        rest.replace(match.capturedStart(), match.capturedLength(), QString(match.capturedLength(), ' '));
    }
    fillIn(rest, version, {});
}

} // namespace spanwise
