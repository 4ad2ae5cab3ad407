#include "tests/support/careless_user.h"

#include <iostream>

using namespace spanwise;
using namespace spanwise::test;

namespace {

/// Reading a shape back checks it as every constructor does.
void checkValid(const SceneState& state, std::vector<ShapePtr>& checked) {
    Selection limited = state.selection;
    limited.limitTo(state.scene);
    QVERIFY(limited == state.selection);
    Scene fresh = state.scene.emptied();
    for (const ShapePtr& shape : state.scene.shapes)
        if (std::find(checked.begin(), checked.end(), shape) == checked.end())
            fresh.shapes.push_back(shape);
    checked = state.scene.shapes;
    if (!fresh.shapes.empty()) {
        const Loaded again = load(written(fresh, "spanwise"), "again.spanwise");
        QVERIFY(again.complete);
        QVERIFY(sameContent(again.scene, fresh));
    }
}

void checkReopens(const Editor& editor) {
    const Loaded again = loadFile(editor.write("check.spanwise", written(editor.scene(), "spanwise")));
    QVERIFY(again.complete);
    QVERIFY(sameContent(again.scene, editor.scene()));
}

void checkHistory(Document& document, const Scene& start) {
    const QByteArray last = written(document.scene(), "spanwise");
    const int steps = document.history().activeStack()->index();
    for (int step = 0; step < steps; ++step)
        document.undo();
    QCOMPARE(written(document.scene(), "spanwise"), written(start, "spanwise"));
    for (int step = 0; step < steps; ++step)
        document.redo();
    QCOMPARE(written(document.scene(), "spanwise"), last);
}

} // namespace

class RandomUseTest : public QObject {
    Q_OBJECT
private slots:
    /// SPANWISE_RANDOM_USE=FIRST,COUNT,STEPS runs other seeds, and SPANWISE_TRACE prints each step.
    void nothingBreaks_data() {
        QTest::addColumn<int>("seed");
        QTest::addColumn<int>("steps");
        const QStringList plan = qEnvironmentVariable("SPANWISE_RANDOM_USE", "1,3,500").split(',');
        for (int seed = plan.value(0).toInt(); seed < plan.value(0).toInt() + plan.value(1).toInt(); ++seed)
            QTest::addRow("%d", seed) << seed << plan.value(2).toInt();
    }

    void nothingBreaks() {
        QFETCH(int, seed);
        QFETCH(int, steps);
        Scene first = loadFile(TEST_DATA "version-1.spanwise").scene;
        first.add({"long"}, BSpline(Random(seed).controls(250), KnotVector::clamped(3, 250)));
        if (seed % 2 == 0) {
            SceneState state{first, {}};
            state.merge(
                loadFile(seed % 4 == 0 ? TEST_DATA "samples/dxf/layers.dxf" : TEST_DATA "samples/svg/painted.svg")
                    .scene);
            first = state.scene;
        }
        Editor editor(first);
        Document& document = editor.document;
        std::map<const QUndoStack*, Scene> starts{{document.history().activeStack(), first}};
        QObject scope;
        connect(&document, &Document::replaced, &scope, [&] {
            if (document.history().activeStack()->count() == 0)
                starts[document.history().activeStack()] = document.scene();
        });
        if (seed % 3 == 0)
            editor.window.teaching().runner().open(bundledLessons()[seed / 3 % bundledLessons().size()]);

        CarelessUser user(editor, seed);
        std::vector<ShapePtr> checked;
        int edits = 0;
        for (int step = 1; step <= steps && !QTest::currentTestFailed(); ++step) {
            // Painting takes most of the time, so not every step is seen.
            editor.window.setUpdatesEnabled(step % 6 == 0);
            const QString done = user.step();
            if (qEnvironmentVariableIsSet("SPANWISE_TRACE"))
                std::cerr << step << ' ' << done.toStdString() << '\n';
            edits += checked != document.scene().shapes ? 1 : 0;
            checkValid(document.state(), checked);
            if (step % 250 == 0 || step == steps) {
                user.rest();
                document.settle();
                checkReopens(editor);
                checkHistory(document, starts.at(document.history().activeStack()));
            }
        }
        editor.anyDialog = {};
        QVERIFY2(edits > steps / 100, "the steps hardly reached the document");
    }
};

QTEST_MAIN(RandomUseTest)
#include "random_use_test.moc"
