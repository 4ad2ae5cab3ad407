#include "core/io/dxf/format.h"

#include "core/io/dxf/entity_writer.h"
#include "core/io/dxf/symbols.h"
#include "core/io/dxf/text.h"
#include "core/io/dxf/transparency.h"

#include <algorithm>

namespace spanwise {
namespace {

// The view that a CAD program opens with: a landscape window, and a height that stays finite.
constexpr double viewAspectRatio = 1.5;
constexpr double tallestView = 1e300;

/// Writes AutoCAD 2000 DXF (AC1015), with the tables that strict readers require. It writes AutoCAD 2007 (AC1021) if
/// the scene has Unicode names, true colours or transparency.
class DxfWriter {
public:
    explicit DxfWriter(const WriteJob& job) : job_(job), tags_(job.out), symbols_(job.scene, job.report) {}

    void write() {
        if (job_.scene.page)
            job_.report.lost("the page, which DXF does not have");
        header();
        tables();
        section("BLOCKS", [this] {
            block("*Model_Space", modelSpace_);
            block("*Paper_Space", paperSpace_);
        });
        section("ENTITIES",
                [this] { job_.forEachShape([this](Index index, const Shape& shape) { entity(index, shape); }); });
        section("OBJECTS", [this] { objects(); });
        tags_(0, "EOF");
    }

private:
    template <class Contents>
    void section(const char* name, Contents contents) {
        tags_(0, "SECTION", 2, name);
        contents();
        tags_(0, "ENDSEC");
    }

    void header() {
        const auto units = std::find(dxfUnits.begin(), dxfUnits.end(), job_.scene.units);
        if (units == dxfUnits.end())
            job_.report.lost("the units, which DXF does not know");
        const Index code = units == dxfUnits.end() ? 0 : units - dxfUnits.begin();
        const bool imperial = (code >= 1 && code <= 3) || (code >= 8 && code <= 10) || code >= 21;
        section("HEADER", [&] {
            tags_(9, "$ACADVER", 1, symbols_.needsUnicode() || hasTrueColours() ? "AC1021" : "AC1015", 9,
                  "$DWGCODEPAGE", 3, "ANSI_1252");
            // $HANDSEED must exceed every handle, and there is at most one handle for each point.
            tags_(9, "$HANDSEED", 5, "10000000", 9, "$LTSCALE", 40, job_.scene.lineTypeScale);
            tags_(9, "$INSUNITS", 70, code, 9, "$MEASUREMENT", 70, imperial ? 0 : 1);
            tags_(9, "$EXTMIN");
            tags_.point(10, box_.min);
            tags_(9, "$EXTMAX");
            tags_.point(10, box_.max);
        });
    }

    /// Calls `rest(name, handle)` to finish each entry. For a layer, `rest` also writes the flags.
    template <class Rest>
    void table(std::string_view type, const char* subclass, const std::vector<std::string_view>& names, Rest rest) {
        const std::string owner = tags_.newHandle();
        const bool dimensions = type == "DIMSTYLE";
        tags_(0, "TABLE", 2, type, 5, owner, 330, 0, 100, "AcDbSymbolTable", 70, names.size());
        if (dimensions)
            tags_(100, "AcDbDimStyleTable");
        for (const std::string_view name : names) {
            const std::string handle = tags_.newHandle();
            tags_(0, type, dimensions ? 105 : 5, handle, 330, owner, 100, "AcDbSymbolTableRecord", 100, subclass, 2,
                  name);
            if (type != "LAYER")
                tags_(70, 0);
            rest(name, handle);
        }
        tags_(0, "ENDTAB");
    }

    void tables() {
        const auto nothing = [](auto&&...) {};
        const Point middle = box_.min / 2 + box_.max / 2;
        section("TABLES", [&] {
            table("VPORT", "AcDbViewportTableRecord", {"*Active"}, [&](auto&&...) {
                tags_(10, 0, 20, 0, 11, 1, 21, 1, 12, middle.x(), 22, middle.y(), 40,
                      box_.size() > 0 ? std::min(box_.size(), tallestView) : 1, 41, viewAspectRatio);
            });
            table("LTYPE", "AcDbLinetypeTableRecord", namesIn(symbols_.lineTypes()),
                  [&](std::string_view name, auto&&) { lineType(*symbols_.lineTypes().find(name)->second); });
            table("LAYER", "AcDbLayerTableRecord", namesIn(symbols_.layers()),
                  [&](std::string_view name, auto&&) { layer(symbols_.layers().find(name)->second); });
            table("STYLE", "AcDbTextStyleTableRecord", {"Standard"},
                  [&](auto&&...) { tags_(40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, "txt", 4, ""); });
            table("VIEW", "", {}, nothing);
            table("UCS", "", {}, nothing);
            table("APPID", "AcDbRegAppTableRecord", {"ACAD", dxfApplication, dxfTransparencyApplication}, nothing);
            table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"}, nothing);
            table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"},
                  [&](std::string_view name, const std::string& handle) {
                      (name == "*Model_Space" ? modelSpace_ : paperSpace_) = handle;
                  });
        });
    }

    void block(const char* name, const std::string& owner) {
        tags_(0, "BLOCK", 5, tags_.newHandle(), 330, owner, 100, "AcDbEntity", 8, "0", 100, "AcDbBlockBegin", 2, name,
              70, 0);
        tags_.point(10, Point::Zero());
        tags_(3, name, 1, "", 0, "ENDBLK", 5, tags_.newHandle(), 330, owner, 100, "AcDbEntity", 8, "0", 100,
              "AcDbBlockEnd");
    }

    void objects() {
        const std::string root = tags_.newHandle();
        const std::string groups = tags_.newHandle();
        const std::string styles = tags_.newHandle();
        tags_(0, "DICTIONARY", 5, root, 330, 0, 100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, groups, 3,
              "ACAD_PLOTSTYLENAME", 350, styles);
        tags_(0, "DICTIONARY", 5, groups, 330, root, 100, "AcDbDictionary", 281, 1);
        tags_(0, "ACDBDICTIONARYWDFLT", 5, styles, 330, root, 100, "AcDbDictionary", 281, 1, 3, "Normal", 350,
              plotStyle_, 100, "AcDbDictionaryWithDefault", 340, plotStyle_);
        tags_(0, "ACDBPLACEHOLDER", 5, plotStyle_, 330, styles);
    }

    template <class Entries>
    static std::vector<std::string_view> namesIn(const Entries& entries) {
        std::vector<std::string_view> names;
        names.reserve(entries.size());
        for (const auto& entry : entries)
            names.push_back(entry.first);
        return names;
    }

    /// The stroke's colour, or the fill's if there is no stroke. A colour of the palette gets its index, so that black
    /// becomes index 7, which shows on any background.
    static std::optional<Colour> colourOf(const Style& style) {
        const auto colour = style.stroked ? style.stroke : style.fill;
        if (!colour || colour->index > 0 || colour->standIn > 0)
            return colour;
        const Colour nearest = Colour::indexed(colour->nearestIndex());
        return nearest.rgb == colour->rgb ? nearest : colour;
    }

    bool hasTrueColours() const {
        const Scene& scene = job_.scene;
        return std::ranges::any_of(
                   scene.layers,
                   [](const auto& entry) { return entry.second.colour.index == 0 || entry.second.opacity < 1; }) ||
               std::ranges::any_of(scene.shapes, [](const ShapePtr& shape) {
                   return colourOf(shape->style).value_or(inkColour).index == 0 || shape->style.opacity < 1;
               });
    }

    void colour(const Colour& value, int sign = 1) {
        tags_(62, sign * value.nearestIndex());
        if (value.index == 0)
            tags_(420, value.rgb);
    }

    void lineType(const LineType& type) {
        double length = 0;
        for (const double part : type.pattern)
            length += std::abs(part);
        const std::vector<std::string> description = dxfEncoded(type.description);
        tags_(3, description.empty() ? "" : description.front(), 72, 65, 73, type.pattern.size(), 40, length);
        for (const double part : type.pattern)
            tags_(49, part, 74, 0);
    }

    /// DXF layers do not nest, so each takes on the state of its ancestors.
    void layer(const std::string& name) {
        const Layer& own = job_.scene.layer(name);
        tags_(70, (own.frozen ? 1 : 0) | (job_.scene.isLocked({.layer = name}) ? 4 : 0));
        colour(own.colour, own.off || (!own.frozen && job_.scene.isLayerHidden(name)) ? -1 : 1);
        tags_(6, symbols_.lineType(own.lineType));
        if (!own.plotted)
            tags_(290, 0);
        tags_(370, own.lineWeight.value_or(-3), 390, plotStyle_);
        if (const double opacity = nestedOpacity(job_.scene, name); opacity < 1)
            tags_(1001, dxfTransparencyApplication, 1071, dxfTransparency(opacity));
    }

    void reportPaint(const Shape& shape, const std::string& place) {
        const Style& style = shape.style;
        if (style.fill)
            job_.report.lost("a fill; the shape goes as its outline", place);
        if (style.stroked && (style.width > 0 || !style.dashes.empty() || style.strokeOpacity < 1))
            job_.report.lost("a stroke's width, dashes and opacity", place);
        if (shape.locked)
            job_.report.lost("the lock of a single shape", place);
        if (!shape.id.empty() && shape.id != shape.name)
            job_.report.lost("an id", place);
    }

    void entity(Index index, const Shape& shape) {
        const Style& style = shape.style;
        const auto head = [&](const char* type, const std::string& owner) {
            std::string handle = tags_.newHandle();
            tags_(0, type, 5, handle, 330, owner.empty() ? modelSpace_ : owner, 100, "AcDbEntity", 8,
                  symbols_.layer(shape.layer));
            if (!style.lineType.empty())
                tags_(6, symbols_.lineType(style.lineType));
            if (const auto own = colourOf(style))
                colour(*own);
            if (style.lineWeight)
                tags_(370, *style.lineWeight);
            if (style.lineTypeScale != 1)
                tags_(48, style.lineTypeScale);
            if (style.opacity < 1)
                tags_(440, dxfTransparency(style.opacity * nestedOpacity(job_.scene, shape.layer)));
            if (shape.hidden || (!shape.style.stroked && !shape.style.fill))
                tags_(60, 1);
            return handle;
        };
        const auto tail = [&] {
            if (shape.isNamed())
                tags_(1001, dxfApplication);
            for (const std::string& part : dxfEncoded(shape.isNamed() ? shape.name : ""))
                tags_(1000, part);
        };
        const std::string place = shapePlace(index, shape.name);
        reportPaint(shape, place);
        writeDxfCurve(tags_, shape, head, tail, job_.report, place);
    }

    const WriteJob& job_;
    DxfGroups tags_;
    DxfSymbols symbols_;
    Box box_ = job_.scene.shapes.empty() ? Box{Point::Zero(), Point::Zero()} : boxOf(job_.scene);

    std::string plotStyle_ = tags_.newHandle();
    std::string modelSpace_;
    std::string paperSpace_;
};

} // namespace

void writeDxf(const WriteJob& job) {
    DxfWriter(job).write();
}

} // namespace spanwise
