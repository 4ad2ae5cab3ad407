#pragma once

#include "ui/viewport/paint_context.h"

#include <QMarginsF>
#include <QObject>

class QKeyEvent;
class QWidget;

namespace spanwise {

struct Pointer {
    QPointF pixel;
    Point world;
    Qt::KeyboardModifiers modifiers;

    bool has(Qt::KeyboardModifier modifier) const { return modifiers.testFlag(modifier); }
};

/// What the left button does on the canvas. A tool draws its own preview.
class Tool : public QObject {
    Q_OBJECT
public:
    virtual void press(const Pointer& pointer) = 0;
    /// With or without the button held.
    virtual void move(const Pointer& pointer) = 0;
    virtual void release(const Pointer& /*pointer*/) {}
    virtual void doubleClick(const Pointer& pointer) { press(pointer); }
    /// Returns whether it used the key.
    virtual bool key(const QKeyEvent& /*event*/) { return false; }
    /// The tool is taken up, or put away.
    virtual void start() {}
    virtual void stop() {}

    virtual void paint(QPainter& /*painter*/, const PaintContext& /*context*/) const {}
    /// Whether it can stay up while the view in space is.
    virtual bool worksInSpace() const { return false; }
    /// Whether it takes a key that would otherwise be a shortcut.
    virtual bool claims(const QKeyEvent& /*event*/) const { return false; }
    /// See `PaintContext::ghosts`.
    virtual bool ghostsSelection() const { return false; }
    /// Whether it is sliding the marker, which then stays on the curve.
    virtual bool holdsMarker() const { return false; }
    /// What it draws, for a view to take in.
    virtual Box box() const { return {}; }
    /// The edges of the view that it covers, which a fit leaves free.
    virtual QMarginsF inset() const { return {}; }
    /// Controls that show while the tool is up. Whoever lays them out owns them.
    virtual QWidget* bar() const { return nullptr; }
    /// What a click or drag would do now.
    virtual QString hint() const = 0;
    virtual Qt::CursorShape cursor() const { return Qt::ArrowCursor; }

signals:
    /// Its job is done, and the select tool should take over.
    void finished();
};

} // namespace spanwise
