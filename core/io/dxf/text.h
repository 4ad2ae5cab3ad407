#pragma once

#include "core/base/report.h"

#include <QByteArray>

#include <string>
#include <string_view>
#include <vector>

// DXF's strings: one line of ASCII, with \U+00E9 for other characters. Older files have ^J for control characters.
namespace spanwise {

/// The application name of the extended data that holds a shape's name.
inline constexpr std::string_view dxfApplication = "SPANWISE";

/// The encoded text, in parts that are each short enough for one group.
std::vector<std::string> dxfEncoded(const std::string& text);
/// Reads the strings of one file, by the version and the code page that its header gives.
class DxfDecoder {
public:
    explicit DxfDecoder(Report& report) : report_(report) {}

    void setVersion(std::string_view version) { unicode_ = version >= "AC1021"; }
    void setCodePage(std::string_view name);

    std::string operator()(std::string_view text) const;

private:
    QByteArray toUtf8(std::string_view text) const;

    Report& report_;
    bool unicode_ = false;
    /// The name for iconv. Empty if the file names no code page.
    std::string codePage_;
};

} // namespace spanwise
