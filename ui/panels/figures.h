#pragma once

#include "ui/paint/figure_export.h"
#include "ui/panels/view_stack.h"

namespace spanwise {

enum class FigureSubject { View, Matrix, Basis, Derivative };
/// In the order of `FigureSubject`, and as the panels are named.
inline QStringList figureSubjectNames() {
    return {"view", "matrix", "basis", "derivative"};
}

struct FigureOptions {
    FigureSubject subject = FigureSubject::View;
    bool crop = false;
    /// In pixels. Left out, it is as on the screen.
    std::optional<double> width;
};

/// It is drawn from the window's state as it is then. Throws `Error` if there is nothing to draw.
Figure figureOf(ViewStack& views, FigureSubject subject);

/// The extension chooses the format. Throws `Error`.
void writeFigure(ViewStack& views, const QString& path, const FigureOptions& options = {});

} // namespace spanwise
