#include "core/explain/constructions.h"
#include "core/explain/equations.h"
#include "core/patch/starters.h"
#include "tests/support/reference.h"

using namespace spanwise;
using namespace spanwise::test;

class ExplainTest : public QObject {
    Q_OBJECT
private slots:
    void everyEquationHolds() {
        Random random(1);
        std::vector<Geometry> shapes{newTriangle(4), newRectangle(3), newSurface(2), random.chain(4, 2, false, true)};
        for (int i = 0; i < 30; ++i)
            shapes.emplace_back(random.spline(1 + i % 5));
        for (const Geometry& shape : shapes)
            for (const EquationKind kind : equationKindsFor(shape)) {
                const Equation equation = equationOf(shape, kind, random.integer(0, 4), 0.3);
                const Eigen::MatrixXd matrix = equation.matrix.exactMatrix().rounded();
                CHECK_BELOW((matrix - equation.matrix.values()).cwiseAbs().maxCoeff<Eigen::PropagateNaN>(), 1e-11);
                QCOMPARE(matrix.rows(), std::ssize(equation.results));
                QCOMPARE(matrix.cols(), std::ssize(equation.operands));
                for (Index i = 0; i < matrix.rows(); ++i) {
                    LiftedPoint rest = equation.results[i].point;
                    for (Index j = 0; j < matrix.cols(); ++j)
                        rest -= matrix(i, j) * equation.operands[j].point;
                    CHECK_BELOW(rest.norm(), 1e-10);
                }
            }
    }

    void everyConstructionArrives() {
        Random random(2);
        for (int i = 0; i < 60; ++i) {
            const Geometry shape = i % 4 == 0 ? Geometry(random.chain(3, 1)) : random.spline(1 + i % 3);
            const CurveView curve = requireCurve(shape);
            for (const Construction kind : {Construction::DeCasteljau, Construction::DeBoor})
                CHECK_BELOW(
                    (project(construct(kind, curve, {0, 0.3}).back().points.row(0)) - referencePoint(curve, {0, 0.3}))
                        .norm(),
                    1e-13);
            const Lifted polygon = construct(Construction::Boehm, curve, {}).back().points;
            CHECK_BELOW((polygon.topRows(curve.degree(0) + 1) - liftedPiece(curve, 0)).norm(), 1e-13);
            CHECK_BELOW((project(polygon.row(polygon.rows() - 1)) -
                         referencePoint(curve, {(polygon.rows() - 2) / curve.degree(0), 1}))
                            .norm(),
                        1e-13);
        }
    }
};

QTEST_GUILESS_MAIN(ExplainTest)
#include "explain_test.moc"
