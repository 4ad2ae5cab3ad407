#include "core/io/file_names.h"

#include "core/io/text/encoding.h"

#include <QCoreApplication>
#include <QDir>

#include <algorithm>

namespace spanwise {
namespace {

/// Whether the system's names are bytes. Those of Windows are UTF-16, which a QString holds as it is.
constexpr bool namesAreBytes = std::is_same_v<std::filesystem::path::value_type, char>;

constexpr char16_t rawByteOffset = 0xdc00;

bool isRawByteAt(const QString& name, qsizetype i) {
    const int byte = name[i].unicode() - rawByteOffset;
    return namesAreBytes && byte >= 0x80 && byte <= 0xff && (i == 0 || !name[i - 1].isHighSurrogate());
}

/// The name in UTF-8, with `spell(byte)` for each byte that is not.
template <class Spell>
QByteArray spelledName(const QString& name, Spell spell) {
    QByteArray bytes;
    qsizetype done = 0;
    for (qsizetype i = 0; i < name.size(); ++i)
        if (isRawByteAt(name, i)) {
            bytes += name.mid(done, i - done).toUtf8();
            bytes += spell(QByteArray(1, static_cast<char>(name[i].unicode() - rawByteOffset)));
            done = i + 1;
        }
    return bytes + name.mid(done).toUtf8();
}

QByteArray bytesOfName(const QString& name) {
    return spelledName(name, [](const QByteArray& byte) { return byte; });
}

QString nameFromBytes(QByteArrayView bytes) {
    constexpr qsizetype longestCharacter = 4;
    QString name;
    while (!bytes.isEmpty()) {
        const qsizetype most = std::min(longestCharacter, bytes.size());
        qsizetype length = 1;
        while (length <= most && !bytes.first(length).isValidUtf8())
            ++length;
        if (length > most)
            name += QChar(rawByteOffset + static_cast<unsigned char>(bytes.front()));
        else // Qt would drop a byte-order mark at the start.
            name += QString::fromUtf8(' ' + bytes.first(length).toByteArray()).mid(1);
        bytes = bytes.sliced(length > most ? 1 : length);
    }
    return name;
}

} // namespace

QStringList argumentsOf(int argc, char** argv) {
    if (!namesAreBytes) {
        // On Windows, `argv` lacks the characters outside the code page. QCoreApplication has them all.
        const auto application =
            QCoreApplication::instance() ? nullptr : std::make_unique<QCoreApplication>(argc, argv);
        return QCoreApplication::arguments();
    }
    QStringList words;
    for (int i = 0; i < argc; ++i)
        words.append(nameFromBytes(argv[i]));
    return words;
}

QString nameOnDisk(const QString& typed) {
    return typed.startsWith(':') ? "./" + typed : typed;
}

bool hasRawBytes(const QString& name) {
    for (qsizetype i = 0; i < name.size(); ++i)
        if (isRawByteAt(name, i))
            return true;
    return false;
}

std::filesystem::path nativePath(const QString& name) {
    return namesAreBytes ? std::filesystem::path(bytesOfName(name).toStdString())
                         : std::filesystem::path(name.toStdU16String());
}

QString nameOf(const std::filesystem::path& path) {
    return namesAreBytes ? nameFromBytes(path.string().c_str()) : QString::fromStdU16String(path.generic_u16string());
}

QString nameOf(const QUrl& url) {
    const QString exact = nameFromBytes(QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()));
    return hasRawBytes(exact) ? exact : url.toLocalFile();
}

QString shownName(const QString& name) {
    return QString::fromUtf8(spelledName(name, [](const QByteArray& byte) { return "\\x" + byte.toHex().toUpper(); }));
}

QString fileTitle(const QString& name) {
    return QString::fromUtf8(spelledName(QFileInfo(name).fileName(), repairedUtf8));
}

QString storedName(const QString& absolute) {
    return hasRawBytes(absolute) ? "file://" + QString::fromLatin1(bytesOfName(absolute).toPercentEncoding("/"))
                                 : absolute;
}

QString nameFromStored(const QString& stored) {
    return stored.startsWith(u"file://") ? nameOf(QUrl(stored)) : stored;
}

QString absoluteName(const QString& name) {
    std::error_code error;
    const QString exact = name.startsWith(':') ? name : nameOf(std::filesystem::absolute(nativePath(name), error));
    return hasRawBytes(exact) ? QDir::cleanPath(exact) : QFileInfo(name).absoluteFilePath();
}

bool fileExists(const QString& name) {
    std::error_code error;
    return std::filesystem::exists(nativePath(name), error);
}

bool isSameFile(const QString& first, const QString& second) {
    std::error_code error;
    return std::filesystem::equivalent(nativePath(first), nativePath(second), error);
}

} // namespace spanwise
