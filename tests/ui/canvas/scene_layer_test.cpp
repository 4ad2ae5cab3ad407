#include "core/operations/operation.h"
#include "tests/support/reference.h"
#include "ui/canvas/scene_layer.h"

#include <QPainter>

using namespace spanwise;
using namespace spanwise::test;

namespace {

int greatestDifference(const QImage& first, const QImage& second) {
    int greatest = 0;
    for (qsizetype i = 0; i < first.sizeInBytes(); ++i)
        greatest = std::max(greatest, std::abs(first.constBits()[i] - second.constBits()[i]));
    return greatest;
}

} // namespace

class SceneLayerTest : public QObject {
    Q_OBJECT

private slots:
    void aPartialRedrawEqualsTheWhole() {
        Random random(1);
        Points wave(400, 2);
        for (Index i = 0; i < wave.rows(); ++i)
            wave.row(i) << static_cast<double>(i), random.number();
        SceneState state{sceneOf({BSpline(wave, KnotVector::clamped(3, wave.rows()))}), Selection::of(0)};
        const PaintContext context({.centre = {200, 0}, .scale = 30, .viewport = {900, 200}},
                                   {.labels = false, .badges = false});
        const auto picture = [&](SceneLayer& layer, SceneLayer::Interaction interaction) {
            QImage image(900, 200, QImage::Format_RGB32);
            QPainter painter(&image);
            SceneIndex index;
            layer.paint(painter, context, state, index, interaction);
            return image;
        };
        SceneLayer kept;
        QImage last = picture(kept, SceneLayer::Interaction::Idle);
        for (int step = 0; step < 6; ++step) {
            if (step % 2 == 0)
                state.selection = Selection::of(ShapeHandle{0, {Polygon::Coarse, 196 + step}});
            else
                applyOperation("move", {{"by", Point(0, 0.5, 0)}}, state);
            SceneLayer fresh;
            const QImage partial = picture(kept, SceneLayer::Interaction::Editing);
            QVERIFY(kept.isDraft());
            QVERIFY(std::exchange(last, partial) != partial);
            CHECK_BELOW(greatestDifference(partial, picture(fresh, SceneLayer::Interaction::Idle)), 8);
        }
    }
};

QTEST_MAIN(SceneLayerTest)
#include "scene_layer_test.moc"
