#include "core/shaping/approximate/segmentation.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/tolerances.h"
#include "core/curve/measures/conics.h"

namespace spanwise {
namespace {

constexpr double firstGuess = 64;        // In parts: so long that a short curve is first tried whole.
constexpr double firstGrowth = 0.1;      // A segment is usually about as long as the previous one.
constexpr double acceleration = 3;       // The factor by which that growth rises at each step, and also its limit.
constexpr double lengthAccuracy = 0.015; // Relative. Finer would seldom save a segment.
constexpr double polishShare = 1e-9;     // Of the tolerance: the final segments are made as close as they can be.

class GreedySegmentation {
public:
    GreedySegmentation(const RegularCurve& source, double from, double to, SimpleForm form, double allowed,
                       const Progress& progress)
        : source_(source), from_(from), to_(to), form_(form), allowed_(allowed), progress_(progress) {}

    std::vector<FittedSegment> run() const {
        std::vector<double> joints{from_};
        while (joints.back() < to_)
            joints.push_back(std::min(std::floor(joints.back()) + 1, to_));
        // A short cut for the usual case in a drawing: a circle or an ellipse in up to four quarters.
        if (form_ == SimpleForm::Cubics && joints.size() <= 5 &&
            degreeOf(source_.part(static_cast<Index>(from_)).points()) == 2)
            if (auto segments = between(joints); !segments.empty() && !anyTwoMerge(joints))
                return segments;
        std::vector<double> breaks{from_};
        std::vector<FittedSegment> longest;
        for (double guess = firstGuess; breaks.back() < to_;) {
            auto [next, segment] = longestFrom(breaks.back(), guess);
            progress_.reach(next - from_, 2 * (to_ - from_));
            guess = next - breaks.back();
            breaks.push_back(next);
            longest.push_back(std::move(segment));
            checkPointCount(pointsPerSegment * static_cast<double>(longest.size()));
        }
        // The source's own joints, or else even lengths, look better, and are preferred if they need no more pieces.
        for (const std::vector<double>& choice : {joints, evened(breaks), breaks})
            if (auto segments = choice.size() <= breaks.size() ? between(choice) : std::vector<FittedSegment>();
                !segments.empty() && pieceCount(segments) <= pieceCount(longest))
                return segments;
        return longest;
    }

private:
    static std::size_t pieceCount(const std::vector<FittedSegment>& segments) {
        std::size_t count = 0;
        for (const FittedSegment& segment : segments)
            count += segment.pieces.size();
        return count;
    }

    std::optional<FittedSegment> attempt(double from, double to) const {
        progress_.check();
        return fitSegment(source_, from, to, form_, allowed_, allowed_);
    }

    bool anyTwoMerge(const std::vector<double>& breaks) const {
        for (std::size_t i = 2; i < breaks.size(); ++i)
            if (attempt(breaks[i - 2], breaks[i]))
                return true;
        return false;
    }

    /// The closest segments between the breaks. Empty if one of them misses the tolerance.
    std::vector<FittedSegment> between(const std::vector<double>& breaks) const {
        std::vector<FittedSegment> segments;
        for (std::size_t i = 1; i < breaks.size(); ++i) {
            progress_.reach(to_ + breaks[i] - 2 * from_, 2 * (to_ - from_));
            auto segment = fitSegment(source_, breaks[i - 1], breaks[i], form_, allowed_, polishShare * allowed_);
            if (!segment)
                return {};
            segments.push_back(std::move(*segment));
        }
        return segments;
    }

    /// The same number of breaks, moved so that all segments share the shortfall of the last.
    static std::vector<double> evened(const std::vector<double>& breaks) {
        const std::size_t count = breaks.size() - 1;
        if (count < 2)
            return breaks;
        const double last =
            std::min(1.0, (breaks[count] - breaks[count - 1]) / (breaks[count - 1] - breaks[count - 2]));
        std::vector<double> even = breaks;
        for (std::size_t i = 1; i < count; ++i)
            even[i] -= (breaks[i] - breaks[i - 1]) * (1 - last) * static_cast<double>(i) / static_cast<double>(count);
        return even;
    }

    /// The longest segment from `start`, and its end: exponential search from the length `guess`, and then bisection.
    std::pair<double, FittedSegment> longestFrom(double start, double guess) const {
        std::optional<FittedSegment> best;
        double passed = 0;
        double failed = 0;
        const double rest = to_ - start;
        double growth = firstGrowth;
        for (double step = std::min(guess, rest);
             !(best && (passed == rest || (failed > 0 && failed - passed < lengthAccuracy * passed)));) {
            if (auto segment = attempt(start, step == rest ? to_ : start + step)) {
                best = std::move(segment);
                passed = step;
            } else if (step < tolerance::rounding * (1 + start)) {
                fail("the curve cannot be followed to a tolerance of ", allowed_);
            } else {
                failed = step;
            }
            step = !best        ? step / (1 + growth)
                   : failed > 0 ? (passed + failed) / 2
                                : std::min(step * (1 + growth), rest);
            growth = std::min(acceleration * growth, acceleration);
        }
        return {passed == rest ? to_ : start + passed, std::move(*best)};
    }

    const RegularCurve& source_;
    double from_;
    double to_;
    SimpleForm form_;
    double allowed_;
    const Progress& progress_;
};

bool hasForm(const ControlPoints& piece, SimpleForm form) {
    // A line is straight whatever its weights are.
    if (piece.size() == 2 || form == SimpleForm::Lines)
        return piece.size() == 2;
    if (form == SimpleForm::Arcs)
        return piece.size() == 3 && needsWeights(piece) && asSegments(BezierChain(piece));
    return piece.size() <= (form == SimpleForm::Cubics ? 4 : 3) && !needsWeights(piece);
}

} // namespace

Index nextOfForm(const BezierChain& chain, Index first, SimpleForm form) {
    while (first < chain.pieceCount() && !hasForm(chain.piece(first), form))
        ++first;
    return first;
}

std::vector<FittedSegment> segmentGreedily(const RegularCurve& source, double from, double to, SimpleForm form,
                                           double allowed, const Progress& progress) {
    return GreedySegmentation(source, from, to, form, allowed, progress).run();
}

} // namespace spanwise
