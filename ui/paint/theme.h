#pragma once

#include "core/scene/scene.h"

#include <QColor>

class QIcon;

namespace spanwise {

/// Blue means B-spline and orange means Bézier, on the canvas and in every panel.
struct Theme {
    QColor paper;
    QColor gridMinor;
    QColor gridMajor;
    QColor axis;
    QColor ink;
    QColor faintInk;
    QColor bspline;
    QColor bezier;
    QColor glow;
    QColor good;
    QColor bad;
    QColor construction;

    static const Theme& of(bool dark);
    const QColor& colourOf(Polygon polygon) const { return polygon == Polygon::Bezier ? bezier : bspline; }
    /// Shades of a polygon's colour that tell neighbouring points and their basis functions apart.
    QColor shade(Polygon polygon, Index point) const;

    /// A drawing's own colour as it goes on this paper: black and white change places in the dark.
    QColor onPaper(const Colour& colour) const;
    /// The same for a line, made darker or lighter until it has a contrast of 3 to 1 with the paper.
    QColor legible(const Colour& colour) const;
};

QColor faded(QColor colour, double opacity);
QColor mixed(const QColor& from, const QColor& to, double share);

/// Gives the application the one style that follows a palette on every desktop, and the theme's palette.
void styleApplication(bool dark);

/// Multiplies the sizes of the icons, sliders and boxes that no font decides.
void scaleControls(double factor);

/// A square of a colour; a transparent one is struck through.
QIcon swatchOf(const QColor& colour);

/// An icon of the resources, whose `currentColor` follows the application's palette.
QIcon iconNamed(const QString& name);

} // namespace spanwise
