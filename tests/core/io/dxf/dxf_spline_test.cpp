#include "tests/support/dxf_groups.h"

#include <spanwise/measure.h>

using namespace spanwise;
using namespace spanwise::test;

namespace {

constexpr const char* square = " 10 0 20 0 10 0 20 2 10 2 20 2 10 2 20 0 ";
constexpr const char* bezierKnots = " 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 ";

Loaded loadSpline(const QByteArray& groups) {
    return loadEntities("0 SPLINE " + groups + square);
}

const BSpline& splineIn(const Loaded& loaded) {
    return loaded.scene[0].geometry.as<BSpline>();
}

} // namespace

class DxfSplineTest : public QObject {
    Q_OBJECT
    const BSpline arch{points({{0, 0}, {0, 2}, {2, 2}, {2, 0}}), {3, {0, 0, 0, 0, 1, 1, 1, 1}}};

private slots:
    void flagsAndFitPointsDoNotChangeTheCurve() {
        const Loaded loaded =
            loadSpline(QByteArray("70 11 71 3 11 9 21 9 11 8 21 8 41 -1 41 -1 41 -1 41 -1") + bezierKnots);
        QVERIFY(splineIn(loaded) == arch);
        QCOMPARE(notesIn(loaded.report), "");
    }

    void repairs_data() {
        QTest::addColumn<QByteArray>("groups");
        QTest::addColumn<QString>("note");
        QTest::newRow("no degree") << QByteArray(bezierKnots) << "without a degree";
        QTest::newRow("no knots") << QByteArray("71 3") << "without knots";
        QTest::newRow("short knots") << QByteArray("71 3 40 0 40 0 40 0 40 1 40 1 40 1") << "first and last knot";
        QTest::newRow("noise") << QByteArray(
                                      "71 3 40 0 40 0 40 0 40 0 40 1 40 0.99999999999999989 40 1.0000000000000002 40 1")
                               << "last digits";
    }

    void repairs() {
        QFETCH(QByteArray, groups);
        QFETCH(QString, note);
        const Loaded loaded = loadSpline(groups);
        CHECK_BELOW(pieceDistance(splineIn(loaded), arch), 1e-15);
        CHECK_CONTAINS(notesIn(loaded.report), note);
    }

    void aPeriodOfKnots() {
        const Loaded loaded = loadSpline("71 3 40 0 40 1 40 2 40 3 40 4");
        CHECK_BELOW(pieceDistance(splineIn(loaded), BSpline(arch.controls(), KnotVector::periodic(3, 4))), 1e-15);
    }

    void fitPointsAlone() {
        const Loaded loaded = loadEntities("0 SPLINE 12 0 22 5 11 0 21 0 11 3 21 4 11 6 21 0");
        CHECK_BELOW((referencePoint(splineIn(loaded), 5.0) - Point(3, 4, 0)).norm(), 1e-12);
        CHECK_BELOW((derivatives(splineIn(loaded), {}, 1)[1] - Point(0, 1, 0)).norm(), 1e-12);
    }

    void aBrokenEntityIsSkippedWithItsLine() {
        const Loaded loaded =
            loadEntities(QByteArray("0 SPLINE 71 3 40 0 40 1") + square + "0 SPLINE 71 3" + bezierKnots + square);
        QCOMPARE(loaded.scene.size(), 1);
        CHECK_CONTAINS(notesIn(loaded.report), "need 8 knots, but there are 2 (line 11)");
        CHECK_ERROR(loadSpline("71 3 40 nan"), "group 40 must be a finite number");
        CHECK_ERROR(loadSpline("71 3 73 2000000000"), "five million");
        CHECK_ERROR(load("0\nSECTION\nwhat\nnow\n", "in.dxf"), "line 3: a DXF group code");
    }
};

QTEST_GUILESS_MAIN(DxfSplineTest)
#include "dxf_spline_test.moc"
