#include <spanwise/join.h>

#include "core/base/message.h"
#include "core/curve/detail/nearest_smooth.h"
#include "core/curve/joins/pair_join.h"
#include "core/curve/types/chain_builder.h"

#include <spanwise/continuity.h>
#include <spanwise/exact.h>

#include <limits>

namespace spanwise {
namespace {

#ifdef SPANWISE_PLAIN_KERNELS
constexpr bool longDoubleIsWider = false;
#else
/// It is not on Windows, nor on Apple's PieceEnd processors.
constexpr bool longDoubleIsWider = std::numeric_limits<long double>::digits >= 64;
#endif

double toDouble(long double value) {
    return static_cast<double>(value);
}

double toDouble(const mpf_class& value) {
    return exact::nearestDouble(exact::Fraction(value));
}

template <class Scalar>
void smoothPieces(std::vector<Lifted>& pieces, int order, bool closed, const Scalar& zero) {
    std::vector<Scalar> values(pieces.size() * pieces.front().size(), zero);
    auto value = values.begin();
    for (const Lifted& piece : pieces)
        value = std::copy_n(piece.data(), piece.size(), value);
    NearestSmooth<Scalar>(degreeOf(pieces.front()), order, std::ssize(pieces), closed, zero).apply(values);
    value = values.begin();
    for (Lifted& piece : pieces)
        std::generate_n(piece.data(), piece.size(), [&] { return toDouble(*value++); });
}

} // namespace

Approximation<BezierChain> smooth(const BezierChain& chain, std::optional<int> order) {
    const int n = highestDegree(chain);
    checkJoinDegree(n);
    const int k = order.value_or(n - 1);
    if (k < 0 || k >= n)
        fail("a chain of degree ", n, " can be smoothed to continuity of order 0 to ", n - 1, ", not ", k);
    // Smoothing the weights too would dent a circle.
    bool smoothAlready = needsWeights(chain.controls());
    for (Index joint = 0; smoothAlready && joint < jointCount(chain); ++joint)
        smoothAlready = continuityAt(chain, joint).parametric >= k;
    if (smoothAlready)
        return {chain, 0};
    const std::vector<Lifted> before = commonPieces(chain, chain.isClosed());
    std::vector<Lifted> pieces = before;
    if (!std::all_of(before.begin(), before.end(), [](const Lifted& piece) { return piece.allFinite(); }))
        failTooLarge();
    // Each order costs up to eight bits. Through C2 the spare bits of a long double cover that, where it has any.
    constexpr int leastBits = 128, bitsPerOrder = 8, highestInLongDouble = 2;
    if (k <= highestInLongDouble && longDoubleIsWider)
        smoothPieces(pieces, k, chain.isClosed(), 0.0L);
    else
        smoothPieces(pieces, k, chain.isClosed(), mpf_class(0, leastBits + bitsPerOrder * k));
    ChainBuilder builder;
    double deviation = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        builder.add(pieces[i], layoutOf(chain.controls()));
        builder.weld();
        deviation = std::max(deviation, deviationBound(before[i], pieces[i]));
    }
    if (chain.isClosed())
        builder.weldEnds();
    return {builder.build(chain.isClosed()), deviation};
}

} // namespace spanwise
