#include "ui/panels/figures.h"

#include "core/base/message.h"
#include "core/io/files.h"
#include "ui/panels/basis_plot.h"
#include "ui/panels/derivative_plot.h"
#include "ui/panels/equation_view.h"

#include <QFileInfo>
#include <QScopeGuard>

namespace spanwise {
namespace {

QByteArray bytesOfFigure(ViewStack& views, const QString& kind, const FigureOptions& options) {
    // A picture for LaTeX should fit a page's text, which is some 12 cm wide.
    constexpr double textWidth = 450;
    // Of its size on the screen, which leaves a label about 8 points.
    constexpr double leastType = 0.75;
    constexpr double mostEmphasis = 2.2;
    const auto make = [&] {
        const Figure whole = figureOf(views, options.subject);
        return options.crop ? cropped(whole) : whole;
    };
    Figure figure = make();
    const double width = options.width.value_or(
        kind == "tex" || kind == "tikz" ? std::min(figure.area.width(), textWidth) : figure.area.width());

    ViewState& view = views.canvas().view();
    const double emphasis = view.options().emphasis;
    const auto restore = qScopeGuard([&] { view.set(&ViewOptions::emphasis, emphasis); });
    if (const double needed = std::min(leastType * figure.area.width() / width, mostEmphasis * views.width() / 900);
        options.subject == FigureSubject::View && needed > emphasis) {
        view.set(&ViewOptions::emphasis, needed);
        figure = make();
    }
    return figureBytes(figure, kind, width);
}

} // namespace

Figure figureOf(ViewStack& views, FigureSubject subject) {
    if (subject == FigureSubject::View)
        return {views.currentWidget()->rect(), [&views](QPainter& painter, bool bare) {
                    views.showsSpace() ? views.patches().paintFigure(painter)
                                       : views.canvas().paintFigure(painter, bare);
                }};
    Document& document = views.canvas().document();
    ViewState& view = views.canvas().view();
    const ViewOptions& options = view.options();
    const Shape* shape = view.shownFor(document.state()).currentShape();
    const auto curve = shape ? asCurve(shape->geometry) : std::nullopt;
    if (!shape || (!curve && subject != FigureSubject::Matrix))
        fail("select ", subject == FigureSubject::Matrix ? "a shape" : "a curve", " first");
    // Widgets of their own give the same figure whether the panel shows or not, and at whatever size.
    if (subject == FigureSubject::Matrix) {
        const auto matrix = std::make_shared<EquationView>(document, view);
        matrix->resize(QSize(480, 420) * options.emphasis);
        matrix->setEquation(equationOf(shape->geometry, options.equation,
                                       curve ? view.cursorOn(*curve).piece : options.patchRow, options.domainPoint.y(),
                                       options.bsplineOf(shape->geometry)));
        return {matrix->rect(), [matrix](QPainter& painter, bool) { matrix->paintInto(painter); }};
    }
    const std::shared_ptr<SpanPlot> plot = subject == FigureSubject::Basis
                                               ? std::shared_ptr<SpanPlot>(std::make_shared<BasisPlot>(document, view))
                                               : std::make_shared<DerivativePlot>(document, view);
    plot->resize(QSize(520, 180) * options.emphasis);
    plot->refresh();
    return {plot->rect(), [plot](QPainter& painter, bool) { plot->paintInto(painter); }};
}

void writeFigure(ViewStack& views, const QString& path, const FigureOptions& options) {
    const QByteArray bytes = within([&] { return path.toStdString(); },
                                    [&] { return bytesOfFigure(views, QFileInfo(path).suffix().toLower(), options); });
    writeBytes(path, bytes);
}

} // namespace spanwise
