#include "core/curve/pair_join.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/nearest_smooth.h"
#include "core/curve/detail/uniform_form.h"
#include "core/matrix/fractions.h"

#include <array>

namespace spanwise {
namespace {

using exact::Fraction;
using exact::Matrix;

/// Two pieces of one degree, each (n+1)×4 in exact homogeneous coordinates.
using Pair = std::array<Matrix, 2>;

Matrix exactlyLifted(const ControlPoints& piece, int degree, const Fraction& scale) {
    Matrix points(static_cast<int>(piece.size()), 4);
    for (int i = 0; i < points.rows(); ++i) {
        points(i, 3) = scale * Fraction(piece.weight(i));
        for (int axis = 0; axis < 3; ++axis)
            points(i, axis) = points(i, 3) * Fraction(piece.point(i)[axis]);
    }
    return degree + 1 == points.rows() ? points : exact::elevation(degree, degree + 1 - points.rows()) * points;
}

/// Scaling all weights of a piece does not change it, and makes the two agree at the joint.
Pair prepared(const PiecePair& pieces) {
    const int n = static_cast<int>(std::max(pieces.first.size(), pieces.second.size()) - 1);
    checkJoinDegree(n);
    const Fraction scale = Fraction(pieces.first.weight(pieces.first.size() - 1)) / Fraction(pieces.second.weight(0));
    return {exactlyLifted(pieces.first, n, 1), exactlyLifted(pieces.second, n, scale)};
}

ControlPoints roundedOnce(Matrix points, Layout layout) {
    for (int i = 0; i < points.rows(); ++i) {
        if (points(i, 3) <= 0)
            fail("this join of rational curves would need a weight of ", points(i, 3).get_d(),
                 ", and weights must be positive; the method match keeps the weights as they are");
        for (int axis = 0; axis < 3; ++axis)
            points(i, axis) /= points(i, 3);
    }
    const Eigen::MatrixXd values = points.rounded();
    return {values.leftCols(layout.dimension), layout.rational ? values.col(3).eval() : Eigen::VectorXd()};
}

Pair times(const Matrix& matrix, const Pair& pair) {
    return {matrix * pair[0], matrix * pair[1]};
}

Pair mixInnerPoints(Pair uniform, const Fraction& weight) {
    auto& [c, d] = uniform;
    for (int i = 0; i + 1 < c.rows(); ++i)
        for (int axis = 0; axis < 4; ++axis)
            d(i, axis) = c(i + 1, axis) += weight * (d(i, axis) - c(i + 1, axis));
    return uniform;
}

/// One piece seen from the joint: its Taylor coefficients there, by the parameter that runs through both pieces.
class Side {
public:
    Side(Matrix& piece, bool first, int order)
        : piece_(piece), first_(first), n_(piece.rows() - 1), weights_(order + 1), series_(order + 1, 3) {
        for (int r = 0; r <= order; ++r) {
            weights_[r] = coefficient(r, 3);
            for (int axis = 0; axis < 3; ++axis) {
                Fraction rest = coefficient(r, axis);
                for (int i = 1; i <= r; ++i)
                    rest -= weights_[i] * series_(r - i, axis);
                series_(r, axis) = rest / weights_[0];
            }
        }
    }

    /// Of the curve itself, one order a row.
    const Matrix& series() const { return series_; }

    /// Moves the points nearest the joint, with their weights held, so that the curve has this series.
    void impose(const Matrix& series, const Fraction& speed) {
        for (int axis = 0; axis < 3; ++axis) {
            std::vector<Fraction> scaled(series.rows());
            std::vector<Fraction> differences(series.rows());
            Fraction power = 1;
            for (int r = 0; r < series.rows(); ++r, power *= speed) {
                scaled[r] = series(r, axis) * power;
                for (int i = 0; i <= r; ++i)
                    differences[r] += weights_[i] * scaled[r - i];
                differences[r] /= exact::binomial(n_, r) * direction(r);
                at(r, axis) = 0;
                for (int i = 0; i <= r; ++i)
                    at(r, axis) += exact::binomial(r, i) * differences[i];
            }
        }
    }

private:
    Fraction& at(int fromJoint, int axis) { return piece_(first_ ? n_ - fromJoint : fromJoint, axis); }
    int direction(int order) const { return first_ && order % 2 == 1 ? -1 : 1; }

    Fraction coefficient(int r, int axis) {
        Fraction difference;
        for (int j = 0; j <= r; ++j)
            difference += exact::binomial(r, j) * ((r - j) % 2 == 0 ? 1 : -1) * at(j, axis);
        return difference * exact::binomial(n_, r) * direction(r);
    }

    Matrix& piece_;
    bool first_;
    int n_;
    std::vector<Fraction> weights_;
    Matrix series_;
};

void matchDerivatives(Pair& pair, int order, const JoinOptions& options) {
    std::array sides{Side(pair[0], true, order), Side(pair[1], false, order)};
    const Fraction weight = options.weight;
    Matrix target = sides[0].series();
    for (int r = 0; r <= order; ++r)
        for (int axis = 0; axis < 3; ++axis)
            target(r, axis) += weight * (sides[1].series()(r, axis) - target(r, axis));
    const auto speedOf = [](const Matrix& series) { return series.rounded().row(1).stableNorm(); };
    for (Side& side : sides) {
        const double own = options.geometric ? speedOf(side.series()) : 1;
        const double mixed = options.geometric ? speedOf(target) : 1;
        if (own == 0)
            fail("G", order, " keeps the length of each handle at the joint, and one has none; ask for C", order,
                 " instead");
        if (!(mixed > tolerance::same * own))
            fail("the two tangents cancel at this weight, which leaves the joint without a direction");
        side.impose(target, own / mixed);
    }
}

void moveLeast(Pair& pair, int order) {
    const int size = pair[0].rows();
    std::vector<Fraction> values;
    for (const Matrix& piece : pair)
        for (int i = 0; i < 4 * size; ++i)
            values.push_back(piece(i / 4, i % 4));
    NearestSmooth<Fraction>(size - 1, order, 2, false, 0).apply(values);
    for (int i = 0; i < 8 * size; ++i)
        pair[i / 4 / size](i / 4 % size, i % 4) = values[i];
}

int checkedOrder(const JoinOptions& options, int n) {
    const int order = options.order.value_or(options.geometric ? 1 : n - 1);
    if (!(options.weight >= 0 && options.weight <= 1))
        fail("the weight must be from 0 to 1, and is ", options.weight);
    if (options.geometric && (options.method != JoinMethod::Match || order < 1 || order > 2))
        fail("geometric continuity is G1 or G2, and only the method match gives it");
    const int highest = options.method == JoinMethod::Blend ? n - 1 : n;
    if (order < 0 || order > highest)
        fail("at degree ", n, " this method reaches continuity of order 0 to ", highest, ", not ", order);
    return order;
}

} // namespace

void checkJoinDegree(int degree) {
    if (degree > maxJoinDegree)
        fail("degree ", degree, " is past the limit of ", maxJoinDegree, " for joins");
}

PiecePair joinPair(const PiecePair& pieces, const JoinOptions& options) {
    Pair pair = prepared(pieces);
    const int n = pair[0].rows() - 1;
    const int order = checkedOrder(options, n);
    if (options.method == JoinMethod::Blend)
        pair = times(exact::bsplineToBezier(n), mixInnerPoints(times(exactInverse(n), pair), options.weight));
    else if (options.method == JoinMethod::Match)
        matchDerivatives(pair, order, options);
    else
        moveLeast(pair, order);
    const Layout layout = layoutOf(pieces.first) | layoutOf(pieces.second);
    return {roundedOnce(pair[0], layout), roundedOnce(pair[1], layout)};
}

BlendStages blendStages(const PiecePair& pieces, double weight) {
    const auto rounded = [](const Pair& pair) { return std::array<Lifted, 2>{pair[0].rounded(), pair[1].rounded()}; };
    const Pair bezier = prepared(pieces);
    const int n = bezier[0].rows() - 1;
    const Pair uniform = times(exactInverse(n), bezier);
    const Pair blended = mixInnerPoints(uniform, weight);
    return {rounded(bezier), rounded(uniform), rounded(blended), rounded(times(exact::bsplineToBezier(n), blended))};
}

} // namespace spanwise
