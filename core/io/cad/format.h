#pragma once

#include "core/io/job.h"

namespace spanwise {

// IGES and STEP. OpenCASCADE reads and writes them in a program of its own, spanwise-cad, which can crash or hang
// without harm. The two sides exchange a Spanwise document, and the program prints a line for each note.

inline constexpr const char* boundaryLayer = "boundaries";
/// The id of an edge that bounds only untrimmed faces, and so adds nothing to their surfaces.
inline constexpr const char* borderId = "border";

Scene readCad(ReadJob& job, const char* format);
void writeCad(const WriteJob& job, const char* format);

/// The shapes that `content` asks for. `Both` leaves out the edges with `borderId`.
Scene withContent(const Scene& model, CadContent content);

/// Lets a program without a QCoreApplication, which would apply the user's locale, find spanwise-cad beside itself.
void setInvocationName(const QString& firstArgument);

} // namespace spanwise
