#pragma once

#include <spanwise/point.h>

namespace spanwise {

inline constexpr Index maxPointCount = 5'000'000;
inline constexpr int maxNesting = 256;
inline constexpr long long maxFileSize = 512LL << 20;
inline constexpr int maxMatrixDegree = 200;

/// A limit was passed. Readers that skip a bad entity and go on must let this one through.
class LimitError : public Error {
public:
    using Error::Error;
};

inline void checkPointCount(double count) {
    if (count > maxPointCount)
        throw LimitError("more than the limit of five million (5000000) control points");
}

inline void checkNesting(Index depth) {
    if (depth > maxNesting)
        throw LimitError("nested deeper than the limit of 256 levels");
}

} // namespace spanwise
