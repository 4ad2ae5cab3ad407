#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/join.h>

#include <iostream>

int main() try {
    using namespace spanwise;

    // One span of a uniform cubic B-spline, as a Bézier curve.
    const Eigen::MatrixX2d deBoor{{0, 0}, {0, 6}, {6, 6}, {6, 0}};
    const BSpline spline(deBoor, KnotVector::uniform(3, deBoor.rows()));
    const BezierChain first = singleChain(spline);
    std::cout << "Bézier points:\n" << first.controls().positions() << '\n';

    // Join another curve to it, moving the points of both as little as possible.
    const BezierChain second(Eigen::MatrixX2d{{6, 4}, {7, 2}, {9, 2}, {10, 5}});
    const Joined joined = join(first, second, {.method = JoinMethod::Nearest});
    std::cout << "The joint is " << continuityAt(joined.chain, joined.joint).label() << ", and the B-spline has "
              << toBSpline(joined.chain).shape.controls().size() << " points.\n";
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
