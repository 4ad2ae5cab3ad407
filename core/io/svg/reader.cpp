#include "core/io/svg/format.h"

#include "core/base/size_limits.h"
#include "core/io/drawing/group.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/values.h"
#include "core/io/text/encoding.h"

#include <set>

namespace spanwise {
namespace {

using GroupPtr = std::shared_ptr<const Group>;

/// What an element inherits from where it is used.
struct Context {
    SvgViewportSize size;
    bool hidden = false;
    int depth = 0;
};

bool isContainer(const std::string& tag) {
    return tag == "svg" || tag == "g" || tag == "a" || tag == "switch" || tag == "use";
}

class SvgReader {
public:
    explicit SvgReader(ReadJob& job) : job_(job), tree_(job.bytes, job.progress) {}

    Scene read() {
        const SvgElement& root = tree_.elements.front();
        if (tree_.hasUnreadRules)
            job_.report.skipped(
                "a style rule with a complex selector or a condition; what it hides or moves is read as it stands");
        Context context;
        std::string units;
        tolerating(root, [&] {
            context.size = {svgLengthOf(root, "width", {}, context.size.width),
                            svgLengthOf(root, "height", {}, context.size.height)};
            if (root["viewBox"].empty())
                return;
            const auto box = svgViewBox(root["viewBox"]);
            // The user unit is a real one if the page is as many of those wide as the viewBox is.
            for (const char* unit : {"mm", "cm", "in"})
                if (root["width"].ends_with(unit) &&
                    std::abs(context.size.width / box[2] / svgLength(std::string("1") + unit, 0) - 1) < 1e-4)
                    units = unit;
            context.size = {box[2], box[3]};
        });
        Group page;
        place(page, 0, context, nullptr);
        Scene scene = page.expand(scaling({1, -1, 1}), job_.progress);
        scene.units = units;
        return scene;
    }

private:
    /// Reports an error in an attribute and goes on without it, as a browser does.
    template <class Work>
    void tolerating(const SvgElement& element, Work work) {
        try {
            work();
        } catch (const LimitError&) {
            throw;
        } catch (const Error& error) {
            job_.report.skipped(message("an attribute of <", element.tag, ">: ", error.what()),
                                linePlace(element.line));
        }
    }

    Affine transformOf(const SvgElement& element, SvgViewportSize size) {
        Affine map = Affine::Identity();
        tolerating(element, [&] { map = svgTransform(element["transform"]); });
        const std::string_view origin = element["transform-origin"];
        if (!origin.empty())
            tolerating(element, [&] {
                const std::size_t gap = origin.find(' ');
                std::array<std::string_view, 2> words{
                    origin.substr(0, gap), gap == std::string_view::npos ? "center" : trimmed(origin.substr(gap))};
                if (words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right")
                    std::swap(words[0], words[1]);
                const auto along = [](std::string_view word, double whole) {
                    return word == "left" || word == "top"       ? 0
                           : word == "center"                    ? whole / 2
                           : word == "right" || word == "bottom" ? whole
                                                                 : svgLength(word, whole);
                };
                const Point centre(along(words[0], size.width), along(words[1], size.height), 0);
                map = compose(translation(centre), compose(map, translation(-centre)));
            });
        return map;
    }

    /// A nested svg or a symbol makes a viewport, whose size the `use` may set. Changes `size` to that inside.
    Affine viewportOf(const SvgElement& element, const SvgElement* use, SvgViewportSize& size) {
        Affine map = Affine::Identity();
        tolerating(element, [&] {
            const auto extent = [&](const char* name, double whole) {
                return svgLengthOf(use && !(*use)[name].empty() ? *use : element, name, size, whole);
            };
            map = translation({svgLengthOf(element, "x", size), svgLengthOf(element, "y", size), 0});
            size = {extent("width", size.width), extent("height", size.height)};
            if (element["viewBox"].empty())
                return;
            const auto box = svgViewBox(element["viewBox"]);
            map = compose(map, svgViewport(box, element["preserveAspectRatio"], size.width, size.height));
            size = {box[2], box[3]};
        });
        return map;
    }

    /// Adds an element to its parent, or to the `use` that refers to it.
    void place(Group& parent, std::size_t index, Context context, const SvgElement* use) {
        const SvgElement& element = tree_.elements[index];
        const std::string& tag = element.tag;
        if (tag == "text" || tag == "image" || tag == "foreignObject" || tag == "flowRoot")
            return job_.report.skipped("<" + tag + ">, which is not a curve", linePlace(element.line));
        const bool viewport = index > 0 && (tag == "svg" || (tag == "symbol" && use));
        if (!viewport && !isContainer(tag) && !isSvgShape(tag))
            return;
        if (element["display"] == "none" && tag != "symbol")
            return job_.report.skipped("an element that is not displayed", linePlace(element.line));
        if (const std::string_view visibility = element["visibility"]; !visibility.empty() && visibility != "inherit")
            context.hidden = visibility == "hidden" || visibility == "collapse";
        Affine map = transformOf(element, context.size);
        if (viewport)
            map = compose(map, viewportOf(element, use, context.size));
        if (map(0, 0) * map(1, 1) == map(0, 1) * map(1, 0))
            return job_.report.skipped("an element that is not displayed", linePlace(element.line));
        try {
            if (!open_.insert(index).second)
                throw LimitError("<" + tag + "> uses itself, which would nest it past the limit of 256 levels");
            checkNesting(context.depth++);
            // An element is read once, however often it is used; but percentages depend on the viewport.
            GroupPtr& contents = known_[{index, context.hidden, relative_ ? context.size.width : 0,
                                         relative_ ? context.size.height : 0}];
            checkPointCount(static_cast<double>(known_.size() - std::min(known_.size(), tree_.elements.size())) * 10);
            if (!contents)
                contents = contentsOf(element, context);
            open_.erase(index);
            parent.add(contents, map);
        } catch (const LimitError& error) {
            throw std::string_view(error.what()).starts_with("line ")
                ? error
                : LimitError(linePlace(element.line) + ": " + error.what());
        }
    }

    GroupPtr contentsOf(const SvgElement& element, const Context& context) {
        job_.progress.check();
        for (const char* effect : {"clip-path", "marker", "marker-start", "marker-mid", "marker-end", "transform-box",
                                   "translate", "rotate", "scale"})
            if (const std::string_view value = element[effect];
                !value.empty() && value != "none" && value != "view-box")
                job_.report.skipped(message("the property ", effect, "; the curve is read without it"),
                                    linePlace(element.line));
        Group group;
        if (element.tag == "use")
            addUsed(group, element, context);
        else if (isSvgShape(element.tag) && context.hidden)
            job_.report.skipped("an element that is not displayed", linePlace(element.line));
        else if (isSvgShape(element.tag))
            addShape(group, element, context.size);
        else
            addChildren(group, element, context);
        return std::make_shared<const Group>(std::move(group));
    }

    void addChildren(Group& group, const SvgElement& element, const Context& context) {
        for (const std::size_t index : element.children) {
            const SvgElement& child = tree_.elements[index];
            const std::string_view language = child["systemLanguage"];
            const bool foreign = child.attributes.contains("requiredExtensions") ||
                                 (element.tag == "switch" && child.tag == "foreignObject");
            if (foreign || (!language.empty() && language.find("en") == std::string_view::npos)) {
                if (element.tag != "switch")
                    job_.report.skipped("an element for another language or program", linePlace(child.line));
                continue;
            }
            place(group, index, context, nullptr);
            // A switch draws only its first child that applies.
            if (element.tag == "switch" &&
                (isContainer(child.tag) || isSvgShape(child.tag) || child.tag == "text" || child.tag == "image"))
                return;
        }
    }

    void addUsed(Group& group, const SvgElement& use, const Context& context) {
        const std::string_view link = use["href"].empty() ? use["xlink:href"] : use["href"];
        const auto target = link.starts_with('#') ? tree_.ids.find(link.substr(1)) : tree_.ids.end();
        if (target == tree_.ids.end())
            return job_.report.skipped("<use> of " + excerpt(link) + ", which is not in this file",
                                       linePlace(use.line));
        Point shift = Point::Zero();
        tolerating(use, [&] { shift = {svgLengthOf(use, "x", context.size), svgLengthOf(use, "y", context.size), 0}; });
        auto used = std::make_shared<Group>();
        place(shift.isZero(0) ? group : *used, target->second, context, &use);
        group.add(used, translation(shift));
    }

    void addShape(Group& group, const SvgElement& element, SvgViewportSize size) {
        PathBuilder path;
        std::string fault;
        try {
            drawSvgShape(element, size, path);
        } catch (const LimitError&) {
            throw;
        } catch (const Error& error) {
            fault = error.what();
        }
        std::vector<BezierChain> chains = path.finish();
        pointsRead_ += std::ssize(chains) + std::ssize(element["d"]) / 100;
        checkPointCount(pointsRead_);
        if (chains.empty())
            job_.report.skipped(message('<', element.tag, ">: ", fault.empty() ? "it draws nothing" : fault),
                                linePlace(element.line));
        else if (!fault.empty())
            job_.report.repaired(message('<', element.tag, "> is kept up to its error: ", fault),
                                 linePlace(element.line));
        const std::string_view label = element["inkscape:label"].empty() ? element["id"] : element["inkscape:label"];
        for (BezierChain& chain : chains)
            group.add({element.title.empty() ? std::string(label) : element.title}, std::move(chain));
    }

    static bool usesPercentages(const SvgTree& tree) {
        return std::any_of(tree.elements.begin() + 1, tree.elements.end(), [](const SvgElement& element) {
            return element.tag == "svg" || element.tag == "symbol" ||
                   std::any_of(element.attributes.begin(), element.attributes.end(),
                               [](const auto& attribute) { return attribute.second.ends_with('%'); });
        });
    }

    ReadJob& job_;
    SvgTree tree_;
    bool relative_ = usesPercentages(tree_);
    std::map<std::tuple<std::size_t, bool, double, double>, GroupPtr> known_;
    std::set<std::size_t> open_;
    Index pointsRead_ = 0;
};

} // namespace

Scene readSvg(ReadJob& job) {
    return SvgReader(job).read();
}

} // namespace spanwise
