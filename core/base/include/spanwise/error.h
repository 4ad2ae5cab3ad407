#pragma once

#include <stdexcept>

namespace spanwise {

/// Bad input, or an operation that cannot apply. The message names the cause and is fit to show to a user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace spanwise
