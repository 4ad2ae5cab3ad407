#pragma once

#include <QStringList>

// Each command takes its own name and the words after it, and throws if it fails.
namespace spanwise::cli {

void convert(const QStringList& words);
void info(const QStringList& words);
void joinCurves(const QStringList& words);
void matrix(const QStringList& words);

extern const char* const helpText;

} // namespace spanwise::cli
