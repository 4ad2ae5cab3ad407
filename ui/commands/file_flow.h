#pragma once

#include "core/io/files.h"
#include "ui/commands/workbench.h"
#include "ui/document/recovery.h"

class QMenu;

namespace spanwise {

/// Opening, importing and saving, with the questions that keep work from being lost.
class FileFlow : public QObject {
    Q_OBJECT
public:
    explicit FileFlow(const Workbench& bench);

    /// A curve ready to drag.
    void startWithCurve();
    /// On failure it says why and leaves the document as it is.
    bool open(const QString& path);
    /// Offers to save. False if the user would rather keep the document open.
    bool confirmDiscard();
    void fillRecent(QMenu& menu);
    /// Offers back the unsaved work of editors that crashed. Returns whether there was any.
    bool offerRecovery();

private:
    enum class Recovered { Yes, No, Stop };
    Recovered offer(Recovery::Leftover& leftover);
    std::optional<Loaded> load(const QString& name, const std::optional<QByteArray>& bytes = {});
    void add(const QString& name, const std::optional<QByteArray>& bytes = {});
    bool addPicture(const QString& name, const std::optional<QByteArray>& bytes = {});
    void summarise(const Loaded& loaded, const QString& more = {});
    bool save(bool askName);
    /// Where to save, or nothing if the user cancels.
    QString askWhereToSave(bool askName);

    const Workbench& bench_;
    Recovery recovery_;
};

} // namespace spanwise
