#include "core/patch/mesh.h"

#include "core/base/size_limits.h"
#include "core/base/tolerances.h"

#include <spanwise/patch_measure.h>

#include <Eigen/Geometry>

namespace spanwise {
namespace {

/// The isoparametric curve at one t, with the surface's tangents along it. A row of a mesh shares this work.
class Line {
public:
    Line(const Net& net, const Net& slopes, double t)
        : net_(net), t_(t), points_(lineAt(net, t)), alongS_(hodograph(points_)), alongT_(lineAt(slopes, t)) {}

    Point position(double s) const { return project(pointOn(points_, s)); }

    /// A tangent no longer than `noise` counts as zero. The result is zero where there is no normal.
    Point normal(double s, double noise) const {
        const LiftedPoint at = pointOn(points_, s);
        Point ds = velocityAt(at, pointOn(alongS_, s));
        Point dt = velocityAt(at, pointOn(alongT_, s));
        // The tangent along a collapsed edge grows from zero as the twist vector. Every triangle has such an edge.
        if (dt.norm() <= noise && (s == 0 || s == 1) && boxOf(s == 0 ? net_.front() : net_.back()).size() <= noise)
            dt = (1 - 2 * s) * velocityAt(at, pointOn(hodograph(alongT_), s));
        else if (ds.norm() <= noise && (t_ == 0 || t_ == 1) && boxOf(points_).size() <= noise)
            ds = (1 - 2 * t_) * velocityAt(at, pointOn(hodograph(alongT_), s));
        const Point cross = ds.normalized().cross(dt.normalized());
        if (std::min(ds.norm(), dt.norm()) > noise && cross.norm() > tolerance::same)
            return cross.normalized();
        return stacked(net_).allFinite() ? normalAt(rectangleFrom(net_, {3, true}), s, t_).value_or(Point::Zero())
                                         : Point::Zero();
    }

private:
    const Net& net_;
    double t_;
    Lifted points_;
    Lifted alongS_;
    Lifted alongT_;
};

Net slopesOf(const Net& net) {
    Net slopes;
    for (const Lifted& row : net)
        slopes.push_back(hodograph(row));
    return slopes;
}

double tangentNoise(const Box& box) {
    constexpr double growth = 1e3; // Of rounding, by differencing at a high degree and dividing by weights.
    return tolerance::distance(box) + growth * tolerance::noise(box);
}

/// The surface at (count+1)² even parameters, with t varying slowest.
Lifted samples(const Net& net, int count) {
    Lifted grid((count + 1) * (count + 1), 4);
    for (int j = 0; j <= count; ++j) {
        const Lifted line = lineAt(net, static_cast<double>(j) / count);
        for (int i = 0; i <= count; ++i)
            grid.row(j * (count + 1) + i) = lift(project(pointOn(line, static_cast<double>(i) / count)));
    }
    return grid;
}

/// The bicubic through 4×4 of the 7×7 samples of a cell, and its largest miss at the others.
Approximation<Net> fitBicubic(const Lifted& grid, int stride, int firstS, int firstT) {
    const Eigen::MatrixXd throughThirds =
        Eigen::Matrix4d{{6, 0, 0, 0}, {-5, 18, -9, 2}, {2, -9, 18, -5}, {0, 0, 0, 6}} / 6;
    const auto sample = [&](int i, int j) { return grid.row((firstT + j) * stride + firstS + i); };
    Net net(4, Lifted(4, 4));
    for (int i = 0; i < 16; ++i)
        net[i / 4].row(i % 4) = sample(i / 4 * 2, i % 4 * 2);
    for (int pass = 0; pass < 2; ++pass) {
        for (Lifted& row : net)
            row = apply(throughThirds, row);
        net = transposed(net);
    }
    const Lifted fitted = samples(net, 6);
    double miss = 0;
    for (int i = 0; i < 49; ++i)
        miss = std::max(miss, (fitted.row(i) - sample(i % 7, i / 7)).norm());
    return {net, miss};
}

} // namespace

Point normalAt(const Net& net, double s, double t) {
    return Line(net, slopesOf(net), t).normal(s, tangentNoise(boxOf(stacked(net))));
}

void addGrid(const RectanglePatch& rectangle, int steps, Mesh& mesh) {
    const Net net = netOf(rectangle);
    const Net slopes = slopesOf(net);
    const Box box = rectangle.controls().box();
    const double noise = tangentNoise(box);
    const int first = static_cast<int>(mesh.vertices.size());
    for (int j = 0; j <= steps; ++j) {
        const double t = static_cast<double>(j) / steps;
        const Line line(net, slopes, t);
        for (int i = 0; i <= steps; ++i) {
            const double s = static_cast<double>(i) / steps;
            const Point normal = line.normal(s, noise);
            mesh.vertices.push_back({line.position(s), normal.isZero(0) ? Point::UnitZ() : normal, s, t});
        }
    }
    const double least = tolerance::distance(box);
    const auto addFace = [&](int a, int b, int c) {
        const auto apart = [&](int p, int q) {
            return (mesh.vertices[p].position - mesh.vertices[q].position).norm() > least;
        };
        if (apart(a, b) && apart(b, c) && apart(c, a))
            mesh.faces.push_back({a, b, c});
    };
    for (int j = 0; j < steps; ++j)
        for (int i = 0; i < steps; ++i) {
            const int corner = first + j * (steps + 1) + i;
            addFace(corner, corner + 1, corner + steps + 1);
            addFace(corner + 1, corner + steps + 2, corner + steps + 1);
        }
}

double meshDeviation(const RectanglePatch& rectangle, int steps) {
    // A cell that is wide for the degree can hold a whole wave, which one sample in its middle would miss.
    const int fine = steps >= 2 * std::max(rectangle.degreeS(), rectangle.degreeT()) ? 2 : 6;
    const int stride = fine * steps + 1;
    const Lifted grid = samples(netOf(rectangle), fine * steps);
    double worst = 0;
    for (int j = 0; j < stride; ++j)
        for (int i = 0; i < stride; ++i) {
            const int left = std::min(i / fine, steps - 1) * fine;
            const int bottom = std::min(j / fine, steps - 1) * fine;
            const double s = static_cast<double>(i - left) / fine;
            const double t = static_cast<double>(j - bottom) / fine;
            const auto corner = [&](int across, int up) {
                return grid.row((bottom + up * fine) * stride + left + across * fine);
            };
            const LiftedPoint flat =
                s + t <= 1 ? LiftedPoint((1 - s - t) * corner(0, 0) + s * corner(1, 0) + t * corner(0, 1))
                           : LiftedPoint((s + t - 1) * corner(1, 1) + (1 - t) * corner(1, 0) + (1 - s) * corner(0, 1));
            worst = std::max(worst, (grid.row(j * stride + i) - flat).norm());
        }
    return worst;
}

int gridSteps(const RectanglePatch& rectangle, double tolerance, int least, int most) {
    // The error falls with the square of the steps.
    int steps = least;
    for (double miss = 0; steps < most && (miss = meshDeviation(rectangle, steps)) > tolerance;)
        steps = static_cast<int>(std::min<double>(most, std::floor(steps * std::sqrt(miss / tolerance)) + 1));
    return steps;
}

Approximation<Mesh> tessellate(const RectanglePatch& rectangle, std::optional<double> tolerance) {
    const double allowed = tolerance::distance(rectangle.controls().box(), tolerance, tolerance::approximation);
    const int steps = gridSteps(rectangle, allowed, std::max({2, rectangle.degreeS(), rectangle.degreeT()}),
                                static_cast<int>(std::sqrt(maxPointCount)));
    checkPointCount((steps + 1.0) * (steps + 1.0));
    Approximation<Mesh> result{{}, meshDeviation(rectangle, steps)};
    addGrid(rectangle, steps, result.shape);
    return result;
}

Approximation<std::vector<RectanglePatch>> toBicubics(const RectanglePatch& rectangle, double tolerance) {
    for (int cells = 1;; cells += (cells + 1) / 2) {
        checkPointCount(36.0 * cells * cells);
        const Lifted grid = samples(netOf(rectangle), 6 * cells);
        Approximation<std::vector<RectanglePatch>> result;
        for (int cell = 0; cell < cells * cells && result.deviation <= tolerance; ++cell) {
            const Approximation<Net> fit = fitBicubic(grid, 6 * cells + 1, cell / cells * 6, cell % cells * 6);
            result.shape.push_back(rectangleFrom(fit.shape, {3, false}));
            result.deviation = std::max(result.deviation, fit.deviation);
        }
        if (result.deviation <= tolerance)
            return result;
    }
}

} // namespace spanwise
