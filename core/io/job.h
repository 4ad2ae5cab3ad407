#pragma once

#include "core/base/message.h"
#include "core/base/report.h"
#include "core/curve/edits/point_edits.h"
#include "core/io/text/sink.h"
#include "core/scene/scene.h"
#include <spanwise/progress.h>

#include <QByteArray>

// What every reader and writer is given.
namespace spanwise {

/// What to take from an IGES or STEP file.
enum class CadContent { Both, Curves, Surfaces };

/// The user's answers to what a file leaves open, such as the meaning of a bare table's points.
struct TableOptions {
    enum class Meaning { BSpline, Bezier, Through };

    Meaning meaning = Meaning::BSpline;
    /// Left out: 3, or less if there are too few points.
    std::optional<int> degree;
    Ends ends = Ends::Clamped;
    /// For a curve through the points.
    bool centripetal = false;
    CadContent content = CadContent::Both;
};

/// The points of a table that does not say what they mean.
struct BareTable {
    struct Curve {
        std::string name;
        ControlPoints points;
    };
    std::vector<Curve> curves;
    std::string units;
    /// It looks like an airfoil, whose points lie on the curve.
    bool airfoil = false;
};

struct ReadJob {
    const QByteArray& bytes;
    const TableOptions& table;
    Report& report;
    Progress& progress;
    /// Set by the table reader when the file left the meaning of its rows to `table`.
    std::optional<BareTable> bareTable;
    /// Set by the reader of Spanwise's own documents.
    bool native = false;
    /// Set by the IGES and STEP readers: the whole model, before `table.content` filters it.
    std::optional<Scene> model;
};

struct WriteJob {
    const Scene& scene;
    /// For what must be approximated. Left out: 1e-4 of each shape's size.
    std::optional<double> tolerance;
    TextSink& out;
    Report& report;
    Progress& progress;

    /// For TikZ: only the picture, which works under \input.
    bool fragment = false;

    /// Calls `write(index, shape)` for each shape, and names the shape in any error.
    template <class Write>
    void forEachShape(Write write) const {
        for (Index i = 0; i < scene.size(); ++i) {
            progress.reach(i, scene.size());
            within([&] { return shapePlace(i, scene[i].name); }, [&] { write(i, scene[i]); });
        }
    }
};

} // namespace spanwise
