#pragma once

#include "ui/commands/workbench.h"

#include <QVariantMap>

namespace spanwise {

/// The presets Teaching and Designing, which switch the teaching aids on and off together. An imported drawing opens in
/// Designing, and any other in Teaching, but for what the user has chosen by hand. A lesson sets its own aids.
class Presets : public QObject {
    Q_OBJECT
public:
    /// The actions of the single aids must exist.
    explicit Presets(const Workbench& bench);

    /// What has been chosen by hand, to keep until the next start. From then on it holds only for the kind of drawing,
    /// imported or not, on which it was chosen.
    const QVariantMap& habits() const { return habits_; }
    void setHabits(const QVariantMap& habits);

private:
    bool isTeaching() const;
    void choose(bool teaching);
    void noteChoice(const char* id, bool on);
    QString habitKey(const char* id) const { return QString(imported_ ? "imported." : "own.") + id; }
    void followDocument();
    void apply();

    const Workbench& bench_;
    bool imported_ = false;
    /// By the aid's action. These hold for every drawing until the window closes.
    std::map<QString, bool> chosen_;
    QVariantMap habits_;
};

} // namespace spanwise
