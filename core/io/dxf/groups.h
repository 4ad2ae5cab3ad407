#pragma once

#include "core/io/text/sink.h"

#include <spanwise/point.h>

#include <QString>

namespace spanwise {

/// Writes DXF's pairs of a code and a value.
class DxfGroups {
public:
    explicit DxfGroups(TextSink& out) : out_(out) {}

    template <class Value, class... Rest>
    void operator()(int code, const Value& value, const Rest&... rest) {
        out_ << (code < 10 ? "  " : code < 100 ? " " : "") << code << '\n' << value << '\n';
        if constexpr (sizeof...(rest) > 0)
            (*this)(rest...);
    }

    void point(int code, const Point& at) { (*this)(code, at.x(), code + 10, at.y(), code + 20, at.z()); }

    std::string newHandle() { return QString::number(++handles_, 16).toUpper().toStdString(); }

private:
    TextSink& out_;
    Index handles_ = 0;
};

} // namespace spanwise
