#pragma once

#include "ui/tools/parameter_bar.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/latest_job.h"

namespace spanwise {

/// Previews any operation of the table while the user chooses its parameters. The preview is worked out on
/// another thread, and Apply makes that very result the document.
class OperationTool : public Tool, Activity {
    Q_OBJECT
public:
    /// A variant has a row above its bar that names it and says what it does, so its bar does neither.
    OperationTool(Toolbox& toolbox, const Operation& operation, bool isVariant = false);

    ParameterBar* bar() const override { return bar_; }
    /// Whether a newer preview than the one that shows is on its way.
    bool isWorking() const { return job_.isPending(); }

    bool key(const QKeyEvent& event) override;
    bool claims(const QKeyEvent& event) const override;
    void start() override;
    void stop() override;
    void paint(QPainter& painter, const PaintContext& context) const override;
    QString hint() const override;

private:
    struct Request {
        Arguments arguments;
        /// The unit that was typed with a length, which a drawing without units takes on.
        std::string units;

        bool operator==(const Request& other) const = default;
    };
    struct Preview {
        SceneState state;
        Outcome outcome;
    };

    void settle() override;
    void cancel() override;

    /// Asks for the preview of what the bar says, unless that was the last request.
    void propose();
    void show(const std::shared_future<Preview>& finished);
    void refuse(const Error& error);
    QString describe(const SceneState& result) const;
    bool showsOriginal() const;
    void keepInView(const SceneState& result);
    void apply();

    const Operation& operation_;
    bool isVariant_;
    ParameterBar* bar_;
    Outcome outcome_;
    /// Of the selected shapes, as last shown.
    Box shownBox_;
    std::optional<Request> requested_;
    LatestJob<Preview> job_;
};

} // namespace spanwise
