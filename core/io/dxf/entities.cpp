#include "core/io/dxf/entities.h"

#include "core/base/tolerances.h"
#include "core/curve/types/path_builder.h"
#include "core/io/dxf/spline.h"
#include "core/io/text/parsing.h"

#include <Eigen/Geometry>

#include <numbers>

namespace spanwise {
namespace {

using std::numbers::pi;

// Bits of group 70, in a POLYLINE and in a VERTEX.
enum { polyline3dFlag = 8, polygonMeshFlag = 16, polyfaceMeshFlag = 64 };
enum { splineFrameFlag = 16, vertex3dFlag = 32 };

struct Vertex {
    Point position;
    /// The tangent of a quarter of the angle of the arc to the next vertex.
    double bulge = 0;
};

Point extrusionOf(const DxfRecord& record) {
    const Point normal = record.point(210, Point::UnitZ());
    return normal.isZero(0) ? Point::UnitZ() : normal.stableNormalized();
}

/// The anticlockwise sweep in radians. `turn` is a full circle in the unit of `start` and `end`.
double sweepBetween(double start, double end, double turn) {
    // Writers round 2π up or down to as few as five digits, while 360 is exact. An end that is nearly a turn below the
    // start means a short arc across 0.
    constexpr double rounded = 2e-5;
    if (const double excess = (end - start) / turn - 1;
        excess < rounded && excess > (turn == 360 ? -tolerance::same : -rounded))
        return 2 * pi;
    const double sweep = std::fmod(std::fmod(end - start, turn) + turn, turn) / turn * 2 * pi;
    return sweep < tolerance::same && std::abs(end - start) > turn / 2 ? 2 * pi : sweep;
}

/// Throws if x or y is missing. Old files give z as the elevation, group 38.
Point requiredPoint(const DxfRecord& record, int code = 10) {
    if (!record.find(code) || !record.find(code + 10))
        fail("group ", record.find(code) ? code + 10 : code, " is missing");
    return record.point(code, {0, 0, record.number(38)});
}

Geometry onlyChain(PathBuilder& path) {
    std::vector<BezierChain> chains = path.finish();
    if (chains.empty())
        fail("it has fewer than two different vertices");
    return std::move(chains.front());
}

Geometry readCircular(const DxfRecord& record, Report& report) {
    const double radius = std::abs(record.number(40));
    if (radius == 0)
        fail("its radius is 0");
    if (record.number(40) < 0)
        report.repaired("a negative radius, read as positive", record.place);
    const bool arc = record.type == "ARC";
    const double sweep = arc ? sweepBetween(record.number(50), record.number(51, 360), 360) : 2 * pi;
    if (sweep == 0)
        fail("it starts and ends at the same angle");
    PathBuilder path;
    path.addArc(
        {record.find(10) || record.find(20) ? requiredPoint(record) : Point::Zero(), {radius, 0, 0}, {0, radius, 0}},
        arc ? record.number(50) / 180 * pi : 0, sweep);
    return transformed(onlyChain(path), objectToWorld(record));
}

Geometry readEllipse(const DxfRecord& record) {
    const Point major = record.point(11);
    const Point minor = extrusionOf(record).cross(major).normalized() * major.norm() * record.number(40, 1);
    if (major.isZero(0))
        fail("its major axis has no length");
    const double sweep = sweepBetween(record.number(41), record.number(42, 2 * pi), 2 * pi);

    PathBuilder path;
    path.addArc({record.point(10), major, minor}, record.number(41), sweep == 0 ? 2 * pi : sweep);
    return onlyChain(path);
}

Geometry throughVertices(const std::vector<Vertex>& vertices, bool closed) {
    constexpr double straight = 1e-8; // A flatter arc's centre is too far away for doubles.
    if (vertices.empty())
        fail("it has no vertices");
    PathBuilder path;
    path.moveTo(vertices.front().position);
    for (std::size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
        const auto& [from, bulge] = vertices[i];
        const Point& to = vertices[(i + 1) % vertices.size()].position;
        const auto left = [](const Point& v) { return Point(-v.y(), v.x(), 0); };
        if (to == from)
            continue;
        if (std::abs(bulge) < straight) {
            path.curveTo({to});
            continue;
        }
        const Point centre = (from + to) / 2 + left(to - from) * (1 / bulge - bulge) / 4;
        path.arcTo({centre, from - centre, left(from - centre)}, 0, 4 * std::atan(bulge), to);
    }
    if (closed)
        path.close();
    return onlyChain(path);
}

Geometry readLightPolyline(const DxfRecord& record) {
    checkPointCount(record.number(90));
    std::vector<Vertex> vertices;
    const std::vector<Point> points = record.points(10);
    record.requireCount(90, std::ssize(points), "vertices");
    const double elevation = record.number(38);
    for (const DxfTag& tag : record.tags) {
        if (tag.code == 10)
            vertices.push_back({{points[vertices.size()].x(), points[vertices.size()].y(), elevation}});
        else if (tag.code == 42 && !vertices.empty())
            vertices.back().bulge = tag.number();
    }
    return transformed(throughVertices(vertices, (record.integer(70) & 1) != 0), objectToWorld(record));
}

Geometry readPolyline(std::span<const DxfRecord> records) {
    const DxfRecord& head = records.front();
    const int flags = head.integer(70);
    if ((flags & (polygonMeshFlag | polyfaceMeshFlag)) != 0)
        fail("it is a mesh, not a curve");
    const bool spatial =
        (flags & polyline3dFlag) != 0 || (records.size() > 1 && (records[1].integer(70) & vertex3dFlag) != 0);
    const double elevation = head.number(30, head.number(38));
    std::vector<Vertex> vertices;
    for (const DxfRecord& record : records.subspan(1)) {
        // The control points of a spline-fit polyline are listed as vertices too, but are not drawn.
        if ((record.integer(70) & splineFrameFlag) != 0)
            continue;
        Point position = requiredPoint(record);
        if (!spatial)
            position.z() = elevation != 0 ? elevation : records[1].number(30);
        vertices.push_back({position, spatial ? 0 : record.number(42)});
    }
    const Geometry chain = throughVertices(vertices, (flags & 1) != 0);
    return spatial ? chain : transformed(chain, objectToWorld(head));
}

} // namespace

Affine objectToWorld(const DxfRecord& record) {
    return planeToWorld(extrusionOf(record));
}

Affine planeToWorld(const Point& z) {
    constexpr double poleBound = 1.0 / 64; // Fixed by the DXF Reference.
    const bool nearPole = std::abs(z.x()) < poleBound && std::abs(z.y()) < poleBound;
    const Point x = Point(nearPole ? Point::UnitY() : Point::UnitZ()).cross(z).normalized();
    Affine map;
    map << x, z.cross(x), z, Point::Zero();
    return map;
}

bool isDxfCurve(const std::string& type) {
    return isAmong(type, {"SPLINE", "HELIX", "LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE"});
}

Geometry readDxfCurve(std::span<const DxfRecord> records, Report& report) {
    const DxfRecord& record = records.front();
    const auto isWidth = [](const DxfTag& tag) {
        return (tag.code == 40 || tag.code == 41 || tag.code == 43) && tag.number() != 0;
    };
    const auto hasWidth = [=](const DxfRecord& part) { return std::ranges::any_of(part.tags, isWidth); };
    if (record.type.ends_with("POLYLINE") && std::ranges::any_of(records, hasWidth))
        report.skipped("the width of a polyline; its centre line is read", record.place);
    if (record.number(39) != 0)
        report.skipped("the thickness of an entity; its base is read", record.place);
    if (record.type == "LINE")
        return BezierChain(flattenedControls({requiredPoint(record), requiredPoint(record, 11)}));
    if (record.type == "ARC" || record.type == "CIRCLE")
        return readCircular(record, report);
    if (record.type == "ELLIPSE")
        return readEllipse(record);
    if (record.type == "LWPOLYLINE")
        return readLightPolyline(record);
    return record.type == "POLYLINE" ? readPolyline(records) : readDxfSpline(record, report);
}

} // namespace spanwise
