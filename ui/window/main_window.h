#pragma once

#include "file_flow.h"

#include <QMainWindow>

class QStackedWidget;

namespace spanwise {

class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    const Workbench& bench() const { return bench_; }
    FileFlow& files() { return files_; }

    /// Writes the view as a PNG, SVG or PDF file. Throws `Error`.
    void writeFigure(const QString& path);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QDockWidget* addPanel(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area);
    void addPanels();
    void applyTheme();

    Document document_;
    ViewState view_;
    Actions actions_;
    QStackedWidget* views_;
    Canvas* canvas_;
    Workbench bench_;
    FileFlow files_;
    std::optional<bool> dark_;
};

} // namespace spanwise
