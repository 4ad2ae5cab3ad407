#include <spanwise/point.h>

#include <cmath>

namespace spanwise {

double Box::size() const {
    if (isEmpty())
        return 0;
    const Point diagonal = max - min;
    return std::hypot(std::hypot(diagonal.x(), diagonal.y()), diagonal.z());
}

} // namespace spanwise
