#pragma once

#include "core/base/report.h"
#include "core/scene/scene.h"

#include <string>

namespace spanwise {

/// Each throws `Error`, or OpenCASCADE's own failure.
Scene readIges(const std::string& path, Report& report);
Scene readStep(const std::string& path, Report& report);
std::string igesText(const Scene& scene, Report& report);
std::string stepText(const Scene& scene, Report& report);

struct CadUnit {
    std::string_view id;
    /// OpenCASCADE's name for the unit.
    const char* name = "";
};
inline constexpr std::array<CadUnit, 9> cadUnits{{{"mm", "MM"},
                                                  {"cm", "CM"},
                                                  {"m", "M"},
                                                  {"km", "KM"},
                                                  {"micron", "UM"},
                                                  {"in", "INCH"},
                                                  {"ft", "FT"},
                                                  {"mi", "MI"},
                                                  {"mil", "MIL"}}};

/// Seventeen digits, which read back bit for bit. OpenCASCADE would write twelve at most.
inline constexpr const char* exactFormat = "%.16E";

/// The scene in a unit that IGES and STEP both have. Sets OpenCASCADE to that unit, so that it scales nothing.
Scene inCadUnits(const Scene& scene, Report& report);
const char* cadUnitName(const Scene& scene);
/// The id of the unit of this length. If there is none, it reports that and gives "mm".
std::string unitOfLength(double millimetres, Report& report);

} // namespace spanwise
