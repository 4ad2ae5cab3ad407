#include "ui/commands/file_flow.h"

#include "core/base/units.h"
#include "core/io/cad/format.h"
#include "core/io/disk.h"
#include "core/io/file_names.h"
#include "ui/commands/clipboard.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/file_prompts.h"
#include "ui/dialogs/table_dialog.h"
#include "ui/document/wording.h"
#include "ui/viewport/painters/picture_painter.h"
#include "ui/widgets/background_job.h"

#include <QApplication>
#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QImageReader>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace spanwise {
namespace {

constexpr qsizetype recentCount = 10;

QStringList openFilters() {
    QStringList all;
    QStringList filters;
    for (const Format& format : formats()) {
        QStringList patterns;
        for (const std::string_view extension : format.extensions)
            patterns.append(QStringLiteral("*.") + extension.data());
        if (format.read) {
            all += patterns;
            filters.append(QStringLiteral("%1 (%2)").arg(labelOf(format), patterns.join(' ')));
        }
    }
    all.removeDuplicates();
    return QStringList{FileFlow::tr("Everything that Spanwise reads (%1)").arg(all.join(' '))} + filters +
           QStringList{FileFlow::tr("All files (*)")};
}

bool isPictureFile(const QString& path) {
    // A look at a pipe would use up its start.
    if (std::error_code error; !std::filesystem::is_regular_file(nativePath(path), error))
        return false;
    try {
        return QByteArrayList{"png", "jpeg", "gif", "bmp"}.contains(QImageReader::imageFormat(openToRead(path).get()));
    } catch (const Error&) {
        // Reading it as a drawing will say why it cannot be opened.
        return false;
    }
}

QString stillOpen() {
    return FileFlow::tr("The file is as it was, and your document is still open.");
}

void rememberRecent(const QString& path) {
    QStringList recent = QSettings().value("recent").toStringList();
    recent.prepend(storedName(absoluteName(path)));
    recent.removeDuplicates();
    QSettings().setValue("recent", recent.mid(0, recentCount));
}

} // namespace

FileFlow::FileFlow(const Workbench& bench) : bench_(bench), recovery_(bench.document) {
    connect(&recovery_, &Recovery::failed, this, [this](const QString& reason) {
        bench_.notice.complain(tr("Unsaved work cannot be kept for recovery, so save often.\n%1").arg(reason));
    });
    Actions& actions = bench.actions;
    actions.add({"file.new", tr("&New"), tr("Start an empty page"), "Ctrl+N", nullptr, [this] {
                     if (confirmDiscard())
                         bench_.document.reset({}, {tr("Untitled")});
                 }});
    actions.add(
        {"file.open", tr("&Open…"), tr("Open a document, a drawing or a table of points"), "Ctrl+O", "open", [this] {
             if (const QString path = askFileToOpen(bench_.window, tr("Open"), openFilters()); !path.isEmpty())
                 open(path);
         }});
    actions.add(
        {"file.import", tr("&Import…"), tr("Add the shapes of a file to this document"), "Ctrl+I", nullptr, [this] {
             if (const QString path = askFileToOpen(bench_.window, tr("Import"), openFilters()); !path.isEmpty())
                 add(path);
         }});
    actions.add({"picture.add", tr("&Add Picture to Trace…"),
                 tr("Put an image behind the drawing; it is saved in the document"), "Ctrl+Shift+I", nullptr, [this] {
                     if (const QString path =
                             askFileToOpen(bench_.window, tr("Add Picture"),
                                           {tr("Pictures (*.png *.jpg *.jpeg *.gif *.bmp)"), tr("All files (*)")});
                         !path.isEmpty())
                         addPicture(path);
                 }});
    actions.add({"file.save", tr("&Save"), tr("Save the document"), "Ctrl+S", "save", [this] { save(false); }});
    actions.add({"file.saveAs", tr("Save &As…"), tr("Save the document under another name"), "Ctrl+Shift+S", nullptr,
                 [this] { save(true); }});
    actions.add({"file.recover", tr("Reco&ver Unsaved Work…"), tr("Bring back work from an editor that crashed"), "",
                 nullptr, [this] {
                     if (!offerRecovery())
                         bench_.notice.tell(tr("No unsaved work has been left behind."));
                 }});
    actions.add({"file.quit", tr("&Quit"), tr("Close Spanwise"), "Ctrl+Q", nullptr, [this] { bench_.window.close(); }});
    actions.add({"edit.paste", tr("&Paste"), tr("Add copied shapes, or a table of points from a spreadsheet"), "Ctrl+V",
                 nullptr, [this] {
                     const QByteArray text = clipboardContent();
                     QBuffer image;
                     if (text.isEmpty() && QGuiApplication::clipboard()->image().save(&image, "PNG"))
                         return void(addPicture(tr("Clipboard"), image.data()));
                     text.isEmpty() ? bench_.notice.complain(tr("The clipboard holds no text."))
                                    : add(tr("Clipboard"), text);
                 }});
}

void FileFlow::startWithCurve() {
    Points points(7, 2);
    points << 0, 0, 1, 4, 4.5, 5, 5.5, 0.5, 9, 0, 10, 4.5, 13, 4;
    Scene scene;
    scene.add({}, bsplineOn(points, 3, Ends::Clamped));
    bench_.document.reset(std::move(scene), {tr("Untitled")});
}

std::optional<Loaded> FileFlow::load(const QString& name, const std::optional<QByteArray>& bytes) {
    try {
        Loaded loaded;
        const auto job = [&](Progress& progress) {
            loaded = loadBytes(bytes ? *bytes : readBytes(name), name, {}, progress);
        };
        if (!runInBackground(bench_.window, tr("Reading…"), job))
            return std::nullopt;
        if (loaded.table) {
            TableDialog dialog(*loaded.table, bench_.view.appearance(), &bench_.window);
            if (dialog.exec() != QDialog::Accepted)
                return std::nullopt;
            loaded.scene = dialog.scene();
        }
        if (loaded.model) {
            const auto content = askCadContent(bench_.window, loaded.scene);
            if (!content)
                return std::nullopt;
            loaded.scene.shapes = withContent(*loaded.model, *content).shapes;
        }
        return loaded;
    } catch (const Error& error) {
        bench_.notice.complain(QString::fromUtf8(error.what()));
    }
    return std::nullopt;
}

void FileFlow::summarise(const Loaded& loaded, const QString& more) {
    const Scene& scene = loaded.scene;
    QString text = scene.size() == 1 ? tr("Read 1 shape") : tr("Read %1 shapes").arg(scene.size());
    if (!scene.units.empty())
        text = tr("%1, in %2").arg(text, QString::fromStdString(unitInWords(scene.units)));
    QStringList sentences{text + '.'};
    if (!more.isEmpty())
        sentences.append(more);
    const auto isHidden = [&](const ShapePtr& shape) { return scene.isHidden(*shape); };
    if (const auto hidden = std::ranges::count_if(scene.shapes, isHidden); hidden > 0)
        sentences.append(hidden == 1 ? tr("One is hidden.") : tr("%1 are hidden.").arg(hidden));
    const std::vector<Report::Note>& notes = loaded.report.notes();
    if (!notes.empty())
        sentences.append(Wording::note(notes.front(), false));
    if (notes.size() > 1)
        sentences.append(notes.size() == 2 ? tr("There is one more note.")
                                           : tr("There are %1 more notes.").arg(notes.size() - 1));
    bench_.notice.tell(sentences.join(' '), notesOf(loaded.report));
}

bool FileFlow::open(const QString& path) {
    bench_.document.settle();
    if (isPictureFile(path))
        return addPicture(path);
    // Reading comes first, so that a bad file costs no question. The answer may then save into this very file.
    QString stamp = FileTies::stampOf(path);
    auto loaded = load(path);
    const bool modified = bench_.document.isOwnModified();
    if (!loaded || !confirmDiscard())
        return false;
    if (stamp != FileTies::stampOf(path) || (modified && isSameFile(path, bench_.document.ties().path))) {
        stamp = FileTies::stampOf(path);
        loaded = load(path);
        if (!loaded)
            return false;
    }
    const bool bundled = path.startsWith(':');
    FileTies ties{bundled ? QFileInfo(path).completeBaseName() : fileTitle(path)};
    if (!loaded->complete) {
        ties.sources = QStringList{absoluteName(path)};
        ties.format = QString::fromUtf8(loaded->format->id);
    } else if (!bundled) {
        ties.path = absoluteName(path);
        ties.stamp = stamp;
    }
    bench_.document.reset(loaded->scene, ties);
    bench_.notice.hide();
    if (!loaded->complete)
        summarise(*loaded);
    if (!bundled) {
        rememberRecent(path);
        rememberFolderOf(path);
    }
    return true;
}

void FileFlow::add(const QString& name, const std::optional<QByteArray>& bytes) {
    if (!bytes && isPictureFile(name))
        return void(addPicture(name));
    auto loaded = load(name, bytes);
    if (!loaded)
        return;
    const std::string& own = loaded->scene.units;
    const bool added = bench_.document.edit(bytes ? tr("Paste") : tr("Import"),
                                            [&](SceneState& state) { state.merge(loaded->scene); });
    const std::string units = bench_.document.scene().units;
    const auto ratio = unitRatio(own, units);
    const QString scaled =
        own == units || own.empty() ? QString()
        : ratio ? tr("Scaled by %1, to %2.").arg(Wording::number(*ratio), QString::fromStdString(unitInWords(units)))
                : tr("The numbers stand as they are, since this document has no units to convert to.");
    if (!added)
        return;
    if (!bytes && !isSameFile(name, bench_.document.ties().path))
        bench_.document.addSource(name, loaded->complete ? QString() : QString::fromUtf8(loaded->format->id));
    bench_.actions["view.fit"]->trigger();
    summarise(*loaded, scaled.isEmpty() && bytes && loaded->format == &nativeFormat()
                           ? tr("The copy lies where its original was.")
                           : scaled);
}

bool FileFlow::addPicture(const QString& name, const std::optional<QByteArray>& bytes) {
    bench_.document.settle();
    bench_.views.showSpace(false);
    const Camera& camera = bench_.views.canvas().camera();
    const bool replaces = bench_.document.scene().picture.has_value();
    const bool added = bench_.document.edit(tr("Add Picture"), [&](SceneState& state) {
        const QByteArray file = bytes ? *bytes : readBytes(name);
        state.scene.picture = within(
            [&] { return shownName(name).toStdString(); },
            [&] { return pictureOf(file, camera.toView(grown(camera.rect(), -0.06 * camera.viewport.height()))); });
    });
    if (added)
        bench_.notice.tell((replaces ? tr("The picture replaces the one before.") + ' ' : QString()) +
                           tr("Z takes the pen. Edit ▸ Picture sets its place and opacity."));
    if (added && !bytes)
        rememberFolderOf(name);
    return added;
}

QString FileFlow::askWhereToSave(bool askName) {
    const Document& document = bench_.document;
    if (!askName && document.ties().isStale()) {
        QMessageBox box(
            QMessageBox::Warning, tr("File Changed"),
            tr("Another program has changed “%1” since it was opened here. Save under another name to keep both.")
                .arg(document.title()),
            QMessageBox::Cancel, &bench_.window);
        box.setTextFormat(Qt::PlainText);
        QPushButton* keepBoth = box.addButton(tr("Save &As…"), QMessageBox::AcceptRole);
        const QPushButton* overwrite = box.addButton(tr("&Overwrite"), QMessageBox::DestructiveRole);
        box.setDefaultButton(keepBoth);
        box.exec();
        askName = box.clickedButton() == keepBoth;
        if (!askName && box.clickedButton() != overwrite)
            return {};
    }
    if (!askName && !document.ties().path.isEmpty())
        return document.ties().path;
    return askFileToWrite(bench_.window, tr("Save As"), QFileInfo(document.title()).completeBaseName(),
                          {tr("Spanwise document (*.spanwise)"), tr("Spanwise document as JSON (*.json)")});
}

bool FileFlow::save(bool askName) {
    Document& document = bench_.document;
    document.settle();
    const QString path = askWhereToSave(askName);
    if (path.isEmpty())
        return false;
    const Format* format = formatForFile(path, &nativeFormat());
    Report report;
    try {
        document.protectSources(path);
        if (!confirmLosses(bench_.window, document.scene(), {format}) ||
            !runInBackground(bench_.window, tr("Saving…"), [&, scene = document.scene()](Progress& progress) {
                report = exportFile(path, scene, {format}, progress);
            }))
            return false;
    } catch (const Error& error) {
        bench_.notice.complain(QString::fromUtf8(error.what()) + '\n' + stillOpen());
        return false;
    }
    if (format->write != nativeFormat().write) {
        bench_.notice.tell(tr("Exported %1. That is no Spanwise document, so “%2” is not saved yet.")
                               .arg(fileTitle(path), document.title()),
                           notesOf(report));
        return false;
    }
    document.markSaved(path);
    rememberRecent(path);
    // Any other message may be about what was typed just before, and still holds.
    if (bench_.notice.text().endsWith(stillOpen()))
        bench_.notice.hide();
    return true;
}

bool FileFlow::confirmDiscard() {
    bench_.document.restoreOwn();
    if (!bench_.document.isModified())
        return true;
    QMessageBox box(QMessageBox::Warning, tr("Unsaved Changes"),
                    tr("Save the changes to “%1”?").arg(bench_.document.title()),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &bench_.window);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void FileFlow::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& stored : QSettings().value("recent").toStringList()) {
        const QString path = nameFromStored(stored);
        menu.addAction(shownName(path).replace('&', "&&"), this, [this, path] { open(path); });
    }
    if (menu.isEmpty())
        menu.addAction(tr("No files yet"))->setEnabled(false);
}

FileFlow::Recovered FileFlow::offer(Recovery::Leftover& leftover) {
    QMessageBox box(QMessageBox::Question, tr("Recover Unsaved Work"),
                    tr("Spanwise did not close properly. It kept the unsaved work on “%1” from %2.")
                        .arg(leftover.ties().title, QLocale().toString(leftover.time(), QLocale::ShortFormat)),
                    QMessageBox::NoButton, &bench_.window);
    box.setTextFormat(Qt::PlainText);
    QPushButton* restore = box.addButton(tr("&Restore"), QMessageBox::AcceptRole);
    const QPushButton* discard = box.addButton(tr("&Discard"), QMessageBox::DestructiveRole);
    box.setEscapeButton(box.addButton(tr("Ask &Later"), QMessageBox::RejectRole));
    box.setDefaultButton(restore);
    box.exec();
    if (box.clickedButton() == discard)
        leftover.discard();
    if (box.clickedButton() != restore)
        return Recovered::No;
    try {
        Scene scene = leftover.load();
        if (!confirmDiscard())
            return Recovered::Stop;
        recovery_.restore(leftover, std::move(scene));
        return Recovered::Yes;
    } catch (const Error& error) {
        bench_.notice.complain(
            tr("That copy cannot be read, and stays where it is.\n%1").arg(QString::fromUtf8(error.what())));
        return Recovered::No;
    }
}

bool FileFlow::offerRecovery() {
    // A copy that is put off or cannot be read must not hide the older ones.
    std::vector<Recovery::Leftover> leftovers = recovery_.leftovers();
    for (Recovery::Leftover& leftover : leftovers) {
        const Recovered recovered = offer(leftover);
        if (recovered == Recovered::Yes && &leftover != &leftovers.back())
            bench_.notice.tell(tr("Older unsaved work is waiting under File ▸ Recover Unsaved Work."));
        if (recovered != Recovered::No)
            break;
    }
    return !leftovers.empty();
}

} // namespace spanwise
