#include "ui/commands/commands.h"

#include "ui/commands/clipboard.h"

namespace spanwise {
namespace {

/// Selects the next or previous point of a shown polygon, and starts at its first if none is selected.
void stepPoint(const Workbench& bench, int step, bool otherPolygon) {
    const Geometry& geometry = bench.document.currentShape()->geometry;
    const auto selected = bench.document.selection().firstPoint();
    Handle handle = selected ? selected->handle : Handle{geometry->storedPolygon(), 0};
    const auto usable = [&](Polygon polygon) {
        return bench.view.polygonOptions().shows(polygon) && geometry->rowCount(polygon) > 0;
    };
    const Polygon bspline = bench.view.polygonOptions().bsplineOf(geometry);
    const Polygon other = handle.polygon == Polygon::Bezier ? bspline : Polygon::Bezier;
    if ((otherPolygon || !usable(handle.polygon)) && usable(other)) {
        const std::vector<Link> links = geometry->links(handle, bspline);
        const auto heaviest =
            std::ranges::max_element(links, [](const Link& a, const Link& b) { return a.weight < b.weight; });
        handle = heaviest == links.end() ? Handle{other, 0} : heaviest->handle;
    } else if (selected) {
        const Index count = geometry->rowCount(handle.polygon);
        for (Index tries = 0; tries == 0 || (geometry->canonical(handle) != handle && tries < count); ++tries)
            handle.row = (handle.row + step + count) % count;
    }
    const ShapeHandle point{bench.document.selection().current, handle};
    bench.document.select(Selection::of(point));
    bench.view.setHighlight(point);
    bench.view.moveCursorTo(geometry, handle);
    bench.views.viewport().reveal(geometry->locate(handle).position);
}

void stepShape(Document& document, int step) {
    const Index count = document.scene().size();
    Index shape = std::max<Index>(document.selection().current, step > 0 ? -1 : 0);
    for (Index tries = 0; tries < count; ++tries)
        if (shape = (shape + step + count) % count; document.scene().isEditable(shape))
            return document.select(Selection::of(shape));
}

void selectAllPoints(const Workbench& bench) {
    Selection selection = bench.document.selection();
    for (auto& [shape, handles] : selection.shapes) {
        const Geometry& geometry = bench.document.scene()[shape].geometry;
        for (Index row = 0; row < controlsOf(geometry).size(); ++row)
            handles.insert(handles.end(), geometry->canonical({geometry->storedPolygon(), row}));
    }
    bench.document.select(std::move(selection));
}

void copy(const Workbench& bench, std::optional<Form> form) {
    // A filled shape is not itself without its holes.
    SceneState state = bench.document.state();
    std::set<Index> compounds;
    for (const auto& entry : state.selection.shapes)
        if (const Shape& shape = state.scene[entry.first]; shape.compound != 0 && shape.style.fill && !form)
            compounds.insert(shape.compound);
    for (Index shape = 0; shape < state.scene.size(); ++shape)
        if (compounds.contains(state.scene[shape].compound))
            state.selection.shapes[shape];
    copyToClipboard(state.selected(), form);
    bench.notice.tell(Commands::tr("Copied, ready to paste here or into a spreadsheet."));
}

} // namespace

void Commands::addEdit(const Workbench& bench) {
    Actions& actions = bench.actions;
    Document& document = bench.document;
    const QUndoGroup& history = document.history();
    const auto needsAny = [&document] {
        return document.upcoming().scene.shapes.empty() ? tr("There are no shapes yet") : QString();
    };

    QAction* undo =
        actions.add({.id = "edit.undo",
                     .text = tr("&Undo"),
                     .tip = tr("Take back the last edit, or the last point of a drawing"),
                     .keys = "Ctrl+Z",
                     .icon = "undo",
                     .run = [&] { document.undo(); },
                     .whyNot = [&] { return document.canUndo() ? QString() : tr("There is nothing to undo"); },
                     .midGesture = true});
    QAction* redo =
        actions.add({.id = "edit.redo",
                     .text = tr("&Redo"),
                     .tip = tr("Make the edit again"),
                     .keys = "Ctrl+Shift+Z; Ctrl+Y",
                     .icon = "redo",
                     .run = [&] { document.redo(); },
                     .whyNot = [&] { return document.canRedo() ? QString() : tr("There is nothing to redo"); },
                     .midGesture = true});
    QObject::connect(&history, &QUndoGroup::undoTextChanged, undo,
                     [undo](const QString& text) { undo->setText(tr("&Undo %1").arg(text).trimmed()); });
    QObject::connect(&history, &QUndoGroup::redoTextChanged, redo,
                     [redo](const QString& text) { redo->setText(tr("&Redo %1").arg(text).trimmed()); });

    actions.add({"edit.cut", tr("Cu&t"), tr("Copy the selected shapes and delete them"), "Ctrl+X", nullptr,
                 [&] {
                     copy(bench, {});
                     document.edit(tr("Cut"), [](SceneState& state) {
                         state.selection.clearPoints();
                         applyOperation("delete", {}, state);
                     });
                 },
                 bench.needsShape()});
    actions.add({"edit.copy", tr("&Copy"), tr("Copy the selected shapes as they are stored"), "Ctrl+C", nullptr,
                 [&] { copy(bench, {}); }, bench.needsShape()});
    actions.add({"edit.copyBezier", tr("Copy Bé&zier Polygon"), tr("Copy the Bézier points as a table"), "Ctrl+Shift+C",
                 nullptr, [&] { copy(bench, bezierFormOf(document.currentShape()->geometry)); }, bench.needsShape()});
    actions.add({"edit.copyBSpline", tr("Copy &B-spline Polygon"),
                 tr("Copy the B-spline points that are shown, as a table"), "", nullptr,
                 [&] { copy(bench, bench.shownBSplineForm()); }, bench.needsShape()});

    actions.add({"select.all", tr("Select &All Shapes"), tr("Select every shape"), "Ctrl+A", nullptr,
                 [&] { document.select(Selection::range(0, document.scene().size())); }, needsAny});
    actions.add({"select.points", tr("Select All &Points"), tr("Select every stored point of the selected shapes"),
                 "Ctrl+Shift+A", nullptr, [&] { selectAllPoints(bench); }, bench.needsShape()});
    actions.add({"select.nextPoint", tr("&Next Point"), tr("Select the next point; the arrow keys then move it"),
                 "N; ]", nullptr, [&] { stepPoint(bench, 1, false); }, bench.needsShape()});
    actions.add({"select.previousPoint", tr("Pre&vious Point"), tr("Select the point before"), "Shift+N; [", nullptr,
                 [&] { stepPoint(bench, -1, false); }, bench.needsShape()});
    actions.add({"select.otherPolygon", tr("Point of the &Other Polygon"),
                 tr("Select the matching point of the other polygon"), "O", nullptr, [&] { stepPoint(bench, 0, true); },
                 bench.needsShape()});
    actions.add({"select.nextShape", tr("Next &Shape"), tr("Select the next shape"), "Ctrl+]", nullptr,
                 [&] { stepShape(document, 1); }, needsAny});
    actions.add({"select.previousShape", tr("Previous S&hape"), tr("Select the shape before"), "Ctrl+[", nullptr,
                 [&] { stepShape(document, -1); }, needsAny});

    bench.addSwitch({"edit.snap", tr("Snappin&g"),
                     tr("Snap to ends, points and curves, and to the grid while it shows"), "Shift+G", "snap"},
                    &ViewOptions::snap);
    bench.addSwitch({"edit.isolate", tr("&Move Points Alone"),
                     tr("Drag a point without its handles, its neighbours or the ends that it touches, as with Alt"),
                     "A", "isolate"},
                    &ViewOptions::isolate);
}

} // namespace spanwise
