#pragma once

#include "ui/widgets/option_bar.h"

#include <spanwise/join.h>

class QCheckBox;
class QComboBox;

namespace spanwise {

class Player;

/// The controls of a join.
class JoinBar : public OptionBar {
    Q_OBJECT
public:
    /// Rectangles have no G1 or G2, and no neighbouring joints to keep.
    explicit JoinBar(bool forCurves = true);

    const JoinOptions& options() const { return options_; }
    void setOptions(const JoinOptions& options);
    /// Offers the continuities that this degree has.
    void setDegree(int degree);
    /// A drastic one is shown as a warning.
    void setOutcome(const QString& text, bool applicable, bool drastic = false);
    Player& player() const { return *player_; }

signals:
    void optionsChanged();
    void applied();
    void cancelled();

protected:
    void changeEvent(QEvent* event) override;

private:
    void reserveRoom();
    void showOptions();

    bool forCurves_;
    JoinOptions options_;
    int degree_ = 3;
    QComboBox* method_;
    QComboBox* continuity_;
    QSlider* weight_;
    QCheckBox* keep_;
    QPushButton* apply_;
    Player* player_;
    QLabel* outcome_;
};

} // namespace spanwise
