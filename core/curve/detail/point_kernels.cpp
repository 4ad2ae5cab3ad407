#include "core/curve/detail/lanes.h"
#include "core/curve/types/bezier_piece.h"

#include <algorithm>

namespace spanwise::kernel {
namespace {

/// Higher degrees are rare, and each unrolled one adds to the build time.
constexpr int maxUnrolledDegree = 5;

template <int N, class Form>
struct DeBoor {
    INLINED static void run(const Spans& span, double t, double* out) {
        const int n = N == 0 ? span.degree : N;
        const double* u = span.knots;
        std::array<Form, capacityFor<N>> points{};
        // Halving the points changes no digit, and keeps their differences from overflowing.
        UNROLLED for (int j = 0; j <= n; ++j) {
            points[j].load(span.points, j);
            points[j].v *= Form::weighted ? 1 : 0.5;
        }
        const double done = t * (u[n + 1] - u[n]);
        const double left = (1 - t) * (u[n + 1] - u[n]);

        UNROLLED for (int level = 1; level <= n; ++level) {
            UNROLLED for (int j = 0; j <= n - level; j += 2) {
                // Measured from the span's ends, since the parameter itself would lose t's digits far from zero.
                const Pair low = pairAt(u + j + level);
                const Pair high = pairAt(u + n + j + 1);
                const Pair scale = 1 / (high - low);
                const Pair behind = ((u[n] - low) + done) * scale;
                const Pair ahead = ((high - u[n + 1]) + left) * scale;
                UNROLLED for (int k = 0; k < 2; ++k) {
                    if (j + k > n - level)
                        break;
                    const auto& from = points[j + k].v;
                    const auto& to = points[j + k + 1].v;
                    // The shorter form would cancel beside a heavy weight.
                    points[j + k].v =
                        Form::weighted ? ahead[k] * from + behind[k] * to : from + behind[k] * (to - from);
                }
            }
        }
        points[0].v *= Form::weighted ? 1 : 2;
        points[0].project();
        points[0].storePosition(out);
    }
};

/// Horner's rule in 1−t, as in `pointOn`.
template <int N, class Form>
struct Horner {
    INLINED static std::ptrdiff_t run(const Piece& piece, const double* parameters, std::ptrdiff_t count, double* out) {
        const int n = N == 0 ? piece.degree : N;
        const double start = piece.start;
        const double end = piece.end;
        const double scale = 1 / (end - start);
        std::array<Form, capacityFor<N>> terms{};
        UNROLLED for (int i = 0; i <= n; ++i) {
            std::memcpy(&terms[i].v, piece.lifted + 4 * i, sizeof(terms[i].v));
            terms[i].v *= choose(n, i);
        }
        std::ptrdiff_t done = 0;
        for (; done < count && parameters[done] >= start && parameters[done] < end; ++done) {
            // Broadcasting the parameter at once spares a shuffle at each step.
            const auto t = ((parameters[done] - decltype(Form::v){}) - start) * scale;
            Form sum{terms[0].v};
            auto power = t;
            UNROLLED for (int i = 1; i <= n; ++i, power *= t) sum.v = (1 - t) * sum.v + power * terms[i].v;
            sum.project();
            sum.storePosition(out + done * Form::width);
        }
        return done;
    }
};

/// The blossom at one degree higher is the mean of the blossoms that leave out one argument each. The recurrence of
/// Cohen, Lyche and Schumaker ("Algorithms for degree-raising of splines") sums them level by level. Each pair holds a
/// point's coefficient in the plain blossom and in that sum.
template <int N>
INLINED void findCoefficients(const Blossom& blossom, double* shares) {
    const int n = N == 0 ? blossom.degree : N;
    const double* u = blossom.window;
    std::array<Pair, capacityFor<N>> both{Pair{1, 1}};
    UNROLLED for (int level = 1; level <= n; ++level) {
        const Pair at{blossom.arguments[level - 1], blossom.arguments[blossom.raised ? level : level - 1]};
        UNROLLED for (int j = level - 1; j >= 0; --j) {
            const double low = u[n + j + 1 - level];
            const double high = u[n + j + 1];
            both[j + 1] += both[j] * ((at - low) / (high - low));
            both[j] *= (high - at) / (high - low);
        }
        UNROLLED for (int j = 0; j <= level; ++j) both[j] += Pair{0, both[j][0]};
    }
    UNROLLED for (int j = 0; j <= n; ++j) shares[j] = blossom.raised ? both[j][1] / (n + 1) : both[j][0];
}

template <int N, class Form>
struct Blossoming {
    INLINED static void run(const Blossom& blossom, const Source& points, const Sink& out) {
        const int n = N == 0 ? blossom.degree : N;
        std::array<double, capacityFor<N>> shares{};
        findCoefficients<N>(blossom, shares.data());
        Form sum{};
        UNROLLED for (int j = 0; j <= n; ++j) {
            Form point{};
            point.load(points, j);
            sum.v += shares[j] * point.v;
        }
        sum.project();
        sum.store(out, 0, false);
        if (Form::weighted && std::count(shares.begin(), shares.begin() + n + 1, 0.0) == n)
            std::copy_n((points + (std::max_element(shares.begin(), shares.end()) - shares.begin())).positions,
                        Form::width, out.positions);
    }
};

} // namespace

void blossomCoefficients(const Blossom& blossom, double* shares) {
    findCoefficients<0>(blossom, shares);
}

void pointOf(const Blossom& blossom, const Source& points, const Sink& out, Instructions instructions) {
    KernelTable<Blossoming, maxUnrolledDegree, false, const Blossom&, const Source&, const Sink&>::choose(
        blossom.degree, out.width, out.weights != nullptr, instructions)(blossom, points, out);
}

void pointOnSpan(const Spans& span, double t, double* out, Instructions instructions) {
    KernelTable<DeBoor, maxUnrolledDegree, false, const Spans&, double, double*>::choose(
        span.degree, span.points.width, span.points.weights != nullptr, instructions)(span, t, out);
}

std::ptrdiff_t pointsOnPiece(const Piece& piece, const double* parameters, std::ptrdiff_t count, double* out,
                             Instructions instructions) {
    return KernelTable<Horner, maxUnrolledDegree, false, const Piece&, const double*, std::ptrdiff_t, double*>::choose(
        piece.degree, piece.dimension, piece.rational, instructions)(piece, parameters, count, out);
}

} // namespace spanwise::kernel
