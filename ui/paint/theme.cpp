#include "ui/paint/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QSvgRenderer>
#include <QToolTip>
#include <QWidget>

namespace spanwise {
namespace {

class ThemedIcon : public QIconEngine {
public:
    explicit ThemedIcon(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new ThemedIcon(name_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        QFile file(":/icons/" + name_ + ".svg");
        if (!file.open(QIODevice::ReadOnly))
            return;
        painter->setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        QSvgRenderer(file.readAll().replace("currentColor",
                                            QApplication::palette().color(QPalette::ButtonText).name().toLatin1()))
            .render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        // Buttons ask at each repaint, and every edit repaints some.
        const QString key = QStringLiteral("%1 %2 %3 %4 %5")
                                .arg(name_)
                                .arg(size.width())
                                .arg(size.height())
                                .arg(mode)
                                .arg(QApplication::palette().color(QPalette::ButtonText).name());
        QPixmap result;
        if (QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        {
            QPainter painter(&result);
            paint(&painter, result.rect(), mode, state);
        }
        QPixmapCache::insert(key, result);
        return result;
    }

private:
    QString name_;
};

class PlainStyle : public QProxyStyle {
public:
    PlainStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
            return 0;
        return hint == SH_Slider_AbsoluteSetButtons ? static_cast<int>(Qt::LeftButton)
                                                    : QProxyStyle::styleHint(hint, option, widget, data);
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        constexpr std::array scaled{PM_ButtonIconSize,  PM_SmallIconSize,          PM_SliderThickness,
                                    PM_SliderLength,    PM_SliderControlThickness, PM_IndicatorWidth,
                                    PM_IndicatorHeight, PM_ScrollBarExtent,        PM_ButtonMargin};
        const int plain = QProxyStyle::pixelMetric(metric, option, widget);
        return std::ranges::find(scaled, metric) == scaled.end() ? plain : qRound(plain * factor);
    }

    double factor = 1;

    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const override {
        return icon == SP_TitleBarCloseButton ? iconNamed("close") : QProxyStyle::standardIcon(icon, option, widget);
    }
};

} // namespace

const Theme& Theme::of(bool dark) {
    static const Theme light{0xffffff, 0xf3f5f8, 0xe4e8ee, 0xc3cad4, 0x14181f, 0x667080,
                             0x1b66d2, 0xdd6400, 0xffd43b, 0x16794c, 0xc62f3e, 0x8a3fc7};
    static const Theme night{0x15181e, 0x1b1f27, 0x262c36, 0x414a58, 0xf4f6fa, 0x98a2b3,
                             0x62a4ff, 0xffa24a, 0xb8931a, 0x4fd19a, 0xff7a85, 0xc792f7};
    return dark ? night : light;
}

QColor Theme::shade(Polygon polygon, Index point) const {
    // Neighbours differ in lightness, which holds up on a projector and for the colour-blind. The hue is the polygon's.
    using Shades = std::array<QRgb, 2>;
    constexpr std::array blues{Shades{0x0c2372, 0x2ba6ee}, Shades{0xb8dcff, 0x4678f2}};
    constexpr std::array oranges{Shades{0x85330a, 0xeb9b12}, Shades{0xffe4bf, 0xd4601a}};
    const Shades& others = (polygon == Polygon::Bezier ? oranges : blues)[paper.lightness() > 128 ? 0 : 1];
    const std::size_t turn = point % (others.size() + 1);
    return turn == 0 ? colourOf(polygon) : QColor(others[turn - 1]);
}

QColor Theme::onPaper(const Colour& colour) const {
    const QColor own(colour.rgb);
    const bool grey =
        std::max({own.red(), own.green(), own.blue()}) - std::min({own.red(), own.green(), own.blue()}) < 24;
    return grey ? mixed(ink, paper, own.lightnessF()) : own;
}

QColor Theme::legible(const Colour& colour) const {
    const auto luminance = [](const QColor& of) {
        return 0.05 + 0.2126 * std::pow(of.redF(), 2.2) + 0.7152 * std::pow(of.greenF(), 2.2) +
               0.0722 * std::pow(of.blueF(), 2.2);
    };
    const QColor own = onPaper(colour);
    QColor result = own;
    for (int step = 1;
         step < 20 && std::max(luminance(result) / luminance(paper), luminance(paper) / luminance(result)) < 3; ++step)
        result = mixed(own, ink, step / 20.0);
    return result;
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(colour.alphaF() * opacity));
    return colour;
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto channel = [=](int a, int b) { return qRound(a + (b - a) * share); };
    return {channel(from.red(), to.red()), channel(from.green(), to.green()), channel(from.blue(), to.blue())};
}

void styleApplication(bool dark) {
    if (!dynamic_cast<PlainStyle*>(QApplication::style()))
        QApplication::setStyle(new PlainStyle);
    const Theme& theme = Theme::of(dark);
    const QColor window = dark ? 0x22262e : 0xf3f4f7;
    QPalette palette(dark ? QColor(0x30353f) : QColor(0xf8f9fb), window);
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::AlternateBase, theme.gridMinor);
    palette.setColor(QPalette::Highlight, mixed(theme.paper, theme.bspline, dark ? 0.35 : 0.2));
    palette.setColor(QPalette::Link, theme.bspline);
    palette.setColor(QPalette::Mid, theme.axis);
    palette.setColor(QPalette::ToolTipBase, theme.paper);
    palette.setColor(QPalette::PlaceholderText, theme.faintInk);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                            QPalette::ToolTipText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, mixed(window, theme.ink, 0.4));
    }
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    // A menu in the canvas's own colour would have no visible edge in the dark.
    palette.setColor(QPalette::Base, dark ? QColor(0x2b3039) : theme.paper);
    QApplication::setPalette(palette, "QMenu");
}

void scaleControls(double factor) {
    auto* style = dynamic_cast<PlainStyle*>(QApplication::style());
    if (!style || std::exchange(style->factor, factor) == factor)
        return;
    for (QWidget* widget : QApplication::allWidgets()) {
        QEvent change(QEvent::StyleChange);
        QApplication::sendEvent(widget, &change);
    }
}

QIcon swatchOf(const QColor& colour) {
    QPixmap square(32, 32);
    square.fill(Qt::transparent);
    QPainter painter(&square);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::gray, 2));
    painter.setBrush(colour);
    painter.drawRoundedRect(5, 5, 22, 22, 4, 4);
    if (colour.alpha() == 0)
        painter.drawLine(7, 25, 25, 7);
    painter.end();
    return square;
}

QIcon iconNamed(const QString& name) {
    return QIcon(new ThemedIcon(name));
}

} // namespace spanwise
