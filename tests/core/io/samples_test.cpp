#include "tests/fuzz/exercise.h"
#include "tests/support/reference.h"

#include <spanwise/convert.h>

#include <QDirIterator>

#include <clocale>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QStringList filesUnder(const QString& folder) {
    QStringList paths;
    for (QDirIterator files(folder, QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
        paths.append(files.next());
    return paths;
}

} // namespace

class SamplesTest : public QObject {
    Q_OBJECT
private slots:
    void whatTheFuzzersFoundStaysFixed() {
        const QStringList paths = filesUnder(TEST_DATA "samples") + filesUnder(TEST_DATA "fuzzed");
        QVERIFY(paths.size() >= 6);
        for (const QString& path : paths)
            QVERIFY2(exerciseReader(readBytes(path), qPrintable(QFileInfo(path).dir().dirName())), qPrintable(path));
    }

    void aDecimalCommaLocaleChangesNothing() {
        const auto convertAll = [] {
            QByteArray all;
            for (const QString& path : filesUnder(TEST_DATA "samples"))
                for (const Format& format : formats())
                    if (format.write && format.id != "obj")
                        all += errorOf([&] { all += written(loadFile(path).scene, format.id.data()); }).toUtf8();
            return all;
        };
        const QByteArray plain = convertAll();
        QLocale::setDefault(QLocale::German);
        // The C library's part is tried where the locale is installed.
        std::setlocale(LC_ALL, "de_DE.UTF-8");
        const QByteArray german = convertAll();
        std::setlocale(LC_ALL, "C.UTF-8");
        QLocale::setDefault(QLocale::c());
        QVERIFY(german == plain);
        QVERIFY(plain.contains("1234.5"));
    }

    void aCancelledJobLeavesNothing() {
        const QTemporaryDir folder;
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, exportFile(folder.filePath("out.csv"), sceneOf({Random(1).spline(3)}),
                                                       {formatNamed("csv")}, progress));
        QVERIFY(QDir(folder.path()).isEmpty());
        for (const QString& path : filesUnder(TEST_DATA "samples"))
            QVERIFY_THROWS_EXCEPTION(Cancelled, loadBytes(readBytes(path), path, {}, progress));
    }

    void exchangeFormatsKeepShapesNamesAndUnits() {
        Random random(2);
        Scene scene{{"in"}, {}};
        for (int i = 0; i < 24; ++i)
            scene.add({std::array{"0\nEOF", "é ^J \\U+0041 漢", "<a & \"b\">]]>"}[i % 3]},
                      i % 4 == 0 ? Geometry(random.chain(3, 3, i % 8 == 0, i % 3 == 0)) : random.spline(1 + i % 5));
        for (const auto& [format, name] :
             {std::pair("dxf", "a.dxf"), std::pair("geomdl", "a.json"), std::pair("svg", "a.svg")}) {
            const Scene back = load(written(scene, format), name).scene;
            QCOMPARE(back.size(), scene.size());
            QCOMPARE(back.units, format == std::string("geomdl") ? "" : "in");
            for (Index i = 0; i < scene.size(); ++i) {
                QCOMPARE(back[i].name, scene[i].name);
                const bool drawing = format == std::string("svg");
                const Geometry plan =
                    transformed(scene[i].geometry,
                                Affine(Eigen::Vector3d(1, 1, drawing ? 0 : 1).asDiagonal() * Affine::Identity()));
                const CurveView sent = requireCurve(plan);
                const CurveView read = requireCurve(back[i].geometry);
                // A polyline is written without weights, so it keeps its shape but not its parameters.
                if (drawing || sent.degree(0) == 1)
                    CHECK_BELOW(shapeDistance(sent, read), drawing ? 4e-4 : 1e-8);
                else
                    CHECK_BELOW(pieceDistance(sent, read), 1e-12);
            }
        }
    }

    void twoStagesShareOneTolerance() {
        Points wave(80, 2);
        for (int i = 0; i < 80; ++i)
            wave.row(i) << i / 8.0, std::sin(i / 8.0);
        const BezierChain chain = toBezier({wave, KnotVector::clamped(5, 80)}).front();
        for (const double tolerance : {0.1, 0.03, 0.01}) {
            Report report;
            const Scene back =
                load(exportBytes(sceneOf({chain}), {formatNamed("svg"), Form::BSpline, tolerance}, report), "a.svg")
                    .scene;
            CHECK_BELOW(report.deviation(), tolerance);
            CHECK_BELOW(shapeDistance(chain, requireCurve(back[0].geometry)), report.deviation());
        }
    }

    void aTikzFileIsOnlyThePicture() {
        const QTemporaryDir folder;
        Progress progress;
        for (const char* name : {"a.tikz", "a.tex"}) {
            exportFile(folder.filePath(name), sceneOf({Random(1).chain(3, 1)}), {formatNamed("tikz")}, progress);
            QCOMPARE(readBytes(folder.filePath(name)).contains("{document}"), name == std::string("a.tex"));
        }
    }

    void aRectangleWithNormalsIsRead() {
        const Scene scene =
            load("Group 1 lid #3\n10 1 1 0 0\n0 0 0 0 1 0 1 0 0 1 1 1\n0 0 1\n4 1 0 0 0 0 1 0 1 0 0 1 1 2", "in.bv")
                .scene;
        QCOMPARE(scene.size(), 2);
        QCOMPARE(scene[0].name, "lid");
        QVERIFY(controlsOf(scene[0].geometry).point(3) == Point(1, 1, 1));
    }

    void sourceCodeKeepsNamesInComments() {
        Scene scene;
        scene.add({"x\nboom()\\"}, BezierChain(points({{0, 0.5}, {1e21, 2}})));
        for (const char* format : {"numpy", "matlab", "eigen"}) {
            CHECK_CONTAINS(written(scene, format), R"(bezier: "x\nboom()\\")");
            CHECK_CONTAINS(written(scene, format), "0, 0.5");
        }
    }
};

QTEST_GUILESS_MAIN(SamplesTest)
#include "samples_test.moc"
