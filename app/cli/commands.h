#pragma once

#include <QStringList>

#include <string>

// Each command takes its own name and the words after it, and throws if it fails.
namespace spanwise::cli {

void applyToFile(const QStringList& words);
void convert(const QStringList& words);
void sample(const QStringList& words);
void info(const QStringList& words);
void joinCurves(const QStringList& words);
void matrix(const QStringList& words);

extern const char* const helpText;

/// The help of the operation that `words` name, or else of every operation.
std::string operationsText(const QStringList& words);

} // namespace spanwise::cli
