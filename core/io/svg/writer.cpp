#include "core/io/svg/format.h"

#include "core/io/drawing/plane_paths.h"

#include <algorithm>
#include <array>

namespace spanwise {
namespace {

void writePath(TextSink& out, const BezierChain& chain) {
    // Subtracting from zero, unlike negating, never gives −0.
    const auto write = [&](Index row) {
        out << ' ' << chain.controls().point(row).x() << ' ' << 0 - chain.controls().point(row).y();
    };
    out << 'M';
    write(0);
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        out << "\n      "
            << "LQC"[chain.degree(i) - 1];
        for (int k = 1; k <= chain.degree(i); ++k)
            write(chain.firstPoint(i) + k);
    }
    out << (chain.isClosed() ? " Z" : "");
}

/// True size if SVG knows the drawing's unit, and otherwise a size that suits a screen.
void writeSize(const WriteJob& job, const Point& extent) {
    const std::string& units = job.scene.units;
    constexpr std::array known{"mm", "cm", "in"};
    const bool physical = std::find(known.begin(), known.end(), units) != known.end();
    const double scale = physical ? 1 : 800 / std::max(extent.x(), extent.y());
    const std::string unit = physical ? units : "";
    if (!physical && !units.empty())
        job.report.lost("the units; SVG knows only mm, cm and in");
    job.out << " width=\"" << extent.x() * scale << unit << "\" height=\"" << extent.y() * scale << unit << '"';
}

} // namespace

void writeSvg(const WriteJob& job) {
    std::vector<std::vector<BezierChain>> paths;
    Box box;
    job.forEachShape([&](Index i, const Shape&) {
        paths.push_back(planePaths(job, i));
        for (const BezierChain& chain : paths.back())
            box.extend(chain.controls().box());
    });
    if (box.isEmpty())
        box.extend(Point::Zero());
    box.min.z() = box.max.z() = 0;
    const double size = box.size() > 0 ? box.size() : 1;
    const double margin = size / 50;
    const Point extent = box.max - box.min + Point::Constant(2 * margin);

    TextSink& out = job.out;
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"";
    writeSize(job, extent);
    out << " viewBox=\"" << box.min.x() - margin << ' ' << -box.max.y() - margin << ' ' << extent.x() << ' '
        << extent.y() << "\">\n";
    out << R"(  <g fill="none" stroke="black" stroke-linecap="round" stroke-linejoin="round" stroke-width=")"
        << size / 400 << "\">\n";
    job.forEachShape([&](Index i, const Shape& shape) {
        if (paths[i].empty())
            return;
        out << "    <path d=\"";
        for (const BezierChain& chain : paths[i])
            writePath(out << (&chain == &paths[i].front() ? "" : "\n      "), chain);
        out << (shape.name.empty() ? "\"/>\n" : "\"><title>" + xmlEscaped(shape.name) + "</title></path>\n");
    });
    out << "  </g>\n</svg>\n";
}

} // namespace spanwise
