#include "ui/lessons/formula.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"

#include <QMap>
#include <QStringList>

namespace spanwise {
namespace {

QString symbolNamed(const QString& name) {
    static const QStringList greek = QString("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi "
                                             "omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
                                         .split(' ');
    static const QMap<QString, QString> signs{{"cdot", "·"},        {"times", "×"},   {"le", " ≤ "},
                                              {"ge", " ≥ "},        {"ne", " ≠ "},    {"approx", " ≈ "},
                                              {"to", " → "},        {"pm", "±"},      {"dots", "…"},
                                              {"infty", "∞"},       {"partial", "∂"}, {"sum", "∑"},
                                              {"prod", "∏"},        {"int", "∫"},     {"cos", "cos&nbsp;"},
                                              {"sin", "sin&nbsp;"}, {",", "&#8201;"}, {" ", " "},
                                              {"quad", "&emsp;"},   {"{", "{"},       {"}", "}"}};
    if (const qsizetype letter = greek.indexOf(name.toLower()); letter >= 0)
        return QChar(static_cast<char16_t>((name[0].isUpper() ? u'Α' : u'α') + letter));
    if (!signs.contains(name))
        fail("there is no command \\", name.toStdString());
    return signs[name];
}

/// Rows one above the other, with a rule under the first if asked.
QString stackOf(const QStringList& rows, bool ruled) {
    QString table = "<table cellspacing='0' cellpadding='0' style='border-collapse:collapse'>";
    for (const QString& row : rows)
        table += QString("<tr><td align='center'") +
                 (ruled && &row == &rows.front() ? " style='border-bottom:1px solid gray'>" : ">") + row + "</td></tr>";
    return table + "</table>";
}

class FormulaReader {
public:
    explicit FormulaReader(QString text) : text_(std::move(text)) {}

    QString whole(bool display) {
        QStringList cells{QString()};
        while (!atEnd())
            if (const QStringList stacked = display ? stack() : QStringList(); stacked.isEmpty())
                cells.back() += item(0);
            else
                cells << stacked << QString();
        if (cells.size() == 1)
            return display ? "<p align='center'>" + cells[0] + "</p>" : cells[0];
        cells.removeAll(QString());
        cells.replaceInStrings(" = ", "&nbsp;=&nbsp;");
        return "<table align='center' cellspacing='0' cellpadding='1'><tr><td valign='middle'>" +
               cells.join("</td><td valign='middle'>") + "</td></tr></table>";
    }

private:
    bool atEnd() {
        while (at_ < text_.size() && text_[at_].isSpace())
            ++at_;
        return at_ == text_.size();
    }

    bool take(const QString& word) {
        const bool found = !atEnd() && QStringView(text_).mid(at_).startsWith(word);
        at_ += found ? word.size() : 0;
        return found;
    }

    /// The cells of a fraction, a binomial or a sum; none, if no such thing comes next.
    QStringList stack() {
        if (take("\\frac"))
            return {stackOf({item(1), item(1)}, true)};
        if (take("\\binom"))
            return {"<big><big>(</big></big>", stackOf({item(1), item(1)}, false), "<big><big>)</big></big>"};
        if (!take("\\sum"))
            return {};
        QStringList rows{"&nbsp;", "<big><big>∑</big></big>", "&nbsp;"};
        for (int limit = 0; limit < 2; ++limit)
            if (const int row = take("^") ? 0 : take("_") ? 2 : 1; row != 1)
                rows[row] = "<small>" + item(1) + "</small>";
        return {stackOf(rows, false)};
    }

    QString command(int depth) {
        const qsizetype start = at_;
        while (at_ < text_.size() && (at_ == start || (text_[start].isLetter() && text_[at_].isLetter())))
            ++at_;
        const QString name = text_.mid(start, at_ - start);
        if (name == "frac" || name == "binom") {
            const QStringList parts{item(depth + 1), item(depth + 1)};
            return (name == "frac" ? QString("<sup>%1</sup>⁄<sub>%2</sub>") : QString("(<sup>%1</sup><sub>%2</sub>)"))
                .arg(parts[0], parts[1]);
        }
        if (name == "sqrt")
            return "√<span style='text-decoration:overline'>" + item(depth + 1) + "</span>";
        if (name != "text")
            return symbolNamed(name);
        const qsizetype close = take("{") ? text_.indexOf('}', at_) : -1;
        if (close < 0)
            fail("\\text needs { and }");
        const qsizetype open = std::exchange(at_, close + 1);
        return text_.mid(open, close - open).toHtmlEscaped();
    }

    /// One character, command or group. Signs have room around them, except in indices.
    QString item(int depth) {
        checkNesting(depth);
        if (atEnd())
            fail("it ends too soon");
        const QChar next = text_[at_++];
        if (next == '{') {
            QString group;
            while (!take("}"))
                group += item(depth + 1);
            return group;
        }
        if (next == '}')
            fail("a } has no {");
        if (next == '^' || next == '_')
            return QString(next == '^' ? "<sup>%1</sup>" : "<sub>%1</sub>").arg(item(depth + 1));
        if (next == '\\')
            return command(depth);
        const QString sign = next == '-' ? QString("−") : next == '\'' ? QString("′") : QString(next).toHtmlEscaped();
        if (next.isLetter())
            return "<i>" + sign + "</i>";
        const bool spaced = depth == 0 && at_ > 1 && QStringView(u"=+<>").contains(next);
        return spaced ? ' ' + sign + ' ' : next == ',' && depth == 0 ? QString(", ") : sign;
    }

    QString text_;
    qsizetype at_ = 0;
};

} // namespace

QString formulaText(const QString& formula, bool display) {
    return within([&] { return "the formula " + excerpt(formula.toStdString()); },
                  [&] { return FormulaReader(formula).whole(display); });
}

} // namespace spanwise
