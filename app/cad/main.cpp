#include "app/cad/exchange.h"
#include "app/cad/occt_versions.h"
#include "core/base/text.h"
#include "core/io/files.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <QCoreApplication>

#include <clocale>
#include <csignal>
#include <iostream>

#ifdef __linux__
#include <sys/prctl.h>
#endif

using namespace spanwise;

namespace {

/// In the form that core/io/cad reads.
void printNotes(const Report& report) {
    const auto field = [](const std::string& text) { return QString::fromStdString(text).simplified().toStdString(); };
    for (const Report::Note& note : report.notes())
        for (long long i = 0; i < note.count; ++i)
            std::cout << static_cast<int>(note.kind) << '\t' << field(note.reason) << '\t'
                      << (i < std::ssize(note.places) ? field(note.places[i]) : "") << '\n';
    std::cout << "deviation\t" << numberText(report.deviation()) << '\n';
}

void convert(bool reads, bool step, const QString& from, const QString& to) {
    Report report;
    Report none;
    const QByteArray result =
        reads ? exportBytes((step ? readStep : readIges)(from.toStdString(), report), {}, none)
              : QByteArray::fromStdString((step ? stepText : igesText)(loadFile(from).scene, report));
    writeBytes(to, result);
    printNotes(report);
}

} // namespace

int main(int argc, char* argv[]) {
    const QCoreApplication application(argc, argv);
    const QStringList words = QCoreApplication::arguments();
    if (words.size() != 5 || !QStringList{"read", "write"}.contains(words[1]) ||
        !QStringList{"iges", "step"}.contains(words[2])) {
        std::cerr << "Usage: spanwise-cad read|write iges|step FROM TO\nspanwise and spanwise-cli run this program; "
                     "use one of those.\n";
        return 2;
    }
#ifdef __linux__
    // If it hangs, it must not outlive an editor that is killed.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    // Qt has applied the user's locale, and OpenCASCADE prints some numbers with the C library.
    std::setlocale(LC_ALL, "C");
    try {
        Message::DefaultMessenger()->ChangePrinters().Clear();
        convert(words[1] == "read", words[2] == "step", words[3], words[4]);
        return 0;
    } catch (const Standard_Failure& failure) {
        std::cerr << "OpenCASCADE has failed: " << reasonOf(failure) << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
    }
    return 1;
}
