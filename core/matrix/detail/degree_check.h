#pragma once

#include "core/base/message.h"

namespace spanwise::exact {

inline void checkDegree(int degree) {
    if (degree < 0)
        fail("the degree cannot be negative, and is ", degree);
}

} // namespace spanwise::exact
