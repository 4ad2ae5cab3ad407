#pragma once

#include "ui/lessons/facts.h"

namespace spanwise {

/// A fact that depends on no shape, such as "row S 3 1" or "gain blend 10". Each is computed once.
Fact matrixFact(const QStringList& words);

bool isMatrixFact(const QString& firstWord);

} // namespace spanwise
