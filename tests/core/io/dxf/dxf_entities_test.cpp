#include "tests/support/dxf_groups.h"

#include <spanwise/measure.h>

#include <QtEndian>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;
using std::numbers::pi;

namespace {

constexpr const char* unitLine = "0 BLOCK 2 Tick 10 1 20 0 0 LINE 10 1 20 0 11 2 21 0 0 ENDBLK ";

Point startOf(const Scene& scene, Index shape = 0) {
    return evaluate(requireCurve(scene[shape].geometry), {});
}

Point endOf(const Scene& scene, Index shape = 0) {
    const CurveView curve = requireCurve(scene[shape].geometry);
    return evaluate(curve, {curve.pieceCount() - 1, 1});
}

double lengthOf(const QByteArray& entity) {
    return arcLength(requireCurve(loadEntities(entity).scene[0].geometry));
}

} // namespace

class DxfEntitiesTest : public QObject {
    Q_OBJECT
private slots:
    void arcsAreExact() {
        CHECK_BELOW(std::abs(lengthOf("0 CIRCLE 10 5 20 5 40 2") - 4 * pi), 1e-10);
        CHECK_BELOW(std::abs(lengthOf("0 ARC 40 2 50 350 51 100") - 2 * pi * 110 / 180), 1e-10);
        CHECK_BELOW(std::abs(lengthOf("0 ARC 40 1 50 -90 51 270") - 2 * pi), 1e-10);
        CHECK_BELOW(std::abs(lengthOf("0 ELLIPSE 11 0 21 3 40 1 41 0 42 6.283186") - 6 * pi), 1e-10);
        CHECK_BELOW(std::abs(lengthOf("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0") - pi - 2), 1e-10);
        const Scene bulged =
            loadEntities("0 POLYLINE 30 7 0 VERTEX 10 0 20 0 42 1 0 VERTEX 70 16 10 9 20 9 0 VERTEX 10 2 20 0 0 SEQEND")
                .scene;
        CHECK_BELOW((evaluate(requireCurve(bulged[0].geometry), {0, 1}) - Point(1, -1, 7)).norm(), 1e-15);
    }

    void objectCoordinates() {
        const Scene mirrored = loadEntities("0 ARC 10 5 20 0 40 1 50 0 51 90 230 -1").scene;
        QVERIFY(startOf(mirrored) == Point(-6, 0, 0));
        QVERIFY(endOf(mirrored) == Point(-5, 1, 0));
        QVERIFY(startOf(loadEntities("0 CIRCLE 10 1 20 2 30 3 40 1 210 1 220 0 230 0").scene) == Point(3, 2, 2));
        CHECK_BELOW((endOf(loadEntities("0 ELLIPSE 10 5 11 2 40 0.5 41 0 42 1.5707963267948966 230 -1").scene) -
                     Point(5, -1, 0))
                        .norm(),
                    1e-15);
    }

    void insertsNestMirrorAndRepeat() {
        const Scene array = loadEntities("0 INSERT 2 TICK 10 10 20 0 41 -2 50 90 70 2 44 5 71 3 45 1", unitLine).scene;
        QCOMPARE(array.size(), 6);
        QVERIFY(startOf(array, 5) == Point(8, 5, 0));
        QVERIFY(endOf(array, 5) == Point(8, 3, 0));
        const Scene nested = loadEntities("0 INSERT 2 Outer 20 1 50 180",
                                          QByteArray("0 BLOCK 2 Outer 0 INSERT 2 Tick 10 3 0 ENDBLK ") + unitLine)
                                 .scene;
        QVERIFY(endOf(nested) == Point(-4, 1, 0));
    }

    void whatIsLeftOutIsReported() {
        const Loaded loaded = loadEntities(
            "0 HATCH 0 HATCH 0 CIRCLE 67 1 40 1 0 INSERT 2 none 0 POLYLINE 70 64 0 SEQEND 0 CIRCLE 8 Holes 40 1");
        QCOMPARE(loaded.scene[0].name, "Holes");
        for (const char* note : {"2×: an entity of type \"HATCH\"", "paper space", "no block \"none\"", "mesh"})
            CHECK_CONTAINS(notesIn(loaded.report), note);
        CHECK_CONTAINS(
            notesIn(load(dxf("0 SECTION 2 ENTITIES 0 CIRCLE 40 1 0 LWPOLYLINE 10 0 20 0 10 1 20 1"), "cut.dxf").report),
            "cut off");
    }

    void oddButRealFiles() {
        CHECK_BELOW(std::abs(lengthOf("0 ARC 40 1 50 0 51 360.000001") - 2 * pi), 1e-10);
        QCOMPARE(startOf(loadEntities("0 CIRCLE 38 5 10 0 20 0 40 1").scene).z(), 5.0);
        CHECK_ERROR(loadEntities("0 LWPOLYLINE 90 3 10 0 20 0 10 1 20 1"), "declares 3 vertices");
        QCOMPARE(load(dxf("9 $INSUNITS 999 1 70 4 0 ENDSEC 0 CIRCLE 40 1 0 LINE 10"), "in.dxf").scene.units, "mm");
        QCOMPARE(
            load(dxf("0 SECTION 2 HEADER 0 BLOCK 2 a 0 ENDBLK 0 INSERT 2 Ä 0 BLOCK 2 ä 0 CIRCLE 40 1 0 ENDBLK 0 EOF"),
                 "in.dxf")
                .scene.size(),
            1);
    }

    void limitsAreQuickRefusals() {
        CHECK_ERROR(loadEntities("0 INSERT 2 A", "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK"),
                    "inserts itself");
        CHECK_ERROR(loadEntities("0 INSERT 2 Tick 70 32767 71 32767 44 1 45 1", unitLine), "five million");
        const auto tower = [](int height, int copies) {
            QByteArray blocks = "0 BLOCK 2 0 0 CIRCLE 40 1 0 ENDBLK ";
            for (int level = 1; level <= height; ++level)
                blocks += "0 BLOCK 2 " + QByteArray::number(level) +
                          (" 0 INSERT 2 " + QByteArray::number(level - 1)).repeated(copies) + " 0 ENDBLK ";
            return loadEntities("0 INSERT 2 " + QByteArray::number(height), blocks);
        };
        CHECK_ERROR(tower(60, 2), "five million");
        CHECK_ERROR(tower(5000, 1), "limit of 256");
        QCOMPARE(tower(200, 1).scene.size(), 1);
    }

    void binaryFilesOfBothCodeWidths() {
        for (const int width : {1, 2}) {
            QByteArray file("AutoCAD Binary DXF\r\n\x1a\0", 22);
            const auto add = [&](char code, const QByteArray& value) {
                file += QByteArray(1, code).leftJustified(width, 0) + value;
            };
            QByteArray radius(8, 0);
            qToLittleEndian(2.5, radius.data());
            add(0, QByteArray("SECTION", 8));
            add(2, QByteArray("ENTITIES", 9));
            add(0, QByteArray("CIRCLE", 7));
            add(62, QByteArray(2, 1));
            add(40, radius);
            add(0, QByteArray("EOF", 4));
            QVERIFY(startOf(load(file, "in.dxf").scene) == Point(2.5, 0, 0));
            CHECK_ERROR(load(file.chopped(9), "in.dxf"), "cut off");
        }
    }
};

QTEST_GUILESS_MAIN(DxfEntitiesTest)
#include "dxf_entities_test.moc"
