#pragma once

#include <spanwise/progress.h>

#include <concepts>
#include <string>
#include <string_view>

class QIODevice;

namespace spanwise {

/// Throws, with the system's reason, unless the device takes all the bytes.
void writeAll(QIODevice& device, std::string_view bytes);

/// Buffered text for a device, so that a large export never stands whole in memory. Numbers ignore the locale.
class TextSink {
public:
    TextSink(QIODevice& device, Progress& progress) : device_(device), progress_(progress) {}

    TextSink& operator<<(std::string_view text);
    TextSink& operator<<(char character) { return *this << std::string_view(&character, 1); }
    /// Reads back to the same bits.
    TextSink& operator<<(double value);
    template <std::integral Integer>
    TextSink& operator<<(Integer value) {
        return *this << std::to_string(value);
    }

    /// The bytes taken so far.
    long long size() const { return flushed_ + std::ssize(buffer_); }

    /// Throws if the device refuses, or the job was cancelled.
    void flush();

private:
    QIODevice& device_;
    Progress& progress_;
    std::string buffer_;
    long long flushed_ = 0;
};

} // namespace spanwise
