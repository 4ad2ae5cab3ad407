#pragma once

#include "core/io/job.h"

#include <array>

namespace spanwise {

/// The names of $INSUNITS 0, 1, 2, ….
inline constexpr std::array<std::string_view, 25> dxfUnits{
    "",       "in", "ft",  "mi", "mm", "cm", "m",  "km", "microinch", "mil",   "yd",    "angstrom", "nm",
    "micron", "dm", "dam", "hm", "Gm", "au", "ly", "pc", "us-ft",     "us-in", "us-yd", "us-mi"};

Scene readDxf(ReadJob& job);

void writeDxf(const WriteJob& job);

} // namespace spanwise
