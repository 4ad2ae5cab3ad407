#include "core/io/file_names.h"
#include "tests/support/reference.h"

#include <QStringEncoder>
#include <QTemporaryDir>

#include <fstream>

using namespace spanwise;
using namespace spanwise::test;

namespace {

QByteArray igesLine(const QByteArray& text, const char* ending) {
    return text.leftJustified(72) + ending + '\n';
}

/// "pièce" and the suffix in Latin-1, as the program gets it for an argument.
QString latinName(const QTemporaryDir& folder, const char* suffix) {
    QByteArray bytes = QFile::encodeName(folder.path()) + "/pi\xe8" + "ce" + suffix;
    char* argument = bytes.data();
    return argumentsOf(1, &argument).front();
}

bool takesAnyBytes(const QTemporaryDir& folder) {
    const QString name = latinName(folder, ".probe");
    const bool made = hasRawBytes(name) && std::ofstream(nativePath(name)).good();
    return made && std::filesystem::remove(nativePath(name));
}

/// Parabolas y = x² over [0, 1].
Scene parabolas(int count) {
    Scene scene;
    for (int i = 0; i < count; ++i)
        scene.add({}, BezierChain(points({{0, 0}, {0.5, 0}, {1, 1}})));
    return scene;
}

QByteArray exported(const Scene& scene, const char* format, std::optional<Form> form, double tolerance) {
    Report report;
    return exportBytes(scene, {formatNamed(format), form, tolerance}, report);
}

} // namespace

class WholeFilesTest : public QObject {
    Q_OBJECT
private slots:
    void theStartOfAFileDecidesItsFormat_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("format");
        const auto row = [](const char* name, const QByteArray& text, const char* format) {
            QTest::newRow(name) << text << format;
        };
        const QByteArray step = "ISO-10303-21;\nHEADER;\nENDSEC;\n";
        const QByteArray start = igesLine("A part", "S      1");
        const QByteArray iges = start + igesLine("1H,,1H;;", "G      1");
        row("STEP", step, "step");
        row("STEP with a mark and blanks", "\xef\xbb\xbf\r\n  " + step, "step");
        row("STEP after a long comment", "/*\n1,2\n" + QByteArray(5000, 'x') + "*/ " + step, "step");
        row("STEP with comments between its words", "ISO-10303-21 /* a */ ; /* b */ HEADER;", "step");
        row("STEP in UTF-16",
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom).encode(QString(step)), "step");
        row("STEP under a title", "Sent on Monday\n" + step, "step");
        row("IGES", iges, "iges");
        row("IGES with a mark and blanks", "\xef\xbb\xbf\n\n" + iges, "iges");
        row("IGES after a comment", "# a part\r\n" + iges, "iges");
        row("IGES with an empty start", igesLine("", "S0000001") + igesLine(",,", "G0000001"), "iges");
        row("IGES without line ends", QByteArray(iges).replace('\n', ""), "iges");
        row("IGES that is cut off", start, "iges");
        row("SVG that quotes STEP", "<!--\n" + step + "--><svg/>", "svg");
        row("SVG that quotes IGES", "<svg><!--\n" + iges + "--></svg>", "svg");
        row("JSON that mentions STEP", R"({"name": "ISO-10303-21;"})", "json");
        row("DXF that mentions STEP", "999\nISO-10303-21;\n0\nSECTION\n", "dxf");
        row("DXF with an S", "999\n" + start + "0\nSECTION\n", "dxf");
        row("a table that mentions STEP", "# from ISO-10303-21;\n1,2\n3,4\n", "csv");
        row("a table titled so", "ISO-10303-21;\n1,2\n3,4\n", "csv");
        row("a table that ends in STEP", "1,2\n3,4\n" + step, "csv");
        row("a table with an S", start + "1,2\n3,4\n", "csv");
    }

    void theStartOfAFileDecidesItsFormat() {
        QFETCH(QByteArray, text);
        QFETCH(QString, format);
        QCOMPARE(QString::fromUtf8(readerFor(text, "").id), format);
        QCOMPARE(QString::fromUtf8(readerFor(text, "csv").id), format);
    }

    void contentOverrulesTheExtension() {
        QCOMPARE(readerFor("<svg/>", "step").id, "svg");
        QCOMPARE(readerFor("ISO-10303-21;HEADER;", "igs").id, "step");
        QCOMPARE(readerFor("1,2\n3,4\n", "IGS").id, "iges");
    }

    void aNameInLatin1IsWrittenAndRead() {
        const QTemporaryDir folder;
        if (!takesAnyBytes(folder))
            QSKIP("This file system has only Unicode names.");
        const QString name = latinName(folder, ".csv");
        CHECK_ERROR(readBytes(name), R"(pi\xE8ce.csv: cannot open)");
        writeBytes(name, "old");
        QCOMPARE(std::filesystem::directory_iterator(nativePath(folder.path()))->path().filename().string(),
                 std::string("pi\xe8") + "ce.csv");
        std::filesystem::permissions(nativePath(name), std::filesystem::perms::owner_all);
        writeBytes(name, "new");
        QCOMPARE(readBytes(name), "new");
        QCOMPARE(std::filesystem::status(nativePath(name)).permissions(), std::filesystem::perms::owner_all);
        CHECK_ERROR(protectSource(name, name), "imported file");

        CHECK_ERROR(writeAtomically(name, [](QIODevice&) { fail("broken off"); }), "broken off");
        QCOMPARE(readBytes(name), "new");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(nativePath(folder.path())), {}), 1);

        std::filesystem::create_symlink(nativePath(name).filename(), nativePath(folder.filePath("link")));
        writeBytes(folder.filePath("link"), "linked");
        QCOMPARE(readBytes(name), "linked");
        // QTemporaryDir cannot remove a file whose name is not UTF-8.
        std::filesystem::remove(nativePath(name));
    }

    void namesSurviveUrlsAndSettings() {
        const QTemporaryDir folder;
        if (!takesAnyBytes(folder))
            QSKIP("This file system has only Unicode names.");
        const QString name = latinName(folder, " 100%41#é📐.csv");
        QCOMPARE(fileTitle(name), "pièce 100%41#é📐.csv");
        QCOMPARE(nameFromStored(QString::fromUtf8(storedName(name).toUtf8())), name);
        QCOMPARE(nameOf(QUrl::fromEncoded("file://" + folder.path().toUtf8() + "/pi%E8ce.csv")),
                 latinName(folder, ".csv"));
        // This character's low surrogate lies in the range that file names use for bytes that are not UTF-8.
        QVERIFY(!hasRawBytes("📐.csv"));
        QCOMPARE(nameOf(QUrl::fromLocalFile("/é 100%41.csv")), "/é 100%41.csv");
    }

    void aToleranceTooFineIsRefusedWithOneThatWouldDo() {
        // Chords within d of y = x² over [0, 1] number ∫ (1 + 4x²)^(-1/4) dx / (2√d), or 0.43/√d. For d = 2e-14 that
        // is 3 million. Half of 1e-12 needs 0.6 million, which is well within the limit, and half of 1e-13 is not.
        const QString error = errorOf([] { exported(parabolas(1), "csv", Form::Lines, 2e-14); });
        QVERIFY2(error.contains("limit of five million"), qPrintable(error));
        QVERIFY2(error.contains("a tolerance of 1e-12 would do"), qPrintable(error));
    }

    void theShapesOfADocumentShareTheLimit() {
        // Each needs 43,000 lines.
        CHECK_ERROR(exported(parabolas(200), "json", Form::Lines, 1e-10), "would do");
    }

    void aToleranceBelowRoundingIsExplained() {
        const Scene far = sceneOf({BezierChain(points({{1e9, 0}, {1e9 + 0.5, 0}, {1e9 + 1, 1}}))});
        // Rounding is 32 steps of 2.2e-16 × 1e9, or 7e-6.
        CHECK_ERROR(exported(far, "csv", Form::Lines, 1e-9), "a tolerance of 0.0001 would do");
        QVERIFY(!exported(far, "csv", Form::Lines, 1e-4).isEmpty());
    }

    void aMeshTooFineIsRefusedBeforeItIsWritten() {
        // On z = st a grid of 999 steps is 1/(4·999²), or 2.5e-7, off.
        const Scene saddle = sceneOf({RectanglePatch(points({{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}}), 1, 1)});
        CHECK_ERROR(exported(saddle, "obj", {}, 1e-9), "a tolerance of 1e-06 would do");
    }
};

QTEST_GUILESS_MAIN(WholeFilesTest)
#include "whole_files_test.moc"
