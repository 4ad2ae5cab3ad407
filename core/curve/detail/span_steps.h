#pragma once

#include "core/curve/detail/lanes.h"

#include <spanwise/matrices.h>

#include <bit>

// The arithmetic of converting one span. Curves and both directions of a surface share it, and so round alike.
namespace spanwise::kernel {

/// Up to this degree, uniform spans are converted by the integer matrix n!·S and one division, so that round
/// coordinates stay round.
inline constexpr int maxIntegerDegree = 9;

constexpr double factorial(int n) {
    return n <= 1 ? 1 : n * factorial(n - 1);
}

/// Scales sums by n!·S down to the size of the coordinates. It is a power of two, and so changes no digit of a number
/// above 1e-300.
constexpr double headroom(int n) {
    return 1 / static_cast<double>(std::bit_ceil(static_cast<unsigned>(factorial(n))));
}

/// n!·S by Romani and Sabin's recurrence (7).
template <int N>
constexpr auto integerS() {
    std::array<std::array<double, N + 2>, N + 1> s{};
    s[0][1] = 1; // Column j is stored at j+1, beside a column of zeros.
    for (int n = 1; n <= N; ++n) {
        const auto old = s;
        for (int j = 0; j <= n; ++j)
            for (int i = 0; i <= n; ++i)
                s[i][j + 1] = i < n ? (n - j) * old[i][j] + (j + 1) * old[i][j + 1]
                                    : (n + 1 - j) * old[i - 1][j] + j * old[i - 1][j + 1];
    }
    return s;
}

template <int N>
struct UniformWeights {
    static constexpr auto whole = integerS<N>();
    static constexpr int n = N;
    static constexpr double shrink = headroom(N);
    static constexpr double scale = 1 / (factorial(N) * shrink);

    explicit UniformWeights(int /*degree*/) {}
    INLINED static double at(int i, int j) { return whole[i][j + 1]; }
    INLINED static double onSum(int i, int j) { return (at(i, j) + at(i, n - j)) / 2; }
    INLINED static double onDifference(int i, int j) { return (at(i, j) - at(i, n - j)) / 2; }
};

template <>
struct UniformWeights<0> {
    static constexpr double shrink = 0.5; // Mirrored points are added.
    static constexpr double scale = 2;
    const Eigen::MatrixXd& s;
    int n;

    explicit UniformWeights(int degree) : s(bsplineToBezierMatrix(degree)), n(degree) {}
    INLINED double at(int i, int j) const { return s(i, j); }
    INLINED double onSum(int i, int j) const { return (s(i, j) + s(i, n - j)) / 2; }
    INLINED double onDifference(int i, int j) const { return (s(i, j) - s(i, n - j)) / 2; }
};

/// The top row of S, which reads the same in both directions, on n points.
template <int N, class Form>
INLINED void uniformJoint(const UniformWeights<N>& weights, const Form* points, Form& joint) {
    const int n = weights.n;
    joint.v = weights.at(0, n / 2) * (n % 2 == 1 ? points[n / 2].v : points[n / 2 - 1].v + points[n / 2].v);
    UNROLLED for (int j = 0; j < (n - 1) / 2; ++j) joint.v += weights.at(0, j) * (points[j].v + points[n - 1 - j].v);
    joint.v *= weights.scale;
    joint.project();
}

/// The inner rows of S are zero in the first and last column. Row n−i is row i backwards, so both come from the
/// sums and the differences of mirrored points, with half the products.
template <int N, class Form>
struct UniformInner {
    std::array<Form, capacityFor<N> / 2 + 1> even;
    std::array<Form, capacityFor<N> / 2 + 1> odd;

    INLINED void find(const UniformWeights<N>& weights, const Form* window) {
        const int n = weights.n;
        const int half = n / 2;
        UNROLLED for (int j = 1; j <= half; ++j) {
            const Form& low = window[j];
            const Form& high = window[n - j];
            const auto sum = 2 * j == n ? low.v : low.v + high.v;
            const auto difference = low.v - high.v;
            UNROLLED for (int i = 1; i <= half; ++i) {
                even[i].v = j == 1 ? weights.onSum(i, j) * sum : even[i].v + weights.onSum(i, j) * sum;
                odd[i].v = j == 1 ? weights.onDifference(i, j) * difference
                                  : odd[i].v + weights.onDifference(i, j) * difference;
            }
        }
    }

    INLINED Form point(const UniformWeights<N>& weights, int i) const {
        const int n = weights.n;
        Form inner{(2 * i < n ? even[i].v + odd[i].v : even[n - i].v - odd[n - i].v) * weights.scale};
        inner.project();
        return inner;
    }
};

/// The ratios of Boehm's insertion of a span's end knot, for the legs that reach 2 … n knots past its start.
template <int N>
struct InsertionRatios {
    std::array<double, capacityFor<N> + 1> ratios;
    std::array<double, capacityFor<N> + 1> rests;

    INLINED void find(int n, const double* u) {
        UNROLLED for (int j = 2; j <= n; j += 2) {
            const Pair ratio = (u[n + 1] - u[n]) / (pairAt(u + n + j) - u[n]);
            const Pair rest = 1 - ratio;
            std::memcpy(&ratios[j], &ratio, sizeof(Pair));
            std::memcpy(&rests[j], &rest, sizeof(Pair));
        }
    }

    template <class Form>
    INLINED Form cut(const Form& from, const Form& to, int reach) const {
        return {rests[reach] * from.v + ratios[reach] * to.v};
    }
};

/// Raises a span's start knot to multiplicity n, on its first n points.
template <class Form>
INLINED void clampStart(int n, const double* u, Form* next) {
    // A clamped start needs no work.
    for (int level = 1; level < n && u[1] != u[n]; ++level)
        for (int j = 0; j < n - level; ++j)
            next[j].mix(next[j], next[j + 1], (u[n] - u[j + level]) / (u[n + j + 1] - u[j + level]));
}

/// Given a span whose start knot has multiplicity n, inserts its end knot as often, and writes its lifted Bézier points
/// 1 … n to `now`. That also clamps the start of the next span in `next`, so only a run's first span needs
/// `clampStart`.
template <int N, class Form>
INLINED void clampEnd(int n, const InsertionRatios<N>& ratios, Form* next, Form* now) {
    now[1].v = next[1].v;
    // Two levels a sweep, since at a high degree each sweep waits for the one before to pass through memory.
    UNROLLED for (int level = 1; level < n; level += 2) {
        const Form* from = level == 1 ? next : now;
        Form before{from[level + 1].v};
        Form once = ratios.cut(from[level], before, 2);
        now[level + 1].v = once.v;
        UNROLLED for (int j = level + 2; j <= n; ++j) {
            const Form own = ratios.cut(before, from[j], j - level + 1);
            before.v = from[j].v;
            now[j].v = ratios.cut(once, own, j - level).v;
            once.v = own.v;
        }
        next[n - 1 - level].v = once.v;
        next[std::max(n - 2 - level, 0)].v = now[n].v;
    }
    next[n - 1].v = next[n].v;
}

} // namespace spanwise::kernel
