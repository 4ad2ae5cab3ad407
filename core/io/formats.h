#pragma once

#include "core/io/job.h"

#include <span>

namespace spanwise {

/// One row of the table that the dialogs and the command line share.
struct Format {
    /// A format with `Layers` can also hide shapes, and its own writer reports the attributes that it loses.
    enum Trait : unsigned { Curves = 1, Patches = 2, Approximates = 4, Units = 8, Names = 16, Layers = 32 };

    std::string_view id;
    const char* label = nullptr;
    /// The first is used for writing.
    std::vector<std::string_view> extensions;
    unsigned traits = 0;
    /// Either may be null.
    Scene (*read)(ReadJob&) = nullptr;
    void (*write)(const WriteJob&) = nullptr;

    bool has(Trait trait) const { return (traits & trait) != 0; }
};

std::span<const Format> formats();

/// The format of Spanwise's own documents.
const Format& nativeFormat();

/// By id or extension, in any letter case. Null if there is none.
const Format* formatNamed(std::string_view name);

/// The format that a file's extension names: `preferred`, if the extension is one of its own. Null if there is none.
const Format* formatForFile(const QString& path, const Format* preferred = nullptr);

/// The reader for a file, by what its first bytes show and otherwise by its extension.
const Format& readerFor(const QByteArray& bytes, std::string_view extension);

} // namespace spanwise
