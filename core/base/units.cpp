#include "core/base/units.h"

#include "core/base/text.h"

namespace spanwise {
namespace {

struct Unit {
    std::string_view id;
    /// Most units are whole numbers of nanometres, so ratios such as 25.4 come out correctly rounded.
    double nanometres = 0;
    std::string_view plural;
    std::string_view singular;
};

constexpr std::array<Unit, 24> units{{{"mm", 1e6, "millimetres", "millimeter"},
                                      {"cm", 1e7, "centimetres", "centimeter"},
                                      {"m", 1e9, "metres", "meter"},
                                      {"in", 254e5, "inches", "inch"},
                                      {"ft", 3048e5, "feet", "foot"},
                                      {"km", 1e12, "kilometres", "kilometer"},
                                      {"micron", 1e3, "microns", "µm"},
                                      {"yd", 9144e5, "yards", "yard"},
                                      {"mi", 1609344e6, "miles", "mile"},
                                      {"mil", 25400, "mils"},
                                      {"microinch", 25.4, "microinches"},
                                      {"angstrom", 0.1, "ångströms"},
                                      {"nm", 1, "nanometres"},
                                      {"dm", 1e8, "decimetres"},
                                      {"dam", 1e10, "decametres"},
                                      {"hm", 1e11, "hectometres"},
                                      {"Gm", 1e18, "gigametres"},
                                      {"au", 1.495978707e20, "astronomical units"},
                                      {"ly", 9.4607304725808e24, "light years"},
                                      {"pc", 3.085677581491367e25, "parsecs"},
                                      {"us-ft", 1200e9 / 3937, "US survey feet"},
                                      {"us-in", 100e9 / 3937, "US survey inches"},
                                      {"us-yd", 3600e9 / 3937, "US survey yards"},
                                      {"us-mi", 6336000e9 / 3937, "US survey miles"}}};

const Unit* findUnit(std::string_view id) {
    for (const Unit& unit : units)
        if (unit.id == id)
            return &unit;
    return nullptr;
}

} // namespace

std::optional<double> unitRatio(std::string_view from, std::string_view to) {
    const Unit* first = findUnit(from);
    const Unit* second = findUnit(to);
    return first && second ? std::optional(first->nanometres / second->nanometres) : std::nullopt;
}

std::string unitInWords(std::string_view unit) {
    return std::string(findUnit(unit) ? findUnit(unit)->plural : unit);
}

std::string_view unitMeantBy(std::string_view word) {
    const std::string given = lowered(trimmed(word));
    if (given == "um" || given == "μm")
        return "micron";
    for (const Unit& unit : units)
        if (!unit.singular.empty() && (given == unit.id || given == unit.plural || given == unit.singular ||
                                       given == std::string(unit.singular) + 's'))
            return unit.id;
    return {};
}

} // namespace spanwise
