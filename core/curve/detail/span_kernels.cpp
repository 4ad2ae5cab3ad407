// Each kernel is a template on the degree and the width. Up to `mostFixed` the degree is a constant, so the loops
// unroll and the entries of S are folded in; degree 0 stands for any other. All are compiled twice, for any x86-64
// and for AVX2 with FMA.
#include "core/curve/detail/span_kernels.h"

#include <spanwise/control_points.h>
#include <spanwise/matrices.h>

#include <array>
#include <cstring>
#include <utility>

#define INLINED [[gnu::always_inline]] inline
#define UNROLLED _Pragma("GCC unroll 10")

namespace spanwise::kernel {
namespace {

constexpr int mostFixed = 9;

using Pair = double __attribute__((vector_size(16)));
using Quad = double __attribute__((vector_size(32)));

/// A point in one register.
template <int Width>
struct Lane {
    std::conditional_t<Width == 2, Pair, Quad> v;

    INLINED void load(const double* points, int index) {
        points += index * Width;
        if constexpr (Width == 3)
            v = Quad{points[0], points[1], points[2], 0};
        else
            std::memcpy(&v, points, sizeof(v));
    }

    INLINED void store(double* points, int index) const {
        std::memcpy(points + index * Width, &v, Width * sizeof(double));
    }

    /// Exact at both ends, which keeps the points that the conversion only copies.
    INLINED void mix(const Lane& from, const Lane& to, double t) { v = (1 - t) * from.v + t * to.v; }
};

/// n!·S by Romani and Sabin's recurrence (7). Whole weights and one scaling keep round coordinates round.
template <int N>
constexpr auto wholeS() {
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

constexpr double factorial(int n) {
    return n <= 1 ? 1 : n * factorial(n - 1);
}

template <int N>
struct EvenWeights {
    static constexpr auto whole = wholeS<N>();
    static constexpr int n = N;
    static constexpr double scale = 1 / factorial(N);

    explicit EvenWeights(int /*degree*/) {}
    INLINED static double at(int i, int j) { return whole[i][j + 1]; }
    INLINED static double onSum(int i, int j) { return (at(i, j) + at(i, n - j)) / 2; }
    INLINED static double onDifference(int i, int j) { return (at(i, j) - at(i, n - j)) / 2; }
};

template <>
struct EvenWeights<0> {
    static constexpr double scale = 1;
    const Eigen::MatrixXd& s;
    int n;

    explicit EvenWeights(int degree) : s(bsplineToBezierMatrix(degree)), n(degree) {}
    INLINED double at(int i, int j) const { return s(i, j); }
    INLINED double onSum(int i, int j) const { return (s(i, j) + s(i, n - j)) / 2; }
    INLINED double onDifference(int i, int j) const { return (s(i, j) - s(i, n - j)) / 2; }
};

/// The top row of S, which reads the same in both directions, on n points.
template <int N, int Width>
INLINED void evenJoint(const EvenWeights<N>& weights, const double* points, Lane<Width>& joint) {
    const int n = weights.n;
    Lane<Width> low{};
    Lane<Width> high{};
    low.load(points, (n - 1) / 2);
    high.load(points, n / 2);
    joint.v = weights.at(0, n / 2) * (n % 2 == 1 ? low.v : low.v + high.v);
    UNROLLED for (int j = 0; j < (n - 1) / 2; ++j) {
        low.load(points, j);
        high.load(points, n - 1 - j);
        joint.v += weights.at(0, j) * (low.v + high.v);
    }
    joint.v *= weights.scale;
}

/// The inner rows of S are zero in the first and last column. Row n−i is row i backwards, so both come from the
/// sums and the differences of mirrored points, with half the products. The last row is the next span's first.
template <int N, int Width>
INLINED void evenSpans(const Spans& spans, double* __restrict out) {
    const EvenWeights<N> weights(spans.degree);
    const int n = weights.n;
    const int half = n / 2;
    const double* __restrict points = spans.points;
    std::array<Lane<Width>, (N == 0 ? maxDegree : N) / 2 + 1> even{};
    auto odd = even;
    Lane<Width> joint{};
    evenJoint(weights, points, joint);
    for (std::ptrdiff_t left = spans.count; left > 0; --left, points += Width, out += (n + 1) * Width) {
        joint.store(out, 0);
        UNROLLED for (int j = 1; j <= half; ++j) {
            Lane<Width> low{};
            Lane<Width> high{};
            low.load(points, j);
            high.load(points, n - j);
            const auto sum = 2 * j == n ? low.v : low.v + high.v;
            const auto difference = low.v - high.v;
            UNROLLED for (int i = 1; i <= half; ++i) {
                even[i].v = j == 1 ? weights.onSum(i, j) * sum : even[i].v + weights.onSum(i, j) * sum;
                odd[i].v = j == 1 ? weights.onDifference(i, j) * difference
                                  : odd[i].v + weights.onDifference(i, j) * difference;
            }
        }
        UNROLLED for (int i = 1; i <= half; ++i) {
            Lane<Width>{(even[i].v + odd[i].v) * weights.scale}.store(out, i);
            Lane<Width>{(even[i].v - odd[i].v) * weights.scale}.store(out, n - i);
        }
        evenJoint(weights, points + Width, joint);
        joint.store(out, n);
    }
}

/// Raising a span's end knot to multiplicity n also yields the next span with its start knot raised, so only the
/// first span needs work at both ends.
template <int N, int Width>
INLINED void unevenSpans(const Spans& spans, double* __restrict out) {
    const int n = N == 0 ? spans.degree : N;
    constexpr int room = (N == 0 ? maxDegree : N) + 1;
    const double* __restrict points = spans.points;
    const double* __restrict u = spans.knots;
    std::array<Lane<Width>, room> next{};
    std::array<Lane<Width>, room> now{};
    std::array<double, room> ratios{};
    for (int j = 0; j < n; ++j)
        next[j].load(points, j);
    for (int level = 1; level < n; ++level)
        for (int j = 0; j < n - level; ++j)
            next[j].mix(next[j], next[j + 1], (u[n] - u[j + level]) / (u[n + j + 1] - u[j + level]));
    for (std::ptrdiff_t left = spans.count; left > 0; --left, ++u, points += Width, out += (n + 1) * Width) {
        UNROLLED for (int j = 0; j < n; ++j) now[j] = next[j];
        now[n].load(points, n);
        next[n - 1] = now[n];
        UNROLLED for (int j = 2; j <= n; ++j) ratios[j] = (u[n + 1] - u[n]) / (u[n + j] - u[n]);
        UNROLLED for (int level = 1; level < n; ++level) {
            UNROLLED for (int j = n; j > level; --j) now[j].mix(now[j - 1], now[j], ratios[j - level + 1]);
            next[n - 1 - level] = now[n];
        }
        UNROLLED for (int j = 0; j <= n; ++j) now[j].store(out, j);
    }
}

template <int N, int Width>
struct Compiled {
    static void baseline(const Spans& spans, double* out) {
        spans.knots ? unevenSpans<N, Width>(spans, out) : evenSpans<N, Width>(spans, out);
    }

#ifdef __x86_64__
    [[gnu::target("avx2,fma")]]
#endif
    static void
    avx2(const Spans& spans, double* out) {
        spans.knots ? unevenSpans<N, Width>(spans, out) : evenSpans<N, Width>(spans, out);
    }
};

template <int Width, int... Degrees>
constexpr auto kernelsOfWidth(std::integer_sequence<int, Degrees...> /*degrees*/) {
    return std::array{std::array{&Compiled<Degrees, Width>::baseline, &Compiled<Degrees, Width>::avx2}...};
}

} // namespace

Instructions bestInstructions() {
#ifdef __x86_64__
    static const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (avx2)
        return Instructions::Avx2;
#endif
    return Instructions::Baseline;
}

void convert(const Spans& spans, double* out, Instructions instructions) {
    constexpr auto degrees = std::make_integer_sequence<int, mostFixed + 1>();
    static constexpr std::array kernels{kernelsOfWidth<2>(degrees), kernelsOfWidth<3>(degrees),
                                        kernelsOfWidth<4>(degrees)};
    kernels[spans.width - 2][spans.degree <= mostFixed ? spans.degree : 0][static_cast<int>(instructions)](spans, out);
}

} // namespace spanwise::kernel
