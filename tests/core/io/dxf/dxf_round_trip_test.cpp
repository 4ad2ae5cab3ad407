#include "core/operations/operation.h"
#include "tests/support/dxf_groups.h"
#include "tests/support/reference.h"

#include <spanwise/continuity.h>
#include <spanwise/convert.h>
#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QStringList typesIn(const Scene& scene) {
    const QStringList lines =
        QString(written(scene, "dxf")).section("ENTITIES\n", 1).section("  0\nENDSEC", 0, 0).split('\n');
    QStringList types;
    for (qsizetype i = 0; i + 1 < lines.size(); i += 2)
        if (lines[i] == "  0")
            types.append(lines[i + 1]);
    return types;
}

/// The layer GHOST has an alpha of 102.
Loaded loadWithGhostLayer(const QByteArray& entities, const QByteArray& blocks = {}) {
    return load(dxf("0 SECTION 2 TABLES 0 LAYER 2 GHOST 1001 OTHER 1071 33554433 1001 AcCmTransparency 1071 33554534 "
                    "0 ENDSEC 0 SECTION 2 BLOCKS " +
                    blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC"),
                "in.dxf");
}

} // namespace

class DxfRoundTripTest : public QObject {
    Q_OBJECT
private slots:
    void aClosedCurveGoesOutAsASplineThatIsFlaggedClosed() {
        QVERIFY(load(written(sceneOf({Random(1).chain(3, 3, true)}), "dxf"), "out.dxf").scene[0].flaggedClosed);
    }

    void eachEntityComesBackAsItself() {
        for (const char* entity :
             {"0 LINE 10 1 20 2 30 3 11 4 21 5 31 6", "0 CIRCLE 10 10.1 20 -7 40 3",
              "0 ARC 10 30 20 10 40 5 50 350 51 100", "0 ARC 10 1 20 2 30 3 40 5 50 10 51 300 210 0.6 220 0 230 0.8",
              "0 ELLIPSE 10 1 20 2 11 3 21 4 40 0.5 41 1 42 5", "0 ELLIPSE 10 1 20 2 11 0 21 4 40 0.25 230 -1",
              "0 LWPOLYLINE 70 1 38 2 10 0 20 0 10 40 20 0 42 -2 10 40 20 20 42 0.001 10 0 20 20",
              "0 POLYLINE 70 9 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 0 0 VERTEX 10 0 20 1 30 1 0 SEQEND"}) {
            const Scene scene = loadEntities(entity).scene;
            QCOMPARE(typesIn(scene).front(), QString(entity).section(' ', 1, 1));
            const Scene back = load(written(scene, "dxf"), "back.dxf").scene;
            CHECK_BELOW(shapeDistance(requireCurve(scene[0].geometry), requireCurve(back[0].geometry)), 1e-9);
            QCOMPARE(requireCurve(back[0].geometry).isClosed(), requireCurve(scene[0].geometry).isClosed());
        }
        CHECK_CONTAINS(written(loadEntities("0 ARC 10 10.1 20 -7 40 3 50 30 51 100").scene, "dxf").simplified(),
                       "10 10.1 20 -7 30 0 40 3 100 AcDbArc 50 30 51 100");
    }

    void theEntityIsJudgedFromTheGeometry() {
        const Scene circle = loadEntities("0 CIRCLE 40 2").scene;
        const auto& chain = circle[0].geometry.as<BezierChain>();
        QCOMPARE(typesIn(sceneOf({toBSpline(chain).shape, raiseDegree(chain), transformed(chain, scaling({2, -1, 1})),
                                  BezierChain(points({{0, 0}, {1, 1}, {3, 3}})),
                                  BezierChain(points({{0, 0}, {4, 4}, {3, 3}}))})),
                 (QStringList{"CIRCLE", "CIRCLE", "ELLIPSE", "LINE", "SPLINE"}));
        SceneState edited{circle, Selection::of(ShapeHandle{0, {Polygon::Bezier, 1}})};
        applyOperation("move", {{"by", Point(1e-6, 0, 0)}}, edited);
        QCOMPARE(typesIn(edited.scene), QStringList{"SPLINE"});
    }

    void randomArcsKeepTheirShapeAnywhere() {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const double offset = trial % 3 == 0 ? 4e6 : 10;
            const QString entity = QString("0 ARC 10 %1 20 %2 40 %3 50 %4 51 %5")
                                       .arg(offset * random.number())
                                       .arg(offset * random.number())
                                       .arg(random.number(1, 50))
                                       .arg(random.integer(0, 179) * 2)
                                       .arg(random.integer(0, 179) * 2 + 1);
            Scene scene = loadEntities(entity.toUtf8()).scene;
            scene.replace(0, transformed(scene[0].geometry, scaling({trial % 2 == 0 ? 1.0 : -1.0, 1, 1})));
            QVERIFY2(typesIn(scene) == QStringList{"ARC"}, qPrintable(entity));
            CHECK_BELOW(shapeDistance(requireCurve(scene[0].geometry),
                                      requireCurve(load(written(scene, "dxf"), "a.dxf").scene[0].geometry)),
                        1e-6);
        }
    }

    void layersColoursAndStatesComeBack() {
        const Scene first = loadFile(TEST_DATA "samples/dxf/layers.dxf").scene;
        QCOMPARE(first.layer("CUT").colour.rgb, 0xff0000U);
        QCOMPARE(first.layer("BEND").lineType, "DASHED");
        QVERIFY(first.layer("OFF").off);
        QVERIFY(first.layer("COLD").frozen);
        QVERIFY(first.dashesOf(first[1]) == (std::vector{10.0, 5.0}));
        QCOMPARE(first[1].layer, "BEND");
        QCOMPARE(first[2].style.stroke->rgb, 0x123456U);
        QVERIFY(first.isHidden(first[3]));
        QVERIFY(first.isHidden(first[4]));
        QVERIFY(first[5].hidden);
        QVERIFY(!first[3].hidden);
        // The insert is on CUT: its block has a line on layer 0, and a BYBLOCK line on BEND.
        QCOMPARE(first[6].layer, "CUT");
        QVERIFY(!first[6].style.stroke);
        QCOMPARE(first[7].layer, "BEND");
        QCOMPARE(first.strokeOf(first[7]).index, 1);
        Scene back = load(written(load(written(first, "spanwise"), "saved.spanwise").scene, "dxf"), "back.dxf").scene;
        back.leftOut = first.leftOut;
        QCOMPARE(written(back, "spanwise"), written(first, "spanwise"));

        Report report;
        QCOMPARE(load(written(first, "csv", &report), "a.csv").scene.size(), first.size() - 3);
        CHECK_CONTAINS(notesIn(report), "3×: a hidden shape");
    }

    void everyCodePage() {
        for (const auto& [page, bytes, name] :
             {std::tuple("ANSI_1251", "\xd0\xe5\xe7", "Рез"), std::tuple("ansi_932", "\x90\xd8\x92\x66", "切断"),
              std::tuple("ANSI_936", "\xcd\xbc", "图"), std::tuple("DOS850", "\x81", "ü"),
              std::tuple("ISO8859-2", "\xa3", "Ł"), std::tuple("ANSI_1252", "\\M+190D8\\U+00E9", "切é")}) {
            const Scene scene = load(dxf(QByteArray("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ") + page +
                                         " 0 ENDSEC 0 SECTION 2 ENTITIES 0 CIRCLE 8 @ 40 1 0 ENDSEC")
                                         .replace("@", bytes),
                                     "in.dxf")
                                    .scene;
            QCOMPARE(scene[0].layer, name);
            QCOMPARE(load(written(scene, "dxf"), "back.dxf").scene[0].layer, name);
        }
    }

    void whatWasMisread() {
        CHECK_BELOW(
            std::abs(arcLength(requireCurve(loadEntities("0 ARC 40 1000000 50 359.997 51 0.003").scene[0].geometry)) -
                     1e6 * 0.006 / 180 * std::numbers::pi),
            1e-6);
        const Loaded negative = loadEntities("0 CIRCLE 40 -2");
        QVERIFY(boxOf(negative.scene).max.x() == 2);
        QVERIFY(notesIn(negative.report).contains("negative radius"));
        const Scene loop = loadEntities("0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1").scene;
        QCOMPARE(continuityAt(requireCurve(loop[0].geometry), 3).label(), "C2");
        QVERIFY(load(written(loop, "dxf"), "back.dxf").scene[0].flaggedClosed);
        CHECK_CONTAINS(notesIn(load(dxf("0 BLOCK 2 B 0 CIRCLE 40 1 0 ENDBLK 0 INSERT 360 3A 2 B 0 SECTION 2 OBJECTS 0 "
                                        "DICTIONARY 5 3A 3 ACAD_FILTER 0 ENDSEC"),
                                    "in.dxf")
                                   .report),
                       "clipping");
    }

    void whatDxfCannotTakeIsSaid() {
        Scene scene;
        scene.add({.layer = "a/b\n0", .style = {.fill = Colour{0xff0000}}}, Random(1).chain(12, 1));
        Report report;
        QCOMPARE(load(written(scene, "dxf", &report), "back.dxf").scene[0].layer, "a_b_0");
        for (const char* note : {"above 11", "a fill", "does not allow"})
            CHECK_CONTAINS(notesIn(report), note);
    }

    void namesBecomeOnesThatCadAccepts() {
        const std::vector<std::pair<std::string, std::string>> names{{"cut, deep", "cut_ deep_2"},
                                                                     {"cut_ deep", "cut_ deep"},
                                                                     {"*top", "_top"},
                                                                     {"Rim", "Rim"},
                                                                     {"rim", "rim_2"},
                                                                     {"0", "0_2"},
                                                                     {" ", "_"},
                                                                     {"a<>/\\\":;?*|,=`", "a_____________"}};
        Scene scene;
        for (const auto& name : names)
            scene.add({.layer = name.first, .style = {.lineType = "*dash,dot"}}, Random(1).chain(1, 1));
        Report report;
        const Scene back = load(written(scene, "dxf", &report), "back.dxf").scene;
        for (Index i = 0; i < back.size(); ++i)
            QCOMPARE(back[i].layer, names[i].second);
        QCOMPARE(back[0].style.lineType, "_dash_dot");
        CHECK_CONTAINS(notesIn(report), R"("*top" to "_top")");
        CHECK_CONTAINS(notesIn(report), R"(takes for another; the layer is renamed ("0" to "0_2", "rim" to "rim_2"))");
    }

    void transparencyStaysWithItsOwner() {
        // An alpha of 102 is 0.4, and one of 51 is 0.2.
        const Loaded loaded = loadWithGhostLayer("0 CIRCLE 8 GHOST 40 1 0 CIRCLE 8 GHOST 40 1 440 33554483");
        QCOMPARE(notesIn(loaded.report), "");
        const QByteArray file = written(loaded.scene, "dxf");
        CHECK_CONTAINS(file.simplified(), "1001 AcCmTransparency 1071 33554534");
        CHECK_CONTAINS(file.simplified(), "440 33554483");
        for (const Scene& scene : {loaded.scene, load(file, "back.dxf").scene}) {
            QCOMPARE(scene.layer("GHOST").opacity, 0.4);
            QCOMPARE(scene[0].style.opacity, 1.0);
            QCOMPARE(scene[1].style.opacity, 0.5);
        }
    }

    void transparencyByBlockIsTheInserts() {
        const QByteArray blocks = "0 BLOCK 2 B 0 CIRCLE 8 OTHER 40 1 440 16777216 0 CIRCLE 8 OTHER 40 1 0 ENDBLK "
                                  "0 BLOCK 2 OUTER 0 INSERT 2 B 440 16777216 0 ENDBLK";
        for (const auto& [insert, opacity] : {std::pair("2 B 440 33554483", 0.2), std::pair("2 B 8 GHOST", 0.4),
                                              std::pair("2 OUTER 440 33554483", 0.2), std::pair("2 B", 1.0)}) {
            const Scene scene = loadWithGhostLayer(QByteArray("0 INSERT ") + insert, blocks).scene;
            QCOMPARE(scene[0].style.opacity, opacity);
            QCOMPARE(scene[1].style.opacity, 1.0);
        }
    }

    void anOpaqueShapeOnATransparentLayerStaysOpaque() {
        const Loaded loaded = loadWithGhostLayer("0 CIRCLE 8 GHOST 40 1 0 CIRCLE 8 GHOST 40 1 440 33554687");
        QCOMPARE(loaded.scene.layer("GHOST").opacity, 1.0);
        QCOMPARE(loaded.scene[0].style.opacity, 0.4);
        QCOMPARE(loaded.scene[1].style.opacity, 1.0);
        CHECK_CONTAINS(notesIn(loaded.report), "transparency");
    }

    void theTransparencyOfLayer0ReachesSvg() {
        Scene scene = sceneOf({Random(1).chain(1, 1)});
        scene.layers[""].opacity = 0.4;
        QCOMPARE(load(written(scene, "dxf"), "back.dxf").scene.layer("").opacity, 0.4);
        QCOMPARE(load(written(scene, "svg"), "back.svg").scene[0].style.opacity, 0.4);
    }

    void nestedGroupsMultiplyTheirOpacities() {
        Scene scene;
        scene.layers = {{"outer", {.opacity = 0.5}}, {"inner", {.parent = "outer", .opacity = 0.4}}};
        scene.add({.layer = "inner"}, Random(1).chain(1, 1));
        QCOMPARE(load(written(scene, "dxf"), "back.dxf").scene.layer("inner").opacity, 0.2);
    }
};

QTEST_GUILESS_MAIN(DxfRoundTripTest)
#include "dxf_round_trip_test.moc"
