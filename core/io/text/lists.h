#pragma once

#include "core/io/text/sink.h"

#include <spanwise/control_points.h>

#include <span>

// Comma-separated numbers, which several formats share.
namespace spanwise {

inline void writeNumbers(TextSink& out, std::span<const double> numbers, std::string_view separator = ", ") {
    for (std::size_t i = 0; i < numbers.size(); ++i)
        out << (i > 0 ? separator : "") << numbers[i];
}

inline std::span<const double> coordinatesOf(const ControlPoints& controls, Index row) {
    return {controls.positions().row(row).data(), static_cast<std::size_t>(controls.dimension())};
}

inline std::span<const double> weightsOf(const ControlPoints& controls, Index first, Index count) {
    return {controls.weights().data() + first, static_cast<std::size_t>(count)};
}

inline void writeNumberList(TextSink& out, std::span<const double> numbers) {
    writeNumbers(out << '[', numbers);
    out << ']';
}

/// A bracketed list of bracketed points, one to a line.
inline void writePointList(TextSink& out, const ControlPoints& controls, Index first, Index count,
                           std::string_view indent) {
    for (Index i = 0; i < count; ++i)
        writeNumberList(out << (i > 0 ? ",\n" : "[\n") << indent << "  ", coordinatesOf(controls, first + i));
    out << '\n' << indent << ']';
}

/// The JSON keys "points" and, for rational points, "weights".
inline void writePoints(TextSink& out, const ControlPoints& controls, Index first, Index count,
                        std::string_view indent) {
    writePointList(out << "\"points\": ", controls, first, count, indent);
    if (controls.isRational())
        writeNumberList(out << ", \"weights\": ", weightsOf(controls, first, count));
}

} // namespace spanwise
