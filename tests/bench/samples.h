#pragma once

#include <spanwise/curves.h>
#include <spanwise/patches.h>

#include <QStringList>

// The shapes and files that the benchmarks work on. All noise is seeded.
namespace spanwise::bench {

/// A clamped 2D curve that winds about in a wide box, with uniform knots or uneven ones.
BSpline windingCurve(int degree, Index spans, bool uneven = false);
/// The same plan with a height, and with weights from 0.5 to 2 if it is `rational`.
BSpline inSpace(const BSpline& plan, bool rational = false);
/// Bicubic, with this many uneven spans each way.
BSplineSurface rollingSurface(Index spans);
/// On a smooth wave that is 100 long.
ControlPoints wavePoints(Index count);

/// The files that match a pattern such as "dxf/*.dxf" in the folder that `SPANWISE_CORPUS` names, largest first.
QStringList realFiles(const QString& pattern);

} // namespace spanwise::bench
