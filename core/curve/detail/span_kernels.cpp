#include "core/curve/detail/span_steps.h"

namespace spanwise::kernel {
namespace {

/// Multiplies by S. A span's last Bézier point is the next span's first, and is computed once.
template <int N, class Form>
INLINED void uniformSpans(const Spans& spans, Sink out) {
    const UniformWeights<N> weights(spans.degree);
    const int n = weights.n;
    Source points = spans.points;
    UniformInner<N, Form> inner{};
    std::array<Form, capacityFor<N>> window{};
    UNROLLED for (int j = 0; j < n; ++j) {
        window[j].load(points, j);
        window[j].v *= weights.shrink;
    }
    Form joint{};
    uniformJoint(weights, window.data(), joint);
    for (std::ptrdiff_t left = spans.count; left > 0; --left, Form::advance(out, n + 1)) {
        window[n].load(points, n);
        window[n].v *= weights.shrink;
        inner.find(weights, window.data());
        joint.store(out, 0, true);
        UNROLLED for (int i = 1; i < n; ++i) inner.point(weights, i).store(out, i, true);
        UNROLLED for (int j = 0; j < n; ++j) window[j].v = window[j + 1].v;
        Form::advance(points, 1);
        uniformJoint(weights, window.data(), joint);
        joint.store(out, n, left > 1);
    }
}

template <int N, class Form>
INLINED void nonUniformSpans(const Spans& spans, Sink out) {
    const int n = N == 0 ? spans.degree : N;
    Source points = spans.points;
    const double* u = spans.knots;
    std::array<Form, capacityFor<N>> next{};
    std::array<Form, capacityFor<N>> now{};
    UNROLLED for (int j = 0; j < n; ++j) next[j].load(points, j);
    clampStart(n, u, next.data());
    Form point = next[0];
    point.project();
    InsertionRatios<N> ratios{};
    ratios.find(n, u);
    for (std::ptrdiff_t left = spans.count; left > 0; --left) {
        next[n].load(points, n);
        clampEnd(n, ratios, next.data(), now.data());
        // The next span's divisions start early, since all else waits for them.
        if (left > 1)
            ratios.find(n, ++u);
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
        spans.knots ? nonUniformSpans<N, Form>(spans, out) : uniformSpans<N, Form>(spans, out);
    }
};

} // namespace

Instructions detectInstructions() noexcept {
#ifdef SPANWISE_AVX2
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return Instructions::Avx2;
#endif
    return Instructions::Baseline;
}

void convert(const Spans& spans, const Sink& out, Instructions instructions) {
    KernelTable<Conversion, maxIntegerDegree, true, const Spans&, const Sink&>::choose(
        spans.degree, out.width, out.weights != nullptr, instructions)(spans, out);
}

} // namespace spanwise::kernel
