#include "core/io/dxf/records.h"

#include "core/io/text/parsing.h"

#include <QtEndian>

#include <algorithm>
#include <array>
#include <charconv>

namespace spanwise {
namespace {

constexpr std::string_view sentinel("AutoCAD Binary DXF\r\n\x1a\0", 22);

enum class DxfValueType { String, Double, Int8, Int16, Int32, Int64, Chunk };

/// The type of each group code's value (DXF Reference, "Group Code Value Types").
DxfValueType valueTypeOf(int code) {
    using enum DxfValueType;
    const auto in = [=](int first, int last) { return code >= first && code <= last; };
    if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059))
        return Double;
    if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) || in(1060, 1070))
        return Int16;
    if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071)
        return Int32;
    return in(160, 169) ? Int64 : in(290, 299) ? Int8 : in(310, 319) || code == 1004 ? Chunk : String;
}

} // namespace

double DxfTag::number() const {
    const auto value = binary ? binary : parseTypedNumber(text);
    if (!value || !std::isfinite(*value))
        fail("group ", code, " must be a finite number, but is ",
             binary ? numberText(*binary) : excerpt(trimmed(text)));
    return *value;
}

const DxfTag* DxfRecord::find(int code) const {
    const auto found = std::ranges::find_if(tags, [=](const DxfTag& tag) { return tag.code == code; });
    return found == tags.end() ? nullptr : &*found;
}

std::string_view DxfRecord::text(int code) const {
    const DxfTag* tag = find(code);
    return tag ? trimmed(tag->text) : std::string_view();
}

double DxfRecord::number(int code, double otherwise) const {
    const DxfTag* tag = find(code);
    return tag ? tag->number() : otherwise;
}

int DxfRecord::integer(int code, int otherwise) const {
    return clampedToInt(number(code, otherwise));
}

std::vector<double> DxfRecord::numbers(int code) const {
    std::vector<double> values;
    for (const DxfTag& tag : tags)
        if (tag.code == code)
            values.push_back(tag.number());
    return values;
}

Point DxfRecord::point(int code, const Point& otherwise) const {
    return {number(code, otherwise.x()), number(code + 10, otherwise.y()), number(code + 20, otherwise.z())};
}

std::vector<Point> DxfRecord::points(int code) const {
    std::vector<Point> result;
    std::size_t withY = 0;
    for (const DxfTag& tag : tags) {
        if (tag.code == code) {
            result.emplace_back(tag.number(), 0, 0);
        } else if (tag.code == code + 10 && ++withY == result.size()) {
            result.back().y() = tag.number();
        } else if (tag.code == code + 20 && !result.empty()) {
            result.back().z() = tag.number();
        } else if (tag.code == code + 10) {
            break;
        }
    }
    if (withY != result.size() || (result.empty() && find(code + 10)))
        fail("groups ", code, " and ", code + 10, " do not pair up as the x and y of points");
    return result;
}

void DxfRecord::requireCount(int code, Index found, const char* noun) const {
    if (integer(code) > found)
        fail("it declares ", integer(code), ' ', noun, ", but has ", found);
}

bool DxfRecords::isBinary(std::string_view file) {
    return file.starts_with(sentinel);
}

DxfRecords::DxfRecords(std::string_view file) : file_(file), binary_(isBinary(file)) {
    if (binary_) {
        at_ = sentinel.size();
        // Release 12 has one-byte codes, so the letters of its first "SECTION" come one byte earlier.
        shortCodes_ = file.size() > at_ + 1 && file[at_ + 1] != 0;
    } else if (const std::size_t first = file.find_first_not_of(" \t\r\n"); first != std::string_view::npos) {
        while (file.find_first_of("\r\n", at_) < first)
            readLine();
    }
    advance();
}

std::string DxfRecords::place() const {
    return binary_ ? "byte " + std::to_string(tagStart_) : linePlace(tagStart_);
}

std::string_view DxfRecords::readLine() {
    std::size_t end = at_;
    while (end < file_.size() && file_[end] != '\n' && file_[end] != '\r')
        ++end;
    const std::string_view line = file_.substr(at_, end - at_);
    const std::string_view rest = file_.substr(end);
    at_ = std::min(file_.size(), end + (rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1));
    ++line_;
    return line;
}

std::optional<DxfTag> DxfRecords::readTextTag() {
    std::string_view spelled;
    while (spelled.empty() && at_ < file_.size())
        spelled = trimmed(readLine());
    tagStart_ = line_;
    if (spelled.empty())
        return std::nullopt;
    DxfTag tag;
    const auto [end, error] = std::from_chars(spelled.data(), spelled.data() + spelled.size(), tag.code);
    if (error != std::errc() || end != spelled.data() + spelled.size())
        fail(place(), ": a DXF group code must stand here, but there is ", excerpt(spelled));
    cutOff_ = at_ == file_.size();
    tag.text = readLine();
    return tag;
}

std::string_view DxfRecords::take(std::size_t count) {
    if (count > file_.size() - at_) {
        static constexpr std::array<char, sizeof(double)> zeros{};
        cutOff_ = true;
        at_ = file_.size();
        return {zeros.data(), zeros.size()};
    }
    at_ += count;
    return file_.substr(at_ - count, count);
}

std::optional<DxfTag> DxfRecords::readBinaryTag() {
    if (at_ == file_.size())
        return std::nullopt;
    tagStart_ = static_cast<long long>(at_);
    const auto byte = [&] { return static_cast<unsigned char>(take(1)[0]); };
    DxfTag tag;
    tag.code = shortCodes_ ? byte() : 255;
    if (tag.code == 255)
        tag.code = qFromLittleEndian<quint16>(take(2).data());
    switch (valueTypeOf(tag.code)) {
    case DxfValueType::Double: tag.binary = qFromLittleEndian<double>(take(8).data()); break;
    case DxfValueType::Int8: tag.binary = byte(); break;
    case DxfValueType::Int16: tag.binary = qFromLittleEndian<qint16>(take(2).data()); break;
    case DxfValueType::Int32: tag.binary = qFromLittleEndian<qint32>(take(4).data()); break;
    case DxfValueType::Int64: tag.binary = static_cast<double>(qFromLittleEndian<qint64>(take(8).data())); break;
    case DxfValueType::Chunk: take(byte()); break;
    case DxfValueType::String:
        tag.text = take(file_.find('\0', at_) - at_);
        take(1);
        break;
    }
    return tag;
}

void DxfRecords::advance() {
    constexpr int comment = 999;
    do
        ahead_ = binary_ ? readBinaryTag() : readTextTag();
    while (ahead_ && ahead_->code == comment);
    if (cutOff_)
        ahead_.reset();
}

bool DxfRecords::next(DxfRecord& record) {
    if (!ahead_)
        return false;
    const bool typed = ahead_->code == 0;
    record.type = typed ? trimmed(ahead_->text) : "";
    for (char& c : record.type)
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    record.place = place();
    record.tags.clear();
    if (record.type == "EOF") {
        ahead_.reset();
        return true;
    }
    // Groups 102 enclose an application's own data, which may use any code. Only the link to the extension dictionary
    // is kept, since an INSERT's clipping is found through it.
    bool foreign = false;
    for (typed ? advance() : void(); ahead_ && ahead_->code != 0; advance()) {
        if (ahead_->code == 102)
            foreign = trimmed(ahead_->text).starts_with('{') && trimmed(ahead_->text) != "{ACAD_XDICTIONARY";
        else if (!foreign)
            record.tags.push_back(*ahead_);
        constexpr double mostTagsPerPoint = 6; // x, y, z, a weight, a knot, and one to spare.
        checkPointCount(static_cast<double>(record.tags.size()) / mostTagsPerPoint);
    }
    return true;
}

} // namespace spanwise
