#include "core/io/dxf/entity_writer.h"

#include "core/base/text.h"
#include "core/base/tolerances.h"
#include "core/curve/knots/spline_ends.h"
#include "core/curve/measures/conics.h"
#include "core/io/dxf/entities.h"

#include <spanwise/knots.h>
#include <spanwise/measure.h>

#include <Eigen/Geometry>

#include <charconv>
#include <numbers>

namespace spanwise {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
/// Of the radius: how far rounding may move the centre of a short arc.
constexpr double mostCentreShift = 1e-3;
/// A bulge is infinite for a whole turn and loses digits near one, so a longer arc is halved.
constexpr double longestBulgeSweep = 0.9 * fullTurn;
/// A SPLINE's knot and control point tolerances, small enough that no reader merges distinct values.
constexpr double splineTolerance = 1e-10;

/// The shortest decimal within `noise`, so that a radius of 3 does not come back as 2.9999999999999996.
double shortestDecimal(double value, double noise) {
    for (int digits = 0; digits < std::numeric_limits<double>::digits10 && std::abs(value) > noise; ++digits) {
        std::array<char, 32> text{};
        const char* end =
            std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, digits).ptr;
        if (const double rounded = parseNumber({text.data(), end}).value_or(value); std::abs(rounded - value) <= noise)
            return rounded;
    }
    return std::abs(value) > noise ? value : 0;
}

Point shortestDecimal(const Point& point, double noise) {
    return point.unaryExpr([=](double value) { return shortestDecimal(value, noise); });
}

class CurveWriter {
public:
    CurveWriter(DxfGroups& tags, const Shape& shape, const EntityHead& head, const std::function<void()>& tail)
        : tags_(tags), shape_(shape), curve_(requireCurve(shape.geometry)), head_(head), tail_(tail),
          noise_(tolerance::noise(curve_.controls().box())) {}

    /// Returns false, and writes nothing, if only a spline will do.
    bool writeSimple() {
        const std::vector<BezierChain> chains = chainsOf(curve_);
        if (chains.size() > 1)
            return false;
        const BezierChain& chain = chains.front();
        const ControlPoints& points = chain.controls();
        closed_ = chain.isClosed() || (shape_.flaggedClosed && points.point(0) == points.point(points.size() - 1));
        const auto normal = planeNormal(points);
        const bool tilted = normal && *normal != Point::UnitZ();
        Affine toPlane = Affine::Identity();
        if (tilted)
            toPlane.leftCols<3>() = planeToWorld(normal_ = shortestDecimal(*normal, tolerance::rounding).normalized())
                                        .leftCols<3>()
                                        .transpose();
        const auto segments = asSegments(tilted ? transformed(chain, toPlane) : chain);
        const auto isLine = [](const Segment& segment) { return segment.sweep == 0; };
        if (segments && std::all_of(segments->begin(), segments->end(), isLine) &&
            (!normal || tilted || segments->size() == 1))
            writeLines(chain);
        else if (segments && normal && (segments->size() > 1 || !writeCircular(segments->front())))
            writePolyline(*segments);
        else if (const auto arc = segments && normal ? std::nullopt : asEllipticArc(chain))
            writeEllipse(*arc);
        else
            return segments && normal;
        return true;
    }

    void writeSpline(Report& report, const std::string& place) {
        constexpr int highestForAutoCad = 11;
        BSpline spline = asOpenSpline(curve_);
        // Many readers draw unclamped knots past their range.
        if (const auto knots = spline.knots().values();
            knots.front() != spline.knots().start() || knots.back() != spline.knots().end()) {
            spline = segment(spline, spline.knots().start(), spline.knots().end());
            report.lost("unclamped or periodic ends; the same curve has clamped ones", place);
        }
        if (spline.degree() > highestForAutoCad)
            report.warned("a degree above 11, which AutoCAD is said to refuse; To Cubics avoids that", place);
        const ControlPoints& controls = spline.controls();
        const bool planar = controls.dimension() == 2;
        const bool meets =
            (controls.point(0) - controls.point(controls.size() - 1)).norm() <= tolerance::distance(controls.box());
        head_("SPLINE", {});
        tags_(100, "AcDbSpline");
        if (planar)
            tags_.point(210, Point::UnitZ());
        tags_(70,
              (curve_.isClosed() || (meets && shape_.flaggedClosed) ? 1 : 0) | (controls.isRational() ? 4 : 0) |
                  (planar ? 8 : 0),
              71, spline.degree(), 72, spline.knots().values().size(), 73, controls.size(), 74, 0, 42, splineTolerance,
              43, splineTolerance);
        for (const double knot : spline.knots().values())
            tags_(40, knot);
        for (const double weight : controls.weights())
            tags_(41, weight);
        for (Index i = 0; i < controls.size(); ++i)
            tags_.point(10, controls.point(i));
        tail_();
    }

private:
    void writeNormal() {
        if (normal_ != Point::UnitZ())
            tags_.point(210, normal_);
    }

    /// A LINE, or a 3D POLYLINE.
    void writeLines(const BezierChain& chain) {
        const ControlPoints& points = chain.controls();
        const Point end = points.point(points.size() - 1);
        if (chain.pieceCount() == 1) {
            head_("LINE", {});
            tags_(100, "AcDbLine");
            tags_.point(10, points.point(0));
            tags_.point(11, end);
            return tail_();
        }
        const std::string owner = head_("POLYLINE", {});
        tags_(100, "AcDb3dPolyline", 66, 1, 10, 0, 20, 0, 30, 0, 70, closed_ ? 9 : 8);
        tail_();
        for (Index i = 0; i < chain.pieceCount() + (closed_ ? 0 : 1); ++i) {
            head_("VERTEX", owner);
            tags_(100, "AcDbVertex", 100, "AcDb3dPolylineVertex");
            tags_.point(10, i < chain.pieceCount() ? points.point(chain.firstPoint(i)) : end);
            tags_(70, 32);
        }
        head_("SEQEND", owner);
    }

    /// Returns false for an arc so flat that a centre and angles would miss its ends.
    bool writeCircular(Segment arc) {
        // The centre of a short arc is ill-conditioned (its error grows as 8/sweep²), so take the shortest decimal that
        // is still equidistant from both ends.
        const double centreSlack =
            std::min(noise_ * (1 + 8 / (arc.sweep * arc.sweep)), mostCentreShift * (arc.from - arc.centre).norm());
        const Point centre = shortestDecimal(arc.centre, centreSlack);
        if (std::abs((arc.from - centre).norm() - (arc.to - centre).norm()) <= noise_ && centre.z() == arc.centre.z())
            arc.centre = centre;
        const double radius = (arc.from - arc.centre).norm();
        if (!(radius * tolerance::rounding <= tolerance::distance(curve_.controls().box())))
            return false;
        const bool whole = std::abs(arc.sweep) == fullTurn;
        head_(whole ? "CIRCLE" : "ARC", {});
        tags_(100, "AcDbCircle");
        tags_.point(10, shortestDecimal(arc.centre, noise_));
        tags_(40, shortestDecimal(radius, noise_));
        writeNormal();
        const auto angleOf = [&](const Point& end) {
            const double degrees = std::atan2(end.y() - arc.centre.y(), end.x() - arc.centre.x()) * 360 / fullTurn;
            const double noise = noise_ / radius * 360 / fullTurn;
            return shortestDecimal(degrees < -noise ? degrees + 360 : degrees, noise);
        };
        if (!whole)
            tags_(100, "AcDbArc", 50, angleOf(arc.sweep > 0 ? arc.from : arc.to), 51,
                  angleOf(arc.sweep > 0 ? arc.to : arc.from));
        tail_();
        return true;
    }

    void writePolyline(const std::vector<Segment>& segments) {
        std::vector<std::pair<Point, double>> vertices;
        for (const Segment& segment : segments) {
            const bool halved = std::abs(segment.sweep) > longestBulgeSweep;
            const double bulge = shortestDecimal(std::tan(segment.sweep / (halved ? 8 : 4)),
                                                 tolerance::rounding * std::abs(segment.sweep));
            vertices.emplace_back(segment.from, bulge);
            if (halved)
                vertices.emplace_back(segment.centre + Eigen::AngleAxisd(segment.sweep / 2, Point::UnitZ()) *
                                                           (segment.from - segment.centre),
                                      bulge);
        }
        if (!closed_)
            vertices.emplace_back(segments.back().to, 0);
        head_("LWPOLYLINE", {});
        tags_(100, "AcDbPolyline", 90, vertices.size(), 70, closed_ ? 1 : 0);
        if (segments.front().from.z() != 0)
            tags_(38, segments.front().from.z());
        for (const auto& [point, bulge] : vertices) {
            tags_(10, point.x(), 20, point.y());
            if (bulge != 0)
                tags_(42, bulge);
        }
        writeNormal();
        tail_();
    }

    void writeEllipse(EllipticArc arc) {
        const Ellipse& ellipse = arc.ellipse;
        Point normal = ellipse.first.normalized().cross(ellipse.second.normalized()).normalized();
        // Make the arc anticlockwise as seen from +z, since many programs ignore the extrusion direction.
        if (normal.z() < 0) {
            normal = -normal;
            arc.start = -arc.start - arc.sweep;
        }
        const bool whole = arc.sweep == fullTurn;
        const auto wrapped = [](double angle) {
            return angle - fullTurn * std::floor(angle / fullTurn + tolerance::rounding);
        };
        const double start = whole ? 0 : std::max(wrapped(arc.start), 0.0);
        const double end = start + arc.sweep;
        head_("ELLIPSE", {});
        tags_(100, "AcDbEllipse");
        tags_.point(10, shortestDecimal(ellipse.centre, noise_));
        tags_.point(11, shortestDecimal(ellipse.first, noise_));
        tags_.point(210, shortestDecimal(normal, tolerance::rounding));
        tags_(
            40,
            std::min(1.0, shortestDecimal(ellipse.second.norm() / ellipse.first.norm(), noise_ / ellipse.first.norm())),
            41, shortestDecimal(start, tolerance::rounding), 42,
            end > fullTurn * (1 + tolerance::rounding) ? end - fullTurn : std::min(end, fullTurn));
        tail_();
    }

    DxfGroups& tags_;
    const Shape& shape_;
    CurveView curve_;
    const EntityHead& head_;
    const std::function<void()>& tail_;
    double noise_;
    Point normal_ = Point::UnitZ();
    bool closed_ = false;
};

} // namespace

void writeDxfCurve(DxfGroups& tags, const Shape& shape, const EntityHead& head, const std::function<void()>& tail,
                   Report& report, const std::string& place) {
    CurveWriter writer(tags, shape, head, tail);
    if (!writer.writeSimple())
        writer.writeSpline(report, place);
}

} // namespace spanwise
