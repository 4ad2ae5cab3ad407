#include "core/patch/collapse.h"

namespace spanwise {

Index RotatedNet::at(Index i, Index j) const {
    switch (border) {
    case Border::S1: return i * countT + j;
    case Border::T0: return j * countT + (countT - 1 - i);
    case Border::S0: return (countS - 1 - i) * countT + (countT - 1 - j);
    default: return (countS - 1 - j) * countT + i;
    }
}

std::pair<Index, Index> RotatedNet::placeOf(Index stored) const {
    const Index s = stored / countT;
    const Index t = stored % countT;
    switch (border) {
    case Border::S1: return {s, t};
    case Border::T0: return {countT - 1 - t, s};
    case Border::S0: return {countS - 1 - s, countT - 1 - t};
    default: return {t, countS - 1 - s};
    }
}

std::pair<double, double> turnedTowards(Border border, double s, double t) {
    switch (border) {
    case Border::S1: return {s, t};
    case Border::T0: return {1 - t, s};
    case Border::S0: return {1 - s, 1 - t};
    default: return {t, 1 - s};
    }
}

std::pair<double, double> turnedBack(Border border, double towards, double along) {
    const Border inverse = border == Border::T0 ? Border::T1 : border == Border::T1 ? Border::T0 : border;
    return turnedTowards(inverse, towards, along);
}

} // namespace spanwise
