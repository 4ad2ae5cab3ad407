#include "text_sink.h"

#include "message.h"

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

void TextSink::flush() {
    progress_.check();
    if (device_.write(buffer_.data(), std::ssize(buffer_)) != std::ssize(buffer_))
        fail("cannot write: ", device_.errorString().toStdString());
    buffer_.clear();
}

} // namespace spanwise
