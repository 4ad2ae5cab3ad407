#include "core/curve/joins/pair_join.h"

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/nearest_smooth.h"
#include "core/curve/joins/joints.h"
#include "core/curve/types/chain_builder.h"
#include "core/matrix/fractions.h"

#include <spanwise/continuity.h>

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

/// Both pieces at a common degree. The weights of the second are scaled to agree at the joint, which keeps its shape.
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
                 ", and weights must be positive; the methods match and nearest keep the weights as they are");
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

    /// The Taylor coefficients of the projected curve, with one row for each order.
    const Matrix& series() const { return series_; }

    /// Moves the points nearest the joint, with their weights held, so that the curve has this series.
    void impose(const Matrix& series) {
        for (int axis = 0; axis < 3; ++axis) {
            std::vector<Fraction> differences(series.rows());
            for (int r = 0; r < series.rows(); ++r) {
                for (int i = 0; i <= r; ++i)
                    differences[r] += weights_[i] * series(r - i, axis);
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
    for (Side& side : sides)
        side.impose(target);
}

/// Mixes the unit tangents and the curvature vectors. Each side keeps its speed and its tangential acceleration.
void matchGeometry(Pair& pair, int order, double weight) {
    std::array sides{Side(pair[0], true, order), Side(pair[1], false, order)};
    const std::array series{sides[0].series().rounded(), sides[1].series().rounded()};
    const std::array shares{1 - weight, weight};
    const auto term = [&](int side, int r) -> Point { return series[side].row(r).transpose(); };
    const auto across = [](const Point& vector, const Point& unit) -> Point {
        return vector - unit * unit.dot(vector);
    };
    Point tangent = Point::Zero();
    Point bend = Point::Zero();
    for (const int side : {0, 1}) {
        const double speed = term(side, 1).stableNorm();
        tangent += shares[side] * term(side, 1) / speed;
        bend += shares[side] * across(term(side, order), term(side, 1) / speed) / speed / speed;
    }
    if (!(tangent.norm() > tolerance::same))
        fail("the two tangents cancel at this weight, which leaves the joint without a direction");
    tangent.normalize();
    Matrix target = sides[0].series();
    for (int axis = 0; axis < 3; ++axis)
        target(0, axis) += Fraction(weight) * (sides[1].series()(0, axis) - target(0, axis));
    for (const int side : {0, 1}) {
        // A side that is held stays bit for bit.
        if (shares[side] == 1)
            continue;
        const double speed = term(side, 1).stableNorm();
        const std::array<Point, 2> wanted{speed * tangent, term(side, order).dot(term(side, 1) / speed) * tangent +
                                                               speed * across(bend, tangent) * speed};
        for (int r = 1; r <= order; ++r) {
            if (!wanted[r - 1].allFinite())
                failTooLarge();
            for (int axis = 0; axis < 3; ++axis)
                target(r, axis) = wanted[r - 1][axis];
        }
        sides[side].impose(target);
    }
}

/// A handle without length gets a short one, in the direction in which the curve leaves.
ControlPoints withHandle(const ControlPoints& piece, bool last) {
    const auto row = [&](Index k) { return last ? piece.size() - 1 - k : k; };
    const double shortest = tolerance::distance(piece.box(), {}, tolerance::smooth);
    for (Index k = 1; k < piece.size(); ++k)
        if (const Point leg = piece.point(row(k)) - piece.point(row(0)); leg.norm() > shortest) {
            Points positions = piece.positions();
            if (k > 1)
                positions.row(row(1)) = (piece.point(row(0)) + leg * newHandleShare).head(piece.dimension());
            return {std::move(positions), piece.weights()};
        }
    fail("a piece that is a single point has no direction to match");
}

Continuity continuityOf(const PiecePair& pieces) {
    Box box = pieces.first.box();
    box.extend(pieces.second.box());
    if ((pieces.first.point(pieces.first.size() - 1) - pieces.second.point(0)).norm() > tolerance::distance(box))
        return {};
    ChainBuilder builder;
    builder.add(pieces.first);
    builder.add(pieces.second);
    builder.weld();
    return continuityAt(builder.build(), 0);
}

bool hasWeights(const PiecePair& pieces) {
    return needsWeights(pieces.first) || needsWeights(pieces.second);
}

/// Blending would make the weights smooth too, and so dent two arcs of one circle.
bool needsNoBlend(const PiecePair& pieces, int n) {
    return hasWeights(pieces) && areJoined(pieces, n - 1);
}

/// With the weights held, the jump of each derivative is still linear in the points. Gram–Schmidt projects the points
/// onto the subspace in which the jumps are zero. It uses long floats, since exact fractions would grow too long.
void moveLeastWithWeightsHeld(Pair& pair, int order) {
    using Row = std::vector<mpf_class>;
    const int n = pair[0].rows() - 1;
    constexpr int leastBits = 256, bitsPerOrder = 16; // Twice what smoothing takes, since the weights cost digits too.
    const mpf_class zero(0, leastBits + bitsPerOrder * order);
    const auto real = [&](const Fraction& value) { return mpf_class(value, zero.get_prec()); };
    // Row r gives the jump of the Taylor coefficient r.
    std::vector<Row> jumps(order + 1, Row(2 * n + 2, zero));
    for (const int side : {0, 1}) {
        const auto rowAt = [=](int fromJoint) { return side == 0 ? n - fromJoint : fromJoint; };
        const auto columnAt = [=](int fromJoint) { return side * (n + 1) + rowAt(fromJoint); };
        Row weights(order + 1, zero);
        for (int r = 0; r <= order; ++r) {
            for (int j = 0; j <= r; ++j) {
                const int sign = (side == 0 ? j : r - j) % 2 == 0 ? 1 : -1;
                const mpf_class term =
                    real(Fraction(exact::binomial(n, r) * exact::binomial(r, j) * sign) * pair[side](rowAt(j), 3));
                weights[r] += term;
                jumps[r][columnAt(j)] = side == 0 ? term : mpf_class(-term);
            }
            for (int j = 0; j <= r; ++j) {
                for (int i = 1; i <= r; ++i)
                    jumps[r][columnAt(j)] -= weights[i] * jumps[r - i][columnAt(j)];
                jumps[r][columnAt(j)] /= weights[0];
            }
        }
    }
    const auto takeOut = [&](const Row& direction, Row& row) {
        mpf_class along = zero;
        mpf_class square = zero;
        for (std::size_t i = 0; i < row.size(); ++i) {
            along += direction[i] * row[i];
            square += direction[i] * direction[i];
        }
        along /= square;
        for (std::size_t i = 0; i < row.size(); ++i)
            row[i] -= along * direction[i];
    };
    for (int r = 1; r <= order; ++r)
        for (int earlier = 0; earlier < r; ++earlier)
            takeOut(jumps[earlier], jumps[r]);
    for (int axis = 0; axis < 3; ++axis) {
        // Seen from the joint, a coordinate that is the same throughout stays so exactly.
        const Fraction origin = pair[1](0, axis) / pair[1](0, 3);
        Row values;
        for (const Matrix& piece : pair)
            for (int i = 0; i <= n; ++i)
                values.push_back(real(piece(i, axis) / piece(i, 3) - origin));
        for (const Row& jump : jumps)
            takeOut(jump, values);
        values[n + 1] = values[n];
        for (int i = 0; i < 2 * n + 2; ++i) {
            Matrix& piece = pair[i / (n + 1)];
            piece(i % (n + 1), axis) = (Fraction(values[i]) + origin) * piece(i % (n + 1), 3);
        }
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

} // namespace

void checkJoinDegree(int degree) {
    if (degree > maxJoinDegree)
        fail("degree ", degree, " is past the limit of ", maxJoinDegree, " for joins");
}

int joinOrder(const JoinOptions& options, int n) {
    checkJoinDegree(n);
    const int order = options.order.value_or(options.geometric ? 1 : n - 1);
    if (!(options.weight >= 0 && options.weight <= 1))
        fail("the weight must be from 0 to 1, and is ", options.weight);
    if (options.geometric && (options.method != JoinMethod::Match || order < 1 || order > 2))
        fail("geometric continuity is G1 or G2, and only the method match gives it");
    const int highest = options.method == JoinMethod::Blend ? n - 1 : n;
    if (order < 0 || order > highest)
        fail("at degree ", n, " this method reaches continuity of order 0 to ", highest, ", not ", order);
    return options.method == JoinMethod::Blend ? n - 1 : order;
}

PiecePair joinPair(const PiecePair& pieces, const JoinOptions& options) {
    Pair pair = prepared(pieces);
    const int n = pair[0].rows() - 1;
    const int order = joinOrder(options, n);
    const bool matches = options.method == JoinMethod::Blend
                             ? needsNoBlend(pieces, n)
                             : options.method == JoinMethod::Match && !options.geometric;
    if (matches)
        matchDerivatives(pair, order, options);
    else if (options.method == JoinMethod::Blend)
        pair = times(exact::bsplineToBezier(n),
                     mixInnerPoints(times(exact::cachedBezierToBSpline(n), pair), options.weight));
    else if (options.method == JoinMethod::Nearest && hasWeights(pieces))
        moveLeastWithWeightsHeld(pair, order);
    else if (options.method == JoinMethod::Nearest)
        moveLeast(pair, order);
    else if (continuityOf(pieces).geometric < order)
        matchGeometry(pair = prepared({withHandle(pieces.first, true), withHandle(pieces.second, false)}), order,
                      options.weight);
    const Layout layout = layoutOf(pieces.first) | layoutOf(pieces.second);
    return {roundedOnce(pair[0], layout), roundedOnce(pair[1], layout)};
}

bool areJoined(const PiecePair& pieces, int order) {
    return continuityOf(pieces).parametric >= order;
}

BlendStages blendStages(const PiecePair& pieces, double weight) {
    const auto rounded = [](const Pair& pair) { return std::array<Lifted, 2>{pair[0].rounded(), pair[1].rounded()}; };
    const Pair bezier = prepared(pieces);
    const int n = bezier[0].rows() - 1;
    const Pair uniform = times(exact::cachedBezierToBSpline(n), bezier);
    if (needsNoBlend(pieces, n))
        return {rounded(bezier), rounded(uniform), rounded(uniform), rounded(bezier)};
    const Pair blended = mixInnerPoints(uniform, weight);
    return {rounded(bezier), rounded(uniform), rounded(blended), rounded(times(exact::bsplineToBezier(n), blended))};
}

} // namespace spanwise
