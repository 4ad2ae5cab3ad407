#pragma once

#include "core/operations/families.h"
#include "core/patch/borders.h"
#include "ui/document/view_state.h"

// The words of a step's "show" object, for its reader and its writer.

namespace spanwise {

inline constexpr std::array<std::string_view, 4> panelNames{"matrix", "points", "basis", "derivative"};
/// In the order of `Companion`.
inline constexpr std::array<std::string_view, 3> companionNames{"none", "nearest", "z"};

/// The places at which a shape can be joined.
inline std::span<const std::string_view> sideNames(const Geometry& geometry) {
    return asCurve(geometry) ? std::span<const std::string_view>(curveEndNames) : borderNames;
}

/// The settings that are true or false.
inline constexpr std::array switchSettings{std::pair("grid", &ViewOptions::grid),
                                           std::pair("labels", &ViewOptions::labels),
                                           std::pair("badges", &ViewOptions::badges),
                                           std::pair("comb", &ViewOptions::comb),
                                           std::pair("zebra", &ViewOptions::zebra),
                                           std::pair("hull", &ViewOptions::hull),
                                           std::pair("velocity", &ViewOptions::velocity),
                                           std::pair("nets", &ViewOptions::nets),
                                           std::pair("alone", &ViewOptions::isolate),
                                           std::pair("each-piece", &ViewOptions::piecePolygons),
                                           std::pair("keep-joints", &ViewOptions::keepJoints),
                                           std::pair("fractions", &ViewOptions::fractions)};

} // namespace spanwise
