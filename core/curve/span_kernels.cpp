#include "span_kernels.h"

#include <spanwise/control_points.h>
#include <spanwise/matrices.h>

#include <algorithm>
#include <array>

namespace spanwise::kernel {

void evenSpans(int degree, int width, const double* points, std::ptrdiff_t spans, double* out) {
    const Eigen::MatrixXd& s = bsplineToBezierMatrix(degree);
    for (; spans > 0; --spans, points += width)
        for (int i = 0; i <= degree; ++i)
            for (int axis = 0; axis < width; ++axis) {
                double sum = 0;
                for (int j = 0; j <= degree; ++j)
                    sum += s(i, j) * points[j * width + axis];
                *out++ = sum;
            }
}

void unevenSpans(int degree, int width, const double* points, const double* knots, std::ptrdiff_t spans, double* out) {
    const int n = degree;
    const auto mix = [=](double* to, const double* p, double t) {
        for (int axis = 0; axis < width; ++axis)
            to[axis] = (1 - t) * p[axis] + t * p[axis + width];
    };
    std::array<double, (maxDegree + 1) * 4> next{};
    std::copy_n(points, (n + 1) * width, next.data());
    for (int r = 1; r < n; ++r)
        for (int j = 0; j < n - r; ++j)
            mix(&next[j * width], &next[j * width], (knots[n] - knots[j + r]) / (knots[n + j + 1] - knots[j + r]));
    for (; spans > 0; --spans, ++knots, points += width, out += (n + 1) * width) {
        std::copy_n(points + n * width, width, &next[n * width]);
        std::copy_n(next.data(), (n + 1) * width, out);
        for (int r = 0; r < n; ++r) {
            for (int j = n; r > 0 && j > r; --j)
                mix(out + j * width, out + (j - 1) * width,
                    (knots[n + 1] - knots[n]) / (knots[n + j - r + 1] - knots[n]));
            std::copy_n(out + n * width, width, &next[(n - 1 - r) * width]);
        }
    }
}

} // namespace spanwise::kernel
