// Exact splits, by composing the patch with a map of the domain; see Goldman and Filip, "Conversion from Bézier
// rectangles to Bézier triangles", and Hu, "Conversion of a triangular Bézier patch into three rectangular Bézier
// patches". With the binomials folded into the coefficients, multiplying polynomials is a convolution.
#include "core/base/message.h"
#include "core/patch/borders.h"

namespace spanwise {
namespace {

/// The half with corners (s, t) = (1, 0), (0, 1) and (0, 0), where s = u and t = v.
TrianglePatch lowerHalf(const Net& net, Layout layout) {
    const int m = static_cast<int>(net.size() - 1);
    const int n = degreeOf(net.front());
    Net half;
    for (int i = 0; i <= m + n; ++i)
        half.push_back(Lifted::Zero(m + n + 1 - i, 4));
    // B_i(s) is u^i (v+w)^(m−i), and B_j(t) is v^j (u+w)^(n−j).
    for (int i = 0; i <= m; ++i)
        for (int j = 0; j <= n; ++j)
            for (int moreU = 0; moreU <= n - j; ++moreU)
                for (int moreV = 0; moreV <= m - i; ++moreV)
                    half[i + moreU].row(j + moreV) +=
                        choose(m, i) * choose(n, j) * choose(n - j, moreU) * choose(m - i, moreV) * net[i].row(j);
    for (int i = 0; i <= m + n; ++i)
        for (int j = 0; i + j <= m + n; ++j)
            half[i].row(j) /= choose(m + n, i) * choose(m + n - i, j);
    return TrianglePatch(project(stacked(half), layout));
}

/// The product with a bilinear function, given by its values at the four corners.
Net timesBilinear(const Net& net, const Eigen::Matrix2d& corners) {
    const Index size = std::ssize(net);
    Net product(size + 1, Lifted::Zero(size + 1, 4));
    for (Index i = 0; i < size; ++i)
        for (const int a : {0, 1})
            for (const int b : {0, 1})
                product[i + a].middleRows(b, size) += corners(a, b) * net[i];
    return product;
}

/// The quadrilateral from the apex, through the middles of its two edges, to the centre.
RectanglePatch apexQuad(const TrianglePatch& triangle) {
    const int n = triangle.degree();
    const Net rows = netOf(triangle);
    const Eigen::Matrix2d u{{1, 0.5}, {0.5, 1.0 / 3}};
    const Eigen::Matrix2d v{{0, 0}, {0.5, 1.0 / 3}};
    const Eigen::Matrix2d w{{0, 0.5}, {0, 1.0 / 3}};
    std::vector<Net> powersOfW{{Lifted::Ones(1, 4)}};
    for (int k = 0; k < n; ++k)
        powersOfW.push_back(timesBilinear(powersOfW.back(), w));
    // Horner's rule in u, around Horner's rule in v.
    Net sum;
    for (int i = n; i >= 0; --i) {
        Net row;
        for (int k = 0; k <= n - i; ++k) {
            row = k == 0 ? Net{Lifted::Zero(1, 4)} : timesBilinear(row, v);
            const LiftedPoint point = choose(n, i) * choose(n - i, k) * rows[i].row(n - i - k);
            for (int a = 0; a <= k; ++a)
                row[a].array() += powersOfW[k][a].array().rowwise() * point.array();
        }
        sum = i == n ? Net{Lifted::Zero(1, 4)} : timesBilinear(sum, u);
        for (int a = 0; a <= n - i; ++a)
            sum[a] += row[a];
    }
    for (int a = 0; a <= n; ++a)
        for (int b = 0; b <= n; ++b)
            sum[a].row(b) /= choose(n, a) * choose(n, b);
    return rectangleFrom(sum, layoutOf(triangle.controls()));
}

} // namespace

std::array<TrianglePatch, 2> splitIntoTriangles(const RectanglePatch& rectangle) {
    if (const int degree = rectangle.degreeS() + rectangle.degreeT(); degree > maxDegree)
        fail("its two triangles would have degree ", degree, ", which is past the limit of ", maxDegree);
    const Net net = netOf(rectangle);
    const Net turned = withBorderFirst(net, Border::S1, true);
    return {lowerHalf(net, layoutOf(rectangle.controls())), lowerHalf(turned, layoutOf(rectangle.controls()))};
}

std::array<RectanglePatch, 3> splitIntoRectangles(const TrianglePatch& triangle) {
    return {apexQuad(triangle), apexQuad(withApex(triangle, Corner::V)), apexQuad(withApex(triangle, Corner::W))};
}

} // namespace spanwise
