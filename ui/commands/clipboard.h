#pragma once

#include "core/io/files.h"

namespace spanwise {

/// Puts shapes on the clipboard twice: as a table that a spreadsheet pastes into cells, and whole, for Spanwise.
void copyToClipboard(const Scene& shapes, std::optional<Form> form);

/// The whole shapes if they are there, and otherwise any text.
QByteArray clipboardContent();

} // namespace spanwise
