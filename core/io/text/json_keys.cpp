#include "core/io/text/json_keys.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>
#include <deque>

namespace spanwise {
namespace {

struct KeyAt {
    std::string_view key;
    long long line = 0;

    auto operator<=>(const KeyAt& other) const = default;
};

std::string withoutEscapes(std::string_view spelled) {
    const QByteArray list = "[\"" + QByteArray(spelled.data(), std::ssize(spelled)) + "\"]";
    return QJsonDocument::fromJson(list).array().at(0).toString().toStdString();
}

} // namespace

std::vector<RepeatedKey> repeatedKeys(std::string_view json) {
    std::vector<RepeatedKey> repeated;
    // The keys of all objects that are open, and where those of each start.
    std::vector<KeyAt> keys;
    std::vector<std::ptrdiff_t> starts;
    std::deque<std::string> unescaped;
    KeyAt lastText;
    long long line = 1;
    for (std::size_t i = 0; i < json.size(); ++i) {
        const char c = json[i];
        if (c == '"') {
            const std::size_t start = ++i;
            for (; json[i] != '"'; ++i)
                i += json[i] == '\\' ? 1 : 0;
            lastText = {json.substr(start, i - start), line};
        } else if (c == ':') {
            if (lastText.key.find('\\') != std::string_view::npos)
                lastText.key = unescaped.emplace_back(withoutEscapes(lastText.key));
            keys.push_back(lastText);
        } else if (c == '{') {
            starts.push_back(std::ssize(keys));
        } else if (c == '}') {
            const auto first = keys.begin() + starts.back();
            std::sort(first, keys.end());
            for (auto key = first; key != keys.end(); ++key)
                if (key != first && key->key == key[-1].key)
                    repeated.push_back({std::string(key->key), key->line});
            keys.erase(first, keys.end());
            starts.pop_back();
        } else if (c == '\n' || (c == '\r' && !json.substr(i).starts_with("\r\n"))) {
            ++line;
        }
    }
    std::ranges::stable_sort(repeated, [](const RepeatedKey& a, const RepeatedKey& b) { return a.line < b.line; });
    return repeated;
}

} // namespace spanwise
