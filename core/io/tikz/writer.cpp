#include "core/io/tikz/format.h"

#include "core/curve/conversion/polygons.h"
#include "core/curve/types/bezier_piece.h"
#include "core/io/drawing/plane_paths.h"
#include "core/scene/kinds/curve_kind.h"
#include "core/scene/scene.h"

#include <QString>

#include <charconv>
#include <numbers>
#include <set>

namespace spanwise {
namespace {

constexpr double pictureCentimetres = 12;
// TeX counts to 16383 in steps of 1/65536. A drawing keeps its own coordinates only if they are this large and this
// near the origin, and points further off than a few extents are not drawn.
constexpr double leastOwnExtent = 0.5;
constexpr double largestOwnCoordinate = 2000;
constexpr double mostExtentsFromOrigin = 10;
constexpr double mostExtentsFromPicture = 4;
/// Below this extent the drawing is a dot, and scaling it to the page would overflow.
constexpr double dotExtent = 1e-300;
/// Uniform B-spline polygons may enlarge the picture by this factor before the curves get too small to see.
constexpr double mostPolygonGrowth = 8;
// Labels lean away from the middle of their piece, and those of the two polygons turn apart by this many degrees.
constexpr double labelLean = 0.4;
constexpr int labelTurn = 25;

std::string fixed(double value) {
    std::array<char, 400> digits{};
    std::string text(
        digits.data(),
        std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed, 7).ptr);
    text.erase(text.find_last_not_of('0') + 1);
    text.erase(text.find_last_not_of('.') + 1);
    return text == "-0" ? "0" : text;
}

class TikzPicture {
public:
    TikzPicture(TextSink& out, const Box& box)
        : out_(out), box_(box), extent_((box.max - box.min).head<2>().maxCoeff()) {
        if (!(extent_ > dotExtent))
            extent_ = 1;
        const double farthest = box.min.head<2>().cwiseAbs().cwiseMax(box.max.head<2>().cwiseAbs()).maxCoeff();
        own_ =
            extent_ >= leastOwnExtent && farthest < largestOwnCoordinate && farthest < mostExtentsFromOrigin * extent_;
    }

    void open() {
        if (!own_)
            out_ << "% Coordinates are the drawing's, less (" << box_.min.x() << ", " << box_.min.y() << "), times "
                 << pictureCentimetres / extent_ << ".\n";
        const std::string unit = fixed(own_ ? pictureCentimetres / extent_ : 1) + "cm";
        out_ << "\\begin{tikzpicture}[x=" << unit << ", y=" << unit << ", line cap=round, line join=round]\n";
    }

    void drawCurve(const BezierChain& chain) {
        out_ << "\\draw[line width=1.2pt] " << at(chain.controls().point(0));
        for (Index i = 0; i < chain.pieceCount(); ++i) {
            const Lifted cubic = elevatePiece(liftedPiece(chain, i), 3);
            if (chain.degree(i) > 1)
                out_ << "\n  .. controls " << at(project(cubic.row(1))) << " and " << at(project(cubic.row(2)))
                     << " .. ";
            else
                out_ << "\n  -- ";
            out_ << at(project(cubic.row(3)));
        }
        out_ << (chain.isClosed() ? " -- cycle;\n" : ";\n");
    }

    void drawPolygon(CurveView curve, Polygon polygon, bool labels) {
        const bool bezier = polygon == Polygon::Bezier;
        const std::string colour = bezier ? "bezier" : "bspline";
        std::set<std::pair<Index, Index>> legs;
        std::map<Handle, std::string> nodes;
        for (Index piece = 0; piece < curve.pieceCount(); ++piece) {
            const Lifted points = polygonOfPiece(curve, polygon, piece);
            const int n = curve.degree(piece);
            for (int k = 0; k <= n; ++k) {
                const Handle handle = handleOfPiece(curve, polygon, piece, k);
                const Point point = project(points.row(k));
                if (!isNear(point))
                    continue;
                if (k < n && isNear(project(points.row(k + 1))) &&
                    legs.emplace(handle.row, handleOfPiece(curve, polygon, piece, k + 1).row).second)
                    out_ << "\\draw[" << colour << (bezier ? "] " : ", dashed] ") << at(point) << " -- "
                         << at(project(points.row(k + 1))) << ";\n";
                const HandleName name = curvePointName(curve, handle);
                const std::string label = message(", label={[text=", colour, ", font=\\small]",
                                                  labelAngle(points, k) + (bezier ? -labelTurn : labelTurn), ":$",
                                                  name.letter, "_{", name.index, "}$}");
                nodes[handle] =
                    message("\\node[draw=", colour, ", thick, ", bezier ? "circle, inner sep=1.3pt" : "inner sep=2.6pt",
                            ", fill=", bezier && k % n == 0 ? colour : "white", labels ? label : "", "] at ", at(point),
                            " {};\n");
            }
        }
        for (const auto& entry : nodes)
            out_ << entry.second;
    }

    void drawName(const std::string& text, const Point& point) {
        out_ << "\\node[anchor=north, yshift=-5mm] at " << at(point) << " {" << text << "};\n";
    }

private:
    /// In degrees: away from the inside of the piece's polygon.
    static long labelAngle(const Lifted& points, int k) {
        const Point away =
            project(points.row(k)) - (project(points.row(0)) + project(points.row(points.rows() - 1))) / 2;
        const Point chord = project(points.row(points.rows() - 1)) - project(points.row(0));
        const Point bulge = project(points.colwise().mean()) - project(points.row(0));
        const Point side = Point(-chord.y(), chord.x(), 0) * (chord.x() * bulge.y() < chord.y() * bulge.x() ? -1 : 1);
        const Point direction = side.normalized() + labelLean * away.normalized();
        return direction.allFinite() ? std::lround(std::atan2(direction.y(), direction.x()) * 180 / std::numbers::pi)
                                     : 90;
    }

    bool isNear(const Point& point) const {
        return (point - box_.min).head<2>().norm() < mostExtentsFromPicture * extent_;
    }

    std::string at(Point point) const {
        if (!own_)
            point = (point - box_.min) * (pictureCentimetres / extent_);
        return '(' + fixed(point.x()) + ", " + fixed(point.y()) + ')';
    }

    TextSink& out_;
    Box box_;
    double extent_;
    bool own_ = false;
};

/// The stored points, and the uniform points of chains unless those would leave the curves too small to see.
Box boxToDraw(const Scene& scene, const TikzOptions& options) {
    Box box = boxOf(scene);
    Box uniform = box;
    for (const ShapePtr& shape : scene.shapes) {
        if (shape->geometry->storedPolygon() == Polygon::Coarse || options.polygons.empty() ||
            options.polygons.front() != Polygon::Coarse)
            continue;
        const CurveView curve = requireCurve(shape->geometry);
        for (Index i = 0; i < curve.pieceCount(); ++i)
            uniform.extend(boxOf(polygonOfPiece(curve, Polygon::Coarse, i)));
    }
    if (box.isEmpty())
        box.extend(Point::Zero());
    return uniform.size() < mostPolygonGrowth * box.size() && !uniform.isEmpty() ? uniform : box;
}

} // namespace

std::string texText(const std::string& name, bool& altered) {
    QString text;
    for (const QChar c : QString::fromStdString(name).simplified()) {
        const bool accented =
            c.unicode() >= 0xc0 && c.unicode() <= 0xff && c.isLetter() && !QStringView(u"ÐðÞþ").contains(c);
        if (QStringView(u"\\{}$&#%_^~<>|\"`").contains(c))
            text += QStringLiteral("{\\ttfamily\\char%1}").arg(static_cast<int>(c.unicode()));
        else if (accented || (c.unicode() >= ' ' && c.unicode() < 0x7f))
            text += c;
        else {
            text += '?';
            altered = true;
        }
    }
    return text.toStdString();
}

void writeTikz(const WriteJob& job, const TikzOptions& options) {
    job.out
        << (job.fragment
                ? "% Needs \\usepackage{tikz}.\n"
                : "\\documentclass{article}\n\\usepackage{tikz}\n\\pagestyle{empty}\n\\begin{document}\n\\noindent\n");
    TikzPicture picture(job.out, boxToDraw(job.scene, options));
    picture.open();
    if (!options.polygons.empty())
        job.out << "\\definecolor{bspline}{HTML}{1B66D2}\n\\definecolor{bezier}{HTML}{DD6400}\n";
    job.forEachShape([&](Index index, const Shape& shape) {
        if (!shape.name.empty())
            job.out << "% " << QString::fromStdString(shape.name).simplified().replace('^', "^ ").toStdString() << '\n';
        const std::vector<BezierChain> chains = planePaths(job, index);
        for (const BezierChain& chain : chains)
            picture.drawCurve(chain);
        for (const Polygon polygon : options.polygons)
            picture.drawPolygon(requireCurve(shape.geometry), polygon, options.labels);
        bool altered = false;
        if (options.labels && !shape.name.empty())
            picture.drawName(texText(shape.name, altered), chains.front().controls().point(0));
        if (altered)
            job.report.lost("characters of a name that LaTeX's default fonts lack", shapePlace(index, shape.name));
    });
    job.out << "\\end{tikzpicture}" << (job.fragment ? "%\n" : "\n\\end{document}\n");
}

} // namespace spanwise
