#pragma once

#include <QJsonObject>
#include <QStringList>

namespace spanwise {

/// What ties a document to files on the disk.
struct FileTies {
    QString title;
    /// Where Save writes: empty unless nothing in that file would be lost.
    QString path;
    /// The files that were imported. They may hold what Spanwise does not keep, so nothing is written over them.
    QStringList sources;
    /// The id of the format in which the drawing came, if that was not a document.
    QString format;
    /// The time and size of the file at `path` when it was last read or written here.
    QString stamp;

    static QString stampOf(const QString& path);

    /// Whether another program has changed the file since then.
    bool isStale() const;

    QJsonObject toJson() const;
    static FileTies fromJson(const QJsonObject& object);
};

} // namespace spanwise
