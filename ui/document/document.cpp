#include "ui/document/document.h"

#include "core/scene/scene_change.h"

#include <QFileInfo>

namespace spanwise {

class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const QString& text, const State& before, const State& after)
        : QUndoCommand(text), document_(document), change_(before.scene, after.scene),
          selections_{before.selection, after.selection} {}

    void undo() override { apply(SceneChange::Direction::Undo); }

    void redo() override {
        // Pushing a command redoes it, but the document already shows its result.
        if (std::exchange(pushed_, true))
            apply(SceneChange::Direction::Redo);
    }

private:
    void apply(SceneChange::Direction direction) {
        Session& session = *document_.session_;
        if (session.committed)
            session.shown = *std::exchange(session.committed, std::nullopt);
        change_.apply(session.shown.scene, direction);
        session.shown.selection = selections_[static_cast<std::size_t>(direction)];
        document_.announceCommit();
    }

    Document& document_;
    SceneChange change_;
    std::array<Selection, 2> selections_;
    bool pushed_ = false;
};

Document::Document() {
    connect(&history_, &QUndoGroup::cleanChanged, this, &Document::fileChanged);
    activate(std::make_unique<Session>());
}

Document::~Document() {
    history_.disconnect();
}

const Shape* Document::currentShape() const {
    return selection().current < 0 ? nullptr : &scene()[selection().current];
}

std::optional<CurveView> Document::currentCurve() const {
    return currentShape() ? asCurve(currentShape()->geometry) : std::nullopt;
}

void Document::activate(std::unique_ptr<Session> session) {
    // The old session outlives the signals, which may still ask the group about it.
    std::swap(session_, session);
    history_.addStack(&session_->stack);
    history_.setActiveStack(&session_->stack);
    announceCommit();
    emit replaced();
    emit fileChanged();
}

void Document::announceCommit() {
    emit committed();
    emit selectionChanged();
    emit changed();
}

void Document::reset(Scene scene, const QString& title, const QString& path) {
    auto session = std::make_unique<Session>();
    session->shown.selection = Selection::range(0, std::min<Index>(scene.size(), 1));
    session->shown.scene = std::move(scene);
    session->title = title;
    session->path = path;
    activate(std::move(session));
}

void Document::select(Selection selection) {
    selection.limitTo(scene());
    if (selection == session_->shown.selection)
        return;
    session_->shown.selection = std::move(selection);
    emit selectionChanged();
    emit changed();
}

bool Document::preview(const Change& change) {
    State next = session_->committed ? *session_->committed : session_->shown;
    try {
        change(next);
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
    next.selection.limitTo(next.scene);
    const bool reselected = next.selection != selection();
    std::swap(session_->shown, next);
    if (!session_->committed)
        session_->committed = std::move(next);
    if (reselected)
        emit selectionChanged();
    emit changed();
    return true;
}

void Document::commit(const QString& text) {
    if (!session_->committed)
        return;
    const State before = *std::exchange(session_->committed, std::nullopt);
    if (sameContent(before.scene, scene()))
        session_->shown.scene = before.scene;
    else
        session_->stack.push(new Command(*this, text, before, session_->shown));
    announceCommit();
}

bool Document::edit(const QString& text, const Change& change) {
    cancelPreview();
    const bool done = preview(change);
    commit(text);
    return done;
}

void Document::cancelPreview() {
    if (!session_->committed)
        return;
    session_->shown = *std::exchange(session_->committed, std::nullopt);
    announceCommit();
}

void Document::setAside() {
    if (aside_)
        return;
    cancelPreview();
    aside_ = std::exchange(session_, std::make_unique<Session>());
    activate(std::make_unique<Session>());
}

void Document::restoreOwn() {
    if (aside_)
        activate(std::move(aside_));
}

const Scene& Document::ownScene() const {
    return own().committed ? own().committed->scene : own().shown.scene;
}

void Document::markSaved(const QString& path) {
    session_->path = path;
    session_->title = QFileInfo(path).fileName();
    session_->stack.setClean();
    emit fileChanged();
}

} // namespace spanwise
