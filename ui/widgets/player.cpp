#include "ui/widgets/player.h"

#include "ui/paint/theme.h"
#include "ui/widgets/setup.h"

#include <QSlider>
#include <QToolButton>

namespace spanwise {
namespace {

constexpr int ticksPerStep = 200;

/// Rests at each whole step, and eases from one to the next.
double dwelling(double position) {
    const double t = std::clamp((position - std::floor(position) - 0.15) / 0.7, 0.0, 1.0);
    return std::floor(position) + t * t * (3 - 2 * t);
}

} // namespace

Player::Player(QWidget* parent) : QWidget(parent), slider_(new QSlider(Qt::Horizontal, this)) {
    auto* layout = layOut<QHBoxLayout>(this, {}, 2);
    const auto addButton = [&](const char* icon, const QString& name, const auto& run) {
        auto* button = new QToolButton(this);
        identify(button, icon, name, name);
        button->setIcon(iconNamed(icon));
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, this, run);
        layout->addWidget(button);
        return button;
    };
    addButton("back", tr("One step back"), [this] { step(-1); });
    play_ = addButton("play", tr("Play or pause the construction"), [this] { togglePlay(); });
    addButton("forward", tr("One step forward"), [this] { step(1); });
    identify(slider_, "", tr("Step of the construction"), tr("Step of the construction"));
    slider_->setSingleStep(ticksPerStep / 10);
    slider_->setPageStep(ticksPerStep);
    slider_->setMinimumWidth(70);
    layout->addWidget(slider_, 1);
    connect(slider_, &QSlider::valueChanged, this, [this](int ticks) {
        pause();
        moveTo(static_cast<double>(ticks) / ticksPerStep);
    });
    connect(slider_, &QSlider::sliderReleased, this, [this] {
        constexpr double pull = 0.2;
        if (std::abs(position_ - std::round(position_)) < pull)
            moveTo(std::round(position_));
    });
    connect(&animation_, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (animation_.state() == QAbstractAnimation::Running)
            moveTo(playing_ ? dwelling(value.toDouble()) : value.toDouble());
    });
    connect(&animation_, &QVariantAnimation::finished, this, &Player::pause);
}

void Player::setLastStep(int last) {
    const QSignalBlocker blocker(slider_);
    last_ = last;
    slider_->setRange(0, last * ticksPerStep);
    setPosition(position_);
}

void Player::setPosition(double position) {
    const QSignalBlocker blocker(slider_);
    position_ = std::clamp(position, 0.0, static_cast<double>(last_));
    slider_->setValue(qRound(position_ * ticksPerStep));
}

void Player::moveTo(double position) {
    setPosition(position);
    emit moved(position_);
}

void Player::pause() {
    animation_.stop();
    playing_ = false;
    play_->setIcon(iconNamed("play"));
}

void Player::glide(double to, bool playing) {
    pause();
    playing_ = playing;
    play_->setIcon(iconNamed(playing ? "pause" : "play"));
    animation_.setStartValue(position_);
    animation_.setEndValue(to);
    animation_.setEasingCurve(playing ? QEasingCurve::Linear : QEasingCurve::InOutSine);
    constexpr int stepMilliseconds = 450;
    constexpr int longestPlayMilliseconds = 20000; // A construction of many steps plays faster.
    animation_.setDuration(
        playing ? std::min(qRound(1000 * secondsPerStep_ * std::abs(to - position_)), longestPlayMilliseconds)
                : stepMilliseconds);
    animation_.start();
}

void Player::step(int direction) {
    // Quick clicks count from where the last one was going.
    const bool stepping = animation_.state() == QAbstractAnimation::Running && !playing_;
    const double from = stepping ? animation_.endValue().toDouble() : position_;
    glide(std::clamp(direction > 0 ? std::floor(from) + 1 : std::ceil(from) - 1, 0.0, static_cast<double>(last_)),
          false);
}

void Player::play() {
    moveTo(0);
    glide(last_, true);
}

void Player::togglePlay() {
    if (playing_)
        pause();
    else if (position_ >= last_)
        play();
    else
        glide(last_, true);
}

void Player::hideEvent(QHideEvent* /*event*/) {
    pause();
}

} // namespace spanwise
