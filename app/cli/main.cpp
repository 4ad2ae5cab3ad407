#include "app/cli/command_line.h"
#include "app/cli/commands.h"
#include "core/io/cad/format.h"
#include "core/io/file_names.h"

#include <QCoreApplication>

#include <iostream>
#include <map>

namespace spanwise::cli {
namespace {

void run(const QStringList& words) {
    const std::map<QString, void (*)(const QStringList&)> commands{{"apply", applyToFile}, {"convert", convert},
                                                                   {"info", info},         {"join", joinCurves},
                                                                   {"matrix", matrix},     {"sample", sample}};
    if (words.isEmpty())
        misuse("a command is missing");
    if (words.contains("--help") || words.contains("-h") || words.front() == "help")
        std::cout << (words.front() == "apply" ? operationsText(words) : helpText);
    else if (words.front() == "--version")
        std::cout << "spanwise-cli " SPANWISE_VERSION "\n";
    else if (const auto command = commands.find(words.front()); command != commands.end())
        command->second(words);
    else
        misuse("there is no command \"", words.front().toStdString(), '"');
}

} // namespace
} // namespace spanwise::cli

int main(int argc, char* argv[]) {
    const QStringList arguments = spanwise::argumentsOf(argc, argv);
    const QStringList words = arguments.mid(1);
    spanwise::setInvocationName(arguments.value(0));
    try {
        spanwise::cli::run(words);
        return 0;
    } catch (const spanwise::cli::UsageError& error) {
        std::cerr << "spanwise-cli: " << error.what() << "\nSee spanwise-cli --help.\n";
        return 2;
    } catch (const std::bad_alloc&) {
        std::cerr << "spanwise-cli: " << spanwise::shownName(words.join(' ')).toStdString() << ": out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "spanwise-cli: " << error.what() << '\n';
    }
    return 1;
}
