#include "core/scene/dashes.h"

#include <algorithm>
#include <cmath>

namespace spanwise {

Dashes::Dashes(std::vector<double> lengths) {
    double longest = 0;
    for (const double length : lengths)
        longest = std::max(longest, std::abs(length));
    if (!lengths.empty())
        pattern_ = std::make_shared<const Pattern>(Pattern{std::move(lengths), longest});
}

std::vector<double> Dashes::lengths() const {
    std::vector<double> all(size());
    for (std::size_t i = 0; i < all.size(); ++i)
        all[i] = (*this)[i];
    return all;
}

Dashes Dashes::scaled(double factor) const {
    Dashes result = *this;
    if (pattern_ && std::isfinite(pattern_->longest * (scale_ * factor)))
        result.scale_ *= factor;
    return result;
}

bool Dashes::operator==(const Dashes& other) const {
    if (pattern_ == other.pattern_ && scale_ == other.scale_)
        return true;
    const auto same = [&](double a, double b) { return a * scale_ == b * other.scale_; };
    return pattern_ && other.pattern_ ? std::ranges::equal(pattern_->lengths, other.pattern_->lengths, same)
                                      : empty() == other.empty();
}

} // namespace spanwise
