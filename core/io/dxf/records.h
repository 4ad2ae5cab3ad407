#pragma once

#include <spanwise/control_points.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace spanwise {

struct DxfTag {
    int code = 0;
    /// The value as a text file spells it, or a binary file's string.
    std::string_view text;
    /// A binary file's number.
    std::optional<double> binary;

    /// Throws unless the value is a finite number.
    double number() const;
};

/// A group 0 and the groups that follow it: an entity, a section's start, a table entry.
struct DxfRecord {
    std::string type;
    /// "line 12", or "byte 340" in a binary file.
    std::string place;
    std::vector<DxfTag> tags;

    const DxfTag* find(int code) const;
    std::string_view text(int code) const;
    double number(int code, double otherwise = 0) const;
    int integer(int code, int otherwise = 0) const;
    std::vector<double> numbers(int code) const;
    /// The point whose x has this code; y and z have 10 and 20 more.
    Point point(int code, const Point& otherwise = Point::Zero()) const;
    std::vector<Point> points(int code) const;
    /// Throws if group `code` declares more than were `found`.
    void requireCount(int code, Index found, const char* noun) const;
};

/// Splits a text or binary DXF file into records. The file must outlive them.
class DxfRecords {
public:
    explicit DxfRecords(std::string_view file);

    static bool isBinary(std::string_view file);

    /// False at the end. Throws, with the place, if a group code is no number. Groups before the first code 0 make a
    /// record without a type.
    bool next(DxfRecord& record);
    /// Whether the file ended in the middle of a group.
    bool isCutOff() const { return cutOff_; }
    std::size_t offset() const { return at_; }

private:
    std::optional<DxfTag> readTextTag();
    std::optional<DxfTag> readBinaryTag();
    std::string_view readLine();
    std::string_view take(std::size_t count);
    std::string place() const;
    void advance();

    std::string_view file_;
    bool binary_ = false;
    bool shortCodes_ = false;
    bool cutOff_ = false;
    std::size_t at_ = 0;
    long long line_ = 0;
    long long tagStart_ = 0;
    std::optional<DxfTag> ahead_;
};

} // namespace spanwise
