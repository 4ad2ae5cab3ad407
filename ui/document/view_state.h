#pragma once

#include "core/curve/edits/point_edits.h"
#include "core/explain/constructions.h"
#include "core/explain/equations.h"
#include "core/scene/drag.h"
#include "core/scene/selection.h"

#include <QObject>
#include <QPointF>

namespace spanwise {

struct Exhibit;

enum class PolygonView { BSpline, Both, Bezier };

inline constexpr std::array<std::string_view, 3> polygonViewNames{"bspline", "both", "bezier"};
std::optional<PolygonView> polygonViewNamed(const QString& name);

/// A triangle that is drawn beside a rectangle: the one that fits best, or the one of Z^k(t).
enum class Companion { None, Nearest, Along };

struct Highlight : ShapeHandle {
    Highlight(ShapeHandle point, std::vector<Link> shown = {}) : ShapeHandle(point), links(std::move(shown)) {}

    /// The links to show, if not the point's usual ones.
    std::vector<Link> links;

    bool operator==(const Highlight& other) const = default;
};

/// How the document is shown and edited. None of it is part of the document.
struct ViewOptions {
    PolygonView polygons = PolygonView::Both;
    /// A chain's B-spline polygon is R·b of each piece, and not that of the one B-spline that holds them all.
    bool piecePolygons = false;
    /// A single Bézier piece shows its uniform polygon R·b beside its own. The B-spline view shows it regardless.
    bool uniformPolygons = true;
    /// The links of a hovered or dragged point carry their shares, such as 1/6 and 2/3.
    bool shareTags = true;
    bool grid = true;
    bool fills = true;
    bool labels = true;
    bool badges = true;
    /// A joint that turns by no more counts as smooth.
    double kinkDegrees = 1;
    bool marker = true;
    bool comb = false;
    /// Multiplies the length of the comb's spines.
    double combScale = 1;
    /// The convex hull of each Bézier piece.
    bool hull = false;
    /// Arrows at the marker, and on both sides of the joints.
    bool velocity = false;
    /// The marker runs along the curve.
    bool running = false;
    /// Of the selected patches.
    bool nets = true;
    /// Whether points take the shades of their basis functions, which is while those are plotted.
    bool basisColours = false;
    /// The order that the derivative plot shows.
    int derivative = 3;
    bool dark = false;
    /// Multiplies line widths, markers and type.
    double emphasis = 1;

    /// How far a triangle's net has turned into its rectangle's, from 0 to 1.
    double morph = 1;
    bool domain = true;
    /// (s, t).
    QPointF domainPoint{0.45, 0.7};
    Companion companion = Companion::None;
    /// The axis along which points in space are dragged, or −1 for the view plane.
    int dragAxis = -1;
    int upAxis = 2;
    bool zebra = false;

    Construction construction = Construction::None;
    /// How many of its rounds of corner cutting are done; a fraction is on the way to the next.
    double roundsDone = 0;
    EquationKind equation = EquationKind::Extraction;
    /// The matrix shows each entry as its own fraction, and not over a common denominator.
    bool fractions = false;
    /// The row of a patch's net that the matrix panel is about.
    int patchRow = 1;
    /// Rings to aim for, and a point that is lit while the mouse is on no other. Lessons set these.
    std::vector<Point> targets;
    std::optional<ShapeHandle> pinned;

    bool snap = false;
    /// Drag a Bézier point alone, as if Alt were held.
    bool isolate = false;
    /// See `DragRules::joints`.
    bool keepJoints = true;
    /// For new curves.
    int degree = 3;
    Ends ends = Ends::Clamped;

    bool shows(Polygon polygon) const {
        return polygons != (polygon == Polygon::Bezier ? PolygonView::BSpline : PolygonView::Bezier);
    }
    bool showsEachPiece() const { return piecePolygons || construction != Construction::None; }
    /// The shape's blue polygon.
    Polygon bsplineOf(const Geometry& geometry) const { return bsplinePolygon(geometry, showsEachPiece()); }
    double kinkRadians() const;
    DragRules dragRules(Qt::KeyboardModifiers modifiers) const;
    bool operator==(const ViewOptions& other) const = default;
};

/// What the views and panels share besides the document.
class ViewState : public QObject {
    Q_OBJECT
public:
    const ViewOptions& options() const { return options_; }
    void setOptions(const ViewOptions& options);
    template <class Value>
    void set(Value ViewOptions::*option, std::type_identity_t<Value> value) {
        ViewOptions options = options_;
        options.*option = value;
        setOptions(options);
    }

    /// The point under the mouse, on the canvas or in a panel. The getters give only points that the scene has.
    void setHighlight(std::optional<Highlight> highlight);
    /// For when an edit or a key may have taken a point from under a resting mouse. A selected one is still the user's.
    void dimUnlessSelected(const Selection& selection);
    std::optional<Highlight> highlightIn(const Scene& scene) const;
    std::optional<Highlight> pinnedIn(const Scene& scene) const;
    /// Only what is under the mouse.
    std::optional<Highlight> hoveredIn(const Scene& scene) const;

    /// The place that the marker on the current curve and the cursor of the plots share.
    void setCursor(CurvePosition cursor);
    CurvePosition cursorOn(CurveView curve) const;
    void stepCursor(CurveView curve, double pieces);
    /// To the piece of a point, if it is not there yet, and exactly onto a joint.
    void moveCursorTo(const Geometry& geometry, Handle point);

    /// What a tool would make of the document. The views and plots show it in the document's place.
    /// In a demonstration, `exhibit` is the stage that the panels list.
    void setProposal(std::optional<SceneState> proposal, std::shared_ptr<const Exhibit> exhibit = {});
    /// Null outside a demonstration.
    const std::shared_ptr<const Exhibit>& exhibit() const { return exhibit_; }
    /// Which of the exhibit's two pieces the matrix is about.
    int exhibitedPiece() const { return cursor_.piece > 0 ? 1 : 0; }
    const std::optional<SceneState>& proposal() const { return proposal_; }
    const SceneState& shownFor(const SceneState& document) const { return proposal_ ? *proposal_ : document; }

signals:
    void cursorChanged();
    void proposalChanged();
    void optionsChanged();
    void highlightChanged();

private:
    ViewOptions options_;
    std::optional<Highlight> highlight_;
    CurvePosition cursor_{0, 0.5};
    std::optional<SceneState> proposal_;
    std::shared_ptr<const Exhibit> exhibit_;
};

} // namespace spanwise
