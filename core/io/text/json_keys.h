#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spanwise {

struct RepeatedKey {
    /// Without its escapes.
    std::string key;
    long long line = 0;
};

/// The keys that occur twice in one object, in file order. `json` must be valid. Qt keeps only the last value.
std::vector<RepeatedKey> repeatedKeys(std::string_view json);

} // namespace spanwise
