#include "ui/window/command_ranking.h"

#include <algorithm>

namespace spanwise {
namespace {

/// In lower case and the singular, without accents. "B-splines" and "R·b" become "bspline" and "rb", and "C²" "c2".
QStringList searchWords(const QString& text) {
    QString plain;
    for (const QChar character : text.normalized(QString::NormalizationForm_KD))
        if (character.isLetterOrNumber())
            plain += character.toLower();
        else if (!character.isMark() && !QStringView(u"-·'’^").contains(character))
            plain += ' ';
    QStringList words = plain.split(' ', Qt::SkipEmptyParts);
    for (QString& word : words)
        if (word.size() > 3 && word.endsWith('s') && !word.endsWith("ss"))
            word.chop(1);
    return words;
}

/// Whether one letter added, dropped or changed, or two swapped, makes the one word of the other.
bool isSlipFor(QStringView typed, QStringView word) {
    const auto same = std::mismatch(typed.begin(), typed.end(), word.begin(), word.end()).first - typed.begin();
    typed = typed.mid(same);
    word = word.mid(same);
    return typed.mid(1) == word || typed == word.mid(1) || typed.mid(1) == word.mid(1) ||
           (typed.size() > 1 && word.size() > 1 && typed[0] == word[1] && typed[1] == word[0] &&
            typed.mid(2) == word.mid(2));
}

/// From 0 to 100.
int wordScore(const QString& typed, const QStringList& words, bool forgiving) {
    int best = 0;
    for (const QString& word : words)
        best = std::max(best, word == typed                                             ? 100
                              : word.startsWith(typed)                                  ? 80
                              : typed.size() > 3 && word.contains(typed)                ? 45
                              : forgiving && typed.size() > 3 && isSlipFor(typed, word) ? 60
                                                                                        : 0);
    return best;
}

/// 0 if it does not match.
int commandScore(const Findable& command, const QString& query, bool forgiving) {
    static const QStringList fillers{"a", "an", "the", "to", "of", "as", "in", "into", "by", "make"};
    // One letter may as well be the start of a word, but the first to show is the command whose key it is.
    if (command.keys.contains(QString(query).remove(' '), Qt::CaseInsensitive))
        return 1000;
    const QStringList typed = searchWords(query);
    const QStringList title = searchWords(command.title);
    const QStringList synonyms = searchWords(command.synonyms.join(' '));
    const QStringList context = searchWords(command.route + ' ' + command.tip);
    int sum = 0;
    for (const QString& word : typed) {
        const int score = std::max({wordScore(word, title, forgiving), wordScore(word, synonyms, forgiving) * 3 / 4,
                                    word.size() > 2 ? wordScore(word, context, false) / 4 : 0});
        if (score == 0 && !fillers.contains(word))
            return 0;
        sum += score;
    }
    if (sum == 0)
        return 0;
    const bool named =
        std::ranges::any_of(command.synonyms, [&](const QString& synonym) { return searchWords(synonym) == typed; });
    const int phrase = title == typed ? 70 : named ? 50 : title.join(' ').startsWith(typed.join(' ')) ? 20 : 0;
    return std::max(1, sum / static_cast<int>(typed.size()) + phrase - static_cast<int>(title.size()));
}

} // namespace

std::vector<std::size_t> rankCommands(const std::vector<Findable>& commands, const QString& query) {
    std::vector<std::size_t> found;
    std::vector<int> scores(commands.size());
    for (const bool forgiving : {false, true}) {
        for (std::size_t i = 0; i < commands.size(); ++i)
            if (const int score = commandScore(commands[i], query, forgiving); score > 0) {
                scores[i] = score + commands[i].favour;
                found.push_back(i);
            }
        if (!found.empty())
            break;
    }
    std::ranges::stable_sort(found, [&](std::size_t a, std::size_t b) { return scores[a] > scores[b]; });
    return found;
}

} // namespace spanwise
