#include "core/shaping/approximate/segmentation.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"

namespace spanwise {
namespace {

class March {
public:
    March(const Course& course, double from, double to, PieceKind kind, double allowed, const Progress& progress)
        : course_(course), from_(from), to_(to), kind_(kind), allowed_(allowed), progress_(progress) {}

    std::vector<Stride> run() const {
        std::vector<double> joints{from_};
        while (joints.back() < to_)
            joints.push_back(std::min(std::floor(joints.back()) + 1, to_));
        // The usual case in a drawing, and worth a short cut: a circle or an ellipse, in quarters.
        if (kind_ == PieceKind::Cubic && joints.size() <= 5 &&
            degreeOf(course_.part(static_cast<Index>(from_)).points()) == 2)
            if (auto strides = between(joints); !strides.empty() && !anyTwoMerge(joints))
                return strides;
        std::vector<double> stops{from_};
        std::vector<Stride> longest;
        for (double guess = 64; stops.back() < to_;) {
            auto [stop, stride] = longestFrom(stops.back(), guess);
            progress_.reach(stop - from_, 2 * (to_ - from_));
            guess = stop - stops.back();
            stops.push_back(stop);
            longest.push_back(std::move(stride));
            checkPointCount(4.0 * static_cast<double>(longest.size()));
        }
        // With no more pieces, the curve's own joints or even strides look better.
        for (const std::vector<double>& choice : {joints, evened(stops), stops})
            if (auto strides = choice.size() <= stops.size() ? between(choice) : std::vector<Stride>();
                !strides.empty() && pieceCount(strides) <= pieceCount(longest))
                return strides;
        return longest;
    }

private:
    static std::size_t pieceCount(const std::vector<Stride>& strides) {
        std::size_t count = 0;
        for (const Stride& stride : strides)
            count += stride.pieces.size();
        return count;
    }

    std::optional<Stride> passable(double from, double to) const {
        progress_.check();
        return strideOver(course_, from, to, kind_, allowed_, allowed_);
    }

    bool anyTwoMerge(const std::vector<double>& stops) const {
        for (std::size_t i = 2; i < stops.size(); ++i)
            if (passable(stops[i - 2], stops[i]))
                return true;
        return false;
    }

    /// The best strides between the stops. None, if one of them is out of reach.
    std::vector<Stride> between(const std::vector<double>& stops) const {
        std::vector<Stride> strides;
        for (std::size_t i = 1; i < stops.size(); ++i) {
            progress_.reach(to_ + stops[i] - 2 * from_, 2 * (to_ - from_));
            auto stride = strideOver(course_, stops[i - 1], stops[i], kind_, allowed_, 1e-9 * allowed_);
            if (!stride)
                return {};
            strides.push_back(std::move(*stride));
        }
        return strides;
    }

    /// As many stops, with what the last stride lacks shared among all.
    static std::vector<double> evened(const std::vector<double>& stops) {
        const std::size_t count = stops.size() - 1;
        if (count < 2)
            return stops;
        const double last = std::min(1.0, (stops[count] - stops[count - 1]) / (stops[count - 1] - stops[count - 2]));
        std::vector<double> even = stops;
        for (std::size_t i = 1; i < count; ++i)
            even[i] -= (stops[i] - stops[i - 1]) * (1 - last) * static_cast<double>(i) / static_cast<double>(count);
        return even;
    }

    /// Gallops from the guess until a stride fails or passes, and then halves the difference.
    std::pair<double, Stride> longestFrom(double start, double guess) const {
        std::optional<Stride> best;
        double passed = 0;
        double failed = 0;
        const double rest = to_ - start;
        double growth = 0.1;
        for (double step = std::min(guess, rest);
             !(best && (passed == rest || (failed > 0 && failed - passed < 0.015 * passed)));) {
            if (auto stride = passable(start, step == rest ? to_ : start + step)) {
                best = std::move(stride);
                passed = step;
            } else if (step < tolerance::rounding * (1 + start)) {
                fail("the curve cannot be followed to a tolerance of ", allowed_);
            } else {
                failed = step;
            }
            step = !best        ? step / (1 + growth)
                   : failed > 0 ? (passed + failed) / 2
                                : std::min(step * (1 + growth), rest);
            growth = std::min(3 * growth, 3.0);
        }
        return {passed == rest ? to_ : start + passed, std::move(*best)};
    }

    const Course& course_;
    double from_;
    double to_;
    PieceKind kind_;
    double allowed_;
    const Progress& progress_;
};

} // namespace

std::vector<Stride> march(const Course& course, double from, double to, PieceKind kind, double allowed,
                          const Progress& progress) {
    return March(course, from, to, kind, allowed, progress).run();
}

} // namespace spanwise
