#pragma once

#include "ui/document/document.h"
#include "ui/document/view_state.h"

namespace spanwise {

class Tool;
class Viewport;

/// The tool that is in hand, and the viewport that it works in. It is the parent of all tools.
class Toolbox : public QObject {
    Q_OBJECT

public:
    Toolbox(Document& document, ViewState& view, QObject* parent);

    Document& document() const { return document_; }
    ViewState& view() const { return view_; }

    /// Null only while the window is being built.
    Tool* tool() const { return tool_; }
    void setTool(Tool* tool);

    /// The one that is on the screen.
    Viewport& viewport() const { return *viewport_; }
    void setViewport(Viewport& viewport) { viewport_ = &viewport; }

signals:
    void toolChanged();
    /// What a click or a drag would do now.
    void hintChanged(const QString& hint);
    /// Escape was pressed in a viewport, and there was nothing to cancel.
    void escaped();

private:
    Document& document_;
    ViewState& view_;
    Tool* tool_ = nullptr;
    Viewport* viewport_ = nullptr;
};

} // namespace spanwise
