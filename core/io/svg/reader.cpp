#include "core/io/svg/format.h"

#include "core/base/tolerances.h"
#include "core/io/drawing/group.h"
#include "core/io/drawing/plane_paths.h"
#include "core/io/svg/css/cascade.h"
#include "core/io/svg/page.h"
#include "core/io/svg/paint.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/transform.h"
#include "core/io/svg/viewport.h"
#include "core/io/text/parsing.h"

#include <spanwise/measure.h>

#include <QStringList>

#include <bit>
#include <set>

namespace spanwise {
namespace {

using GroupPtr = std::shared_ptr<const Group>;

/// What an element inherits from where it is used.
struct Context {
    SvgViewportSize size;
    SvgPaintStyle paint;
    bool hidden = false;
    /// Inside a <use>, whose groups are not layers of their own.
    bool used = false;
    int depth = 0;
    /// The layer that it lies in, outside a <use>.
    std::string layer;
};

bool isUnread(const std::string& tag) {
    return tag == "text" || tag == "image" || tag == "foreignObject" || tag == "flowRoot";
}

bool isDrawable(const std::string& tag) {
    return isAmong(tag, {"svg", "g", "a", "switch", "use"}) || isSvgShape(tag) || isUnread(tag);
}

bool isInkscapeLayer(const SvgInstance& element) {
    return element.tag == "g" && element["inkscape:groupmode"] == "layer";
}

bool isSwitchedOff(const SvgInstance& element) {
    return lowered(element["display"]) == "none";
}

std::string_view labelOf(const SvgInstance& element) {
    return element["inkscape:label"].empty() ? element["id"] : element["inkscape:label"];
}

/// Conditional processing (SVG 1.1, section 5.8), for an English viewer without extensions.
bool meetsConditions(const SvgInstance& element) {
    if (element.source.attributes.contains("requiredExtensions") ||
        (element.source.attributes.contains("requiredFeatures") && element["requiredFeatures"].empty()))
        return false;
    if (!element.source.attributes.contains("systemLanguage"))
        return true;
    const QStringList languages = QString::fromUtf8(element["systemLanguage"]).toLower().remove(' ').split(',');
    return std::ranges::any_of(languages, [](const QString& language) { return language.section('-', 0, 0) == u"en"; });
}

void inheritFromUse(Attributes& own, const Attributes& around) {
    own.style.opacity *= around.style.opacity;
    own.locked = own.locked || around.locked;
    if (own.layer.empty())
        own.layer = around.layer;
}

bool paintsNothing(const Style& style, const std::vector<BezierChain>& chains) {
    const bool area = std::ranges::any_of(chains, [](const BezierChain& chain) { return chain.controls().size() > 2; });
    return !(style.stroked && style.strokeOpacity > 0) && !(style.fill && style.fillOpacity > 0 && area);
}

/// The box of the curves, and if asked, of half their strokes' width around them.
Box boundsOf(const Scene& scene, bool withStrokes) {
    Box box;
    for (const ShapePtr& shape : scene.shapes) {
        const Box own = bounds(requireCurve(shape->geometry));
        const Point reach = Point(1, 1, 0) * (withStrokes ? shape->style.width / 2 : 0);
        box.extend(Box{own.min - reach, own.max + reach});
    }
    return box;
}

Box boxOfSize(SvgViewportSize size) {
    return {Point::Zero(), {size.width, size.height, 0}};
}

class SvgReader {
public:
    SvgReader(ReadJob& job, SvgTree& tree) : job_(job), tree_(tree) {}

    Scene read() {
        reportBackground();
        Group drawing;
        place(drawing, root_, {rootLayout_.size}, nullptr);
        return {{rootLayout_.units, std::move(layers_), {}, 1, rootLayout_.page},
                drawing.expand(scaling(rootLayout_.scale.cwiseProduct(Point(1, -1, 1))), inheritFromUse, job_.progress)
                    .shapes};
    }

private:
    void skip(const std::string& what, long long line) { job_.report.skipped(what, linePlace(line)); }
    bool isRoot(const SvgInstance& element) const { return &element.source == &tree_.elements.front(); }

    /// Only the root element is a CSS box, so only it can have a background.
    void reportBackground() {
        for (const char* name : {"background", "background-color"})
            if (const std::string value = lowered(root_[name]); !isAmong(value, {"", "none", "transparent"}))
                return skip("the page's background", root_.line);
    }

    /// The root is transformed as a CSS box: in page pixels, and about its centre.
    Affine transformOfRoot(const SvgInstance& root) {
        Affine fromPixels = scaling(rootLayout_.toPixels.diagonal().cwiseInverse());
        fromPixels = compose(fromPixels, translation(-rootLayout_.toPixels.col(3)));
        const Affine onPage = transformOf(root, boxOfSize(rootLayout_.pixelSize), "center", job_.report);
        return compose(fromPixels, compose(onPage, rootLayout_.toPixels));
    }

    /// The transform of an element whose transform-box is that of its contents. `inner` maps those to its coordinates.
    Affine transformInOwnBox(const SvgInstance& element, const Group& contents, const Affine& inner) {
        measured_.spend(static_cast<std::size_t>(contents.expansionCost()));
        const Scene scene = contents.expand(inner, inheritFromUse, job_.progress);
        const bool withStrokes =
            transformBoxOf(element) == TransformBox::Stroke &&
            std::ranges::any_of(scene.shapes, [](const ShapePtr& shape) { return shape->style.stroked; });
        if (withStrokes)
            job_.report.assumed("a transform-box reaches half the stroke's width beyond the curve, even at corners",
                                linePlace(element.line));
        Report ignored;
        return scene.shapes.empty() ? Affine::Identity()
                                    : transformOf(element, boundsOf(scene, withStrokes), {}, ignored);
    }

    /// Whether an element is to be read. Reports it if something visible is lost.
    bool isRead(const SvgInstance& element, const Context& context, bool used) {
        const std::string& tag = element.tag;
        const auto leaveOut = [&](const std::string& what) {
            skip(what, element.line);
            return false;
        };
        if (tag.starts_with(foreignPrefix) && isSvgShape(tag.substr(foreignPrefix.size())))
            return leaveOut("an element of another namespace than SVG's");
        if (tag == "a" && !linkOf(element).empty())
            skip("a link; its curves are read without it", element.line);
        if (!(tag == "symbol" && used) && !isDrawable(tag))
            return false;
        if (!meetsConditions(element))
            return leaveOut("an element for another language or program");
        if (isUnread(tag))
            return leaveOut("<" + tag + ">, which is not a curve");
        // Inkscape hides a layer with display:none, so such a layer is kept.
        if (isSwitchedOff(element) && tag != "symbol" && !(isInkscapeLayer(element) && !context.used))
            return leaveOut("an element that is not displayed");
        return !open_.contains(&element.source) || leaveOut("a <use> of an element that holds it");
    }

    /// Adds an element to its parent, or to the `use` that refers to it.
    void place(Group& parent, const SvgInstance& element, const Context& context, const SvgInstance* use) {
        try {
            placements_.spend(1);
            store_.text.spend(element.tag.size());
            if (isRead(element, context, use != nullptr))
                add(parent, element, context, use);
        } catch (const LimitError& error) {
            throw std::string_view(error.what()).starts_with("line ")
                ? error
                : LimitError(linePlace(element.line) + ": " + error.what());
        }
    }

    void add(Group& parent, const SvgInstance& element, Context context, const SvgInstance* use) {
        const std::string& tag = element.tag;
        if (const std::string visibility = lowered(element["visibility"]); !visibility.empty())
            context.hidden = visibility == "hidden" || visibility == "collapse";
        reportBadLengths(element, job_.report);
        context.paint = paintReader_.paintStyleAt(element, context.paint);

        const bool movedOnPage = isRoot(element) && hasCssTransform(element);
        Affine own =
            movedOnPage ? transformOfRoot(element) : transformOf(element, boxOfSize(context.size), {}, job_.report);
        const bool framed = !isRoot(element) && (tag == "svg" || tag == "symbol");
        const SvgViewport viewport =
            framed ? viewportOf(element, use, context.size, job_.report) : SvgViewport{.size = context.size};
        context.size = viewport.size;
        if (const Affine map = compose(own, viewport.map); map(0, 0) * map(1, 1) == map(0, 1) * map(1, 0))
            return skip("an element that is not displayed", element.line);
        Attributes passed = attributesFor(element, context);
        open_.insert(&element.source);
        checkNesting(context.depth++);
        const GroupPtr contents = contentsOnce(element, context);
        open_.erase(&element.source);
        if (contents->shapeCount() > 1 && passed.style.opacity < 1 && passed.style.opacity > 0 && !isSvgShape(tag))
            skip("the opacity of a group as a whole; each of its shapes has it", element.line);
        if (framed && element["overflow"] != "visible" && element["overflow"] != "auto" &&
            overflows(*contents, viewport))
            skip("the clipping of <" + tag + "> to its frame; what lies outside is read too", element.line);
        if (!movedOnPage && transformBoxOf(element) != TransformBox::View)
            own = transformInOwnBox(element, *contents, viewport.map);
        parent.add(contents, compose(own, viewport.map), std::move(passed));
    }

    /// Each shape has a copy of its layer's name, so a very long one is cut.
    std::string layerNameFor(std::string_view label, long long line) {
        constexpr std::size_t longest = 1000;
        if (label.size() <= longest)
            return label.empty() ? "Group" : std::string(label);
        job_.report.repaired("the name of a layer or group is cut to 1000 bytes", linePlace(line));
        std::size_t end = longest;
        while (std::countl_one(static_cast<unsigned char>(label[end])) == 1)
            --end;
        return std::string(label.substr(0, end));
    }

    /// The attributes that an element passes to its shapes. A group becomes a layer if it has a name, an opacity or
    /// several children.
    Attributes attributesFor(const SvgInstance& element, Context& context) {
        Attributes passed{.locked = element["sodipodi:insensitive"] == "true"};
        passed.style.opacity = opacityOf(element);
        context.hidden = context.hidden || passed.style.opacity == 0;
        if (element.tag != "g" || context.used)
            return passed;
        const std::string_view label = labelOf(element);
        const bool matters = element.source.children.size() > 1 || !label.empty() || isInkscapeLayer(element) ||
                             (passed.style.opacity < 1 && passed.style.opacity > 0);
        if (!matters)
            return passed;
        const std::string stem = layerNameFor(label, element.line);
        std::string name = stem;
        for (int& copy = copies_[stem]; (label.empty() && name == stem) || name == "0" || layers_.contains(name);)
            name = message(stem, ' ', ++copy + (label.empty() ? 0 : 1));
        layers_[name] = {.parent = context.layer,
                         .id = std::string(element["id"]),
                         .group = !isInkscapeLayer(element),
                         .opacity = passed.style.opacity,
                         .off = isSwitchedOff(element),
                         .locked = passed.locked};
        return {.layer = context.layer = name};
    }

    /// Inside a <use>, an element's contents are cached by its variables, paint and viewport size.
    GroupPtr contentsOnce(const SvgInstance& element, const Context& context) {
        if (!context.used || !std::isfinite(context.size.width + context.size.height))
            return contentsOf(element, context);
        GroupPtr& contents =
            known_[{element.key(), context.hidden, context.size.width, context.size.height, context.paint}];
        if (!contents)
            contents = contentsOf(element, context);
        return contents;
    }

    bool overflows(const Group& contents, const SvgViewport& viewport) {
        // Past this much work in all, an overflow is assumed instead of measured.
        constexpr double mostChecked = 5'000'000;
        checked_ += contents.expansionCost();
        if (checked_ > mostChecked)
            return contents.shapeCount() > 0;
        const Box box = boundsOf(contents.expand(viewport.map, inheritFromUse, job_.progress), false);
        const Box& frame = viewport.frame;
        return !box.isEmpty() && std::max((frame.min - box.min).maxCoeff(), (box.max - frame.max).maxCoeff()) >
                                     tolerance::approximation * frame.size();
    }

    GroupPtr contentsOf(const SvgInstance& element, const Context& context) {
        job_.progress.check();
        store_.text.spend(element.source.children.size());
        for (const char* effect : {"clip-path", "clip", "mask", "filter", "marker", "marker-start", "marker-mid",
                                   "marker-end", "vector-effect", "mix-blend-mode", "offset-path"})
            if (!isAmong(element[effect], {"", "none", "auto", "normal", "inherit"}))
                skip(message("the property ", effect, "; the curve is read without it"), element.line);
        for (const std::size_t child : element.source.children)
            if (const std::string& tag = tree_.elements[child].tag; tag.starts_with("animate") || tag == "set")
                skip("an animation", tree_.elements[child].line);
        Group group;
        if (element.tag == "use")
            addUsed(group, element, context);
        else if (isSvgShape(element.tag))
            addShape(group, element, context);
        else
            addChildren(group, element, context);
        return std::make_shared<const Group>(std::move(group));
    }

    void addChildren(Group& group, const SvgInstance& element, const Context& context) {
        const bool choosing = element.tag == "switch";
        bool chosen = false;
        for (const std::size_t index : element.source.children) {
            const SvgElement& source = tree_.elements[index];
            // A switch draws only its first child that applies. Illustrator starts one with data of its own.
            if (isDrawable(source.tag) ? choosing && source.tag == "foreignObject"
                                       : choosing || !source.tag.starts_with(foreignPrefix))
                continue;
            const SvgInstance child(source, &element, store_);
            if (choosing && (chosen || !meetsConditions(child))) {
                placements_.spend(1);
                skip("an alternative that a <switch> does not choose", child.line);
                continue;
            }
            place(group, child, context, nullptr);
            chosen = true;
        }
    }

    void addUsed(Group& group, const SvgInstance& use, Context context) {
        context.used = true;
        const std::string_view link = linkOf(use);
        const SvgElement* target = tree_.referredBy(link);
        if (!target)
            return skip("<use> of " + excerpt(link) + ", which is not in this file", use.line);
        const Point shift(svgLengthOf(use, "x", context.size), svgLengthOf(use, "y", context.size), 0);
        auto used = std::make_shared<Group>();
        place(shift.isZero(0) ? group : *used, SvgInstance(*target, &use, store_), context, &use);
        group.add(used, translation(shift));
    }

    void addShape(Group& group, const SvgInstance& element, const Context& context) {
        Style style = paintReader_.styleOf(context.paint, context.size, element.line);
        SvgPen pen(style.stroked && style.cap != LineCap::Butt);
        const std::string fault = faultOf([&] { drawSvgShape(element, context.size, pen); }).value_or("");
        std::vector<BezierChain> chains = pen.finish();
        // A zero-length subpath has no tangent, so the pen's matrix carries the orientation of its square cap.
        if (style.cap == LineCap::Square && std::ranges::any_of(chains, isDot))
            style.pen = uprightPen;
        for (const BezierChain& chain : chains)
            checkPointCount(pointsRead_ += static_cast<double>(chain.controls().size() - chain.pieceCount() + 1));
        fitDashesToPathLength(element, chains, style, job_.report);
        if (chains.empty())
            skip(message('<', element.tag, ">: ", fault.empty() ? "it draws nothing" : fault), element.line);
        else if (!fault.empty())
            job_.report.repaired(message('<', element.tag, "> is kept up to its error: ", fault),
                                 linePlace(element.line));
        Attributes attributes{.name = element.source.title.empty() ? SharedText(std::string(labelOf(element)))
                                                                   : element.source.title,
                              .id = context.used ? "" : std::string(element["id"]),
                              .style = std::move(style),
                              .compound = chains.size() > 1 ? 1 : 0};
        // An unpainted shape is hidden, unless a style rule that was not read might paint it.
        attributes.hidden = context.hidden || (!tree_.hasUnreadRules && paintsNothing(attributes.style, chains));
        if (element.tag == "line")
            attributes.style.fill.reset();
        for (BezierChain& chain : chains)
            group.add(attributes, std::move(chain));
    }

    /// Work limits: elements read again under another paint or viewport, and steps to measure transform boxes.
    static constexpr std::size_t mostReadAgain = 500'000;
    static constexpr std::size_t mostMeasured = 20'000'000;

    ReadJob& job_;
    SvgTree& tree_;
    SvgInstance::Store store_{tree_, job_.report};
    SvgInstance root_{tree_.elements.front(), nullptr, store_};
    SvgRoot rootLayout_ = readSvgRoot(root_, job_.report);
    SvgPaintReader paintReader_{root_, store_};
    WorkLimit placements_{mostReadAgain + 2 * tree_.elements.size(),
                          "elements, with those that <use> repeats in another style"};
    WorkLimit measured_{mostMeasured, "steps to measure shapes for transform-box"};
    std::map<std::tuple<SvgInstance::Key, bool, double, double, SvgPaintStyle>, GroupPtr> known_;
    std::map<std::string, Layer> layers_;
    std::map<std::string, int> copies_;
    double checked_ = 0;
    std::set<const SvgElement*> open_;
    double pointsRead_ = 0;
};

} // namespace

Scene readSvg(ReadJob& job) {
    SvgTree tree(job.bytes, job.report, job.progress);
    css::applyCascade(tree, job.report, job.progress);
    return SvgReader(job, tree).read();
}

} // namespace spanwise
