#include "core/io/svg/format.h"

#include "core/base/size_limits.h"
#include "core/base/text.h"
#include "core/base/tolerances.h"
#include "core/base/units.h"
#include "core/io/drawing/plane_paths.h"

#include <spanwise/measure.h>

#include <numbers>
#include <set>

namespace spanwise {
namespace {

// A drawing without a page gets one that suits a screen, with a margin of a fiftieth of its diagonal.
constexpr double defaultPagePixels = 800;
constexpr double marginsPerDiagonal = 50;
/// A stroke without a width is two or three pixels wide on such a page.
constexpr double hairlinesPerDiagonal = 400;
/// A pen's matrix has the determinant ±1. One that is further off was edited by hand, and may have no inverse.
constexpr double penDeterminantSlack = 1e-3;

void writePathData(TextSink& out, const BezierChain& chain) {
    // Subtracting from zero, unlike negating, never gives −0.
    const auto write = [&](Index row) {
        out << ' ' << chain.controls().point(row).x() << ' ' << 0 - chain.controls().point(row).y();
    };
    out << 'M';
    write(0);
    for (Index i = 0; i < chain.pieceCount(); ++i) {
        // Z draws the last line.
        if (chain.isClosed() && i > 0 && i + 1 == chain.pieceCount() && chain.degree(i) == 1 &&
            chain.controls().point(chain.firstPoint(i)) != chain.controls().point(0))
            break;
        out << "\n      "
            << "LQC"[chain.degree(i) - 1];
        for (int k = 1; k <= chain.degree(i); ++k)
            write(chain.firstPoint(i) + k);
    }
    out << (chain.isClosed() ? " Z" : "");
}

class SvgWriter {
public:
    explicit SvgWriter(const WriteJob& job) : job_(job), scene_(job.scene), out_(job.out) {}

    void write() {
        checkDashCount(scene_);
        Box box;
        Box shown;
        job_.forEachShape([&](Index i, const Shape& shape) {
            for (const BezierChain& chain : chains_.emplace_back(planePaths(job_, i))) {
                // A dot is as large as its stroke is wide.
                const Point reach = Point::Constant(isDot(chain) ? shape.style.width / std::numbers::sqrt2 : 0);
                const Box around = chain.controls().box();
                box.extend(Box{around.min - reach, around.max + reach});
                if (scene_.page && !scene_.isHidden(shape))
                    shown.extend(bounds(chain));
            }
        });
        const Page page = scene_.page ? *scene_.page : pageAround(box);
        hairline_ = page.box().size() / hairlinesPerDiagonal;
        if (!shown.isEmpty() &&
            std::max((page.box().min - shown.min).head<2>().maxCoeff(),
                     (shown.max - page.box().max).head<2>().maxCoeff()) > tolerance::approximation * page.box().size())
            job_.report.warned("part of the drawing lies outside its page, where a browser will not show it");
        out_ << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"\n"
             << "     xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"\n"
             << "     xmlns:sodipodi=\"http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd\"\n    ";
        writeSize(page);
        out_ << " viewBox=\"" << page.left << ' ' << 0 - page.top << ' ' << page.width << ' ' << page.height << "\">\n";
        for (const std::vector<Index>& path : paths()) {
            if (const std::string& layer = scene_[path.front()].layer; open_.empty() || layer != open_.back())
                enter(scene_.pathTo(layer));
            writePath(path);
            if (out_.size() > maxFileSize)
                fail("the drawing would be larger than the limit of 512 MB, and could not be opened again");
        }
        enter({});
        for (const auto& entry : scene_.layers)
            if (!entry.first.empty() && !entered_.contains(entry.first))
                job_.report.lost("a layer or group with no curve in it", excerpt(entry.first));
        out_ << "</svg>\n";
    }

private:
    static Page pageAround(Box box) {
        if (box.isEmpty())
            box.extend(Point::Zero());
        box.min.z() = box.max.z() = 0;
        const double margin = (box.size() > 0 ? box.size() : 1) / marginsPerDiagonal;
        const Point extent = box.max - box.min + Point::Constant(2 * margin);
        return {box.min.x() - margin, box.max.y() + margin, extent.x(), extent.y(),
                defaultPagePixels / std::max(extent.x(), extent.y())};
    }

    void writeSize(const Page& page) {
        const bool known = scene_.units == "mm" || scene_.units == "cm" || scene_.units == "in";
        const auto millimetres = known ? std::nullopt : unitRatio(scene_.units, "mm");
        const std::string unit = known ? scene_.units : millimetres ? "mm" : "";
        const double scale = known ? 1 : millimetres.value_or(page.pixels);
        if (!known && !scene_.units.empty())
            job_.report.lost(millimetres ? "the name of the units; the page has its true size in mm"
                                         : "the units, which SVG does not know");
        if (scale > 0)
            out_ << " width=\"" << page.width * scale << unit << "\" height=\"" << page.height * scale << unit << '"';
    }

    /// The shapes of each <path>, in the order of writing.
    std::vector<std::vector<Index>> paths() const {
        std::vector<std::vector<Index>> paths;
        std::map<Index, std::size_t> compounds;
        for (Index i = 0; i < scene_.size(); ++i) {
            const Shape& shape = scene_[i];
            const std::size_t at =
                shape.compound == 0 ? paths.size() : compounds.try_emplace(shape.compound, paths.size()).first->second;
            const Shape& first = at < paths.size() ? scene_[paths[at].front()] : shape;
            // A filled shape joins its compound path even if its stroke differs, since otherwise its hole would be
            // lost.
            const bool joins = at < paths.size() && first.layer == shape.layer && first.hidden == shape.hidden &&
                               (shape.style.fill ? first.style.fill == shape.style.fill : first.style == shape.style);
            if (joins && first.style != shape.style)
                job_.report.lost("a stroke that differs from the rest of its compound path", shapePlace(i, shape.name));
            if (!joins && at < paths.size() && first.style.fill && !shape.hidden && !first.hidden)
                job_.report.lost("a hole, since it has another layer or fill than its compound path",
                                 shapePlace(i, shape.name));
            if (joins)
                paths[at].push_back(i);
            else
                paths.push_back({i});
        }
        // Unfilled hairlines look the same in any order, so each layer can be written as one group.
        if (std::ranges::none_of(scene_.shapes,
                                 [](const ShapePtr& shape) { return shape->style.fill || shape->style.width > 0; }))
            gatherByLayer(paths);
        return paths;
    }

    void gatherByLayer(std::vector<std::vector<Index>>& paths) const {
        std::map<std::string, std::size_t> firsts;
        std::map<std::string, std::vector<std::size_t>> layerKeys;
        std::vector<std::pair<std::vector<std::size_t>, std::vector<Index>>> keyed;
        for (std::vector<Index>& path : paths) {
            const auto [known, isNew] = layerKeys.try_emplace(scene_[path.front()].layer);
            if (isNew)
                for (const std::string& layer : scene_.pathTo(known->first))
                    known->second.push_back(firsts.try_emplace(layer, keyed.size()).first->second);
            std::vector<std::size_t> key = known->second;
            key.push_back(keyed.size());
            keyed.emplace_back(std::move(key), std::move(path));
        }
        if (!std::ranges::is_sorted(keyed))
            job_.report.lost("the order of shapes across layers; those of each layer stand together");
        std::ranges::sort(keyed);
        for (std::size_t i = 0; i < paths.size(); ++i)
            paths[i] = std::move(keyed[i].second);
    }

    template <class Value>
    void attribute(const char* name, const Value& value) {
        out_ << ' ' << name << "=\"" << value << '"';
    }

    void opacity(const char* name, double value) {
        if (value < 1)
            attribute(name, value);
    }

    /// Ids must be unique, so a repeated one gets a number.
    void id(const std::string& wanted) {
        std::string chosen = wanted;
        for (int& copy = copies_[wanted]; !wanted.empty() && !ids_.insert(chosen).second;)
            chosen = message(wanted, '-', ++copy + 1);
        if (!wanted.empty())
            attribute("id", xmlEscaped(chosen));
    }

    void enter(const std::vector<std::string>& layers) {
        const auto shared =
            std::mismatch(open_.begin(), open_.end(), layers.begin(), layers.end()).first - open_.begin();
        for (; std::ssize(open_) > shared; open_.pop_back())
            out_ << indent().substr(2) << "</g>\n";
        while (open_.size() < layers.size()) {
            const std::string& name = layers[open_.size()];
            const Layer& layer = scene_.layer(name);
            out_ << indent() << "<g";
            id(layer.id);
            if (!layer.group || (!layer.id.empty() && layer.id != name))
                attribute("inkscape:label", xmlEscaped(name));
            // A hidden group is written as a layer, since the reader skips other elements with display:none.
            if (!layer.group || layer.off || layer.frozen)
                attribute("inkscape:groupmode", "layer");
            if (layer.off || layer.frozen)
                attribute("style", "display:none");
            if (layer.locked)
                attribute("sodipodi:insensitive", "true");
            opacity("opacity", layer.opacity);
            out_ << ">\n";
            open_.push_back(name);
            entered_.insert(name);
        }
    }

    std::string indent() const { return std::string(2 * open_.size() + 2, ' '); }

    void writeStroke(const Shape& shape) {
        const Style& style = shape.style;
        const bool hairline = style.width == 0;
        const int weight = style.lineWeight.value_or(scene_.layer(shape.layer).lineWeight.value_or(0));
        const double weighed = weight / 100.0 * unitRatio("mm", scene_.units).value_or(0);
        attribute("stroke", scene_.strokeOf(shape).hex());
        opacity("stroke-opacity", style.strokeOpacity);
        attribute("stroke-width", !hairline ? style.width : weighed > 0 ? weighed : hairline_);
        if (hairline || style.cap != LineCap::Butt)
            attribute("stroke-linecap", lineCapNames[static_cast<int>(hairline ? LineCap::Round : style.cap)]);
        if (hairline || style.join != LineJoin::Miter)
            attribute("stroke-linejoin", lineJoinNames[static_cast<int>(hairline ? LineJoin::Round : style.join)]);
        if (style.miterLimit != Style().miterLimit)
            attribute("stroke-miterlimit", style.miterLimit);
        std::string dashes;
        for (const double dash : scene_.dashesOf(shape))
            dashes += (dashes.empty() ? "" : " ") + numberText(dash);
        if (!dashes.empty())
            attribute("stroke-dasharray", dashes);
        if (style.dashOffset != 0)
            attribute("stroke-dashoffset", style.dashOffset);
        const std::string& type = style.lineType.empty() ? scene_.layer(shape.layer).lineType : style.lineType;
        if (!type.empty() && lowered(type) != "continuous")
            job_.report.lost(dashes.empty() ? "a line type that the file does not define"
                                            : "the name of a line type; its dashes are drawn",
                             excerpt(type));
    }

    void writePath(const std::vector<Index>& members) {
        const Shape& shape = scene_[members.front()];
        const Style& style = shape.style;
        out_ << indent() << "<path";
        id(shape.id);
        attribute("fill", style.fill ? style.fill->hex() : "none");
        opacity("fill-opacity", style.fillOpacity);
        if (style.evenOdd)
            attribute("fill-rule", "evenodd");
        if (style.stroked)
            writeStroke(shape);
        opacity("opacity", style.opacity);
        if (shape.hidden || (shape.layer.empty() && scene_.isHidden(shape)))
            attribute("visibility", "hidden");
        if (shape.locked)
            attribute("sodipodi:insensitive", "true");
        // SVG stretches a stroke only by a transform, so the points are written through that transform's inverse.
        const auto [a, b, c, d] = style.pen.value_or(uprightPen);
        const double area = a * d - b * c;
        const bool stretched =
            style.pen && style.pen != uprightPen && style.stroked && std::abs(std::abs(area) - 1) < penDeterminantSlack;
        if (stretched)
            out_ << " transform=\"matrix(" << a << ' ' << 0 - c << ' ' << 0 - b << ' ' << d << " 0 0)\"";
        const Affine inverse{{d / area, -b / area, 0, 0}, {-c / area, a / area, 0, 0}, {0, 0, 1, 0}};
        const bool titled = shape.isNamed() && shape.name != shape.id;
        if (titled)
            attribute("inkscape:label", xmlEscaped(shape.name));
        const char* gap = " d=\"";
        for (const Index member : members)
            for (const BezierChain& chain : chains_[member])
                writePathData(out_ << std::exchange(gap, "\n      "), stretched ? transformed(chain, inverse) : chain);
        out_ << (titled ? "\"><title>" + xmlEscaped(shape.name) + "</title></path>\n" : "\"/>\n");
    }

    const WriteJob& job_;
    const Scene& scene_;
    TextSink& out_;
    std::vector<std::vector<BezierChain>> chains_;
    double hairline_ = 0;
    std::vector<std::string> open_;
    std::set<std::string> entered_;
    std::set<std::string> ids_;
    std::map<std::string, int> copies_;
};

} // namespace

void writeSvg(const WriteJob& job) {
    SvgWriter(job).write();
}

} // namespace spanwise
