#pragma once

#include "core/base/message.h"
#include "core/io/file_names.h"

#include <QCommandLineParser>

#include <iostream>
#include <optional>
#include <span>

namespace spanwise::cli {

/// The command line is wrong, whatever the files hold. Exit status 2.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

template <class... Parts>
[[noreturn]] void misuse(const Parts&... parts) {
    throw UsageError(message(parts...));
}

/// The arguments of one command: a single subject, and options.
class CommandLine {
public:
    /// `words` starts with the command. Each of `options` takes a value, and none of `flags` does.
    CommandLine(const QStringList& words, const char* subject, const QStringList& options,
                const QStringList& flags = {});

    QString subject() const { return parser_.positionalArguments().front(); }
    /// The subject as a file to read, and as a message shows it.
    QString input() const { return nameOnDisk(subject()); }
    std::string place() const { return shownName(subject()).toStdString(); }
    /// Prints a line on standard error, after the subject's name.
    template <class... Parts>
    void tell(const Parts&... parts) const {
        std::cerr << message(place(), ": ", parts..., '\n');
    }
    /// False, too, for an option that this command does not have.
    bool has(const QString& option) const { return parser_.optionNames().contains(option); }
    QString text(const QString& option) const { return parser_.value(option); }
    /// All values of an option that may be repeated.
    QStringList texts(const QString& option) const { return parser_.values(option); }
    QString required(const QString& option) const;
    std::optional<int> integer(const QString& option) const;
    int requiredInteger(const QString& option) const;
    /// A decimal or a fraction.
    std::optional<double> number(const QString& option) const;
    /// The index of the option's value in `names`.
    std::optional<int> choice(const QString& option, std::span<const std::string_view> names) const;
    /// Where the result goes: a file, or "-".
    QString output() const { return parser_.isSet("o") ? nameOnDisk(text("o")) : "-"; }

private:
    QCommandLineParser parser_;
};

} // namespace spanwise::cli
