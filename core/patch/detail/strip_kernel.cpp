#include "core/patch/detail/strip_kernel.h"

#include "core/curve/detail/span_steps.h"

#include <algorithm>

namespace spanwise::kernel {
namespace {

/// One column of a strip. `carried` holds its joint with the previous strip, and then its points clamped at that knot.
template <class Form>
struct Column {
    const Source* rows;
    /// Offsets and lengths count doubles if there are no weights, and points if there are.
    std::ptrdiff_t from;
    Sink out;
    std::ptrdiff_t to;
    std::ptrdiff_t rowLength;
    Carried* carried;

    INLINED void load(int row, Form& point) const {
        Form::weighted ? point.load(rows[row], from) : point.load({4, rows[row].positions + from}, 0);
    }
    INLINED void store(int row, const Form& point) const {
        Form::weighted ? point.store(out, to + row * rowLength, false)
                       : point.storePosition(out.positions + to + row * rowLength);
    }
    INLINED void take(std::ptrdiff_t index, Form& point) const {
        std::memcpy(&point.v, carried[index].numbers.data(), sizeof(Quad));
    }
    INLINED void leave(std::ptrdiff_t index, const Form& point) const {
        std::memcpy(carried[index].numbers.data(), &point.v, sizeof(Quad));
    }
};

template <int N, class Form>
struct UniformStep {
    UniformWeights<N> weights;
    bool joined;
    std::array<Form, capacityFor<N>> window{};
    UniformInner<N, Form> inner{};

    INLINED explicit UniformStep(const Strip& strip) : weights(strip.degree), joined(strip.joined) {}

    INLINED void convert(const Column<Form>& column) {
        const int n = weights.n;
        UNROLLED for (int j = 0; j <= n; ++j) {
            column.load(j, window[j]);
            window[j].v *= weights.shrink;
        }
        Form joint{};
        joined ? column.take(0, joint) : uniformJoint(weights, window.data(), joint);
        column.store(0, joint);
        inner.find(weights, window.data());
        UNROLLED for (int i = 1; i < n; ++i) column.store(i, inner.point(weights, i));
        uniformJoint(weights, window.data() + 1, joint);
        column.store(n, joint);
        column.leave(0, joint);
    }
};

template <int N, class Form, bool Continues>
struct NonUniformStep {
    Strip strip;
    InsertionRatios<N> ratios{};
    std::array<Form, capacityFor<N>> next{};
    std::array<Form, capacityFor<N>> now{};

    INLINED explicit NonUniformStep(const Strip& own) : strip(own) {
        ratios.find(N == 0 ? strip.degree : N, strip.knots);
    }

    INLINED void convert(const Column<Form>& column) {
        const int n = N == 0 ? strip.degree : N;
        Form point{};
        if constexpr (Continues) {
            UNROLLED for (int j = 1; j < n; ++j) column.take(j, next[j]);
        } else {
            UNROLLED for (int j = 0; j < n; ++j) column.load(j, next[j]);
            clampStart(n, strip.knots, next.data());
            point.v = next[0].v;
            point.project();
        }
        if (Continues || strip.joined)
            column.take(0, point);
        column.load(n, next[n]);
        clampEnd(n, ratios, next.data(), now.data());
        column.store(0, point);
        UNROLLED for (int j = 1; j <= n; ++j) {
            point.v = now[j].v;
            point.project();
            column.store(j, point);
        }
        column.leave(0, point);
        UNROLLED for (int j = 1; j < n; ++j) column.leave(j, next[j]);
    }
};

template <int N, class PointForm>
struct StripConversion {
    /// Without weights a row is treated as plain numbers, four at a time. The last four may overlap those before.
    using Form = std::conditional_t<PointForm::weighted, PointForm, Lane<4, false>>;

    template <class Step>
    INLINED static void convertColumns(const Strip& strip, std::span<const Sink> rectangles) {
        constexpr std::ptrdiff_t atOnce = Form::weighted ? 1 : 4;
        const std::ptrdiff_t n = N == 0 ? strip.degree : N;
        const std::ptrdiff_t length = std::ptrdiff_t{strip.columns} * (Form::weighted ? 1 : PointForm::width);
        // A copy, which no store can change, may stay in registers.
        std::array<Source, capacityFor<N>> rows;
        std::copy_n(strip.rows, n + 1, rows.begin());
        Step step(strip);
        Carried* carried = strip.carried;
        for (std::ptrdiff_t first = 0; const Sink out : rectangles) {
            for (std::ptrdiff_t next = 0; next < length; next += atOnce, carried += n) {
                const std::ptrdiff_t j = std::min(next, length - atOnce);
                step.convert({rows.data(), first + j, out, j, length, carried});
            }
            first += length;
        }
    }

    INLINED static void run(const Strip& strip, std::span<const Sink> rectangles) {
        if (!strip.knots)
            convertColumns<UniformStep<N, Form>>(strip, rectangles);
        else if (strip.continues)
            convertColumns<NonUniformStep<N, Form, true>>(strip, rectangles);
        else
            convertColumns<NonUniformStep<N, Form, false>>(strip, rectangles);
    }
};

} // namespace

void convert(const Strip& strip, std::span<const Sink> rectangles, Instructions instructions) {
    KernelTable<StripConversion, maxIntegerDegree, false, const Strip&, std::span<const Sink>>::choose(
        strip.degree, strip.rows->width, strip.rows->weights != nullptr, instructions)(strip, rectangles);
}

} // namespace spanwise::kernel
