#pragma once

#include <spanwise/affine.h>
#include <spanwise/knot_vector.h>

#include <array>
#include <optional>

namespace spanwise {

/// A triangular Bézier patch T(u, v, w) of degree n. Its rows i = 0 … n hold T_(i,j,n−i−j), and shorten to the apex.
class TrianglePatch {
public:
    /// The degree follows from the (n+1)(n+2)/2 points.
    explicit TrianglePatch(ControlPoints controls);

    const ControlPoints& controls() const { return controls_; }
    int degree() const { return degree_; }
    /// The row of `controls()` that holds T_(i,j,n−i−j).
    Index index(int i, int j) const { return i * (2 * degree_ + 3 - i) / 2 + j; }

    bool operator==(const TrianglePatch& other) const = default;

private:
    ControlPoints controls_;
    int degree_ = 0;
};

/// A rectangular Bézier patch P(s, t). In P_ij, i goes along s, and j varies fastest.
class RectanglePatch {
public:
    RectanglePatch(ControlPoints controls, int degreeS, int degreeT);

    const ControlPoints& controls() const { return controls_; }
    int degreeS() const { return degreeS_; }
    int degreeT() const { return degreeT_; }
    Index index(int i, int j) const { return i * (degreeT_ + 1) + j; }

    bool operator==(const RectanglePatch& other) const = default;

private:
    friend struct detail::Access;

    ControlPoints controls_;
    int degreeS_;
    int degreeT_;
};

/// A tensor-product B-spline surface, with its points ordered as a rectangle's. Neither direction is periodic.
class BSplineSurface {
public:
    BSplineSurface(ControlPoints controls, KnotVector knotsS, KnotVector knotsT);

    const ControlPoints& controls() const { return controls_; }
    const KnotVector& knotsS() const { return knotsS_; }
    const KnotVector& knotsT() const { return knotsT_; }

    bool operator==(const BSplineSurface& other) const = default;

private:
    ControlPoints controls_;
    KnotVector knotsS_;
    KnotVector knotsT_;
};

/// The triangle at (u, v, 1−u−v), and the rectangle at (s, t). Outside the domain, their polynomials continue.
Point evaluate(const TrianglePatch& triangle, double u, double v);
Point evaluate(const RectanglePatch& rectangle, double s, double t);

/// The image under an affine map, exactly. Throws if a coordinate overflows.
TrianglePatch transformed(const TrianglePatch& triangle, const Affine& map);
RectanglePatch transformed(const RectanglePatch& rectangle, const Affine& map);
BSplineSurface transformed(const BSplineSurface& surface, const Affine& map);

/// The corner of a triangle at which that coordinate is 1.
enum class Corner { U, V, W };

/// The same surface as a degenerate n×n rectangle, whose edge s = 1 is collapsed into `corner`.
/// For corner U, P(s, t) = T(s, (1−s)t, (1−s)(1−t)).
RectanglePatch toRectangle(const TrianglePatch& triangle, Corner corner = Corner::U);

/// The triangle that fits best by least squares on the control points, with any of the four edges as the collapsed one.
/// The deviation is a bound, and is mere rounding if the rectangle was a triangle.
Approximation<TrianglePatch> toTriangle(const RectanglePatch& rectangle);

/// The triangle whose row i is the rectangle's row i after i steps of de Casteljau's algorithm at t. It meets the
/// rectangle along the line of this t, and in general nowhere else.
TrianglePatch triangleAlong(const RectanglePatch& rectangle, double t);

/// The two halves of an m×n rectangle, of degree m+n, exactly.
std::array<TrianglePatch, 2> splitIntoTriangles(const RectanglePatch& rectangle);

/// Three regular n×n rectangles that meet at the triangle's centre, exactly.
std::array<RectanglePatch, 3> splitIntoRectangles(const TrianglePatch& triangle);

/// One rectangle for each pair of spans, with the spans in t varying fastest.
std::vector<RectanglePatch> toBezier(const BSplineSurface& surface);

/// The positions of the same rectangles, one after another. `out` is allocated only if its dimensions change.
void bezierPoints(const BSplineSurface& surface, Points& out);
/// The same, with the weight of each row, by which `out` is not multiplied. Without weights, `weights` is left empty.
void weightedBezierPoints(const BSplineSurface& surface, Points& out, Eigen::VectorXd& weights);

/// The uniform surface R·P·Rᵀ. The deviation is a bound. Throws if doubles cannot hold the result within the tolerance,
/// by default 1e-9 of its size.
Approximation<BSplineSurface> toUniform(const RectanglePatch& rectangle, std::optional<double> tolerance = {});

} // namespace spanwise
