#include "core/io/disk.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/io/file_names.h"

#include <QSaveFile>
#include <QScopeGuard>
#include <QUuid>

#include <cerrno>
#include <cstdio>

#ifdef Q_OS_WIN
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace spanwise {
namespace {

namespace fs = std::filesystem;

/// Throws an error that starts with `failure`.
std::unique_ptr<QFile> openNamed(const QString& name, QIODevice::OpenMode mode, const char* failure) {
    auto file = std::make_unique<QFile>();
    const bool reading = mode == QIODevice::ReadOnly;
    bool opened = false;
    if (name == u"-") {
        std::FILE* stream = reading ? stdin : stdout;
#ifdef Q_OS_WIN
        // Otherwise line ends are translated, also in binary data.
        _setmode(_fileno(stream), _O_BINARY);
#endif
        opened = file->open(stream, mode);
    } else if (hasRawBytes(name)) {
        const char* letters = reading ? "rb" : mode.testFlag(QIODevice::Append) ? "ab" : "wb";
        std::FILE* stream = std::fopen(nativePath(name).string().c_str(), letters);
        if (!stream)
            fail(failure, std::generic_category().message(errno));
        opened = file->open(stream, mode, QFile::AutoCloseHandle);
    } else {
        file->setFileName(name);
        opened = file->open(mode);
    }
    if (!opened)
        fail(failure, file->errorString().toStdString());
    return file;
}

constexpr const char* cannotWrite = "cannot write: ";

void checkWritten(bool succeeded, const QFileDevice& file) {
    if (!succeeded)
        fail(cannotWrite, file.errorString().toStdString());
}

/// The path after following symbolic links, even if no file is there yet.
fs::path linkTarget(const QString& name) {
    std::error_code error;
    fs::path path = fs::absolute(nativePath(name), error);
    for (int depth = 0; depth < maxNesting && fs::is_symlink(path, error); ++depth)
        path = path.parent_path() / fs::read_symlink(path, error);
    return path;
}

/// Writes a temporary file and renames it, as QSaveFile does for names that are UTF-8.
void replaceByRenaming(const fs::path& target, const std::function<void(QIODevice&)>& write) {
    std::error_code error;
    const fs::file_status old = fs::status(target, error);
    // Renaming ignores the file's own permissions, so test first that it may be written.
    if (fs::exists(old))
        openNamed(nameOf(target), QIODevice::Append, cannotWrite);
    const fs::path draft = target.parent_path() / ('.' + QUuid::createUuid().toString(QUuid::Id128).toStdString());
    const auto cleanUp = qScopeGuard([&] { fs::remove(draft, error); });
    const auto file = openNamed(nameOf(draft), QIODevice::WriteOnly, cannotWrite);
    if (fs::exists(old))
        fs::permissions(draft, old.permissions(), error);
    write(*file);
    checkWritten(file->flush(), *file);
#ifndef Q_OS_WIN
    // A file system without fsync is accepted.
    if (fsync(file->handle()) != 0 && errno != EINVAL && errno != ENOTSUP)
        fail(cannotWrite, std::generic_category().message(errno));
#endif
    file->close();
    if (fs::rename(draft, target, error); error)
        fail(cannotWrite, error.message());
}

} // namespace

std::unique_ptr<QFile> openToRead(const QString& name) {
    if (std::error_code error; name != u"-" && fs::is_directory(nativePath(name), error))
        fail("this is a folder, not a file");
    return openNamed(name, QIODevice::ReadOnly, "cannot open: ");
}

void replaceFile(const QString& name, const std::function<void(QIODevice&)>& write) {
    std::error_code error;
    const fs::file_status old = fs::status(nativePath(name), error);
    // Renaming over a device or a pipe would destroy it, and there is no old content to protect.
    if (name == u"-" || (fs::exists(old) && !fs::is_regular_file(old))) {
        const auto file = openNamed(name, QIODevice::WriteOnly, cannotWrite);
        write(*file);
        return checkWritten(file->flush(), *file);
    }
    if (const fs::path target = linkTarget(name); hasRawBytes(name) || hasRawBytes(nameOf(target)))
        return replaceByRenaming(target, write);
    // Unbuffered, because Qt 6.4 commits even if the last buffered bytes could not be written.
    QSaveFile file(name);
    checkWritten(file.open(QIODevice::WriteOnly | QIODevice::Unbuffered), file);
    write(file);
    checkWritten(file.commit(), file);
}

} // namespace spanwise
