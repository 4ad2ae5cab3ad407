#include "ui/commands/commands.h"

#include "core/base/tolerances.h"
#include "core/patch/net.h"
#include "core/scene/patch_edits.h"
#include "ui/document/wording.h"
#include "ui/patchview/patch_bar.h"

#include <QInputDialog>

namespace spanwise {
namespace {

/// A new patch goes beside the others, where it can be seen.
void addPatch(const Workbench& bench, const QString& title, const std::function<Geometry(int)>& make) {
    bool accepted = false;
    const int degree = QInputDialog::getInt(&bench.window, title, Commands::tr("Degree"), bench.view.options().degree,
                                            1, maxDegree, 1, &accepted);
    if (!accepted)
        return;
    bench.document.edit(title, [&](Document::State& state) {
        const Geometry patch = make(degree);
        Affine shift = Affine::Identity();
        if (!state.scene.shapes.empty())
            shift(0, 3) = std::ceil(boxOf(state.scene).max.x() - controlsOf(patch).box().min.x() + 1);
        addShapes(state, {std::make_shared<const Shape>(Shape{{}, transformed(patch, shift)})});
    });
    bench.views.fit(true);
}

void toOneTriangle(const Workbench& bench) {
    bench.document.edit(Commands::tr("Convert"), [](Document::State& state) {
        reshapeSelected(state, [](const Geometry& geometry) {
            auto [triangle, residual] = toTriangle(std::get<RectanglePatch>(geometry));
            if (residual > tolerance::distance(controlsOf(geometry).box()))
                throw Error(Commands::tr("this rectangle is not a degenerate triangle: its residual is %1. To Two "
                                         "Triangles converts any rectangle")
                                .arg(Wording::number(residual, 3))
                                .toStdString());
            return Geometry(std::move(triangle));
        });
    });
}

void replaceRectangles(const Workbench& bench,
                       const std::function<std::vector<Geometry>(const RectanglePatch&)>& make) {
    bench.document.edit(Commands::tr("Convert"), [&](Document::State& state) {
        replaceSelected(state, [&](const ShapePtr& shape) {
            return partsNamedAfter(*shape, make(std::get<RectanglePatch>(shape->geometry)));
        });
    });
}

void addStandardViews(const Workbench& bench) {
    const auto addView = [&](const char* id, const QString& text, const char* keys, double yaw, double pitch) {
        bench.actions.add({id, text, Commands::tr("Look at the drawing in space from this side"), keys, nullptr,
                           [&bench, yaw, pitch] {
                               bench.actions["tool.select"]->trigger();
                               bench.views.showSpace(true);
                               bench.views.patches().lookFrom(yaw, pitch);
                           }});
    };
    addView("space.oblique", Commands::tr("&Oblique"), "0", OrbitCamera().yaw, OrbitCamera().pitch);
    addView("space.top", Commands::tr("&Top"), "7", 0, 90);
    addView("space.front", Commands::tr("&Front"), "8", 0, 0);
    addView("space.right", Commands::tr("&Right"), "9", 90, 0);
    bench.actions.add({"space.plan", Commands::tr("Back to the &Plan"), Commands::tr("Edit curves in the x-y plane"),
                       "6", nullptr, [&bench] { bench.views.showSpace(false); },
                       [&bench] { return bench.views.showsSpace() ? QString() : Commands::tr("This is the plan"); }});
}

} // namespace

void Commands::addPatches(const Workbench& bench) {
    Actions& actions = bench.actions;
    const auto needsTriangle = bench.needs(is<TrianglePatch>, tr("Select a triangle first"));
    const auto needsRectangle = bench.needs(is<RectanglePatch>, tr("Select a rectangle first"));
    const auto converting = [&bench](Form form) { return [&bench, form] { convert(bench, {form}); }; };
    actions.add({"patch.triangle", tr("New &Triangle…"), tr("Add a triangular Bézier patch"), "", "triangle",
                 [&] { addPatch(bench, tr("New Triangle"), newTriangle); }});
    actions.add({"patch.rectangle", tr("New &Rectangle…"), tr("Add a rectangular Bézier patch"), "", "rectangle",
                 [&] { addPatch(bench, tr("New Rectangle"), newRectangle); }});
    actions.add({"patch.surface", tr("New B-spline &Surface…"), tr("Add a tensor-product B-spline surface"), "",
                 "bspline-surface", [&] { addPatch(bench, tr("New Surface"), newSurface); }});

    actions.add({"patch.toRectangle", tr("Triangle to &Degenerate Rectangle"),
                 tr("Store the triangle as the rectangle with one collapsed edge"), "", nullptr,
                 converting(Form::Rectangles), needsTriangle});
    actions.add({"patch.toQuads", tr("Triangle to T&hree Rectangles"),
                 tr("Split the triangle into three regular rectangles, exactly"), "", nullptr, converting(Form::Quads),
                 needsTriangle});
    actions.add({"patch.nextCorner", tr("Collapse the &Next Corner"),
                 tr("Choose another corner of the triangle as the collapsed edge; the surface stays"), "", nullptr,
                 [&] {
                     bench.document.edit(tr("Collapse the next corner"), [](Document::State& state) {
                         reshapeSelected(state, [](const Geometry& geometry) {
                             return withApex(std::get<TrianglePatch>(geometry), Corner::V);
                         });
                     });
                 },
                 needsTriangle});
    actions.add({"patch.toTriangle", tr("Rectangle &Back to Its Triangle"),
                 tr("Store a degenerate rectangle as the triangle that it is"), "", nullptr,
                 [&] { toOneTriangle(bench); }, needsRectangle});
    actions.add({"patch.toTriangles", tr("Rectangle to T&wo Triangles"),
                 tr("Split the rectangle along a diagonal, exactly"), "", nullptr,
                 [&] {
                     replaceRectangles(bench, [](const RectanglePatch& rectangle) {
                         const auto halves = splitIntoTriangles(rectangle);
                         return std::vector<Geometry>{halves[0], halves[1]};
                     });
                 },
                 needsRectangle});
    actions.add({"patch.toUniform", tr("Rectangle to &Uniform Surface"),
                 tr("Store the rectangle as the uniform B-spline net R·P·Rᵀ"), "", nullptr, converting(Form::Uniform),
                 needsRectangle});
    actions.add({"patch.toBezier", tr("Surface to Bé&zier Rectangles"),
                 tr("Store the surface as one rectangle for each pair of spans"), "", nullptr, converting(Form::Bezier),
                 bench.needs(is<BSplineSurface>, tr("Select a B-spline surface first"))});
    bench.addSwitch(
        {"view.domain", tr("Domain Dia&gram"), tr("Show the parameter domain, and its point and lines on the surface")},
        &ViewOptions::domain);
    addStandardViews(bench);

    auto* bar = new PatchBar(bench.document, bench.view);
    bench.bars.addWidget(bar);
    QObject::connect(&bench.views, &ViewStack::currentChanged, bar,
                     [&bench, bar] { bar->setVisible(bench.views.showsSpace()); });
    QObject::connect(&bench.document, &Document::selectionChanged, bar, [&bench] {
        const bool triangle =
            bench.document.currentShape() && is<TrianglePatch>(bench.document.currentShape()->geometry);
        bench.actions["view.bspline"]->setText(triangle ? tr("Triangle") : tr("B-spline"));
        bench.actions["view.bezier"]->setText(triangle ? tr("Rectangle") : tr("Bézier"));
    });
}

} // namespace spanwise
