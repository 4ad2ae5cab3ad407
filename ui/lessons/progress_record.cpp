#include "ui/lessons/progress_record.h"

#include <QSettings>
#include <QUrl>

namespace spanwise {
namespace {

QString progressKey(const QString& lesson) {
    return "lessons/" + QUrl::toPercentEncoding(lesson);
}

} // namespace

std::set<int> solvedSteps(const QString& lesson) {
    std::set<int> steps;
    for (const QString& step : QSettings().value(progressKey(lesson) + "/solved").toStringList())
        steps.insert(step.toInt());
    return steps;
}

bool isFinished(const QString& lesson) {
    return QSettings().value(progressKey(lesson) + "/finished").toBool();
}

void recordSolved(const QString& lesson, int step, int stepCount) {
    std::set<int> steps = solvedSteps(lesson);
    steps.insert(step);
    QStringList list;
    for (const int solved : steps)
        list.append(QString::number(solved));
    QSettings settings;
    settings.setValue(progressKey(lesson) + "/solved", list);
    settings.setValue(progressKey(lesson) + "/finished", list.size() >= stepCount);
}

void forgetProgress() {
    QSettings().remove("lessons");
}

} // namespace spanwise
