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
    JoinBar();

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

private:
    void showOptions();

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
