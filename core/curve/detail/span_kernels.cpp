#include "core/curve/detail/lanes.h"

#include <spanwise/matrices.h>

namespace spanwise::kernel {
namespace {

/// n!·S by Romani and Sabin's recurrence (7).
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

template <int N>
struct EvenWeights {
    static constexpr auto whole = wholeS<N>();
    static constexpr int n = N;
    static constexpr double shrink = headroom(N);
    static constexpr double scale = 1 / (factorial(N) * shrink);

    explicit EvenWeights(int /*degree*/) {}
    INLINED static double at(int i, int j) { return whole[i][j + 1]; }
    INLINED static double onSum(int i, int j) { return (at(i, j) + at(i, n - j)) / 2; }
    INLINED static double onDifference(int i, int j) { return (at(i, j) - at(i, n - j)) / 2; }
};

template <>
struct EvenWeights<0> {
    static constexpr double shrink = 0.5; // Mirrored points are added.
    static constexpr double scale = 2;
    const Eigen::MatrixXd& s;
    int n;

    explicit EvenWeights(int degree) : s(bsplineToBezierMatrix(degree)), n(degree) {}
    INLINED double at(int i, int j) const { return s(i, j); }
    INLINED double onSum(int i, int j) const { return (s(i, j) + s(i, n - j)) / 2; }
    INLINED double onDifference(int i, int j) const { return (s(i, j) - s(i, n - j)) / 2; }
};

/// The top row of S, which reads the same in both directions, on n points.
template <int N, class Form>
INLINED void evenJoint(const EvenWeights<N>& weights, const Form* points, Form& joint) {
    const int n = weights.n;
    joint.v = weights.at(0, n / 2) * (n % 2 == 1 ? points[n / 2].v : points[n / 2 - 1].v + points[n / 2].v);
    UNROLLED for (int j = 0; j < (n - 1) / 2; ++j) joint.v += weights.at(0, j) * (points[j].v + points[n - 1 - j].v);
    joint.v *= weights.scale;
    joint.project();
}

/// The inner rows of S are zero in the first and last column. Row n−i is row i backwards, so both come from the
/// sums and the differences of mirrored points, with half the products. The last row is the next span's first.
template <int N, class Form>
INLINED void evenSpans(const Spans& spans, Sink out) {
    const EvenWeights<N> weights(spans.degree);
    const int n = weights.n;
    const int half = n / 2;
    Source points = spans.points;
    std::array<Form, roomFor<N> / 2 + 1> even{};
    auto odd = even;
    std::array<Form, roomFor<N>> window{};
    UNROLLED for (int j = 0; j < n; ++j) {
        window[j].load(points, j);
        window[j].v *= weights.shrink;
    }
    Form joint{};
    evenJoint(weights, window.data(), joint);
    for (std::ptrdiff_t left = spans.count; left > 0; --left, Form::advance(out, n + 1)) {
        window[n].load(points, n);
        window[n].v *= weights.shrink;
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
        joint.store(out, 0, true);
        UNROLLED for (int i = 1; i < n; ++i) {
            Form inner{(2 * i < n ? even[i].v + odd[i].v : even[n - i].v - odd[n - i].v) * weights.scale};
            inner.project();
            inner.store(out, i, true);
        }
        UNROLLED for (int j = 0; j < n; ++j) window[j].v = window[j + 1].v;
        Form::advance(points, 1);
        evenJoint(weights, window.data(), joint);
        joint.store(out, n, false);
    }
}

/// Where a span's end knot cuts the legs that reach 2 … n knots past its start, two at a time.
template <int N>
struct Cuts {
    std::array<double, roomFor<N> + 1> ratios;
    std::array<double, roomFor<N> + 1> rests;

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

/// Raising a span's end knot to multiplicity n also yields the next span with its start knot raised, so only the
/// first span needs work at both ends.
template <int N, class Form>
INLINED void unevenSpans(const Spans& spans, Sink out) {
    const int n = N == 0 ? spans.degree : N;
    Source points = spans.points;
    const double* u = spans.knots;
    std::array<Form, roomFor<N>> next{};
    std::array<Form, roomFor<N>> now{};
    UNROLLED for (int j = 0; j < n; ++j) next[j].load(points, j);
    // A clamped start is raised already.
    for (int level = 1; level < n && u[1] != u[n]; ++level)
        for (int j = 0; j < n - level; ++j)
            next[j].mix(next[j], next[j + 1], (u[n] - u[j + level]) / (u[n + j + 1] - u[j + level]));
    Form point = next[0];
    point.project();
    Cuts<N> cuts{};
    cuts.find(n, u);
    for (std::ptrdiff_t left = spans.count; left > 0; --left) {
        next[n].load(points, n);
        now[1].v = next[1].v;
        // Two levels a sweep, since at a high degree each sweep waits for the one before to pass through memory.
        UNROLLED for (int level = 1; level < n; level += 2) {
            const Form* from = level == 1 ? next.data() : now.data();
            Form before{from[level + 1].v};
            Form once = cuts.cut(from[level], before, 2);
            now[level + 1].v = once.v;
            UNROLLED for (int j = level + 2; j <= n; ++j) {
                const Form own = cuts.cut(before, from[j], j - level + 1);
                before.v = from[j].v;
                now[j].v = cuts.cut(once, own, j - level).v;
                once.v = own.v;
            }
            next[n - 1 - level].v = once.v;
            next[std::max(n - 2 - level, 0)].v = now[n].v;
        }
        next[n - 1].v = next[n].v;
        // The next span's divisions start early, since all else waits for them.
        if (left > 1)
            cuts.find(n, ++u);
        point.store(out, 0, true);
        UNROLLED for (int j = 1; j <= n; ++j) {
            point.v = now[j].v;
            point.project();
            point.store(out, j, j < n);
        }
        Form::advance(points, 1);
        Form::advance(out, n + 1);
    }
}

template <int N, class Form>
struct Conversion {
    INLINED static void run(const Spans& spans, const Sink& out) {
        spans.knots ? unevenSpans<N, Form>(spans, out) : evenSpans<N, Form>(spans, out);
    }
};

} // namespace

Instructions detectInstructions() noexcept {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return Instructions::Avx2;
#endif
    return Instructions::Baseline;
}

void convert(const Spans& spans, const Sink& out, Instructions instructions) {
    KernelTable<Conversion, mostWholeDegree, true, const Spans&, const Sink&>::choose(
        spans.degree, out.width, out.weights != nullptr, instructions)(spans, out);
}

} // namespace spanwise::kernel
