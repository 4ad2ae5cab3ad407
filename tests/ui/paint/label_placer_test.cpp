#include "ui/paint/label_placer.h"

#include <QTest>

using namespace spanwise;

class LabelPlacerTest : public QObject {
    Q_OBJECT

private slots:
    void aLabelStandsOutsideTheRingThatItsPointIsIn() {
        LabelPlacer placer({0, 0, 200, 200});
        placer.reserveRing({100, 100}, 20);
        const auto box = placer.place({105, 100}, {20, 12}, {1, 0}, 7);
        QVERIFY(box);
        QVERIFY(box->left() >= 120);
        QVERIFY(box->left() < 125);
    }

    void aLabelLeavesALegIfItCanAndLiesOnOneSoonerThanOnACurve() {
        const auto stripes = [](int from, int to) {
            Polylines lines;
            for (int x = from; x < to; x += 4)
                lines.addSegment(QPointF(x, 0), QPointF(x, 200), {0, 0, 200, 200});
            return lines;
        };
        LabelPlacer placer({0, 0, 200, 200});
        placer.avoid(stripes(100, 200), LabelPlacer::Line::Leg);
        QVERIFY(LabelPlacer(placer).place({100, 100}, {20, 12}, {1, 0}, 7)->right() < 100);
        placer.avoid(stripes(0, 100));
        QVERIFY(placer.place({100, 100}, {20, 12}, {-1, 0}, 7)->left() > 100);
    }
};

QTEST_GUILESS_MAIN(LabelPlacerTest)
#include "label_placer_test.moc"
