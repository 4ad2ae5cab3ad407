#include "core/io/dxf/format.h"

#include "core/base/tolerances.h"
#include "core/curve/plain_splines.h"
#include "core/io/dxf/text.h"

#include <spanwise/knots.h>

#include <QString>

#include <algorithm>

namespace spanwise {
namespace {

/// AutoCAD 2000's DXF, the oldest with everything that a SPLINE needs, and with the tables that strict readers want.
class DxfWriter {
public:
    explicit DxfWriter(const WriteJob& job) : job_(job) {}

    void write() {
        header();
        tables();
        section("BLOCKS", [this] {
            block("*Model_Space", modelSpace_);
            block("*Paper_Space", paperSpace_);
        });
        section("ENTITIES",
                [this] { job_.forEachShape([this](Index index, const Shape& shape) { spline(index, shape); }); });
        section("OBJECTS", [this] { objects(); });
        tags(0, "EOF");
    }

private:
    /// Handles below this are for the tables and objects.
    static constexpr Index firstEntity = 0x100;

    template <class Value, class... Rest>
    void tags(int code, const Value& value, const Rest&... rest) {
        job_.out << (code < 10 ? "  " : code < 100 ? " " : "") << code << '\n' << value << '\n';
        if constexpr (sizeof...(rest) > 0)
            tags(rest...);
    }

    void point(int code, const Point& at) { tags(code, at.x(), code + 10, at.y(), code + 20, at.z()); }
    static std::string hex(Index handle) { return QString::number(handle, 16).toUpper().toStdString(); }
    std::string newHandle() { return hex(++handles_); }

    template <class Contents>
    void section(const char* name, Contents contents) {
        tags(0, "SECTION", 2, name);
        contents();
        tags(0, "ENDSEC");
    }

    void header() {
        const auto units = std::find(dxfUnits.begin(), dxfUnits.end(), job_.scene.units);
        if (units == dxfUnits.end())
            job_.report.lost("the units, which DXF does not know");
        const Index code = units == dxfUnits.end() ? 0 : units - dxfUnits.begin();
        const bool imperial = (code >= 1 && code <= 3) || (code >= 8 && code <= 10) || code >= 21;
        section("HEADER", [&] {
            tags(9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252", 9, "$HANDSEED", 5,
                 hex(firstEntity + job_.scene.size()));
            tags(9, "$INSUNITS", 70, code, 9, "$MEASUREMENT", 70, imperial ? 0 : 1);
            tags(9, "$EXTMIN");
            point(10, box_.min);
            tags(9, "$EXTMAX");
            point(10, box_.max);
        });
    }

    /// Calls `rest(name, handle)` to finish each entry.
    template <class Rest>
    void table(std::string_view type, const char* subclass, std::initializer_list<std::string_view> names, Rest rest) {
        const std::string owner = newHandle();
        const bool dimensions = type == "DIMSTYLE";
        tags(0, "TABLE", 2, type, 5, owner, 330, 0, 100, "AcDbSymbolTable", 70, names.size());
        if (dimensions)
            tags(100, "AcDbDimStyleTable");
        for (const std::string_view name : names) {
            const std::string handle = newHandle();
            tags(0, type, dimensions ? 105 : 5, handle, 330, owner, 100, "AcDbSymbolTableRecord", 100, subclass, 2,
                 name, 70, 0);
            rest(name, handle);
        }
        tags(0, "ENDTAB");
    }

    void tables() {
        const auto nothing = [](auto&&...) {};
        const Point middle = box_.min / 2 + box_.max / 2;
        section("TABLES", [&] {
            table("VPORT", "AcDbViewportTableRecord", {"*Active"}, [&](auto&&...) {
                tags(10, 0, 20, 0, 11, 1, 21, 1, 12, middle.x(), 22, middle.y(), 40,
                     box_.size() > 0 ? std::min(box_.size(), 1e300) : 1, 41, 1.5);
            });
            table("LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"},
                  [&](auto&&...) { tags(3, "", 72, 65, 73, 0, 40, 0); });
            table("LAYER", "AcDbLayerTableRecord", {"0"},
                  [&](auto&&...) { tags(62, 7, 6, "Continuous", 370, -3, 390, plotStyle_); });
            table("STYLE", "AcDbTextStyleTableRecord", {"Standard"},
                  [&](auto&&...) { tags(40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, "txt", 4, ""); });
            table("VIEW", "", {}, nothing);
            table("UCS", "", {}, nothing);
            table("APPID", "AcDbRegAppTableRecord", {"ACAD", dxfApplication}, nothing);
            table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"}, nothing);
            table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"},
                  [&](std::string_view name, const std::string& handle) {
                      (name == "*Model_Space" ? modelSpace_ : paperSpace_) = handle;
                  });
        });
    }

    void block(const char* name, const std::string& owner) {
        tags(0, "BLOCK", 5, newHandle(), 330, owner, 100, "AcDbEntity", 8, "0", 100, "AcDbBlockBegin", 2, name, 70, 0);
        point(10, Point::Zero());
        tags(3, name, 1, "", 0, "ENDBLK", 5, newHandle(), 330, owner, 100, "AcDbEntity", 8, "0", 100, "AcDbBlockEnd");
    }

    void objects() {
        const std::string root = newHandle();
        const std::string groups = newHandle();
        const std::string styles = newHandle();
        tags(0, "DICTIONARY", 5, root, 330, 0, 100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, groups, 3,
             "ACAD_PLOTSTYLENAME", 350, styles);
        tags(0, "DICTIONARY", 5, groups, 330, root, 100, "AcDbDictionary", 281, 1);
        tags(0, "ACDBDICTIONARYWDFLT", 5, styles, 330, root, 100, "AcDbDictionary", 281, 1, 3, "Normal", 350,
             plotStyle_, 100, "AcDbDictionaryWithDefault", 340, plotStyle_);
        tags(0, "ACDBPLACEHOLDER", 5, plotStyle_, 330, styles);
    }

    void spline(Index index, const Shape& shape) {
        BSpline curve = asOpenSpline(requireCurve(shape.geometry));
        // Many readers draw unclamped knots past their range.
        if (const auto knots = curve.knots().values();
            knots.front() != curve.knots().start() || knots.back() != curve.knots().end()) {
            curve = segment(curve, curve.knots().start(), curve.knots().end());
            job_.report.lost("unclamped or periodic ends; the same curve has clamped ones",
                             shapePlace(index, shape.name));
        }
        const ControlPoints& controls = curve.controls();
        const bool planar = controls.dimension() == 2;
        tags(0, "SPLINE", 5, hex(firstEntity + index), 330, modelSpace_, 100, "AcDbEntity", 8, "0", 100, "AcDbSpline");
        if (planar)
            point(210, Point::UnitZ());
        tags(70, (controls.isRational() ? 4 : 0) | (planar ? 8 : 0), 71, curve.degree(), 72,
             curve.knots().values().size(), 73, controls.size(), 74, 0, 42, 1e-10, 43, 1e-10);
        for (const double knot : curve.knots().values())
            tags(40, knot);
        for (const double weight : controls.weights())
            tags(41, weight);
        for (Index i = 0; i < controls.size(); ++i)
            point(10, controls.point(i));
        if (!shape.name.empty())
            tags(1001, dxfApplication);
        for (const std::string& part : dxfEncoded(shape.name))
            tags(1000, part);
    }

    const WriteJob& job_;
    Box box_ = job_.scene.shapes.empty() ? Box{Point::Zero(), Point::Zero()} : boxOf(job_.scene);
    Index handles_ = 0;
    std::string plotStyle_ = newHandle();
    std::string modelSpace_;
    std::string paperSpace_;
};

} // namespace

void writeDxf(const WriteJob& job) {
    DxfWriter(job).write();
}

} // namespace spanwise
