#include "core/io/text/json_values.h"
#include "tests/support/reference.h"

#include <QTemporaryDir>

using namespace spanwise;
using namespace spanwise::test;

namespace {

Loaded loadShape(const QByteArray& shape) {
    return load(R"({"format": "spanwise", "version": 1, "shapes": [)" + shape + "]}", "in.json");
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT
private slots:
    void versionOneOpensWholeAndSavesTheSame() {
        const QString path = TEST_DATA "version-1.spanwise";
        const Loaded loaded = loadFile(path);
        QVERIFY(loaded.complete);
        QVERIFY(loaded.scene[1].geometry.as<BSpline>().controls() ==
                points({{0, 0, 1}, {1, 2, 2}, {3, 0, 3}}, {1, 2, 0.5}));
        QCOMPARE(loaded.scene[3].name, "lens \"ü\"");
        QCOMPARE(written(loaded.scene, "spanwise"), readBytes(path));
    }

    void versionOneKeepsLayersAndPaint() {
        const QString path = TEST_DATA "version-1-attributes.spanwise";
        const Loaded loaded = loadFile(path);
        QVERIFY(loaded.complete);
        QVERIFY(loaded.scene.page.has_value());
        QVERIFY(!loaded.scene.lineTypes.empty());
        QCOMPARE(written(loaded.scene, "spanwise"), readBytes(path));
    }

    void everyFormatOfOursReadsBackBitForBit() {
        Random random(1);
        Scene scene = loadFile(TEST_DATA "version-1.spanwise").scene;
        for (int i = 0; i < 40; ++i)
            scene.add({std::array{"", "=1+1", "a,\"b\"\n;c\t", "'x", "-0", " é "}[i % 6]},
                      i % 4 == 0 ? Geometry(random.chain(1 + i % 5, 3, i % 8 == 0, i % 3 == 0))
                                 : random.spline(1 + i % 5));
        scene.add({"extremes"}, BezierChain(points({{5e-324, 1.7976931348623157e308},
                                                    {-0.0, 9007199254740993.0},
                                                    {1e22, -1e-300},
                                                    {9223372036854775808.0, 123456789012345683968.0}})));
        for (const char* format : {"json", "csv", "tsv"})
            QCOMPARE(written(load(written(scene, format), QString("again.") + format).scene, "json"),
                     written(scene, "json"));
    }

    void aGapThatTheFirstReleaseCouldSaveIsClosed() {
        const QByteArray pieces =
            R"({"type": "bezier", "pieces": [{"points": [[0,0],[2,0]]}, {"points": [[2.000001,0],[4,0]]}]})";
        const Loaded loaded = loadShape(pieces);
        QVERIFY(controlsOf(loaded.scene[0].geometry) == points({{0, 0}, {2, 0}, {2, 0}, {4, 0}}));
        CHECK_CONTAINS(notesIn(loaded.report), "gap");
        CHECK_ERROR(loadShape(QByteArray(pieces).replace("2.000001", "2.1")), "piece 1 starts 0.1 away");
    }

    void errorsNameTheFileThePlaceAndTheCause() {
        CHECK_ERROR(
            loadShape(
                R"({"type": "bspline", "name": "a", "degree": 1, "points": [[0,0],[1,"x"]], "knots": "clamped"})"),
            R"(in.json: shape 0 ("a"): y of point 1 must be a number, but is the text "x")");
        CHECK_ERROR(loadShape(R"({"type": "bspline", "degree": 1.5, "points": [[0,0],[1,1]], "knots": "clamped"})"),
                    "degree must be a whole number");
        CHECK_ERROR(loadShape(R"({"type": "bezier", "pieces": [{"points": [[0,0],[1,1]]}, {"points": [[1,1]]}]})"),
                    "piece 1: a piece needs at least 2");
        CHECK_ERROR(loadShape(R"({"type": "spiral"})"), "\"spiral\" is unknown");
        CHECK_ERROR(load("{\n\"format\": \"spanwise\",\n\"version\" 1}", "in.json"), "in.json: line 3");
        CHECK_ERROR(load(R"({"format": "spanwise", "version": 2})", "in.json"), "version 2");
        CHECK_ERROR(load(QByteArray(300, '['), "in.json"), "limit of 256");
    }

    void anUnknownKeyIsReportedAndProtectsItsFile() {
        const Loaded loaded =
            loadShape(R"({"type": "bezier", "pieces": [{"points": [[0,0],[1,1]], "wieghts": [1,2]}]})");
        CHECK_CONTAINS(notesIn(loaded.report), "wieghts");
        QVERIFY(!loaded.complete);
    }

    void aKeyGivenTwiceIsReportedAndProtectsItsFile() {
        const QByteArray shape =
            QByteArray(R"({"type": "bezier", "pieces": [{"points": [[0,0],[1,1]],|"KEY" : [[5,5],[9,9]]}]})")
                .replace('|', "\r\n");
        for (const char* key : {"points", "p\\u006fints"}) {
            const Loaded loaded = loadShape(QByteArray(shape).replace("KEY", key));
            CHECK_CONTAINS(notesIn(loaded.report), R"("points" is given twice, and its last value counts (line 2))");
            QVERIFY(controlsOf(loaded.scene[0].geometry) == points({{5, 5}, {9, 9}}));
            QVERIFY(!loaded.complete);
        }
    }

    void onlyKeysOfOneObjectCanRepeat() {
        QByteArray text = R"({"a": {"a": "a", "b": [{"a": 1}, {"a": 2}]}, "b": "'b': 1", "A": 1})";
        QCOMPARE(parseJsonObject(text.replace('\'', "\\\"")).size(), 3);
        CHECK_ERROR(parseJsonObject("{\"a\": {\"b\": 1},\n\n\"a\": 2}"), R"(line 3: the key "a" is given twice)");
    }

    void aSyntaxErrorShowsWhatStandsThere() { CHECK_ERROR(parseJsonObject("{\"a\":\n[NaN]\n}"), R"(near "[NaN]")"); }

    void aFailedWriteLeavesTheOldFile() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("kept.json");
        writeBytes(path, "old");
        Progress progress;
        CHECK_ERROR(exportFile(path, sceneOf({Random(2).chain(25, 1)}), {.form = Form::Uniform}, progress),
                    "kept.json");
        QCOMPARE(readBytes(path), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files).size(), 1);
        CHECK_ERROR(writeBytes("/dev/full", "x"), "No space left");
    }
};

QTEST_GUILESS_MAIN(DocumentTest)
#include "document_test.moc"
