#pragma once

#include "core/curve/detail/kernels.h"
#include "core/curve/detail/vectors.h"

#include <spanwise/control_points.h>

#include <array>
#include <cstring>
#include <utility>

// What the kernels are made of. Each is a template on the degree and on the form of the points. Up to some limit the
// degree is a constant, so the loops unroll; degree 0 stands for any other. On x86-64 all are compiled twice, the
// second time for AVX2 with FMA.
namespace spanwise::kernel {

/// The length of an array for the points of a span.
template <int N>
inline constexpr int capacityFor = (N == 0 ? maxDegree : N) + 1;

INLINED Pair pairAt(const double* numbers) {
    Pair pair;
    std::memcpy(&pair, numbers, sizeof(pair));
    return pair;
}

/// A point in one register, lifted if it has a weight. Copy its `v`: GCC moves the whole struct in halves, and the next
/// load then stalls.
template <int Width, bool Weighted>
struct Lane {
    static constexpr int width = Width;
    static constexpr bool weighted = Weighted;
    std::conditional_t<Width == 2 && !Weighted, Pair, Quad> v;

    INLINED void load(const Source& rows, std::ptrdiff_t index) {
        const double* point = rows.positions + index * Width;
        if constexpr (sizeof(v) == Width * sizeof(double))
            std::memcpy(&v, point, sizeof(v));
        else
            concatenate(pairAt(point), Pair{Width == 3 ? point[Width - 1] : 0, Weighted ? 1 : 0}, v);
        if constexpr (Weighted)
            v *= rows.weights[index];
    }

    /// Divides by the weight, and keeps that.
    INLINED void project() {
        if constexpr (Weighted)
            v /= Quad{v[3], v[3], v[3], 1};
    }

    INLINED void storePosition(double* point) const {
        if constexpr (Width == 4) {
            std::memcpy(point, &v, sizeof(v));
        } else {
            const Pair plan{v[0], v[1]};
            std::memcpy(point, &plan, sizeof(plan));
            if constexpr (Width == 3)
                point[2] = v[2];
        }
    }

    /// Stores a projected point. If the next point is `following`, one wide store may overwrite its first number.
    INLINED void store(const Sink& rows, std::ptrdiff_t index, bool following) const {
        if (Width == 3 && following)
            std::memcpy(rows.positions + index * Width, &v, sizeof(v));
        else
            storePosition(rows.positions + index * Width);
        if constexpr (Weighted)
            rows.weights[index] = v[3];
    }

    /// Exact at both ends, which keeps the points that are only copied.
    INLINED void mix(const Lane& from, const Lane& to, double t) { v = (1 - t) * from.v + t * to.v; }

    template <class Number>
    INLINED static void advance(Rows<Number>& rows, std::ptrdiff_t points) {
        rows.positions += points * Width;
        if constexpr (Weighted)
            rows.weights += points;
    }
};

template <class Kernel, class... Arguments>
struct Compiled {
    static auto baseline(Arguments... arguments) { return Kernel::run(arguments...); }

#ifdef SPANWISE_AVX2
    [[gnu::target("avx2,fma")]] static auto avx2(Arguments... arguments) { return Kernel::run(arguments...); }
#else
    static auto avx2(Arguments... arguments) { return baseline(arguments...); }
#endif
};

/// Every instance of `Kernel<N, Lane>::run`, for a choice at run time. Those of width 4 exist only with `Lifted`.
template <template <int, class> class Kernel, int MostFixed, bool Lifted, class... Arguments>
class KernelTable {
public:
    static auto choose(int degree, int width, bool weighted, Instructions instructions) {
        constexpr auto degrees = std::make_integer_sequence<int, MostFixed + 1>();
        static constexpr std::array table{of<Lane<2, false>>(degrees), of<Lane<2, true>>(degrees),
                                          of<Lane<3, false>>(degrees), of<Lane<3, true>>(degrees),
                                          of<Lane<Lifted ? 4 : 3, false>>(degrees)};
        return table[2 * (width - 2) + (weighted ? 1 : 0)][degree <= MostFixed ? degree : 0]
                    [static_cast<int>(instructions)];
    }

private:
    template <class Form, int... Degrees>
    static constexpr auto of(std::integer_sequence<int, Degrees...> /*degrees*/) {
        return std::array{std::array{&Compiled<Kernel<Degrees, Form>, Arguments...>::baseline,
                                     &Compiled<Kernel<Degrees, Form>, Arguments...>::avx2}...};
    }
};

} // namespace spanwise::kernel
