#include "core/operations/operation.h"
#include "tests/support/reference.h"

#include <spanwise/measure.h>

#include <QStringEncoder>

#include <numbers>

using namespace spanwise;
using namespace spanwise::test;

namespace {

Loaded loadBody(const QByteArray& body) {
    return load("<svg viewBox='0 0 200 100'>" + body + "</svg>", "in.svg");
}

ControlPoints pathPoints(const QByteArray& data, Index shape = 0) {
    return controlsOf(loadBody("<path d='" + data + "'/>").scene[shape].geometry);
}

Point firstPoint(const QByteArray& body) {
    return controlsOf(loadBody(body).scene[0].geometry).point(0);
}

/// An element with the id "g0", used 10,000 times, each time at another scale.
QByteArray usedOften(const QByteArray& element) {
    QByteArray body = "<defs>" + element;
    for (int level = 1; level <= 4; ++level) {
        body += "<g id='g" + QByteArray::number(level) + "'>";
        for (int copy = 1; copy <= 10; ++copy)
            body += QString("<use href='#g%1' transform='scale(%2)'/>").arg(level - 1).arg(copy).toUtf8();
        body += "</g>";
    }
    return body + "</defs><use href='#g4'/>";
}

Loaded loadTitled(const QByteArray& encoding, const QByteArray& title) {
    return load("<?xml version='1.0' encoding='" + encoding + "'?>\n<svg><circle r='1'><title>" + title +
                    "</title></circle></svg>",
                "in.svg");
}

} // namespace

class SvgTest : public QObject {
    Q_OBJECT
private slots:
    void theGrammar() {
        QVERIFY(pathPoints("m40.5.5-1e1+2,1 0") == points({{40.5, -0.5}, {30.5, -2.5}, {30.5, -2.5}, {31.5, -2.5}}));
        QVERIFY(pathPoints("M0 0Q1 1 2 0T4 0S5 1 6 0s1 1 2 0") == points({{0, 0},
                                                                          {1, -1},
                                                                          {2, 0},
                                                                          {2, 0},
                                                                          {3, 1},
                                                                          {4, 0},
                                                                          {4, 0},
                                                                          {4, 0},
                                                                          {5, -1},
                                                                          {6, 0},
                                                                          {6, 0},
                                                                          {7, 1},
                                                                          {7, -1},
                                                                          {8, 0}}));
        QVERIFY(pathPoints("M1 1H3V2zl1 1", 1) == points({{1, -1}, {2, -2}}));
        QVERIFY(pathPoints("M0 0a0 5 0 0 0 2,0") == points({{0, 0}, {2, 0}}));
    }

    void arcsTakeTheRightWayRound() {
        // From (0, 0) to (25, 25) with radius 25, the centre is (0, 25) or (25, 0).
        for (const auto& [flags, through, quarters] :
             {std::tuple("00", Point(10, -20, 0), 1), std::tuple("01", Point(20, -10, 0), 1),
              std::tuple("10", Point(-25, -25, 0), 3), std::tuple("11", Point(50, 0, 0), 3)}) {
            const Scene scene = loadBody(QByteArray("<path d='M0 0a25 25 0 ") + flags + "25,25'/>").scene;
            CHECK_BELOW(DistanceTo(requireCurve(scene[0].geometry))(through), 1e-9);
            CHECK_BELOW(std::abs(arcLength(requireCurve(scene[0].geometry)) - quarters * 12.5 * std::numbers::pi),
                        1e-9);
        }
        const Scene grown = loadBody("<path d='M0 0A1 .5 90 0 1 0 20'/>").scene;
        CHECK_BELOW(DistanceTo(requireCurve(grown[0].geometry))({5, -10, 0}), 1e-9);
    }

    void aPathIsKeptUpToItsError() {
        const Loaded loaded = loadBody("\n<path d='M0 0L1 1 2 L5 5'/>");
        QCOMPARE(controlsOf(loaded.scene[0].geometry).size(), 2);
        CHECK_CONTAINS(notesIn(loaded.report), "kept up to its error: a finite number must stand at \"L5 5\" (line 2)");
    }

    void shapesUnitsAndTransforms() {
        const Scene rounded = loadBody("<rect width='10' height='4' ry='1'/>").scene;
        CHECK_BELOW(std::abs(arcLength(requireCurve(rounded[0].geometry)) - 20 - 2 * std::numbers::pi), 1e-10);
        QVERIFY(firstPoint("<line x1='50%' y1='1in'/>") == Point(100, -96, 0));
        // A radius in percent refers to the root mean square of the viewport's sides, 200 and 100.
        QCOMPARE(firstPoint("<circle r='10%'/>").x(), std::sqrt(250));
        QVERIFY(firstPoint("<g transform='translate(10)scale(2,3)'><line x1='1' transform='rotate(90)'/></g>") ==
                Point(10, -3, 0));
        QVERIFY(firstPoint("<symbol id='s' viewBox='0 0 2 2'><line x1='1' y1='2'/></symbol><use href='#s' x='5' "
                           "width='40' height='20'/>") == Point(25, -20, 0));
    }

    void onlyWhatIsDrawn() {
        const Loaded loaded =
            loadBody("<style>.a{display:none} #b{display:inline}</style><defs><line x2='1'/></defs><clipPath><line "
                     "x2='1'/></clipPath>"
                     "<line x2='1' class='z a'/><g style='display: none'><line x2='1'/></g><use href='other.svg#x'/>"
                     "<g visibility='hidden'><line x2='1'/><line id='b' class='a' stroke='red' x2='1' "
                     "visibility='visible'/></g>");
        QCOMPARE(loaded.scene.size(), 2);
        QVERIFY(loaded.scene[0].hidden);
        QVERIFY(!loaded.scene[1].hidden);
        QCOMPARE(loaded.scene[1].name, "b");
        CHECK_CONTAINS(notesIn(loaded.report), "not in this file");
    }

    void oddButRealFiles() {
        QCOMPARE(load("<n:svg xmlns:n='http://www.w3.org/2000/svg'><n:circle r='1'/></n:svg>", "in.svg").scene.size(),
                 1);
        QCOMPARE(loadBody("<style>@media print{.a{fill:red}.b{display:none}}</style><switch><defs/><circle class='b' "
                          "r='1'/></switch>")
                     .scene.size(),
                 1);
        CHECK_BELOW((pathPoints("M0 0A1e12 1e12 0 0 1 10 2").point(1) - Point(5, -1, 0)).norm(), 1e-9);
    }

    void physicalSizesGiveTrueLengths() {
        const auto square = [](const QByteArray& root, const char* side = "50") {
            const Scene scene =
                load("<svg " + root + "><rect width='" + side + "' height='" + side + "'/></svg>", "in.svg").scene;
            const Box box = boxOf(scene);
            return QString("%1 %2 %3")
                .arg(box.max.x() - box.min.x(), 0, 'g', 12)
                .arg(box.max.y() - box.min.y(), 0, 'g', 12)
                .arg(scene.units.c_str());
        };
        QCOMPARE(square("width='100mm' height='100mm' viewBox='0 0 1000 1000'"), "5 5 mm");
        QCOMPARE(square("width='100mm' height='50mm' viewBox='0 0 100 100'"), "25 25 mm");
        QCOMPARE(square("width='100mm' height='50mm' viewBox='0 0 100 100' preserveAspectRatio='xMinYMin slice'"),
                 "50 50 mm");
        QCOMPARE(square("width='10cm' height='1in'", "20mm"), "2 2 cm");
        QCOMPARE(square("height='144pt' viewBox='0 0 100 100'"), "1 1 in");
        QCOMPARE(square("width='200' height='100' viewBox='0 0 100 100' preserveAspectRatio='none'"), "100 50 ");
        QCOMPARE(square("width='100%' height='100%' viewBox='0 0 10 10'"), "50 50 ");
    }

    void whatABrowserWouldDraw() {
        const auto shown = [](const QByteArray& body) {
            const Scene scene = loadBody("<circle r='1'/>" + body).scene;
            return std::count_if(scene.shapes.begin(), scene.shapes.end(),
                                 [&](const ShapePtr& shape) { return !scene.isHidden(*shape); }) -
                   1;
        };
        for (const char* none : {"<circle xmlns='urn:other' r='1'/>", "<g xmlns='urn:other'><circle r='1'/></g>",
                                 "<circle r='1' systemLanguage='sl-rozaj, ven'/>", "<circle r='1' systemLanguage=''/>",
                                 "<defs><circle id='c' r='1' requiredExtensions=''/></defs><use href='#c'/>",
                                 "<circle r='1' fill='none'/>", "<g opacity='0'><circle r='1'/></g>", "<line x2='1'/>",
                                 "<g inkscape:groupmode='layer' style='display:none'><circle r='1'/></g>"})
            QVERIFY2(shown(none) == 0, none);
        for (const char* one : {"<g id='a'><circle r='1'/><use href='#a'/></g>",
                                "<rect width='1' height='1' rx='none' x='?'/>", "<circle r='1' fill='bleu'/>",
                                "<switch><circle systemLanguage='de' r='1'/><circle systemLanguage='fr, en-GB' "
                                "r='1'/><circle r='1'/></switch>"})
            QVERIFY2(shown(one) == 1, one);
    }

    void whatIsNotKeptIsSaidOnOpeningAndOnExport() {
        for (const auto& [body, word] :
             {std::pair("<circle r='1' mask='url(#m)'/>", "mask"),
              std::pair("<circle r='1' style='filter:url(#f)'/>", "filter"),
              std::pair("<g clip-path='url(#c)'><circle r='1'/></g>", "clip"),
              std::pair("<svg width='1' height='1'><circle r='5'/></svg>", "clipping"),
              std::pair("<linearGradient id='G'><stop stop-color='red'/></linearGradient><circle r='1' "
                        "style='fill:url(#G)'/>",
                        "gradient"),
              std::pair("<circle r='1'/><text>a</text>", "<text>"), std::pair("<circle r='1'/><image/>", "<image>")}) {
            const Loaded loaded = loadBody(body);
            CHECK_CONTAINS(notesIn(loaded.report), word);
            Report report;
            written(load(written(loaded.scene, "spanwise"), "saved.spanwise").scene, "svg", &report);
            CHECK_CONTAINS(notesIn(report), word);
        }
        QCOMPARE(notesIn(loadBody("<svg width='9' height='9'><circle cx='5' cy='5' r='2'/></svg>").report), "");
    }

    void aHoleStaysAHoleWhenItAloneIsScaled() {
        SceneState state{load("<svg xmlns='http://www.w3.org/2000/svg'><path fill='red' stroke='black' d='M0 "
                              "0H20V20H0zM5 5V15H15V5z'/></svg>",
                              "ring.svg")
                             .scene,
                         Selection::of(1)};
        applyOperation("transform", {{"scale", 0.9}}, state);
        Report report;
        QCOMPARE(written(state.scene, "svg", &report).count("<path"), 1);
        QCOMPARE(notesIn(report), "");
    }

    void aDrawingComesBackAsItWentIn() {
        const Scene first = loadFile(TEST_DATA "samples/svg/painted.svg").scene;
        QVERIFY(first.page == (Page{10, -20, 210, 297, 96 / 25.4}));
        QCOMPARE(first.layer("holes").parent, "Cut");
        QVERIFY(first.layer("Notes").off);
        QVERIFY(first[0].compound == first[1].compound);
        QVERIFY(first[0].compound != 0);
        QVERIFY(first[0].style.evenOdd);
        QVERIFY(first[0].style.fill == Colour{0xff8000});
        QVERIFY(first[2].style.width == 3);
        QVERIFY(first[2].style.dashes == (std::vector{4.0, 2.0}));
        QCOMPARE(first[2].style.cap, LineCap::Round);
        QVERIFY(first[3].style.pen);
        Report report;
        const Scene back =
            load(written(load(written(first, "spanwise"), "saved.spanwise").scene, "svg", &report), "back.svg").scene;
        QCOMPARE(notesIn(report), "");
        QCOMPARE(written(back, "spanwise"), written(first, "spanwise"));
    }

    void encodingsAndEntities() {
        const QByteArray file = readBytes(TEST_DATA "samples/svg/everything.svg");
        const Scene clean = load(file, "in.svg").scene;
        QCOMPARE(clean.units, "mm");
        QCOMPARE(clean.size(), 7);
        const QString text = QString::fromUtf8(file);
        for (const QByteArray& variant :
             {text.toLatin1(), QByteArray(QStringEncoder(QStringEncoder::Utf16LE).encode(text)),
              "\r\n" + QByteArray(file).replace("\n", "\r\n")})
            QVERIFY(sameContent(load(variant, "in.svg").scene, clean));
    }

    void theDeclaredEncoding() {
        for (const auto& [encoding, bytes, name] :
             {std::tuple("Shift_JIS", "\x93\xfa\x96\x7b\x5c", "日本\\"),
              std::tuple("EUC-JP", "\xc6\xfc\xcb\xdc", "日本"), std::tuple("gb2312", "\xd6\xd0", "中"),
              std::tuple("windows-1251", "\xe4\xe0", "да"), std::tuple("ISO-8859-7", "\xe1\xe2", "αβ"),
              std::tuple("ISO-8859-15", "\xa4", "€"), std::tuple("ISO-8859-1", "\xe9", "é"),
              std::tuple("UTF-16", "plain", "plain")})
            QCOMPARE(loadTitled(encoding, bytes).scene[0].name.text(), name);
        QCOMPARE(notesIn(loadTitled("EUC-JP", "\xc6\xfc").report), "");
        CHECK_CONTAINS(notesIn(loadTitled("x-unheard-of", "a").report), "the encoding \"x-unheard-of\" is unknown");
        CHECK_CONTAINS(notesIn(loadTitled("UTF-8", "\xe9").report), "Windows-1252 (line 2)");
        const Loaded broken = loadTitled("EUC-JP", "\xff!");
        QCOMPARE(broken.scene[0].name.text(), "\xef\xbf\xbd!");
        CHECK_CONTAINS(notesIn(broken.report), "not valid in the encoding \"EUC-JP\" are replaced (line 2)");
    }

    void contextPaintAndFallbacks() {
        const auto fill = [](const QByteArray& body) {
            const std::optional<Colour> colour = loadBody(body).scene[0].style.fill;
            return colour ? colour->hex() : "none";
        };
        const QByteArray swapped = "<defs><circle id='c' r='1' fill='context-stroke'/>"
                                   "<use id='u' href='#c' stroke='context-fill'/></defs>";
        QCOMPARE(fill(swapped + "<use href='#c' fill='blue' stroke='red'/>"), "#ff0000");
        QCOMPARE(fill(swapped + "<g color='lime'><use href='#u' fill='currentColor' stroke='red'/></g>"), "#00ff00");
        QCOMPARE(fill("<circle r='1' fill='context-fill'/>"), "none");
        QCOMPARE(fill("<circle r='1' color='red' fill='url(#absent) currentColor'/>"), "#ff0000");
        QCOMPARE(fill("<circle id='c' r='1' style='fill:URL( \"#c\" ) Red'/>"), "#ff0000");
        QCOMPARE(fill("<circle r='1' fill='url(#absent) none'/>"), "none");
        CHECK_CONTAINS(notesIn(loadBody("<circle r='1' fill='url(a.svg#g) red'/>").report), "not in this file");
    }

    void pathLengthScalesDashes() {
        const auto style = [](const QByteArray& length) {
            return loadBody("<path d='M0 0h30M0 9h20' transform='scale(2)' stroke='red' stroke-dasharray='1 2' "
                            "stroke-dashoffset='3' pathLength='" +
                            length + "'/>")
                .scene[0]
                .style;
        };
        CHECK_BELOW(std::abs(style("5").dashes[1] - 40), 1e-9);
        CHECK_BELOW(std::abs(style("5").dashOffset - 60), 1e-9);
        QCOMPARE(style("-5").dashes[1], 4.0);
        QVERIFY(style("0").dashes.empty());
    }

    void aSymbolsReferencePoint() {
        const auto corner = [](const QByteArray& reference) {
            return firstPoint("<symbol id='s' viewBox='10 10 10 10' " + reference +
                              "><line x1='10' y1='10'/></symbol><use href='#s' x='50' y='50' width='20' height='20'/>");
        };
        QVERIFY(corner("") == Point(50, -50, 0));
        QVERIFY(corner("refX='12' refY='13'") == Point(46, -44, 0));
        QVERIFY(corner("refX='0'") == Point(70, -50, 0));
        QVERIFY(corner("refX='center' refY='bottom'") == Point(40, -30, 0));
    }

    void dotsAreKept() {
        const auto stroked = [](const QByteArray& cap, const QByteArray& body) {
            return loadBody("<g stroke='red' stroke-linecap='" + cap + "'>" + body + "</g>").scene;
        };
        for (const char* dot :
             {"<path d='M3 4h0'/>", "<path d='M3 4z'/>", "<path d='M3 4l0 0 0 0zM9 9'/>",
              "<line x1='3' y1='4' x2='3' y2='4'/>", "<polyline points='3 4 3 4'/>", "<polygon points='3 4'/>"}) {
            const Scene back = load(written(stroked("round", dot), "svg"), "back.svg").scene;
            QCOMPARE(back.size(), 1);
            QVERIFY2(controlsOf(back[0].geometry) == points({{3, -4}, {3, -4}}), dot);
            QVERIFY2(!back[0].hidden, dot);
        }
        QCOMPARE(stroked("butt", "<path d='M3 4h0M5 5h1'/>").size(), 1);
        QCOMPARE(stroked("round", "<path d='M3 4h0h1v1h0zz'/>").size(), 1);
        QCOMPARE(stroked("round", "<path d='M3 4a1 1 0 0 0 0 0M5 5h1'/>").size(), 1);
        // A square dot keeps its rotation: cos 90° and sin 90° are in the matrix.
        CHECK_CONTAINS(written(stroked("square", "<path d='M3 4h0' transform='rotate(90)'/>"), "svg"),
                       "matrix(0 1 -1 0 0 0)");
        for (const char* format : {"dxf", "csv", "json", "geomdl"})
            QVERIFY2(
                boxOf(load(written(stroked("round", "<path d='M3 4z'/>"), format), QString("back.") + format).scene)
                        .max == Point(3, -4, 0),
                format);
    }

    void copiesShareTheirDashesAndTitle() {
        const Scene scene = loadBody(usedOften("<path id='g0' d='M0 0h9' stroke='red' stroke-dasharray='" +
                                               QByteArray("1 2 ").repeated(50'000) + "'><title>" +
                                               QByteArray(5000, 't') + "</title></path>"))
                                .scene;
        QCOMPARE(scene.size(), 10'000);
        QCOMPARE(scene[0].style.dashes[99'999], 2.0);
        QCOMPARE(scene[9999].style.dashes[99'999], 20'000.0);
        QVERIFY(&scene[0].name.text() == &scene[9999].name.text());
        for (const char* format : {"svg", "spanwise"})
            CHECK_ERROR(written(scene, format), "limit of twenty million");
    }

    void longTextIsNotRepeatedWithoutEnd() {
        CHECK_ERROR(loadBody(usedOften("<line x2='1' id='g0'><title>" + QByteArray(20'000, 't') + "</title></line>")),
                    "limit of 100 MB");
        CHECK_ERROR(loadBody("<line id='a' x2='1' transform='" + QByteArray(1'000'000, ' ') + "'/>" +
                             QByteArray("<use href='#a'/>").repeated(1000)),
                    "characters that <use>");
        const Loaded loaded = loadBody("<g id='x" + QByteArray("é").repeated(600) + "'><circle r='1'/></g>");
        QCOMPARE(loaded.scene[0].layer, ('x' + QByteArray("é").repeated(499)).toStdString());
        CHECK_CONTAINS(notesIn(loaded.report), "cut to 1000 bytes");
    }

    void limitsAreQuickRefusals() {
        QByteArray uses = "<line id='a0' x2='1'/>";
        QByteArray entities = "<!ENTITY e0 'M0 0L1 1'>";
        for (int level = 1; level < 30; ++level) {
            const QByteArray below = QByteArray::number(level - 1);
            uses +=
                "<g id='a" + QByteArray::number(level) + "'>" + ("<use href='#a" + below + "'/>").repeated(10) + "</g>";
            entities += "<!ENTITY e" + QByteArray::number(level) + " '" + ("&e" + below + ';').repeated(10) + "'>";
        }
        CHECK_ERROR(loadBody(uses), "five million");
        CHECK_ERROR(load("<!DOCTYPE svg [" + entities + "]><svg><path d='&e29;'/></svg>", "in.svg"), "limit");

        CHECK_ERROR(loadBody(QByteArray("<g>").repeated(100000)), "limit of 256");
        CHECK_ERROR(loadBody("<path d='M0 0L1e999 1'/>"), "finite number");
    }
};

QTEST_GUILESS_MAIN(SvgTest)
#include "svg_test.moc"
