#include "tests/support/reference.h"

#include <spanwise/measure.h>

#include <QStringEncoder>

using namespace spanwise;
using namespace spanwise::test;

namespace {

ControlPoints pointsIn(const QByteArray& text) {
    return controlsOf(load(text, "in.csv").scene[0].geometry);
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT
private slots:
    void labelsOnSomePointsDoNotCutTheCurve() {
        for (const char* text :
             {"name,x,y\nLE,0,0\n,1,1\n,2,3\n,3,1\nTE,4,4\n", "label,x,y\na,0,0\n,1,1\npeak,2,3\n,3,1\n,4,4\n",
              "curve,x,y\n1,0,0\n1,1,1\n1,2,3\n1,3,1\n2,4,4\n"})
            QCOMPARE(controlsOf(load(text, "a.csv").scene[0].geometry).size(), 5);
    }

    void dialects_data() {
        QTest::addColumn<QByteArray>("text");
        const auto row = [](const char* name, const QByteArray& text) { QTest::newRow(name) << text; };
        const QString unicode = "Flügel\nx\ty\n0\t0\n1.5\t−2\n30\t0.25\n";
        row("plain", "0,0\n1.5,-2\n30,0.25");
        row("spaced commas", "0, 0\n1.5, -2\n30, 0.25\n");
        row("semicolons", "sep=;\r\nX;Y\r\n0;0\r\n1,5;-2\r\n30;0,25\r\n;\r\n");
        row("quoted decimal commas", "\"0\",\"0\"\n\"1,5\",\"-2\"\n\"30\",\"0,25\"\n");
        row("spaces and decimal commas", "0 0\n1,5 -2\n30 0,25\n");
        row("old Mac lines", "0 0\r1.5 -2\r\r30 0.25\r");
        row("Fortran", "  0.0D+00 0.0E+00\n  .15D+01 -2.\n  3.0d1 +2.5E-01\n");
        row("title with numbers", "NACA 64 010\n0 0\n1.5 -2\n30 0.25\nMeasured in 1987.\n");
        row("reordered, with units", "id,Y (mm),note,X [mm]\n1,0,a,0\n2,-2,\"b,c\",1.5\n3,0.25,,30\n");
        row("header in a comment", "# y x\n0 0\n# the middle\n-2 1.5\n0.25 30 # the end\n");
        row("units under the header", "y,x\nmm,mm\n0,0\n-2,1.5\n0.25,30\n");
        row("numbered rows", "No,East,North\n1,0,0\n2,1.5,-2\n3,30,0.25\n");
        row("a total", "name,x,y\na,0,0\nb,1.5,-2\nc,30,0.25\nTotal,31.5,-1.75\n");
        row("row numbers without a heading", "x y\n1 0 0\n2 1.5 -2\n3 30 0.25\n");
        row("headings of several words", "Time,Position Y,Position X\n5,0,0\n7,-2,1.5\n8,0.25,30\n");
        row("units between spaces", "Point No X mm Y mm\n1 0 0\n2 1.5 -2\n3 30 0.25\n");
        row("an empty z", "x,y,z\n0,0,\n1.5,-2,\n30,0.25,\n");
        row("code", "[0, 0],\n[1.5, -2], \n[30, 0.25]\n");
        row("semicolon ends", "0 0;\n1.5 -2;\n30 0.25;\n");
        row("ditto marks", "0 0 steel\n1.5 -2 \"\n30 0.25 \"\n");
        row("tabs and spaces", "0 0\n1.5\t-2\n30\t0.25\n");
        row("labelled rows", "P1 0 0\nP2 1.5 -2\nP3 30 0.25\n");
        row("a header of numbers", ",0,1\n0,0,0\n1,1.5,-2\n2,30,0.25\n");
        row("the same without row numbers", "0,1\n0.0,0.0\n1.5,-2.0\n30.0,0.25\n");
        row("labelled rows of x and y", "x,0,1.5,30\ny,0,-2,0.25\n");
        row("the same as code", "y: 0 -2 0.25\nx: 0 1.5 30\n");
        row("units in cells", "0 mm,0 mm\n1.5mm,-2 mm\n3 cm,0.25 mm\n");
        row("a blank row by chance", "0,0\n\n1.5,-2\n30,0.25\n");
        row("code page", "Fl\xfcgel\n0;0\n1,5;-2\n30;0,25\n");
        row("UTF-8 mark", "\xef\xbb\xbf" + unicode.toUtf8());
        row("UTF-16", QStringEncoder(QStringEncoder::Utf16BE, QStringEncoder::Flag::WriteBom).encode(unicode));
        row("UTF-16 unmarked", QStringEncoder(QStringEncoder::Utf16LE).encode(unicode));
    }

    void dialects() {
        QFETCH(QByteArray, text);
        QVERIFY(pointsIn(text) == points({{0, 0}, {1.5, -2}, {30, 0.25}}));
    }

    void weightsAndDepth() {
        QVERIFY(pointsIn("W,z,x,y\n1,3,1,2\n2,6,4,5\n") == points({{1, 2, 3}, {4, 5, 6}}, {1, 2}));
    }

    void badRowsAreNamed() {
        CHECK_ERROR(pointsIn("0 0\n1 1\nwhat\n2 2\n"), "line 3: x must be a number");
        CHECK_ERROR(pointsIn("0,0\n1,1\n2,2\n3,x\n"), "line 4: y must be a number");
        CHECK_ERROR(pointsIn("0,0\n1,1,1\n2,2\n3,3\n"), "line 2: the row has 3 numbers");
        CHECK_ERROR(pointsIn("0,0\n1,nan\n2,2\n"), "line 2: \"nan\" is not a finite");
        CHECK_ERROR(pointsIn("0,0\n1,1e999\n2,2\n"), "line 2");
        CHECK_ERROR(pointsIn("x,y\n0,0\n#N/A,1\n2,2\n"), "line 3");
        CHECK_ERROR(pointsIn("0.5;0\n1,234;2\n2;2\n"), "line 2: \"1,234\" has another decimal mark");
        CHECK_ERROR(pointsIn("x,y,w\n0,0,1\n1,1,-1\n"), "line 3: a weight must be positive");
        CHECK_ERROR(pointsIn("x,y\nn/a,0\n1,1\n2,2\n"), "line 2: x must be a number");
        CHECK_ERROR(pointsIn("x,y\n0,5,1,5\n1,5,2,5\n"), "the header names 2 columns");
        CHECK_ERROR(pointsIn("1 0\n0 0\n0.50000-0.05000\n"), "line 3");
        CHECK_ERROR(pointsIn("just words\n"), "no row has two numbers");
    }

    void doubtsAreReported() {
        CHECK_CONTAINS(notesIn(load("0\t0\n1,250\t2\n3,500\t2\n", "in.txt").report), "not a thousands separator");
        CHECK_CONTAINS(notesIn(load("1.0 ....\n0 0\n1 1\n", "in.dat").report), "text before the points (line 1)");
    }

    void severalCurvesStayApart() {
        for (const char* text : {"curve,x,y\n1,0,0\n1,1,1\n2,10,10\n2,11,11\n",
                                 "x;y;Part No\n0;0;a\n1;1;\n10;10;b\n11;11;\n", "0 0\n1 1\n\n10 10\n11 11\n"}) {
            const Loaded loaded = load(text, "in.csv");
            QVERIFY2(loaded.scene.size() == 2, text);
            QVERIFY2(controlsOf(loaded.scene[1].geometry) == points({{10, 10}, {11, 11}}), text);
            CHECK_CONTAINS(notesIn(loaded.report), "a new");
        }
        CHECK_CONTAINS(notesIn(load("1,10,20\n2,11,25\n3,14,26\n", "in.csv").report), "may number the rows");
    }

    void unitsComeFromHeadersAndCells() {
        for (const char* text :
             {"X (in),Y (in)\n0,0\n1,1\n", "x_in;y_in\n0;0\n1;1\n", "x,y\ninch,inch\n0,0\n1,1\n",
              "x [in] y [in]\n0 0\n1 1\n", "0 in 0 in\n1 in 1 in\n", "x (in),y (mm)\n0,0\n1,25.4\n"}) {
            const Scene scene = load(text, "in.csv").scene;
            QVERIFY2(scene.units == "in", text);
            QVERIFY2(pointDistance(controlsOf(scene[0].geometry), points({{0, 0}, {1, 1}})) < 1e-15, text);
        }
    }

    void anAirfoilIsKnownAndNamed() {
        QByteArray text = "NACA 0012 by formula\n";
        for (int i = 0; i <= 20; ++i)
            text += QByteArray::number(0.5 + std::cos(i * 0.31415926) / 2) + ' ' +
                    QByteArray::number(0.06 * std::sin(i * 0.31415926)) + '\n';
        const Loaded loaded = load(text, "in.dat");
        QVERIFY(loaded.table->airfoil);
        QCOMPARE(loaded.scene[0].name, "NACA 0012 by formula");
        QVERIFY(!load("A title\n0 0\n1 1\n2 0\n", "in.dat").table->airfoil);
    }

    void oldNacaTables_data() {
        QTest::addColumn<QByteArray>("text");
        const auto row = [](const char* name, const QByteArray& text) { QTest::newRow(name) << text; };
        row("dots", "100 ......\n100 (0.13)\n30 8\n0 ......\n0 0\n30 -4\n100 (-0.13)\n100 ......\n");
        row("dashes", "NACA 64(2)-415\n100 ---\n100 (.13)\n30 8\n0 -\n0 0\n30 -4\n100 -(.13)\n100 —\n");
        row("spaced", "100 . . . .\n100 ( 0.13 )\n30 8\n0 - - -\n0 0\n30 -4\n100(−0.13)\n");
        row("commas", "x,y\n100,…\n100,(0.13)\n30,8\n0,0\n30,-4\n100,(-0.13)\n...,...\n");
        row("decimal commas", "100;(0,13)\r\n30;8\r\n0;..\r\n0;0\r\n30;-4\r\n(100);(-0,13)\r\n");
        row("Lednicer", "Wing\n4. 3.\n\n0 ....\n0 0\n30 8\n100 (0.13)\n\n0 0\n30 -4\n100 (-0.13)\n");
        row("one station for both sides",
            "NACA 2412\nStation Upper Lower\n0 .... 0\n30 8 -4\n100 (.13) (-.13)\n100 .... ....\n"
            "L.E. radius: 1.58\n");
        row("a station for each",
            "Upper surface,,Lower surface,\nStation,Ordinate,Station,Ordinate\n0,0,0,0\n15,--,15,--\n"
            "30,8,30,-4\n100,0.13,100,-0.13\n");
    }

    void oldNacaTables() {
        QFETCH(QByteArray, text);
        const Loaded loaded = load(text, "in.dat");
        QCOMPARE(loaded.scene.size(), 1);
        QVERIFY(controlsOf(loaded.scene[0].geometry) == points({{100, 0.13}, {30, 8}, {0, 0}, {30, -4}, {100, -0.13}}));
        CHECK_CONTAINS(notesIn(loaded.report), "no ordinate");
    }

    void pointsInSpaceAreNoUpperAndLowerSurface() {
        QVERIFY(pointsIn("NACA 0012, upper side; the lower is its mirror\nx y z\n0 0 5\n.3 .06 5\n.7 .04 5\n1 0 5\n") ==
                points({{0, 0, 5}, {.3, .06, 5}, {.7, .04, 5}, {1, 0, 5}}));
        QVERIFY(pointsIn("# Upper and lower arm\n0,0,0\n25,10,4\n75,10,12\n100,0,16\n") ==
                points({{0, 0, 0}, {25, 10, 4}, {75, 10, 12}, {100, 0, 16}}));
    }

    void anEndRowLeftInPerCentIsSkipped() {
        const Loaded loaded = load("1 (.001)\n.3 .08\n0 0\n.3 -.04\n1 (-.001)\n100.00 0\n", "in.dat");
        QCOMPARE(boxOf(loaded.scene).max.x(), 1.0);
        CHECK_CONTAINS(notesIn(loaded.report), "chord is 1 (line 6)");
    }

    void bracketsAndDashesElsewhereAreRefused() {
        CHECK_ERROR(pointsIn("1,0\n.3,.08\n0,0\n.3,(.04)\n1,0\n"), "line 4: y must be a number");
        CHECK_ERROR(pointsIn("0,0\n1,-2\n2,(3)\n3,1\n4,4\n"), "line 3: y must be a number");
        CHECK_ERROR(pointsIn("0,0\n1,2\n2,-\n3,1\n4,4\n"), "line 3: y must be a number");
        CHECK_ERROR(pointsIn("1 ....\n1 (.001)\n.3 .08\n0 0\n.3 what\n.5 -.04\n1 0\n"), "line 5: y must be a number");
    }

    void thousandsSeparatorsThatLeaveNoDoubt() {
        for (const char* text :
             {"0.5,0\n\"1,234.5\",1\n", "0,5;0\n1.234,5;1\n", "0,5;0\n1\u00a0234,5;1\n", "0.5;0\n1'234.5;1\n"})
            QVERIFY2(pointsIn(text) == points({{0.5, 0}, {1234.5, 1}}), text);
        QVERIFY(pointsIn("0,0.5\n1,234.5\n") == points({{0, 0.5}, {1, 234.5}}));
        CHECK_ERROR(pointsIn("1,234.5;0\n2,345;1\n"), "another decimal mark");
    }

    void aTableOfShapesMayBeFencedAndRetitled() {
        const Scene roof = sceneOf({BSplineSurface(points({{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}}),
                                                   KnotVector::clamped(1, 2), KnotVector::clamped(1, 2))});
        QVERIFY(sameContent(
            load("```csv\n" + written(roof, "csv").replace("degree_v", "Degree V") + "```\n", "in.csv").scene, roof));
    }

    void lednicerAirfoils() {
        QVERIFY(pointsIn("Wing\n3. 3.\n\n0 0\n.5 .1\n1 0\n\n0 0\n.5 -.1\n1 0\n") ==
                points({{1, 0}, {0.5, 0.1}, {0, 0}, {0.5, -0.1}, {1, 0}}));
        QCOMPARE(pointsIn("4. 3.\n0 0\n-.001 .01\n.5 .1\n1 0\n0 0\n.5 -.1\n.9 0\n").size(), 6);
        QCOMPARE(pointsIn("20 32 C AIRFOIL\n1 0\n.5 .1\n0 0\n.5 -.1\n1 0\n").size(), 5);
        QCOMPARE(pointsIn("3 3\n0 0\n1 1\n2 0\n3 1\n4 0\n5 1\n").size(), 7);
    }

    void meanings() {
        const QByteArray text = "0,0\n1,2\n2,0\n3,2\n4,0\n";
        using enum TableOptions::Meaning;
        QCOMPARE(requireCurve(load(text, "in.csv", {Bezier, 2}).scene[0].geometry).pieceCount(), 2);
        CHECK_ERROR(load(text, "in.csv", {Bezier}), "degree 4 would make them one piece");
        CHECK_ERROR(load(text, "in.csv", {BSpline, 5}), "needs at least 6 points");
        QVERIFY(requireCurve(load(text, "in.csv", {BSpline, 2, Ends::Periodic}).scene[0].geometry).isClosed());
        CHECK_BELOW(DistanceTo(requireCurve(load(text, "in.csv", {Through}).scene[0].geometry))({3, 2, 0}), 1e-9);
    }

    void namesNeverBecomeFormulas() {
        Scene scene;
        scene.add({"=SUM(A1)"}, BezierChain(points({{0, 0}, {1, 1}})));
        QCOMPARE(written(scene, "csv"),
                 "shape,piece,point,x,y,type,name\n0,0,0,0,0,bezier,\"'=SUM(A1)\"\n0,0,1,1,1,,\n");
    }
};

QTEST_GUILESS_MAIN(TableTest)
#include "table_test.moc"
