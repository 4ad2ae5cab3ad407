#include "app/cad/exchange.h"

#include "core/base/message.h"
#include "core/base/units.h"

#include <Interface_Static.hxx>

namespace spanwise {

const char* cadUnitName(const Scene& scene) {
    for (const CadUnit& unit : cadUnits)
        if (unit.id == scene.units)
            return unit.name;
    return nullptr;
}

Scene inCadUnits(const Scene& scene, Report& report) {
    Scene result = scene;
    if (!cadUnitName(scene) && unitRatio(scene.units, "mm")) {
        result = inUnits(scene, "mm");
        report.warned("this format has no " + unitInWords(scene.units) + ", so the model is converted to millimetres");
    } else if (!cadUnitName(scene)) {
        result.units = "mm";
        report.warned("this format needs a unit, so the numbers are written as millimetres");
    }
    Interface_Static::SetCVal("xstep.cascade.unit", cadUnitName(result));
    return result;
}

std::string unitOfLength(double millimetres, Report& report) {
    constexpr double printedSlack = 1e-6; // Files round the size of their unit.
    for (const CadUnit& unit : cadUnits)
        if (std::abs(*unitRatio(unit.id, "mm") / millimetres - 1) < printedSlack)
            return std::string(unit.id);
    report.assumed(
        message("the file's unit is ", millimetres, " mm, which has no name here, so the model is in millimetres"));
    return "mm";
}

} // namespace spanwise
