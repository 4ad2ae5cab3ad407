#pragma once

#include "ui/lessons/lesson_runner.h"

class QBoxLayout;
class QLabel;
class QLineEdit;
class QScrollArea;

namespace spanwise {

/// A step's words and its task, with the buttons that move through the lesson.
class LessonPanel : public QWidget {
    Q_OBJECT
public:
    LessonPanel(LessonRunner& runner, ViewState& view, QWidget* parent = nullptr);

    bool isSolved() const { return solved_; }
    QSize sizeHint() const override { return {320, 400}; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* taskBox();
    QBoxLayout* navigation();
    void showStep();
    void refresh();
    /// The largest type, up to the look's, at which the step needs no scrolling.
    void fitType();

    LessonRunner& runner_;
    ViewState& view_;
    QScrollArea* scroll_;
    QLabel* heading_;
    QLabel* title_;
    QLabel* text_;
    QWidget* task_ = nullptr;
    QLabel* taskText_ = nullptr;
    QLineEdit* answer_ = nullptr;
    QBoxLayout* buttons_;
    QPushButton* back_ = nullptr;
    QPushButton* next_ = nullptr;
    bool solved_ = false;
    double emphasis_ = 0;
};

} // namespace spanwise
