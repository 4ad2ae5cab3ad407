#pragma once

#include "core/scene/selection.h"

#include <QUndoGroup>
#include <QUndoStack>

#include <functional>

namespace spanwise {

/// The open drawing, its selection and its history.
class Document : public QObject {
    Q_OBJECT
public:
    struct State {
        Scene scene;
        Selection selection;
    };
    /// May throw `Error`, and then nothing changes.
    using Change = std::function<void(State&)>;

    Document();
    ~Document() override;

    const State& state() const { return session_->shown; }
    const Scene& scene() const { return session_->shown.scene; }
    const Selection& selection() const { return session_->shown.selection; }
    /// The shape that the panels show, or null.
    const Shape* currentShape() const;
    std::optional<CurveView> currentCurve() const;

    /// Starts afresh, without history. `path` is where Save writes: empty unless nothing in that file would be lost.
    void reset(Scene scene, const QString& title, const QString& path = {});
    void select(Selection selection);

    /// One undo step. On an error it emits `refused` and returns false.
    bool edit(const QString& text, const Change& change);
    /// Shows a change of the last committed state, in place of any earlier preview.
    bool preview(const Change& change);
    /// Makes the preview one undo step, unless it changes nothing.
    void commit(const QString& text);
    void cancelPreview();
    bool isPreviewing() const { return session_->committed.has_value(); }

    QUndoGroup& history() { return history_; }

    /// Sets the user's drawing aside, history and all, until `restoreOwn`.
    void setAside();
    void restoreOwn();
    bool isAside() const { return aside_ != nullptr; }
    /// The user's own drawing as last committed, also while it is set aside, and whether it has unsaved changes.
    const Scene& ownScene() const;
    bool isOwnModified() const { return !own().stack.isClean(); }
    const QString& ownTitle() const { return own().title; }

    const QString& title() const { return session_->title; }
    const QString& path() const { return session_->path; }
    bool isModified() const { return !session_->stack.isClean(); }
    /// The file that the drawing was imported from, if it was.
    const QString& source() const { return session_->source; }
    void setSource(const QString& source) { session_->source = source; }
    void markSaved(const QString& path);
    void markUnsaved() { session_->stack.resetClean(); }

signals:
    /// The shown scene or selection is different, also within a preview.
    void changed();
    /// An edit, undo, redo or reset has happened. Gestures that began before it no longer apply.
    void committed();
    void selectionChanged();
    /// Another drawing is shown.
    void replaced();
    /// The title, the path or the modified mark.
    void fileChanged();
    void refused(const QString& reason);
    /// Something about an edit that the user should know, such as its deviation.
    void told(const QString& text);

private:
    class Command;
    struct Session {
        State shown;
        std::optional<State> committed;
        QUndoStack stack;
        QString title;
        QString path;
        QString source;
    };

    const Session& own() const { return aside_ ? *aside_ : *session_; }
    void activate(std::unique_ptr<Session> session);
    void announceCommit();

    QUndoGroup history_;
    std::unique_ptr<Session> session_;
    std::unique_ptr<Session> aside_;
};

} // namespace spanwise
