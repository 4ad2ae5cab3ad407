#include "core/io/text/sink.h"

#include "core/base/message.h"

#include <QIODevice>

#include <array>
#include <charconv>
#include <cmath>

namespace spanwise {

TextSink& TextSink::operator<<(std::string_view text) {
    constexpr std::size_t chunk = 1 << 18;
    buffer_ += text;
    if (buffer_.size() > chunk)
        flush();
    return *this;
}

TextSink& TextSink::operator<<(double value) {
    if (!std::isfinite(value))
        fail("a number is too large to write");
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    return *this << std::string_view(digits.data(), end - digits.data());
}

void writeAll(QIODevice& device, std::string_view bytes) {
    // The write that fills a disk succeeds in part. Only the next write fails and gives the reason.
    while (!bytes.empty()) {
        const qint64 written = device.write(bytes.data(), std::ssize(bytes));
        if (written <= 0)
            fail("cannot write: ", device.errorString().toStdString());
        bytes.remove_prefix(written);
    }
}

void TextSink::flush() {
    progress_.check();
    writeAll(device_, buffer_);
    flushed_ += std::ssize(buffer_);
    buffer_.clear();
}

} // namespace spanwise
