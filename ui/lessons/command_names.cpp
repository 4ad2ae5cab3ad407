#include "ui/lessons/command_names.h"

#include <QMap>

namespace spanwise {

QString commandMeantBy(const QString& name) {
    static const QMap<QString, QString> released{
        {"curve.toBezier", "to-bezier"},
        {"curve.toBSpline", "to-bspline"},
        {"curve.toUniform", "to-uniform"},
        {"curve.insertPoint", "insert-point"},
        {"curve.raise", "raise-degree"},
        {"curve.lower", "lower-degree"},
        {"curve.split", "split"},
        {"curve.reverse", "reverse"},
        {"curve.close", "close"},
        {"curve.open", "open"},
        {"curve.smooth", "smooth"},
        {"curve.smoothC1", "smooth-c1"},
        {"curve.smoothJoint", "remove-kink"},
        {"knot.insert", "insert-knot"},
        {"knot.raise", "raise-multiplicity"},
        {"knot.lower", "lower-multiplicity"},
        {"knot.remove", "remove-knot"},
        {"tool.cubics", "to-cubics"},
        {"tool.simplify", "simplify"},
        {"patch.triangle", "new-triangle"},
        {"patch.rectangle", "new-rectangle"},
        {"patch.surface", "new-surface"},
        {"patch.toRectangle", "to-rectangle"},
        {"patch.toQuads", "to-quads"},
        {"patch.nextCorner", "next-corner"},
        {"patch.toTriangle", "to-triangle"},
        {"patch.toTriangles", "to-two-triangles"},
        {"patch.toUniform", "to-uniform-surface"},
        {"patch.toBezier", "to-bezier-rectangles"},
    };
    return released.value(name, name);
}

} // namespace spanwise
